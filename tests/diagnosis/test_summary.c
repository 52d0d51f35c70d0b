/* The verdict as the command tells it, in the summary and the report. */
#include <string.h>

#include "board/report/facts.h"
#include "tests/support/bench.h"

static const char *report(const char *filter)
{
    return shell_ok("jq -c '%s' r.json", filter).out;
}

static void assert_lacks(const char *text, const char *part)
{
    ck_assert_msg(!strstr(text, part), "'%s' is in:\n%s", part, text);
}

START_TEST(sync_pins_are_a_picture_with_one_note)
{
    const char *err =
        shell_ok("tvpemu decode --gen '--signal svideo' --frames 8 --set 03=0d --set 0d=40 "
                 "-o p.png --report r.json && test -s p.png")
            .err;
    assert_lacks(err, "No picture");
    assert_contains(err, "Note        no-embedded-syncs");
    assert_lacks(strstr(err, "no-embedded-syncs") + 1, "no-embedded-syncs");
    ck_assert_str_eq(report("[.had_picture, .verdict, .no_picture]"), "[true,\"good\",[]]\n");
}
END_TEST

START_TEST(a_spoilt_picture_is_a_picture_and_passes_strict)
{
    const char *err =
        shell_ok("tvpemu decode --gen '--standard pal-m' --frames 8 --strict --report r.json").err;
    assert_contains(err, "Spoilt      masked-standard: the signal is PAL-M");
    assert_contains(err, "Fix: write D8h to 04h");
    assert_lacks(err, "No picture");
    assert_lacks(err, "PAL-60");
    ck_assert_str_eq(report("[.had_picture, .verdict, .no_picture, (.spoilt[] | .register, .field, "
                            ".section, .writes)]"),
                     "[true,\"spoilt\",[],4,\"palm_off\",\"3.20.5\",[{\"register\":4,\"value\":216,"
                     "\"mask\":4}]]\n");
}
END_TEST

static const char *const obstacles[][2] = {
    {"--gen '--standard ntsc' --set 28=04", "28h"},
    {"--gen '--standard pal' --set 28=02", "28h"},
    {"--gen '--frames 5' --set 00=02", "00h"},
    {"--gen '--standard ntsc' --chip tvp5147m1 --set 75=13", "75h"},
    {"--gen '--standard ntsc' --chip dm5150 --set 10=40", "10h"},
    {"--gen '--standard ntsc' --chip dm5150 --set 54=a3", "54h"},
};

START_TEST(the_last_line_blames_the_register_and_not_the_input)
{
    const shell_result result = shell("tvpemu decode %s --frames 8", obstacles[_i][0]);
    const char *last = strstr(result.err, "never locked");
    ck_assert(result.status == 1 && last);
    assert_contains(last, obstacles[_i][1]);
    assert_lacks(result.err, "no-sync");
    assert_lacks(result.err, "--rate");
}
END_TEST

START_TEST(a_wrong_address_is_told_in_place_of_what_to_write)
{
    const char *err =
        shell_ok("printf 'input gen\\naddress 5d\\ntry w 03 09\\nwait 4 frames' | tvpemu run -")
            .err;
    assert_contains(err, "No picture  wrong-address: the driver calls 5Dh");
    assert_contains(err, "or strap I2CSEL high");
    assert_lacks(strstr(err, "or strap") + 1, "or strap");
    assert_lacks(err, "03h");
}
END_TEST

/* The chip, the script, what its summary says, and what it must not. */
static const char *const endings[][4] = {
    {"tvp5150am1", "w 03 09\\nwait 120ms\\nw 00 02", "composite on AIP1A", "composite on AIP1B"},
    {"tvp5150am1", "w 03 09\\nwait 200ms\\nw 28 04\\nwait 100ms", "forced-standard",
     "taken as NTSC"},
    {"tvp5150am1", "w 03 09\\nw 02 01", "No lock     because of powered-down", "; write"},
    {"tvp5150am1", "w 03 09\\nwait 120ms\\nw 00 01", "signal-is-composite", ", colour, S-video"},
    {"dm5150", "address 21\\ntry w 00 0a\\nwait 120ms", "Note        never-addressed", "No pic"},
    {"tvp5150a", "drive RESETB low\\ntry w 03 09", "(section 2.18)", "SLES209E"},
};

START_TEST(the_summary_is_true_and_says_a_thing_once)
{
    const char *err = shell_ok("printf 'input gen\\n%s\\nwait 40ms' | tvpemu run - --chip %s",
                               endings[_i][1], endings[_i][0])
                          .err;
    assert_contains(err, endings[_i][2]);
    assert_lacks(err, endings[_i][3]);
}
END_TEST

START_TEST(findings_give_their_addresses_and_their_writes)
{
    const char *err = shell_ok("printf 'w e8 02 00 80\\nw e1 01 02\\nw 03 01\\nw 03 00\\nw 34 12' |"
                               "tvpemu run - --chip tvp5147m1 --report r.json")
                          .err;
    assert_contains(err, "reserved-register: VBUS 800002h, through E1h = 01h");
    assert_contains(err, "and 1 more");
    ck_assert_str_eq(report(".findings | map([.indirect_space, .indirect_address, .register_count, "
                            ".writes[].value])"),
                     "[[\"VBUS\",8388610,2],[null,null,1,19]]\n");
}
END_TEST

START_TEST(a_driver_that_streams_is_judged_by_its_last_picture)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, "--standard pal-m", BENCH_QUICK_MS);
    run_facts facts = {.chip = b->chip, .streams = _i};
    facts_sample(&facts, tvpemu_time_ns(b->chip));
    bench_write(b, 0x03, 0x00);
    facts_conclude(&facts);
    ck_assert(facts.had_picture && facts.switched_off == _i);
    ck_assert_int_eq(facts.verdict, _i ? TVPEMU_SPOILT_PICTURE : TVPEMU_NO_PICTURE);
    ck_assert_str_eq(facts.reasons[0].name, _i ? "masked-standard" : "clock-disabled");
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sync_pins_are_a_picture_with_one_note);
    tcase_add_test(tests, a_spoilt_picture_is_a_picture_and_passes_strict);
    tcase_add_loop_test(tests, the_last_line_blames_the_register_and_not_the_input, 0,
                        COUNT(obstacles));
    tcase_add_test(tests, a_wrong_address_is_told_in_place_of_what_to_write);
    tcase_add_loop_test(tests, a_driver_that_streams_is_judged_by_its_last_picture, 0, 2);
    tcase_add_loop_test(tests, the_summary_is_true_and_says_a_thing_once, 0, COUNT(endings));
    tcase_add_test(tests, findings_give_their_addresses_and_their_writes);
}
