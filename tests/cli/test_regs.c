#include <string.h>

#include "emu/tvpemu.h"
#include "tests/support/test.h"
#include "tools/registers/dump.h"

#define HEADING "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"
#define ROW_00 "00: 00 15 00 09 dc 00 10 60 00 8c 80 00 80 40 00 08    .?.??.?`.??.?@.?\n"

/* In each, 09h is 8Ch. */
static const struct {
    const char *text;
    unsigned values;
} listings[] = {
    {"$ i2cdump -y 1 0x5c\nNo size specified (using byte-data access)\nWARNING: careful\n" HEADING
         ROW_00,
     16},
    {HEADING "00:                         00 8c 80                           .??     \n", 3},
    {HEADING "00: XX XX XX XX XX XX XX XX XX 8c 61 62 20 63 64 XX    XXXXXXXXX?ab cdX\n", 6},
    {"0 1 2 3 4 5 6 7 8 9 a b c d e f\n00: 00 15 00 09 dc 00 10 60 00 8c 80 00 80 40 00 08 ab cd\n",
     16},
    {"\xef\xbb\xbf"
     "0X00:\t00\t15\t00\t09\tDC\t00\t10\t60\t00\t8CH\r\n",
     10},
    {"08: 00 8c\n0e: 00 08 00 00\n", 6},
};

static bool parse(const char *text, register_dump *dump, error *err)
{
    text_reader *reader = text_open_memory("dump", text, strlen(text), err);
    const bool ok = dump_read(reader, dump, err);
    text_close(reader);
    return ok;
}

START_TEST(listings_are_read_as_people_paste_them)
{
    register_dump dump;
    error err;
    ck_assert_msg(parse(listings[_i].text, &dump, &err), "%s", err.text);
    ck_assert_uint_eq(dump.value[0x09], 0x8c);
    unsigned values = 0;
    for (int i = 0; i < DUMP_REGISTERS; i++) {
        values += dump.state[i] == DUMP_READ;
    }
    ck_assert_uint_eq(values, listings[_i].values);
}
END_TEST

static const char *const refused[][2] = {
    {"hello\n", "holds no rows"},
    {"00: XX XX XX\n", "every read failed"},
    {"00: 1500 0015 0900\n", "dump:1: '1500' is a 16-bit value"},
    {HEADING "00: 00 15 0g 09\n", "dump:2: '0g'"},
    {ROW_00 "09: 80\n", "dump:2: register 09 has a second value"},
    {"0 1 2 3\n00: 00 8c 80\n", "lost its columns"},
    {HEADING "> " ROW_00, "dump:2: this row does not start with its address"},
    {HEADING "\x1b[32m" ROW_00, "dump:2: this row does not start with its address"},
    {"fe: 00 00 00\n", "past register ff"},
};

START_TEST(a_doubtful_listing_is_refused)
{
    register_dump dump;
    error err;
    ck_assert(!parse(refused[_i][0], &dump, &err));
    assert_contains(err.text, refused[_i][1]);
}
END_TEST

START_TEST(a_listing_is_explained_with_what_stops_the_picture)
{
    write_whole_file(scratch("dump.txt"), HEADING ROW_00, strlen(HEADING ROW_00));
    const char *out = shell_ok("tvpemu regs dump.txt").out;
    assert_contains(out, "* 7:0  brightness = 140");
    assert_contains(out, "no-embedded-syncs");
    ck_assert_ptr_null(strstr(out, "outputs-disabled"));
    ck_assert_ptr_null(strstr(out, "no-signal"));
    assert_contains(shell_ok("echo 'r 00 128' | tvpemu run - | tvpemu regs -").out,
                    "outputs-disabled");
}
END_TEST

START_TEST(a_listing_from_another_chip_is_recognised)
{
    const char *name = tvpemu_describe((tvpemu_model)_i)->name;
    shell_ok("printf 'wait 5ms\\nr 00 113\\nr 80 4' | tvpemu run - --chip %s >dump.txt", name);
    for (tvpemu_model model = 0; tvpemu_describe(model); model++) {
        const char *err =
            shell_ok("tvpemu regs dump.txt --chip %s", tvpemu_describe(model)->name).err;
        if (model == (tvpemu_model)_i) {
            ck_assert_str_eq(err, "");
        } else {
            assert_contains(err, name);
        }
    }
}
END_TEST

static const char *const strangers[][2] = {
    {"ff", "every register reads FFh, so this is a dead bus"},
    {"00", "every register reads 00h, so this is a dead bus"},
    {"$r$c", "another device's listing"},
};

START_TEST(a_dead_bus_or_another_device_gets_a_warning_and_no_advice)
{
    shell_ok(
        "for r in {0..9} {a..f}; do printf ${r}0:; for c in {0..9} {a..f}; do printf \" %s\"; done;"
        "echo; done >dump.txt",
        strangers[_i][0]);
    for (tvpemu_model model = 0; tvpemu_describe(model); model++) {
        const shell_result result =
            shell_ok("tvpemu regs dump.txt --chip %s", tvpemu_describe(model)->name);
        assert_contains(result.err, strangers[_i][1]);
        ck_assert_ptr_null(strstr(result.out, "Fix:"));
    }
}
END_TEST

START_TEST(a_few_zeros_are_no_dead_bus_and_a_spoilt_picture_is_told)
{
    const shell_result result = shell_ok("echo '0a: 00 00' | tvpemu regs -");
    ck_assert_str_eq(result.err, "");
    assert_contains(result.out, "Spoilt      no-colour");
    assert_contains(result.out, "Fix: write 80h to 0Ah");
}
END_TEST

START_TEST(a_listings_status_gives_the_raster_and_the_lock)
{
    const char *out =
        shell_ok("printf 'w 03 01\\nw 03 00\\nw 34 11\\nw 06 10\\nwait 200ms\\nr 00 128' |"
                 "tvpemu run - --chip tvp5147m1 --gen '--standard pal --no-colour' |"
                 "tvpemu regs - --chip tvp5147m1")
            .out;
    assert_contains(out, "Note        the status shows no colour lock");
    ck_assert_ptr_null(strstr(out, "Fix:"));
    assert_contains(shell_ok("printf '00: 02\\n88: 00' | tvpemu regs -").out,
                    "no horizontal lock; check the signal on AIP1B");
}
END_TEST

START_TEST(registers_are_found_by_address_value_and_name)
{
    assert_contains(shell_ok("tvpemu regs").out, "0Ch  Contrast");
    assert_contains(shell_ok("tvpemu regs 0x03=09h").out, "ycbcr_output_enable = 1");
    assert_contains(shell_ok("tvpemu regs BRIGHT").out, "09h");
    ck_assert_str_eq(shell_ok("tvpemu regs 27").out, "27h  reserved\n");
    ck_assert_int_eq(shell("tvpemu regs sparkle").status, 2);
}
END_TEST

START_TEST(the_manual_has_the_current_tables)
{
    ck_assert_msg(shell("tvpemu regs --markdown | cmp - \"$ROOT/docs/registers.md\"").status == 0,
                  "docs/registers.md is out of date: run 'make register-reference'");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, listings_are_read_as_people_paste_them, 0, COUNT(listings));
    tcase_add_loop_test(tests, a_doubtful_listing_is_refused, 0, COUNT(refused));
    tcase_add_test(tests, a_listing_is_explained_with_what_stops_the_picture);
    tcase_add_loop_test(tests, a_listing_from_another_chip_is_recognised, 0, tvpemu_model_count());
    tcase_add_loop_test(tests, a_dead_bus_or_another_device_gets_a_warning_and_no_advice, 0,
                        COUNT(strangers));
    tcase_add_test(tests, a_few_zeros_are_no_dead_bus_and_a_spoilt_picture_is_told);
    tcase_add_test(tests, a_listings_status_gives_the_raster_and_the_lock);
    tcase_add_test(tests, registers_are_found_by_address_value_and_name);
    tcase_add_test(tests, the_manual_has_the_current_tables);
}
