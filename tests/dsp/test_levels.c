/* Levels as a driver sees them: behind the gain stage and the ADC. */
#include <stdio.h>

#include "tests/emu/measures.h"

#define PAL "--standard pal --rate 18M "

static const struct {
    const char *recipe;
    const char *writes;
    bool detected;
} peak_white[] = {
    {PAL, NULL, false},
    {PAL "--level 1.4", NULL, false},
    {PAL "--level 2", NULL, true},                     /* the gain is at its floor */
    {PAL "--sync-level 0.7", NULL, true},              /* the peak holds the gain down */
    {PAL "--sync-level 0.7", "01=14", false},          /* a fixed gain leaves white at 235 */
    {PAL "--level 1.2", "01=14", true},                /* and lets a strong signal clip */
    {PAL "--level 0.3 --sync-level 0.7", NULL, false}, /* the gain is at its ceiling */
};

START_TEST(peak_white_is_detected_where_white_is_at_its_limit)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, peak_white[_i].recipe, 1);
    bench_writes(b, peak_white[_i].writes);
    bench_wait_ms(b, 250);
    ck_assert_int_eq(bench_read(b, 0x88) >> 7, peak_white[_i].detected);
    ck_assert_int_eq(luma_at(b, WHITE_BAR) >= 250, peak_white[_i].detected);
    bench_close(b);
}
END_TEST

/* The fine gain is nominal at 900h (SLES140G, table 2-73). */
START_TEST(a_manual_gain_that_is_far_too_low_loses_sync)
{
    bench *b = bench_start_for(TVPEMU_TVP5147M1, PAL, BENCH_QUICK_MS);
    bench_writes(b, "01=0c 50=00 51=04");
    bench_wait_ms(b, 20);
    ck_assert_int_eq(bench_read(b, 0x3A) & 0x06, 0x06);
    bench_writes(b, "50=00 51=01");
    bench_wait_ms(b, 20);
    ck_assert_int_eq(bench_read(b, 0x3A) & 0x0E, 0);
    bench_writes(b, "01=0f");
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x3A) & 0x0E, 0x0E);
    bench_close(b);
}
END_TEST

START_TEST(a_gain_frozen_on_a_strong_signal_loses_a_weak_one)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, PAL "--level 1.4 --level 0.25@200ms", 150);
    bench_writes(b, _i ? "01=17" : "01=15");
    bench_wait_ms(b, 250);
    ck_assert_int_eq(bench_read(b, 0x88) & 0x06, _i ? 0 : 0x06);
    bench_close(b);
}
END_TEST

/* SLES140G, the last note of table 2-73, and the example of table 2-69. */
static const struct {
    const char *recipe;
    const char *writes;
    double white;
} back_end[] = {
    {PAL "--sync-level 1.3", NULL, 235},
    {PAL "--sync-level 1.3 --no-colour", NULL, 235},
    {PAL "--sync-level 1.3", "6c=09", 16 + 219 / 1.3},
    {PAL "--sync-level 1.3", "74=f0", 16 + 219 / 1.3},
    {PAL "--level 1.3", NULL, 235},
    {PAL "--level 1.3", "74=e0", 235},
    {PAL "--level 1.3 --pattern flat --colour 126,128,128", NULL, 126},
};

START_TEST(the_back_end_gives_back_what_an_oversized_sync_took)
{
    bench *b = bench_start_for(TVPEMU_TVP5147M1, back_end[_i].recipe, 1);
    bench_writes(b, back_end[_i].writes);
    bench_wait_ms(b, 250);
    ck_assert_double_eq_tol(luma_at(b, WHITE_BAR), back_end[_i].white, 2);
    bench_close(b);
}
END_TEST

/* Table 2-14. Luma is on channel 2, and chroma on channel 1. */
START_TEST(turning_the_luma_agc_off_keeps_a_manual_chroma_gain)
{
    bench *b = bench_start_for(TVPEMU_TVP5147M1, PAL "--signal svideo --level 0.7", BENCH_QUICK_MS);
    bench_writes(b, "01=0d 46=70 4c=00 4d=0a 01=0c");
    ck_assert_int_eq(bench_read(b, 0x46), 0x70);
    ck_assert_int_eq(bench_read(b, 0x4D) << 8 | bench_read(b, 0x4C), 0xA00);
    ck_assert_int_eq(bench_read(b, 0x47), 0x50); /* 0.7 / 0.7 */
    ck_assert_double_eq_tol(luma_at(b, WHITE_BAR), 235, 2);
    bench_close(b);
}
END_TEST

/* DM5150-DS-F01, "Analog Processing and A/D Converters": 0.25 to 1 V at the pin. */
START_TEST(the_dm5150_takes_its_whole_input_range)
{
    static const char *const recipes[] = {PAL "--level 0.5", PAL "--level 2",
                                          "--no-pedestal --level 0.5", "--no-pedestal --level 2"};
    bench *b = bench_start(TVPEMU_DM5150, recipes[_i]);
    ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 2);
    bench_close(b);
}
END_TEST

/* 39h, in parts of the sync height. A burst 3% either side of each falls on its own side. */
START_TEST(the_dm5150_kills_colour_at_the_burst_thresholds_of_its_table)
{
    static const double thresholds[] = {0.125, 0.25, 0.375, 0.5, 0.09375, 0.078125, 0.0625};
    const bool enough = _i % 2;
    char recipe[64];
    snprintf(recipe, sizeof recipe, "--rate 18M --chroma-level %f",
             thresholds[_i / 2] * (enough ? 1.03 : 0.97));
    bench *b = bench_start_for(TVPEMU_DM5150, recipe, 1);
    bench_write(b, 0x39, (uint8_t)(0xC0 | _i / 2));
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x10), enough ? 0x04 : 0x02);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, peak_white_is_detected_where_white_is_at_its_limit, 0,
                        COUNT(peak_white));
    tcase_add_test(tests, a_manual_gain_that_is_far_too_low_loses_sync);
    tcase_add_loop_test(tests, a_gain_frozen_on_a_strong_signal_loses_a_weak_one, 0, 2);
    tcase_add_loop_test(tests, the_back_end_gives_back_what_an_oversized_sync_took, 0,
                        COUNT(back_end));
    tcase_add_test(tests, turning_the_luma_agc_off_keeps_a_manual_chroma_gain);
    tcase_add_loop_test(tests, the_dm5150_takes_its_whole_input_range, 0, 4);
    tcase_add_loop_test(tests, the_dm5150_kills_colour_at_the_burst_thresholds_of_its_table, 0, 14);
}
