/* `tvpemu exec` with i2c-tools and smbus2. */
#include <stdlib.h>
#include <string.h>

#include "tests/bridge/under_exec.h"

START_TEST(i2c_tools_work)
{
    const shell_result result = run_shell_as_user("", "set -e\n"
                                                      "i2cdetect -l\n"
                                                      "i2cdetect -y 77\n"
                                                      "i2cdetect -y -r 77 0x5b 0x5d\n"
                                                      "i2cset -y 77 0x5c 0x09 0x8c\n"
                                                      "echo get $(i2cget -y 77 0x5c 0x09)\n"
                                                      "echo word $(i2cget -y 77 0x5c 0x80 w)\n"
                                                      "i2cdump -y 77 0x5c b\n"
                                                      "i2ctransfer -y 77 w1@0x5c 0x80 r4\n");
    ck_assert_msg(result.status == 0, "%s", result.err);
    assert_contains(result.out, "i2c-77\ti2c       \ttvpemu");
    assert_contains(result.out, "50: -- -- -- -- -- -- -- -- -- -- -- -- 5c -- -- --");
    assert_contains(result.out, "   -- 5c --  ");
    assert_contains(result.out, "get 0x8c\nword 0x5051\n");
    assert_contains(result.out, "\n80: 51 50 04 00 ");
    assert_contains(result.out, "\n0x51 0x50 0x04 0x00\n");
}
END_TEST

START_TEST(an_absent_address_fails_as_on_hardware)
{
    shell_result result = run_shell("", "i2ctransfer -y 77 w1@0x5d 0x80 r1");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, "No such device or address");
    ck_assert_str_eq(run_shell("--i2csel 1", "i2cget -y 77 0x5d 0x80").out, "0x51\n");

    result = run_shell("--bus 73", "exit 1");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, "no transfer on /dev/i2c-73");
}
END_TEST

START_TEST(smbus2_and_plain_reads_and_writes_work)
{
    run_python("", "bus.write_quick(0x5c)\n"
                   "bus.write_word_data(0x5c, 0x09, 0x7102)\n"
                   "assert bus.read_i2c_block_data(0x5c, 0x09, 2) == [0x02, 0x71]\n"
                   "assert bus.read_block_data(0x5c, 0x09) == [0x71, 0x00]\n"
                   "fails(errno.EPROTO, bus.read_block_data, 0x5c, 0x80)\n"
                   "bus.write_byte(0x5c, 0x81)\n"
                   "assert bus.read_byte(0x5c) == 0x50\n"
                   "read = i2c_msg.read(0x5c, 4)\n"
                   "bus.i2c_rdwr(i2c_msg.write(0x5c, [0x80]), read)\n"
                   "assert bytes(read) == b'\\x51\\x50\\x04\\x00'\n"
                   "tail = i2c_msg.write(0x5c, [0x44]); tail.flags = 0x4000\n"
                   "bus.i2c_rdwr(i2c_msg.write(0x5c, [0x09]), tail)\n"
                   "assert bus.read_byte_data(0x5c, 0x09) == 0x44\n"
                   "fails(errno.ENXIO, bus.read_byte_data, 0x20, 0)\n"
                   "fails(errno.EINVAL, bus.i2c_rdwr, *[read] * 43)\n"
                   "fails(errno.EINVAL, bus.i2c_rdwr, i2c_msg.read(0x5c, 8193))\n"
                   "fails(errno.EFAULT, fcntl.ioctl, bus.fd, 0x0707, 0)\n"
                   "fails(errno.ENOTTY, fcntl.ioctl, bus.fd, 0x07ff, 0)\n"
                   "plain = os.open('/dev/i2c-77', os.O_RDWR)\n"
                   "fails(errno.ENXIO, os.read, plain, 1)\n"
                   "fcntl.ioctl(plain, 0x0703, 0x5c)\n"
                   "assert os.write(plain, b'\\x80') == 1\n"
                   "assert os.read(plain, 2) == b'\\x51\\x50'\n"
                   "assert os.read(plain, 0) == b''\n"
                   "assert os.write(plain, b'') == 0\n"
                   "assert len(os.read(plain, 9000)) == 8192\n"
                   "bus.enable_pec()\n"
                   "fails(errno.EBADMSG, bus.read_byte_data, 0x5c, 0x80)\n");
}
END_TEST

START_TEST(the_example_driver_gets_a_picture_and_replays)
{
    const shell_result result =
        shell_ok(EXEC PAL " --strict -o live.656 -o live.png "
                          "--record run.i2c -- $ROOT/examples/linux/driver.py 77");
    ck_assert_str_eq(result.out, "TVP5150\nlocked to PAL\n");
    shell_ok("test -s live.png && tvpemu run run.i2c -o - | cmp - live.656");
}
END_TEST

/* The emulator is stopped for the whole sleep, as it might be on a busy machine. */
START_TEST(a_sleep_gives_at_least_its_time)
{
    run_python(PAL " --record run.i2c", "bus.write_byte_data(0x5c, 0x09, 1)\n"
                                        "os.kill(int(os.environ['EMULATOR']), signal.SIGSTOP)\n"
                                        "time.sleep(0.25)\n"
                                        "os.kill(int(os.environ['EMULATOR']), signal.SIGCONT)\n"
                                        "assert bus.read_byte_data(0x5c, 0x88) & 14 == 14\n");
    const char *clocks = shell_ok("grep -A1 '^w 09 01' run.i2c | awk '/^wait/ {print $2}'").out;
    ck_assert_int_ge(strtol(clocks, NULL, 10), 27000000 / 4 - 27000);
}
END_TEST

/* 2000 bytes of 9 bits at 400 kHz. */
START_TEST(a_transfer_takes_its_bus_time)
{
    run_python("", "bus.write_byte(0x5c, 0)\n"
                   "start = time.monotonic()\n"
                   "bus.i2c_rdwr(i2c_msg.read(0x5c, 2000))\n"
                   "assert time.monotonic() - start >= 0.045\n");
}
END_TEST

START_TEST(the_run_outlasts_its_input_and_keeps_its_streams_apart)
{
    const shell_result result =
        shell_ok("tvpemu gen --frames 2 -o - | " EXEC "- --rate 27M --format s16 -o - -- sh -c "
                 "'cat; sleep 0.2; /usr/sbin/i2cget -y 77 0x5c 0x80' >out.656; "
                 "tr -d '\\0' <out.656 | wc -c; test $(wc -c <out.656) -gt 5300000");
    ck_assert_str_eq(result.out, "0\n");
    assert_contains(result.err, "0x51\n");
}
END_TEST

START_TEST(the_exit_status_is_the_commands)
{
    ck_assert_int_eq(run_shell("", "exit 42").status, 42);
    ck_assert_int_eq(run_shell("", "kill -USR1 $$").status, 128 + 10);
    ck_assert_int_eq(run_shell("--strict", "i2cset -y 77 0x5c 0x27 0x20").status, 1);
    ck_assert_int_eq(run_shell("--frames 2", "exec sleep 500").status, 0);
    ck_assert_int_eq(run_shell("", "kill $PPID; exec sleep 500").status, 128 + 15);
    ck_assert_int_eq(shell("tvpemu exec").status, 2);
    ck_assert_int_eq(shell("tvpemu exec -- ./driver").status, 126);

    const shell_result result = shell("echo kept >run.i2c; tvpemu exec --record run.i2c -- absent");
    ck_assert_int_eq(result.status, 127);
    assert_contains(result.err, "cannot run absent");
    ck_assert_str_eq(shell_ok("cat run.i2c").out, "kept\n");
}
END_TEST

static const struct {
    const char *command;
    int status;
    const char *words;
} slips[] = {
    {"echo true >a; tvpemu exec -- ./a", 126, "chmod +x"},
    {"echo true >a; chmod +x a; tvpemu exec -- ./a", 126, "start it with a #! line"},
    {"printf '#!/bin/sh\\r\\n' >a; chmod +x a; tvpemu exec -- ./a", 127, "CRLF"},
    {"tvpemu exec i2cdetect -y 1", 2, "the command goes after --"},
};

START_TEST(a_command_that_cannot_start_is_given_its_fix)
{
    const shell_result result = shell("%s", slips[_i].command);
    ck_assert_int_eq(result.status, slips[_i].status);
    assert_contains(result.err, slips[_i].words);
}
END_TEST

/* i2c-dev has only read and write, so Linux ignores offsets and makes each part a transfer. */
START_TEST(positioned_and_vectored_calls_reach_the_chip)
{
    run_python("", "fails(errno.ENXIO, os.writev, bus.fd, [b'\\x80'])\n"
                   "fcntl.ioctl(bus.fd, 0x0703, 0x5c)\n"
                   "assert os.pwrite(bus.fd, b'\\x80', 7) == 1\n"
                   "assert os.pread(bus.fd, 2, 99) == b'\\x51\\x50'\n"
                   "fails(errno.EINVAL, os.pread, bus.fd, 2, -1)\n"
                   "assert os.writev(bus.fd, [b'\\x09\\x44', b'', b'\\x80']) == 3\n"
                   "parts = [bytearray(1), bytearray(2)]\n"
                   "assert os.readv(bus.fd, parts) == 3 and parts == [b'Q', b'P\\x04']\n"
                   "assert bus.read_i2c_block_data(0x5c, 0x09, 2) == [0x44, 0x80]\n"
                   "assert os.readv(bus.fd, [bytearray(9000), bytearray(1)]) == 8192\n"
                   "other = os.open('other', os.O_RDWR | os.O_CREAT)\n"
                   "assert os.writev(other, [b'ab', b'cd']) == 4\n"
                   "assert os.pwrite(other, b'X', 2) == 1 and os.pread(other, 9, 1) == b'bXd'\n"
                   "out = open('/dev/i2c-77', 'wb', buffering=0)\n"
                   "fcntl.ioctl(out, 0x0703, 0x5c)\n"
                   "assert out.write(b'\\x09\\x45') == 2\n"
                   "assert bus.read_byte_data(0x5c, 0x09) == 0x45\n");
}
END_TEST

START_TEST(ctrl_c_is_the_programs_to_handle)
{
    const char script[] = "trap 'sleep 0.3; /usr/sbin/i2cset -y 77 0x5c 3 0; exit 5' INT\n"
                          "touch ready; while :; do sleep 0.05; done";
    write_whole_file(scratch("driver"), script, strlen(script));
    const shell_result result =
        shell("(until [ -e ready ]; do sleep 0.02; done; printf '\\3') |"
              " script -qec 'exec " EXEC "--record run.i2c -- bash driver' /dev/null");
    ck_assert_int_eq(result.status, 5);
    shell_ok("grep -q 'w 03 00' run.i2c");
}
END_TEST

START_TEST(faults_give_the_kernels_errors_and_replay)
{
    run_python(PAL " --set 03=09 -o live.656 --record run.i2c",
               "def read(address=0x80): return bus.read_byte_data(0x5c, address)\n"
               "control('fault nack 1'); fails(errno.ENXIO, read); assert read() == 0x51\n"
               "control('fault sda-stuck 5'); fails(errno.EBUSY, read); assert read() == 0x51\n"
               "control('fault stretch 30ms'); assert read() == 0x51\n"
               "fcntl.ioctl(bus.fd, 0x0702, 1)\n"
               "control('fault stretch 30ms'); fails(errno.ETIMEDOUT, read)\n"
               "time.sleep(0.2); assert read() == 0x51 and read(0x88) & 6 == 6\n"
               "control('fault signal-lost on'); time.sleep(0.1); assert read(0x88) & 6 == 0\n"
               "control('fault signal-lost off'); control('plug aip1a gen --standard ntsc')\n"
               "time.sleep(0.3); assert read(0x8c) & 15 == 1\n");
    shell_ok("tvpemu run run.i2c -o - | cmp - live.656");
}
END_TEST

START_TEST(the_control_command_reports_what_went_wrong)
{
    const shell_result result =
        run_shell("--control ctl", "tvpemu control ctl 'r 80 2' 'r 81'; echo $?\n"
                                   "tvpemu control ctl 'expect 80 00'; echo $?\n"
                                   "tvpemu control ctl 'fault nak 1' 'r 80'; echo $?\n"
                                   "tvpemu control ctl 'wait 100s'; echo $?\n"
                                   "tvpemu control ctl 'at 100s'; echo $?\n"
                                   "tvpemu control elsewhere 'r 80'; echo $?\n");
    ck_assert_str_eq(result.out, "80: 51 50\n81: 50\n0\n1\n2\n2\n2\n2\n");
    assert_contains(result.err, "did you mean nack");
    assert_contains(result.err, "sleep between commands");
    assert_contains(result.err, "cannot connect to elsewhere");
}
END_TEST

START_TEST(control_clients_that_stall_or_babble_shut_nobody_out)
{
    run_python("",
               "def connect():\n"
               "    client = socket.socket(socket.AF_UNIX); client.connect('ctl'); return client\n"
               "stalled = [connect() for _ in range(40)]\n"
               "stalled[-1].send(b'r 8')\n"
               "deaf = connect(); deaf.send(b'#\\n' * 5000)\n"
               "babbler = connect(); answers = babbler.makefile('rb')\n"
               "babbler.send(b'x' * 5000 + b'\\n\\0\\1\\n\\xff\\xfe\\nr 80\\r\\n')\n"
               "assert b'limit of 4096' in answers.readline()\n"
               "assert b'not text' in answers.readline()\n"
               "assert answers.readline().startswith(b'error: ')\n"
               "assert answers.readline() + answers.readline() == b'80: 51\\nok\\n'\n"
               "control('w 09 55'); assert bus.read_byte_data(0x5c, 9) == 0x55\n");
}
END_TEST

START_TEST(programs_that_die_or_stop_in_a_call_do_no_harm)
{
    run_python(
        "--record run.i2c",
        "def victim(ending):\n"
        "    ready, tell = os.pipe(); child = os.fork()\n"
        "    if child == 0:\n"
        "        own = SMBus(77); os.write(tell, b'.')\n"
        "        while True: own.i2c_rdwr(*[i2c_msg.write(0x5c, [0x80]) for _ in range(42)])\n"
        "    os.read(ready, 1); time.sleep(0.02); os.kill(child, ending); return child\n"
        "for _ in range(10):\n"
        "    os.waitpid(victim(signal.SIGKILL), 0)\n"
        "    assert bus.read_byte_data(0x5c, 0x80) == 0x51\n"
        "stopped = victim(signal.SIGSTOP)\n"
        "control('w 09 55')\n"
        "os.kill(stopped, signal.SIGKILL)\n");
    shell_ok("grep -q 'w 09 55' run.i2c && tvpemu run run.i2c");
}
END_TEST

START_TEST(sigrok_decodes_a_programs_transfer)
{
    const shell_result result = shell_ok(
        EXEC "-o bus.vcd --vcd-pins SCL,SDA --"
             " /usr/sbin/i2ctransfer -y 77 w1@0x5c 0x80 r2 >/dev/null &&"
             "sigrok-cli -i bus.vcd -I vcd:downsample=1000:compress=1000 -P i2c:scl=SCL:sda=SDA"
             " -A i2c=address-write:address-read:data-write:data-read |"
             " grep -o '[0-9A-F][0-9A-F]$' | xargs");
    ck_assert_str_eq(result.out, "5C 80 5C 51 50\n");
}
END_TEST

#define STRAYS                                                                                     \
    "(trap '' TERM; setsid sleep 500 & echo $! >>strays; exec sleep 500) & echo $! >>strays\n"     \
    "until [ $(wc -l <strays) = 2 ]; do sleep 0.01; done\n"

/* The first has to wait for SIGKILL. The others kill tvpemu, and the keeper below it. */
static const char *const endings[] = {"exit 0", "kill -9 $EMULATOR; wait", "kill -9 $PPID; wait"};

START_TEST(no_descendant_outlives_the_run)
{
    shell("cat >driver <<'END'\n" STRAYS "%s\nEND\nEMULATOR=$$ exec " EXEC "-- sh driver",
          endings[_i]);
    ck_assert_str_eq(shell_ok("alive() { for p in $(<strays); do grep -s VmSize /proc/$p/status;"
                              " done | grep .; }; for i in $(seq %d); do alive >/dev/null &&"
                              " sleep 0.05; done; alive; wc -l <strays",
                              _i == 1 ? 100 : 0)
                         .out,
                     "2\n");
}
END_TEST

START_TEST(a_shells_child_is_told_to_end_and_can_tidy_up)
{
    const shell_result result = run_shell(
        "--control ctl --record run.i2c",
        "sh -c 'trap \"i2cget -y 77 0x5c 0x80; exit\" TERM; touch ready; sleep 500 & wait' &\n"
        "until [ -e ready ]; do sleep 0.01; done; exit 3");
    ck_assert_int_eq(result.status, 3);
    ck_assert_str_eq(result.out, "0x51\n");
}
END_TEST

START_TEST(exec_inside_exec_is_refused_plainly)
{
    const shell_result result = run_shell("", EXEC "-- true");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "Linux allows only one");
}
END_TEST

/* The command makes a transfer while the FIFO is unopened, and while it is full. */
START_TEST(the_command_reads_the_video_from_a_fifo)
{
    shell_ok("mkfifo fifo.656");
    const shell_result result = run_shell(
        PAL " --frames 8 -o fifo.656 -o file.656",
        "i2cset -y 77 0x5c 3 9; exec <fifo.656; sleep 0.05; i2cget -y 77 0x5c 0x80; cat >got.656;"
        " exit 7");
    ck_assert_int_eq(result.status, 7);
    ck_assert_str_eq(result.out, "0x51\n");
    shell_ok("test $(wc -c <got.656) -gt 8000000 && cmp got.656 file.656");
}
END_TEST

START_TEST(only_a_reader_outside_ends_the_run_by_closing_the_fifo)
{
    shell_ok("mkfifo fifo.656");
    ck_assert_int_eq(run_shell("-o fifo.656", "head -c 9 fifo.656 >a; sleep 0.1; exit 7").status,
                     7);
    ck_assert_int_eq(
        shell("head -c 9 fifo.656 >b & " EXEC "-o fifo.656 -- sh -c 'sleep 500; exit 7'").status,
        0);
    shell_ok("cat fifo.656 >c & " EXEC "-o fifo.656 -o d.656 -- sleep 0.05; wait; cmp c d.656");
    assert_contains(run_shell("-o fifo.656", "true").err, "nothing opened this FIFO");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, i2c_tools_work);
    tcase_add_test(tests, an_absent_address_fails_as_on_hardware);
    tcase_add_test(tests, smbus2_and_plain_reads_and_writes_work);
    tcase_add_test(tests, the_example_driver_gets_a_picture_and_replays);
    tcase_add_test(tests, a_sleep_gives_at_least_its_time);
    tcase_add_test(tests, a_transfer_takes_its_bus_time);
    tcase_add_test(tests, the_run_outlasts_its_input_and_keeps_its_streams_apart);
    tcase_add_test(tests, the_exit_status_is_the_commands);
    tcase_add_loop_test(tests, a_command_that_cannot_start_is_given_its_fix, 0, COUNT(slips));
    tcase_add_test(tests, positioned_and_vectored_calls_reach_the_chip);
    tcase_add_test(tests, ctrl_c_is_the_programs_to_handle);
    tcase_add_test(tests, faults_give_the_kernels_errors_and_replay);
    tcase_add_test(tests, the_control_command_reports_what_went_wrong);
    tcase_add_test(tests, control_clients_that_stall_or_babble_shut_nobody_out);
    tcase_add_test(tests, programs_that_die_or_stop_in_a_call_do_no_harm);
    tcase_add_test(tests, sigrok_decodes_a_programs_transfer);
    tcase_add_loop_test(tests, no_descendant_outlives_the_run, 0, COUNT(endings));
    tcase_add_test(tests, a_shells_child_is_told_to_end_and_can_tidy_up);
    tcase_add_test(tests, exec_inside_exec_is_refused_plainly);
    tcase_add_test(tests, the_command_reads_the_video_from_a_fifo);
    tcase_add_test(tests, only_a_reader_outside_ends_the_run_by_closing_the_fifo);
}
