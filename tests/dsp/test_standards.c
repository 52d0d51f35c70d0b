/* Clean signals: lock, the standard and the levels. */
#include <math.h>

#include "tests/dsp/path.h"

/* Below hacktv's logo, in both fields. */
enum { BARS_LINE = 110, BARS_LINES = 48 };

static void assert_locked_in_time(const signal_path *path, dsp_standard standard)
{
    const int lines = dsp_standard_describe(standard)->raster->frame_lines;
    const double two_fields_ms = lines == 525 ? 33.4 : 40;
    const double times_ms[] = {path->no_horizontal_ms, path->no_vertical_ms, path->no_colour_ms};
    for (int i = 0; i < COUNT(times_ms); i++) {
        ck_assert_double_gt(times_ms[i], two_fields_ms);
        ck_assert_double_lt(times_ms[i], 200);
    }
    ck_assert_int_eq(path->status.standard, standard);
    ck_assert_int_eq(path->status.frame_lines, lines);
    ck_assert(!path->status.vcr && !path->status.weak_signal && !path->status.peak_white);
    ck_assert(!path->status.excluded && !path->status.progressive);
}

static double worst_in_both_fields(const signal_path *path)
{
    return fmax(path_bars_worst(path, BARS_LINE, BARS_LINES),
                path_bars_worst(path, BARS_LINE + path->status.frame_lines / 2, BARS_LINES));
}

static const struct {
    dsp_standard standard;
    int rate_hz;
} hacktv_signals[] = {
    {DSP_NTSC, 13500000}, {DSP_NTSC, 18000000}, {DSP_NTSC, 27000000},
    {DSP_PAL, 13500000},  {DSP_PAL, 16000000},  {DSP_PAL, 18000000},
    {DSP_PAL, 20000000},  {DSP_PAL, 27000000},  {DSP_PAL, 40000000},
};

START_TEST(hacktv_bars_are_within_2_codes_from_any_start)
{
    uint64_t seed = (uint64_t)_i;
    const dsp_standard standard = hacktv_signals[_i / 2].standard;
    const int rate_hz = hacktv_signals[_i / 2].rate_hz;
    const int skip = (int)(test_random(&seed) % (uint32_t)(rate_hz / 25));
    signal_path *path = path_from_hacktv(standard == DSP_PAL ? "-m pal" : "-m ntsc", rate_hz, skip);
    path->controls.luma.pedestal = true;
    path_run_to(path, 300);
    assert_locked_in_time(path, standard);
    ck_assert_double_le(worst_in_both_fields(path), 2);
}
END_TEST

/* SECAM limits its deviation, so large steps of colour are still settling in mid-bar. */
START_TEST(hacktv_secam_bars_are_within_8_codes)
{
    static const int rates_hz[] = {13500000, 16000000, 18000000, 20000000};
    signal_path *path = path_from_hacktv("-m secam", rates_hz[_i], 54321 * _i);
    path_run_to(path, 300);
    assert_locked_in_time(path, DSP_SECAM);
    ck_assert_double_le(path_bars_error(path, BARS_LINE, BARS_LINES), 8);
}
END_TEST

START_TEST(hacktv_pal_m_is_taken_up_only_when_allowed)
{
    signal_path *path = path_from_hacktv("-m 525pal", 13500000, 0);
    path->controls.timing.standards = 1 << DSP_NTSC | 1 << DSP_PAL | _i << DSP_PAL_M;
    path_run_to(path, 300);
    ck_assert_int_eq(path->status.standard, _i ? DSP_PAL_M : DSP_NTSC);
    ck_assert_int_eq(path->status.colour_lock, _i);
    ck_assert_int_eq(path->status.excluded, !_i);
    ck_assert(path->status.line_alternating);
}
END_TEST

static const struct {
    const char *name;
    dsp_standard standard;
} generated[] = {
    {"ntsc", DSP_NTSC},     {"pal", DSP_PAL},           {"pal-m", DSP_PAL_M},   {"pal-n", DSP_PAL},
    {"pal-nc", DSP_PAL_NC}, {"ntsc-443", DSP_NTSC_443}, {"pal-60", DSP_PAL_60},
};

START_TEST(generated_bars_are_within_2_codes)
{
    signal_path *path = path_from_recipe("--standard %s --signal %s", generated[_i / 2].name,
                                         _i % 2 ? "svideo" : "composite");
    path_run_to(path, 300);
    assert_locked_in_time(path, generated[_i / 2].standard);
    ck_assert_double_le(worst_in_both_fields(path), 2);
}
END_TEST

/* Away from the steps that SECAM's limiter slows, its colours are as exact as the others'. */
START_TEST(secam_flat_colours_are_within_2_codes)
{
    static const int colours[][3] = {{162, 44, 142}, {112, 72, 58}, {84, 184, 198}, {35, 212, 114}};
    const int *colour = colours[_i];
    signal_path *path = path_from_recipe("--standard secam --pattern flat --colour %d,%d,%d",
                                         colour[0], colour[1], colour[2]);
    path_run_to(path, 200);
    for (picture_part part = PART_Y; part <= PART_CR; part++) {
        ck_assert_double_eq_tol(path_mean(path, 100, 32, 200, 400, part), colour[part], 2);
        ck_assert_double_le(path_ripple(path, 100, 200, 400, part), 2);
    }
}
END_TEST

START_TEST(any_sample_rate_gives_the_same_bars)
{
    static const char *const rates[] = {"8M",  "12.9M", "14318181.82", "28636363.64",
                                        "50M", "51M",   "125M",        "250M"};
    signal_path *path = path_from_recipe("--rate %s", rates[_i]);
    path_run_to(path, 150);
    assert_locked_in_time(path, DSP_NTSC);
    ck_assert_double_le(worst_in_both_fields(path), 2);
}
END_TEST

START_TEST(autoswitch_follows_a_change_between_any_two_standards)
{
    static const char *const recipes[DSP_STANDARD_COUNT] = {
        "--rate 13.5M --standard ntsc",     "--rate 13.5M --standard pal",
        "--rate 13.5M --standard pal-m",    "--rate 13.5M --standard pal-nc",
        "--rate 13.5M --standard ntsc-443", "--rate 13.5M --standard secam",
        "--rate 13.5M --standard pal-60"};
    signal_path *path = path_from_recipe("%s", recipes[_i]);
    path_run_to(path, 150);
    for (int other = _i + 1; other < DSP_STANDARD_COUNT; other++) {
        for (int leg = 0; leg < 2; leg++) {
            const int standard = leg ? _i : other;
            path_replug(path, recipes[standard]);
            path_run_to(path, path->time_ms + 200);
            ck_assert_int_eq(path->status.standard, standard);
            ck_assert(path->status.vertical_lock && path->status.colour_lock);
        }
    }
}
END_TEST

START_TEST(a_forced_standard_does_not_lock_to_the_other_field_rate)
{
    signal_path *path = path_from_recipe("--standard %s", _i ? "pal" : "ntsc");
    path->controls.timing.standards = 1 << (_i ? DSP_NTSC : DSP_PAL);
    path_run_to(path, 400);
    ck_assert_int_eq(path->status.standard, _i ? DSP_NTSC : DSP_PAL);
    ck_assert_int_eq(path->status.frame_lines, _i ? 625 : 525);
    ck_assert(path->status.excluded && !path->status.colour_lock);
    ck_assert_double_eq(path->no_vertical_ms, path->time_ms);
}
END_TEST

static void mark_lines_and_a_pixel(void *user, uint64_t frame, unsigned row, unsigned line,
                                   gen_pixels *pixels)
{
    (void)user;
    (void)frame;
    (void)row;
    for (int x = 0; x < GEN_WIDTH; x++) {
        const bool marked = x >= 300 && x <= 400;
        pixels->y[x] = marked && line % 300 == 100 ? 200 : 100;
        pixels->cb[x] = marked && line % 300 == 110 ? 178 : 128;
        pixels->cr[x] = 128;
    }
}

static double centre_of(const signal_path *path, int line, picture_part part, int background)
{
    double moment = 0;
    double mass = 0;
    for (int x = 280; x <= 420; x += part == PART_Y ? 1 : 2) {
        moment += x * (path_code(path, line, x, part) - background);
        mass += path_code(path, line, x, part) - background;
    }
    return moment / mass;
}

START_TEST(lines_and_pixels_come_out_where_bt601_puts_them)
{
    gen_recipe recipe = gen_recipe_default();
    recipe.standard = _i % 2 ? GEN_PAL : GEN_NTSC;
    recipe.kind = _i / 2 ? TVPEMU_SVIDEO : TVPEMU_COMPOSITE;
    recipe.picture = mark_lines_and_a_pixel;
    signal_path *path = path_from(&recipe);
    path->controls.chroma.comb = false;
    path_run_to(path, 200);
    for (int line = 100; line <= 400; line += 300) {
        ck_assert_double_eq_tol(path_mean(path, line - 1, 1, 330, 40, PART_Y), 100, 2);
        ck_assert_double_eq_tol(path_mean(path, line, 1, 330, 40, PART_Y), 200, 2);
        ck_assert_double_eq_tol(centre_of(path, line, PART_Y, 100), 350, 0.25);
        ck_assert_double_eq_tol(centre_of(path, line + 10, PART_CB, 128), 350, 0.25);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, hacktv_bars_are_within_2_codes_from_any_start, 0,
                        2 * COUNT(hacktv_signals));
    tcase_add_loop_test(tests, hacktv_secam_bars_are_within_8_codes, 0, 4);
    tcase_add_loop_test(tests, hacktv_pal_m_is_taken_up_only_when_allowed, 0, 2);
    tcase_add_loop_test(tests, generated_bars_are_within_2_codes, 0, 2 * COUNT(generated));
    tcase_add_loop_test(tests, secam_flat_colours_are_within_2_codes, 0, 4);
    tcase_add_loop_test(tests, any_sample_rate_gives_the_same_bars, 0, 8);
    tcase_add_loop_test(tests, autoswitch_follows_a_change_between_any_two_standards, 0,
                        DSP_STANDARD_COUNT - 1);
    tcase_add_loop_test(tests, a_forced_standard_does_not_lock_to_the_other_field_rate, 0, 2);
    tcase_add_loop_test(tests, lines_and_pixels_come_out_where_bt601_puts_them, 0, 4);
}
