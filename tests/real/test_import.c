/* `tvpemu import`, on captures that sigrok-cli makes of a run, and on each format's odd corners. */
#include <string.h>

#include "tests/support/test.h"

/* Three mistakes, a read in two transfers, and another device's traffic. */
#define FIRST_RUN                                                                                  \
    "printf '%%s\\n' 'i2csel 1' 'wait 1ms' 'r 80 2' 'w 27 20' 'w 09 11 22' 'address 50' 'try w "   \
    "00 01'"                                                                                       \
    " 'address 5d' 'wait 5ms' 'w 88 00' 'w 09' 'i2c start bb read last stop' 'w 03 08' 'wait "     \
    "1ms' |"                                                                                       \
    " tvpemu run - -o bus.vcd --vcd-pins SCL,SDA --report first.json >/dev/null;"
#define SIGROK "sigrok-cli -i bus.vcd -I vcd:downsample=50 "
#define DECODED SIGROK "-P i2c:scl=SCL:sda=SDA "
#define EXPORT                                                                                     \
    DECODED "-A i2c=addr-data --protocol-decoder-jsontrace | python3 $ROOT/tests/real/exports.py "

static const struct {
    const char *make;
    const char *options;
    bool timed;
} captures[] = {
    {"cat bus.vcd", "", true},
    {"sed '/ SCL /i $var wire 1 zz i2c_scl_oe $end' bus.vcd | sed 's/ SCL / i2c_scl /; s/$/\\r/;"
     " 1s/^/\\xef\\xbb\\xbf/'",
     "", true},
    {SIGROK "-C SCL=D0,SDA=D1 -O vcd", "--scl D0 --sda D1", true},
    {DECODED "--protocol-decoder-samplenum", "--rate 20M", true},
    {DECODED "--protocol-decoder-samplenum -l 3 2>/dev/null | sed 's/$/ /'", "--rate 20M", true},
    {DECODED "--protocol-decoder-jsontrace", "", true},
    {DECODED "-A i2c=address-read:address-write:data-read:data-write", "", false},
    {EXPORT "table", "", true},
    {EXPORT "export", "", true},
    {EXPORT "ftrace", "", true},
};

START_TEST(each_format_replays_to_the_findings_of_its_run)
{
    shell_ok(FIRST_RUN "%s >capture", captures[_i].make);
    assert_contains(shell_ok("tvpemu import capture %s >again.i2c", captures[_i].options).err,
                    "skipped 1 for other devices: 1 at 50h");
    ck_assert_str_eq(shell_ok("tvpemu run again.i2c --frames 1000 --report again.json").out,
                     "The model answers 0 of 2 captured transfers differently.\n");
    const char *findings = shell_ok("for r in first again; do jq -c '[.findings[] | .name, .count]'"
                                    " $r.json; done | uniq -c")
                               .out;
    assert_contains(findings,
                    "2 [\"reserved-register\",1,\"read-only-write\",1,\"clock-disabled\"");
    if (captures[_i].timed) { /* the wait, and the two transfers before it */
        shell_ok("awk '/^at/ {t = $2 + 0} /^w 09 11/ {a = t} /^w 88/ {b = t}"
                 " END {exit !(b - a > 5.1 && b - a < 5.4)}' again.i2c");
    }
}
END_TEST

START_TEST(a_replay_lists_the_reads_that_differ_and_gives_the_verdict)
{
    const shell_result result = shell_ok(
        "printf '%%s\\n' 'r 80 4' 'r 09' 'i2c start b9 last stop' 'r 04' | tvpemu run - --quiet"
        " --chip tvp5150a -o bus.vcd --vcd-pins SCL,SDA >/dev/null;"
        "tvpemu import bus.vcd | tvpemu run - --gen '--standard pal'");
    assert_contains(result.out,
                    "82h (ROM major version) was 03h in the capture, and the model reads 04h\n");
    assert_contains(
        result.out,
        "04h (Autoswitch mask) was FCh in the capture, and the model reads DCh; sec_off is 0\n");
    assert_contains(result.out, "answers 2 of 4 captured transfers differently");
    assert_contains(result.err, "outputs-disabled");
    assert_contains(
        shell_ok("echo 'i2c start b8=nack 80 start b9 last=52 stop' | tvpemu run -").out,
        "i2c: ack (differs: the real chip gave nack) ack ack 51 (differs: the real chip gave "
        "52)\n");
}
END_TEST

START_TEST(a_vcd_keeps_the_bus_rate_the_reset_pin_and_a_long_burst)
{
    const shell_result result = shell_ok(
        "(printf '%%s\\n' 'drive RESETB low' 'wait 100ns' 'drive RESETB high' 'try r 80' 'wait 1ms'"
        " 'bus rate 1M' 'r 80' 'bus rate 400k'; echo w c3 $(yes 01 | head -5000)) |"
        " tvpemu run - -o bus.vcd --vcd-pins SCL,SDA,RESETB --trace 2>first >/dev/null;"
        "tvpemu import bus.vcd | tvpemu run - --trace 2>again >/dev/null;"
        "grep -c 'w c3 01' again; grep -v ' ms  ' again");
    assert_contains(result.out, "5000\n");
    assert_contains(result.out, "reset-too-short");
    assert_contains(result.out, "bus-timing");
    assert_contains(result.out, "access-too-soon");
}
END_TEST

#define EXPORT_HEAD "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
#define VCD_HEAD                                                                                   \
    "$timescale 1ns $end $var wire 1 ! scl $end $var wire 1 # sda $end $enddefinitions $end\n"

static const struct {
    const char *capture;
    const char *script;
} samples[] = {
    {EXPORT_HEAD
     "1.00000,0,0x5C,0x09,Write,ACK\n1.00009,0,0x5C,0x11,Write,ACK\n"
     "1.00024,0,0x5C,0x22,Write,ACK\n1.00050,0,92,3,Write,ACK\n1.00059,0,92,9,Write,ACK\n",
     "w 09 11 22\nw 03 09\n"},
    {"Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to ['184' (0xB8)] + "
     "ACK\n"
     "0.2,I2C,0b 1000 0000 + ACK\n0.3,I2C,Setup Read to [0xB9] + ACK\n0.4,I2C,Q (0x51) + NAK\n",
     "compare 80 51\n"},
    {"[ 1.27][ T34] smbus_write: i2c-0 a=05c f=0000 c=9 I2C_BLOCK_DATA l=3 [02-11-22]\n"
     "[ 1.28][ T34] smbus_result: i2c-0 a=05c f=0000 c=9 I2C_BLOCK_DATA wr res=0\n"
     "1.3: smbus_read: i2c-0 a=05c f=0000 c=80 WORD_DATA\n"
     "1.3: smbus_reply: i2c-0 a=05c f=0000 c=80 WORD_DATA l=2 [51-50]\n"
     "1.3: smbus_result: i2c-0 a=05c f=0000 c=80 WORD_DATA rd res=0\n",
     "w 09 11 22\ncompare 80 51 50\n"},
    {"1.1: smbus_write: i2c-0 a=05c f=0000 c=3 BYTE_DATA l=1 [09]\n"
     "1.1: i2c:i2c_write: i2c-0 #0 a=05c f=0000 l=2 [03-09]\n1.1: sched_switch: prev_comm=a\n"
     "1.1: i2c_write: i2c-4 #0 a=05c f=0000 l=2 [00-02]\n1.1: i2c_result: i2c-4 n=1 ret=-6\n"
     "1.2: i2c_result: i2c-0 n=1 ret=1\n1.2: smbus_result: i2c-0 a=05c f=0000 c=3 BYTE_DATA wr "
     "res=0\n"
     "1.3: i2c_write: i2c-0 #0 a=0b8 f=0000 l=1 [80]\n1.3: i2c_result: i2c-0 n=1 ret=-121\n",
     "w 03 09\ni2c start 70=nack stop\n"},
    /* Logic 1's default radix, with another analyzer's rows. */
    {"Time [s], Analyzer Name, Decoded Protocol Result\n"
     "0.1,SPI,MOSI: 1;  MISO: 2\n"
     "0.2,I2C,Setup Write to ['184'] + ACK\n"
     "0.3,I2C,\\t + ACK\n"
     "0.4,Async Serial,b\n"
     "0.5,I2C,1 + ACK\n"
     "0.6,I2C,' ' + ACK\n"
     "0.7,I2C,COMMA + ACK\n"
     "0.8,I2C,'3' + ACK\n",
     "w 09 31 20 2c 03\n"},
    /* A serial port and a second bus in the table, which a spreadsheet has saved. */
    {"name;type;start_time;duration;data;ack;address;read\n"
     "I2C;address;0.1;9e-05;;TRUE;0x5C;FALSE\n"
     "I2C;data;0.2;9e-05;0x03;TRUE;;\n"
     "Async Serial;data;0.3;9e-05;0x41;;;\n"
     "I2C [1];address;0.4;9e-05;;TRUE;0x50;FALSE\n"
     "I2C [1];stop;0.5;9e-05;;;;\n"
     "I2C;data;0.6;9e-05;0x09;TRUE;;\n"
     ";;;;;;;\n",
     "w 03 09\n"},
    /* Two decoders; PulseView's rows; and sigrok-cli's classes and short forms. */
    {"10-80 i2c-1: Address/data: Address write: 5C\n"
     "90-170 i2c-1: data-write: \"Data write: 03\" \"DW: 03\" \"03\"\n"
     "95-165 i2c-2: Address write: 50\n"
     "170-175 i2c-2: Stop\n"
     "180-260 i2c-1: \"Data write: 09\" \"DW: 09\" \"09\"\n",
     "w 03 09\n"},
    /* An adapter that gives EIO for no acknowledge, and a chip at the other address. */
    {"1.1: i2c_write:            i2c-1 #0 a=05c f=0000 l=0 []\n"
     "1.1: i2c_result:           i2c-1 n=1 ret=-5\n"
     "1.2: i2c_write:            i2c-1 #0 a=05d f=0000 l=2 [03-09]\n"
     "1.2: i2c_result:           i2c-1 n=1 ret=1\n",
     "i2c start b8 stop\n"
     "w 03 09\n"},
    /* As Linux printed it under `tvpemu linux`. */
    {"  modprobe-98      [000] .....     0.822762: i2c_write: i2c-0 #0 a=05c f=0000 l=1 [80]\n"
     "  modprobe-98      [000] .....     0.822762: i2c_read: i2c-0 #1 a=05c f=0001 l=1\n"
     "  modprobe-98      [000] .....     0.822866: i2c_reply: i2c-0 #1 a=05c f=0001 l=1 [51]\n"
     "  modprobe-98      [000] .....     0.822867: i2c_result: i2c-0 n=2 ret=2\n",
     "compare 80 51\n"},
};

START_TEST(other_dialects_give_their_transfers)
{
    write_whole_file(scratch("capture"), samples[_i].capture, strlen(samples[_i].capture));
    ck_assert_str_eq(shell_ok("tvpemu import - <capture | grep -E '^(w|compare|i2c) '").out,
                     samples[_i].script);
}
END_TEST

static const struct {
    const char *capture;
    const char *words;
} faults[] = {
    {"hello\n", "capture:1: this is not a VCD"},
    {"$var wire 1 ! D0 $end\n$enddefinitions $end\n",
     "capture:2: no wire is named as SCL; choose with --scl NAME and --sda NAME from: D0"},
    {VCD_HEAD "#5\n#4\n", "capture:3: '#4' is not a time at or after #5"},
    {VCD_HEAD "#5 1!\n?\n", "capture:3: '?' is neither"},
    {"i2c-1: Start\ni2c-1: Address write: 5G\n", "capture:2: '5G'"},
    {"i2c-1: Start\ni2c-1: Address write: 50\n",
     "no transfer for a TVP5150AM1 at 5Ch or 5Dh (skipped 1"},
    {EXPORT_HEAD "0.1,0,0x5C,Q,Write,ACK\n",
     "capture:2: 'Q' is not a byte; export it with the radix"},
    {"Time[s], SCL, Time[s], SDA\n", "capture:1: each channel has times of its own"},
    {"1.1: i2c_write: i2c-1 #0 a=05c f=0000 l=2 [0xb6f2d664hD]\n", "capture:1: an old trace-cmd"},
    {"# entries-in-buffer/entries-written: 8/12   #P:4\n", "the kernel lost events"},
    {"\n1.1: i2c_write: i2c-0 #0 a=05c f=0000 l=2 [03\n",
     "capture:2: this event does not have its 2 bytes"},
};

START_TEST(a_bad_capture_is_refused_by_its_line_and_replaces_nothing)
{
    write_whole_file(scratch("capture"), faults[_i].capture, strlen(faults[_i].capture));
    const shell_result result = shell("echo kept >out.i2c; tvpemu import capture -o out.i2c");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, faults[_i].words);
    ck_assert_str_eq(shell_ok("cat out.i2c").out, "kept\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_format_replays_to_the_findings_of_its_run, 0, COUNT(captures));
    tcase_add_test(tests, a_replay_lists_the_reads_that_differ_and_gives_the_verdict);
    tcase_add_test(tests, a_vcd_keeps_the_bus_rate_the_reset_pin_and_a_long_burst);
    tcase_add_loop_test(tests, other_dialects_give_their_transfers, 0, COUNT(samples));
    tcase_add_loop_test(tests, a_bad_capture_is_refused_by_its_line_and_replaces_nothing, 0,
                        COUNT(faults));
}
