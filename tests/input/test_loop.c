/* --loop. A still picture repeats with its colour sequence, so a good loop of a short capture is
 * the same as a long capture. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/input/opened.h"

static const struct {
    const char *recipe;
    const char *length;
    const char *loop;
} STILLS[] = {
    {"--standard ntsc --rate 13.5M", "--frames 2", "looping 2 frames"},
    {"--standard ntsc --rate 13.5M --edit 12345us", "--duration 66733333ns", "looping 2 frames"},
    {"--standard ntsc --rate 18M --edit 160us", "--duration 125ms", "looping 2 frames"},
    {"--standard pal --rate 16M", "--frames 4", "looping 4 frames"},
    {"--standard pal --rate 13.5M --edit 31007us", "--duration 270ms", "looping 4 frames"},
    {"--standard pal-m --rate 13.5M --edit 5ms", "--frames 7", "looping 4 frames"},
    {"--standard pal --rate 16M --no-colour --edit 19990us", "--duration 40ms", "looping 1 frame"},
    {"--standard ntsc --rate 13.5M --240p --edit 777us", "--duration 60ms", "looping 1 frame"},
    {"--standard ntsc --rate 13.5M --vsync none", "--duration 90ms", "looping 2 frames"},
};

START_TEST(a_loop_is_the_signal_continued)
{
    enum { LENGTH = 6000000 };
    shell_ok("tvpemu gen %s %s -o short.s16; tvpemu gen %s --duration 450ms -o long.s16",
             STILLS[_i].recipe, STILLS[_i].length, STILLS[_i].recipe);
    source *looped = open_cleanly("short.s16 --loop");
    assert_contains(looped->description, STILLS[_i].loop);
    ck_assert_uint_eq(looped->length_ns, 0);
    assert_samples_match(read_and_close(looped, LENGTH),
                         read_and_close(open_cleanly("long.s16"), LENGTH), 4);
}
END_TEST

START_TEST(a_pipe_loops_too)
{
    enum { LENGTH = 7000000 };
    write_hacktv("a.s16", "pal", 16000000, 4321, 5300000);
    shell_ok("mkfifo pipe; timeout 60 cat a.s16 >pipe &");
    assert_samples_match(read_and_close(open_cleanly("pipe --loop"), LENGTH),
                         read_and_close(open_cleanly("a.s16 --loop"), LENGTH), 0);
}
END_TEST

/* Every sync edge is a whole number of half lines after the one before, and every vertical sync
 * one field. */
static void assert_timing_is_continuous(samples pin, size_t from, double line_samples,
                                        unsigned frame_lines, double tolerance_us)
{
    const size_t us = (size_t)(line_samples / 64);
    double sum = 0;
    size_t fall = 0;
    unsigned half_lines = 0;
    unsigned last_broad = 0;
    unsigned field_start = 0;
    unsigned fields = 0;
    bool low = true;
    for (size_t i = from; i < pin.count; i++) {
        sum += pin.at[i] - (i >= from + us ? pin.at[i - us] : 0);
        const bool now_low = sum / (double)us < TEST_NOMINAL_SYNC * (low ? -0.4 : -0.6);
        if (now_low && !low) {
            const double steps = fall ? 2 * (double)(i - fall) / line_samples : 1;
            ck_assert_msg(fabs(steps - round(steps)) < tolerance_us / 32, "%.3f half lines at %zu",
                          steps, i);
            half_lines += (unsigned)round(steps);
            fall = i;
        } else if (low && !now_low && fall && i - fall > 20 * us) {
            if (half_lines > last_broad + 20) {
                ck_assert_uint_eq(fields++ ? half_lines - field_start : frame_lines, frame_lines);
                field_start = half_lines;
            }
            last_broad = half_lines;
        }
        low = now_low;
    }
    ck_assert_uint_ge(fields, 9);
    free(pin.at);
}

START_TEST(a_wandering_tape_between_silences_joins_up)
{
    shell_ok(
        "tvpemu gen --rate 20M --pattern ramp --wow 0.15,7 --noise 36 --edit 9ms --duration 160ms "
        "--silence 0ms-21ms --silence 125ms -o a.u8");
    source *signal = open_cleanly("a.u8 --rate 20M --loop");
    assert_contains(signal->description, "video from 0.021 s, looping 2 frames");
    assert_timing_is_continuous(read_and_close(signal, 5000000), 430000, 20e6 * 286 / 4.5e6, 525,
                                0.4);
}
END_TEST

/* From line 100. The next vertical sync is 212 lines on, and a frame from there needs 837. */
START_TEST(a_join_that_spoils_the_colour_is_warned_of)
{
    write_hacktv("a.s16", "pal", 16000000, 99 * 1024, 800 * 1024);
    const opened input = open_input("a.s16 --loop");
    assert_contains(input.warnings, "join it inside the picture");
    source_close(input.signal);
    write_hacktv("a.s16", "pal", 16000000, 99 * 1024, 850 * 1024);
    source_close(open_cleanly("a.s16 --loop"));
}
END_TEST

START_TEST(exactly_one_frame_loops_at_a_given_rate)
{
    shell_ok("tvpemu gen --standard pal --frames 1 -o a.s16");
    source *looped = open_cleanly("a.s16 --rate 27M --loop");
    assert_contains(looped->description, "looping 1 frame");
    source_close(looped);
}
END_TEST

START_TEST(less_than_a_frame_cannot_loop)
{
    shell_ok("tvpemu gen --duration 20ms -o a.s16");
    assert_refused("a.s16 --loop", "needs a whole frame of 525 lines, and there are only 314");
}
END_TEST

static const struct {
    const char *name;
    const char *description;
    double line_samples;
    unsigned frame_lines;
    double tolerance_us; /* the tape has a head switch in every field */
} CAPTURES[] = {
    {"pal_composite.tbc", ".tbc at 17.734375 MHz, looping 1 frame", 1135, 625, 0.4},
    {"ntsc_composite.tbc", ".tbc at 14.3181818 MHz, looping 1 frame", 910, 525, 0.4},
    {"ntsc_composite_ld.tbc", ".tbc at 14.3181818 MHz, looping 2 frames", 910, 525, 0.4},
    {"ntsc_svideo.tbc", ".tbc at 14.3181818 MHz, Y and C, looping 1 frame", 910, 525, 2},
    {"75CB-NTSC.composite", ".composite at 14.3181818 MHz, looping 2 frames", 910, 525, 0.4},
    {"ntscbar.ld", "u16 (assumed) at 28.6363636 MHz (assumed), looping 2 frames", 1820, 525, 0.4},
};

START_TEST(real_captures_join_up)
{
    shell_ok("ln -s \"$REFERENCE_DIR/captures\" captures");
    source *signal = open_cleanly("captures/%s --loop", CAPTURES[_i].name);
    ck_assert_str_eq(signal->description, CAPTURES[_i].description);
    const size_t length = (size_t)CAPTURES[_i].line_samples * CAPTURES[_i].frame_lines * 6;
    assert_timing_is_continuous(read_and_close(signal, length), 0, CAPTURES[_i].line_samples,
                                CAPTURES[_i].frame_lines, CAPTURES[_i].tolerance_us);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_loop_is_the_signal_continued, 0, COUNT(STILLS));
    tcase_add_test(tests, a_pipe_loops_too);
    tcase_add_test(tests, a_wandering_tape_between_silences_joins_up);
    tcase_add_test(tests, a_join_that_spoils_the_colour_is_warned_of);
    tcase_add_test(tests, exactly_one_frame_loops_at_a_given_rate);
    tcase_add_test(tests, less_than_a_frame_cannot_loop);
    if (have_reference("looping real captures")) {
        tcase_add_loop_test(tests, real_captures_join_up, 0, COUNT(CAPTURES));
    }
}
