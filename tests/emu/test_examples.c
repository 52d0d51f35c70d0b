/* The example set-ups of both TVP5150 datasheets. The first is fed by hacktv, an outside encoder.
 */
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

void add_tests(TCase *tests)
{
    const int models = TVPEMU_TVP5150A + 1;
    tcase_add_loop_test(tests, example_1_brings_up_hacktvs_bars, 0, 2 * models);
    tcase_add_loop_test(tests, example_2_gives_svideo_with_discrete_syncs, 0, models);
}
