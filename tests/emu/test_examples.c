/* The example set-ups of the datasheets. The first is fed by hacktv, an outside encoder. */
#include "board/signals/files/input.h"
#include "tests/support/bench.h"

START_TEST(example_1_brings_up_hacktvs_bars)
{
    const bool ntsc = _i % 2;
    bench *b = bench_open(_i / 2);
    shell("hacktv -m %s -s 13500000 -o file:- test:colourbars | head -c 9000000 >bars.s16",
          ntsc ? "ntsc" : "pal");
    const input_options options = {.rate_hz = 13.5e6,
                                   .nominal_sync = tvpemu_describe(b->model)->nominal_sync};
    error err;
    b->signals[0] = input_open(scratch("bars.s16"), &options, &err);
    ck_assert_msg(b->signals[0], "%s", err.text);
    tvpemu_plug(b->chip, 0, &b->signals[0]->wire[0]);
    bench_writes(b, ntsc ? "03=09 07=20" : "03=09");
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x88) & 0x0E, 0x0E);
    ck_assert_int_eq(bench_read(b, 0x8C), ntsc ? 0x81 : 0x83);
    ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 2);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(example_2_gives_svideo_with_discrete_syncs)
{
    bench *b = bench_open(_i);
    bench_plug(b, 2, "--standard pal-m --no-pedestal --signal svideo");
    bench_writes(b, "00=01 03=0d 04=c0 0d=40");
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x8C), 0x85);
    const bench_line *line = bench_capture_at(b, 100);
    ck_assert_double_le(bench_bars_error(b, line), 2);
    ck_assert_int_eq(bench_find_code(line, true), -1);
    ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_AVID), BENCH_ACTIVE_CLOCKS);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

#define TVP5147_FILTERS "w 08 00\\nw 0e 04\\n"
#define TVP5150_EXAMPLE_2 "w 00 01\\nw 03 0d\\nw 04 c0\\nw 0d 40"

/* As printed, with the verdict and the names of its reasons and notes. */
static const char *const printed[][4] = {
    {"tvp5150am1", "gen --standard secam", "w 03 09", "good"},
    {"tvp5150a", "gen --standard pal", "w 03 09", "good"},
    {"tvp5151", "gen", "w 03 09", "good"},
    {"tvp5150am1", "gen --signal svideo", TVP5150_EXAMPLE_2, "good no-embedded-syncs"},
    {"tvp5150a", "gen --signal svideo --standard secam", TVP5150_EXAMPLE_2,
     "good no-embedded-syncs"},
    {"tvp5151", "gen --signal svideo --standard pal-nc", TVP5150_EXAMPLE_2,
     "good no-embedded-syncs"},
    /* The note on indirect registers, 1.3 and 1.4. */
    {"tvp5150am1", "gen",
     "w 03 09\\nw 23 4d\\nw 24 05\\nr 21\\nr 22\\nw 21 51\\nw 22 50\\nw 23 ff\\nw 24 04\\n"
     "w 21 02\\nw 22 e0\\nw 23 4d\\nw 24 06",
     "good"},
    {"tvp5147m1", "gen", TVP5147_FILTERS "w 34 11", "good not-initialized"},
    /* Its 36h holds HS and VS still, whatever its text says. */
    {"tvp5147m1", "VI_2_C gen --signal svideo",
     "w 00 46\\nw 04 3f\\n" TVP5147_FILTERS "w 33 41\\nw 34 11\\nw 36 11",
     "none no-embedded-syncs not-initialized"},
    {"tvp5147m1", "VI_2_B gen --signal component",
     "w 00 95\\nw 04 3f\\n" TVP5147_FILTERS "w 33 41\\nw 34 11\\nw 36 af",
     "good no-embedded-syncs not-initialized"},
    /* Section 2.8, with the writes for the industrial grade. */
    {"tvp5147m1", "gen", "w 03 01\\nw 03 00\\nw e8 14\\nw e9 00\\nw ea a0\\nw e0 14\\nw 34 11",
     "good"},
    /* Its reset values, and the one row of its table of PLL settings. */
    {"dm5150", "gen --standard pal", "", "good"},
    {"dm5150", "gen", "w 62 0e\\nw 63 00\\nw 61 10\\nw 60 01", "good"},
};

START_TEST(each_example_passes_strict_with_the_verdict_it_deserves)
{
    shell_ok(
        "printf 'chip %s\\ninput %s\\n%s\\nwait 200ms\\n' | tvpemu run - --strict --report r.json",
        printed[_i][0], printed[_i][1], printed[_i][2]);
    ck_assert_str_eq(
        shell_ok("jq -j '[.verdict, (.no_picture + .spoilt + .notes)[].name] | join(\" \")' r.json")
            .out,
        printed[_i][3]);
}
END_TEST

void add_tests(TCase *tests)
{
    const int models = TVPEMU_TVP5150A + 1;
    tcase_add_loop_test(tests, example_1_brings_up_hacktvs_bars, 0, 2 * models);
    tcase_add_loop_test(tests, example_2_gives_svideo_with_discrete_syncs, 0, models);
    tcase_add_loop_test(tests, each_example_passes_strict_with_the_verdict_it_deserves, 0,
                        COUNT(printed));
}
