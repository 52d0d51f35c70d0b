/* The signals that people really have. Each case runs in NTSC and in PAL. */
#include <math.h>
#include <string.h>

#include "tests/dsp/path.h"

static signal_path *impaired(int index, const char *impairment)
{
    return path_from_recipe("--standard %s --rate 18M --seed %d %s", index % 2 ? "pal" : "ntsc",
                            index, impairment);
}

static void assert_bars(const signal_path *path, double tolerance)
{
    for (int line = 40; line < 240; line += 100) {
        ck_assert_double_le(path_bars_error(path, line, 100), tolerance);
    }
}

static const char *const harmless[] = {
    "--level 0.6@200ms",
    "--level 1.4@200ms",
    "--noise 24",
    "--hum 200",
    "--hum 100,60",
    "--clock-error 150",
    "--clock-error -150",
    "--clock-error 1000",
    "--clock-error -1000",
    "--line-rate-error 1",
    "--line-rate-error -1",
    "--head-switch 4",
    "--head-switch -12",
    "--jitter 100",
    "--wow 0.1,30",
    "--offset 400@200ms",
    "--chroma-level 0.3",
    "--dropouts 200",
    "--macrovision 3",
    "--vsync damaged@200ms-220ms",
    "--sync-dropout 700@200ms-260ms",
    "--edit 20us@200ms",
    "--sync-level 0.4@0ms-200ms",
    "--overbright 1.5@150ms-250ms",
};

START_TEST(bars_stay_within_5_codes_and_lock_is_never_lost)
{
    signal_path *path = impaired(_i, harmless[_i / 2]);
    path_run_to(path, 450);
    ck_assert_double_lt(fmax(path->no_vertical_ms, path->no_colour_ms), 150);
    assert_bars(path, 5);
}
END_TEST

START_TEST(hum_leaves_no_band_on_any_line)
{
    signal_path *path = impaired(_i, "--hum 200");
    path_run_to(path, 300);
    ck_assert_double_le(path_bars_worst(path, 30, 220), 3);
}
END_TEST

static const char *const rough[] = {
    "--noise 12",
    "--noise 12@200ms",
    "--noise 9",
    "--noise 12 --line-rate-error 1",
    "--noise 12 --head-switch 5",
    "--ghost 0.4,2",
    "--level 0.2",
};

START_TEST(sync_holds)
{
    signal_path *path = impaired(_i, rough[_i / 2]);
    path_run_to(path, 200);
    int slips = 0;
    for (int lines = 0; lines < 5000; lines++) {
        const int expected = path->line.position.line % (_i % 2 ? 625 : 525) + 1;
        path_step(path);
        slips += path->line.position.line != expected;
    }
    ck_assert_int_eq(slips, 0);
    ck_assert_double_lt(path->no_vertical_ms, 200);
}
END_TEST

/* Each has broken another decoder. All end by 400 ms. */
static const char *const abuses[] = {
    "--silence 0ms-400ms",
    "--silence 150ms-400ms --noise 12@150ms-400ms",
    "--sync-level 0.15@0ms-400ms",
    "--sync-level 2.5@0ms-400ms",
    "--level 3@0ms-400ms --offset -800@0ms-400ms",
    "--sync-dropout 700@0ms-400ms",
    "--overbright 2@0ms-400ms",
    "--vsync damaged@0ms-400ms",
    "--vsync none@150ms-400ms",
    "--edit 7777us@390ms",
    "--vsync block@0ms-400ms --jitter 400@0ms-400ms",
    "--noise 0@0ms-400ms",
    "--dropouts 8000,40@0ms-400ms",
    "--line-rate-error 4@0ms-400ms",
    "--burst-level 0@0ms-400ms",
};

START_TEST(a_clean_signal_is_locked_again_within_300_ms)
{
    signal_path *path = impaired(_i, abuses[_i / 2]);
    path_run_to(path, 700);
    ck_assert(path->status.vertical_lock && path->status.colour_lock && !path->status.vcr);
    ck_assert_int_eq(path->status.standard, _i % 2 ? DSP_PAL : DSP_NTSC);
    assert_bars(path, 2);
}
END_TEST

enum { EDIT_PHASES = 8 };

static const struct {
    const char *standard;
    double line_us, cycle_us, frame_ms;
} edited[] = {
    {"pal", 64, 0.2255, 40},
    {"pal-m", 63.556, 0.2797, 33.367},
    {"ntsc", 63.556, 0.2794, 33.367},
    {"secam", 64, 0.23, 40},
};

/* Cutting out one line reverses the PAL switch, and a little more turns the subcarrier. */
START_TEST(colour_is_right_again_soon_after_an_edit_in_mid_field)
{
    const int kind = _i / EDIT_PHASES;
    const double cut_us = edited[kind].line_us + edited[kind].cycle_us * _i / EDIT_PHASES;
    const double frame_start_ms = 4 * edited[kind].frame_ms;
    signal_path *path = path_from_recipe("--standard %s --edit %.3fus@%.3fms",
                                         edited[kind].standard, cut_us, frame_start_ms + 3);
    path_run_to(path, frame_start_ms + 16);
    /* The edit is on line 48. A turn of under 60 degrees is followed at the loop's own pace, and
     * SECAM's bars are clipped by its encoder. */
    const double allowed = strcmp(edited[kind].standard, "secam") == 0 ? 8 : 2;
    ck_assert_double_le(path_bars_error(path, 80, 16), 15);
    ck_assert_double_le(path_bars_error(path, 200, 16), allowed);
}
END_TEST

START_TEST(a_dropout_in_the_sync_pulses_leaves_the_gain_alone)
{
    signal_path *path = impaired(_i, "--sync-dropout 700@200ms-260ms --dropouts 500@200ms-260ms");
    path_run_to(path, 200);
    const int gain_q12 = path->status.gain_q12;
    while (path->time_ms < 320) {
        path_step(path);
        ck_assert_double_eq_tol(path->status.gain_q12, gain_q12, gain_q12 / 100.0);
    }
}
END_TEST

START_TEST(without_sync_pulses_the_clock_runs_free_and_nothing_locks)
{
    signal_path *path = impaired(0, _i ? "--level 0 --noise 10" : "--level 0 --no-pedestal");
    for (int lines = 1; lines <= 8000; lines++) {
        path_step(path);
        ck_assert_int_eq(path->unlocked_lines, lines);
        ck_assert(!path->status.horizontal_lock && !path->status.colour_lock);
        ck_assert_uint_eq(path->line.clock_ticks, DSP_NOMINAL_CLOCK_TICKS);
    }
    ck_assert_double_eq_tol(path_mean(path, 100, 100, 0, 720, PART_CB), 128, 0.01);
    ck_assert(_i || path_mean(path, 100, 100, 0, 720, PART_Y) == 16);
}
END_TEST

START_TEST(a_programme_with_no_burst_has_no_colour)
{
    signal_path *path = impaired(_i, _i / 2 ? "--burst-level 0@200ms --noise 30" : "--no-burst");
    path_run_to(path, 320);
    ck_assert(path->status.vertical_lock && !path->status.colour_lock);
    ck_assert_double_eq(path_ripple(path, 100, 0, 720, PART_CB), 0);
    ck_assert_double_eq(path_mean(path, 100, 32, 0, 720, PART_CR), 128);
}
END_TEST

static const struct {
    const char *recipe;
    int frame_lines;
} nonstandard[] = {
    {"--240p", 524},
    {"--240p --no-equalising", 524},
    {"--240p --vsync block", 524},
    {"--lines 526", 526},
    {"--lines 527", 527},
    {"--lines 505", 505},
    {"--standard pal --288p", 624},
    {"--standard pal --lines 633", 633},
};

START_TEST(other_line_counts_are_followed_in_vcr_mode)
{
    const int frame_lines = nonstandard[_i].frame_lines;
    signal_path *path = path_from_recipe("--rate 18M %s", nonstandard[_i].recipe);
    path_run_to(path, 250);
    ck_assert(path->status.vcr && path->no_vertical_ms < 200 && path->no_colour_ms < 200);
    ck_assert_int_eq(path->status.frame_lines, frame_lines);
    ck_assert_int_eq(path->status.progressive, frame_lines % 2 == 0);
    int fields = 0;
    for (int lines = 0; lines < 3 * frame_lines; lines++) {
        const dsp_position before = path->line.position;
        path_step(path);
        const dsp_position now = path->line.position;
        ck_assert(now.row == 0 ? now.field != before.field : now.row == before.row + 1);
        fields += now.row == 0;
    }
    ck_assert_int_eq(fields, 6);
    ck_assert_double_le(path_bars_error(path, 50, 100), 2);
}
END_TEST

/* Or the picture would bob up and down by a line. */
START_TEST(progressive_fields_all_start_their_picture_on_the_same_row)
{
    static const struct {
        const char *recipe;
        int first_lines[2]; /* with V = 0 */
    } cases[] = {{"--240p", {20, 283}}, {"--standard pal --288p", {23, 336}}};
    signal_path *path = path_from_recipe("--rate 18M %s", cases[_i].recipe);
    path_run_to(path, 250);
    int rows[2] = {-1, -2};
    for (int lines = 0; lines < 625; lines++) {
        path_step(path);
        const dsp_position at = path->line.position;
        if (at.line == cases[_i].first_lines[at.field]) {
            rows[at.field] = at.row;
        }
    }
    ck_assert_int_eq(rows[0], rows[1]);
}
END_TEST

static const struct {
    const char *impairment;
    bool vcr, weak, peak_white;
} verdicts[] = {
    {"--noise 26", false, false, false},        {"--noise 16", false, true, false},
    {"--level 0.25", false, true, false},       {"--ghost -0.2,2", false, false, false},
    {"--clock-error 150", false, false, false}, {"--jitter 150", true, false, false},
    {"--head-switch 4", true, false, false},    {"--line-rate-error 0.1", true, false, false},
    {"--sync-level 0.7", false, false, true},   {"--pattern bars100", false, false, false},
};

START_TEST(the_status_describes_the_signal)
{
    signal_path *path = impaired(_i, verdicts[_i / 2].impairment);
    path_run_to(path, 300);
    ck_assert_int_eq(path->status.vcr, verdicts[_i / 2].vcr);
    ck_assert_int_eq(path->status.weak_signal, verdicts[_i / 2].weak);
    ck_assert_int_eq(path->status.peak_white, verdicts[_i / 2].peak_white);
}
END_TEST

START_TEST(macrovision_is_told_apart_by_type)
{
    static const char *const types[] = {"--noise 24", "--macrovision 1",
                                        "--macrovision 2 --noise 30", "--macrovision 3",
                                        "--colour-stripes 2"};
    static const dsp_colour_stripes stripes[] = {DSP_STRIPES_NONE, DSP_STRIPES_NONE,
                                                 DSP_STRIPES_TWO_LINE, DSP_STRIPES_FOUR_LINE,
                                                 DSP_STRIPES_TWO_LINE};
    signal_path *path = impaired(_i, types[_i / 2]);
    path->controls.timing.macrovision_on_frames = 3;
    path_run_to(path, 300);
    ck_assert_int_eq(path->status.agc_pulses, _i / 2 >= 1 && _i / 2 <= 3);
    ck_assert_int_eq(path->status.stripes, stripes[_i / 2]);
}
END_TEST

START_TEST(hacktv_copy_protection_is_found_and_changes_no_level)
{
    static const char *const options[] = {"-m ntsc --acp", "-m pal --acp", "-m ntsc --vits",
                                          "-m pal --vits --wss 16:9"};
    signal_path *path = path_from_hacktv(options[_i], 13500000, 0);
    path->controls.luma.pedestal = true;
    path_run_to(path, 800);
    ck_assert_int_eq(path->status.agc_pulses, _i < 2);
    ck_assert_double_le(path_bars_worst(path, 110, 48), 2);
}
END_TEST

/* Sidebands lie at multiples of the line rate, 15734 Hz in NTSC, and of half of it in PAL. */
static const char *const off_frequency[] = {
    "ntsc --subcarrier-error 15734",     "ntsc --subcarrier-error -14000",
    "ntsc --subcarrier-error 31000",     "pal --subcarrier-error 4000",
    "pal --subcarrier-error -7812",      "pal --subcarrier-error 15625",
    "pal --subcarrier-error -50000",     "pal --subcarrier-error 9000 --noise 40",
    "pal-m --subcarrier-error 7000",     "pal-nc --subcarrier-error -8000",
    "ntsc-443 --subcarrier-error 16000", "pal-m --subcarrier-error 3940",
    "pal-m --subcarrier-error -3950",
};

START_TEST(colour_lock_is_never_reported_on_a_sideband)
{
    signal_path *path = path_from_recipe("--rate 18M --standard %s", off_frequency[_i]);
    while (path->time_ms < 300 && !path->status.colour_lock) {
        path_step(path);
    }
    ck_assert_msg(!path->status.colour_lock, "locked at %.0f ms", path->time_ms);
    ck_assert(path->status.subcarrier_off && path->status.colour_killed);
}
END_TEST

/* An echo turns the phase within the burst too. These delays step through a subcarrier cycle. */
START_TEST(a_ghost_is_not_taken_for_a_sideband)
{
    char ghost[40];
    snprintf(ghost, sizeof ghost, "--ghost %.2f,%.2f", _i % 4 < 2 ? 0.04 : 0.2,
             0.3 + 0.17 * (int)(_i / 2));
    signal_path *path = impaired(_i, ghost);
    path_run_to(path, 160);
    ck_assert_double_lt(path->no_colour_ms, 110);
}
END_TEST

START_TEST(a_subcarrier_that_is_a_little_off_gives_true_colours)
{
    signal_path *path =
        impaired(_i, _i / 2 ? "--subcarrier-error 3000" : "--subcarrier-error -3000");
    path_run_to(path, 250);
    ck_assert(path->status.colour_lock && !path->status.subcarrier_off);
    assert_bars(path, 3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, colour_lock_is_never_reported_on_a_sideband, 0,
                        COUNT(off_frequency));
    tcase_add_loop_test(tests, a_ghost_is_not_taken_for_a_sideband, 0, 20);
    tcase_add_loop_test(tests, a_subcarrier_that_is_a_little_off_gives_true_colours, 0, 4);
    tcase_add_loop_test(tests, bars_stay_within_5_codes_and_lock_is_never_lost, 0,
                        2 * COUNT(harmless));
    tcase_add_loop_test(tests, hum_leaves_no_band_on_any_line, 0, 2);
    tcase_add_loop_test(tests, sync_holds, 0, 2 * COUNT(rough));
    tcase_add_loop_test(tests, a_clean_signal_is_locked_again_within_300_ms, 0, 2 * COUNT(abuses));
    tcase_add_loop_test(tests, colour_is_right_again_soon_after_an_edit_in_mid_field, 0,
                        EDIT_PHASES * COUNT(edited));
    tcase_add_loop_test(tests, a_dropout_in_the_sync_pulses_leaves_the_gain_alone, 0, 2);
    tcase_add_loop_test(tests, without_sync_pulses_the_clock_runs_free_and_nothing_locks, 0, 2);
    tcase_add_loop_test(tests, a_programme_with_no_burst_has_no_colour, 0, 4);
    tcase_add_loop_test(tests, other_line_counts_are_followed_in_vcr_mode, 0, COUNT(nonstandard));
    tcase_add_loop_test(tests, progressive_fields_all_start_their_picture_on_the_same_row, 0, 2);
    tcase_add_loop_test(tests, the_status_describes_the_signal, 0, 2 * COUNT(verdicts));
    tcase_add_loop_test(tests, macrovision_is_told_apart_by_type, 0, 10);
    tcase_add_loop_test(tests, hacktv_copy_protection_is_found_and_changes_no_level, 0, 4);
}
