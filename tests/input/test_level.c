/* The level at the pin. The generator's own 16-bit scale is the reference. */
#include <math.h>
#include <stdlib.h>

#include "board/signals/files/samples/convert.h"
#include "board/signals/files/samples/track.h"
#include "tests/input/opened.h"

/* Of PAL at 16 MHz, 1024 samples a line, that starts at line 1. */
static double sync_height(const int16_t *at, unsigned first_line)
{
    double sum = 0;
    for (const int16_t *line = at + first_line * 1024; line < at + (first_line + 250) * 1024;
         line += 1024) {
        for (unsigned i = 0; i < 48; i++) {
            sum += line[84 + i] - line[14 + i];
        }
    }
    return sum / 48 / 250;
}

static const struct {
    const char *recipe;
    double tolerance;
} HARD_SIGNALS[] = {
    {"", 0.002},
    {"--level 0.1", 0.002},
    {"--noise 12", 0.03},
    {"--hum 700", 0.005},
    {"--macrovision 3", 0.005},
    {"--288p --no-equalising", 0.002},
    {"--overbright 1.3", 0.005},
    {"--dropouts 2000@0ms-1ms", 0.005},
    {"--sync-dropout 600@1ms-2ms", 0.005},
    {"--silence 0ms-43ms", 0.002},
    {"--silence 0ms-43ms --noise 20", 0.02},
    {"--invert --noise 18 --hum 300", 0.02},
};

START_TEST(sync_is_presented_at_nominal_height)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 4 %s -o a.s16",
             HARD_SIGNALS[_i].recipe);
    const samples pin = read_and_close(open_cleanly("a.s16 --rate 16M"), 4 * 640000);
    ck_assert_double_eq_tol(sync_height(pin.at, 3 * 625 + 30) / TEST_NOMINAL_SYNC, 1,
                            HARD_SIGNALS[_i].tolerance);
    free(pin.at);
}
END_TEST

START_TEST(sync_of_525_lines_is_286_mv)
{
    write_hacktv("a.s16", "ntsc", 13500000, 0, 500000);
    const samples pin = read_and_close(open_cleanly("a.s16 --rate 13.5M"), 500000);
    ck_assert_int_le(abs(pin.at[30 * 858 + 30] + TEST_NOMINAL_SYNC * 286 / 300), 3);
    ck_assert_int_le(abs(pin.at[30 * 858 + 115]), 3);
    free(pin.at);
}
END_TEST

START_TEST(a_change_of_level_that_the_chip_can_follow_reaches_the_pin)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 2 --level 0.7@0ms-40ms -o a.s16");
    const samples pin = read_and_close(open_cleanly("a.s16"), 2 * 640000);
    ck_assert_double_eq_tol(sync_height(pin.at, 30) / TEST_NOMINAL_SYNC, 1, 0.01);
    ck_assert_double_eq_tol(sync_height(pin.at, 625 + 30) / TEST_NOMINAL_SYNC, 1 / 0.7, 0.01);
    free(pin.at);
}
END_TEST

static const struct {
    const char *recipe, *options;
    double sync, white; /* in the last frame, against nominal */
    const char *warning;
} OVERLOADS[] = {
    {"--sync-level 0.5", "", 0.5, 1, NULL},
    {"--sync-level 0.25 --invert", "", 0.25, 1, NULL},
    {"--sync-level 0.7", "", 1, 1 / 0.7, NULL},
    {"--sync-level 0.5", "--level 1", 1, 2, NULL},
    {"--level 0.5@0ms-100ms", "", 1, 1, NULL},
    {"--level 0.25@0ms-40ms", "", 1, 1, "the quiet part will be dim; --level 1 suits"},
    {"--level 0.25@40ms", "", 0.25, 0.25, "the quiet part will be dim; --level 4 suits"},
};

START_TEST(the_level_suits_the_loudest_part)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 4 %s -o a.s16", OVERLOADS[_i].recipe);
    const opened input = open_input("a.s16 %s", OVERLOADS[_i].options);
    const samples pin = read_and_close(input.signal, 4 * 640000);
    ck_assert_double_eq_tol(sync_height(pin.at, 3 * 625 + 30) / TEST_NOMINAL_SYNC,
                            OVERLOADS[_i].sync, 0.01);
    const int white = pin.at[(3 * 625 + 100) * 1024 + 220];
    ck_assert_double_eq_tol(white / (TEST_NOMINAL_SYNC * 7 / 3.0), OVERLOADS[_i].white, 0.02);
    assert_warned(OVERLOADS[_i].warning);
    free(pin.at);
}
END_TEST

START_TEST(a_pipe_that_grows_loud_too_late_names_the_level)
{
    shell_ok("mkfifo pipe; timeout 60 tvpemu gen --standard pal --rate 16M --frames 10 --level "
             "0.5@0ms-300ms -o - >pipe &");
    free(read_and_close(open_cleanly("pipe"), 10 * 640000).at);
    assert_warned("the chip clips it; give --level 0.5");
}
END_TEST

START_TEST(options_scale_the_level_or_give_it)
{
    /* hacktv's sync is 0.3 of full scale. */
    write_hacktv("a.s16", "pal", 16000000, 0, 640000);
    samples pin = read_and_close(open_cleanly("a.s16 --level 50%%"), 640000);
    ck_assert_double_eq_tol(sync_height(pin.at, 30), TEST_NOMINAL_SYNC / 2.0, 3);
    free(pin.at);
    pin = read_and_close(open_cleanly("a.s16 --volts-per-unit 20uV"), 640000);
    ck_assert_double_eq_tol(sync_height(pin.at, 30), 0.3 * 32767 * 20e-6 * TVPEMU_UNITS_PER_VOLT,
                            3);
    free(pin.at);
}
END_TEST

START_TEST(the_c_wire_gets_the_scale_of_y)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 1 --level 0.4 -o y.u16 --chroma c.u16");
    source *signal = open_cleanly("y.u16 --chroma c.u16");
    ck_assert_int_eq(signal->kind, TVPEMU_SVIDEO);
    const samples chroma = read_wire(signal, 1, 640000);
    double power = 0;
    for (unsigned i = 0; i < 18; i++) { /* five cycles of burst */
        power += pow(chroma.at[50 * 1024 + 98 + i], 2) / 18;
    }
    /* BT.470: the burst is as high, peak to peak, as the sync. */
    ck_assert_double_eq_tol(2 * sqrt(2 * power) / TEST_NOMINAL_SYNC, 1, 0.02);
    free(chroma.at);
    source_close(signal);
}
END_TEST

START_TEST(conversion_is_exact_and_saturates)
{
    enum { CODES = 1000 };
    const sample_format format = (sample_format)_i;
    uint64_t seed = 1;
    for (unsigned trial = 0; trial < 200; trial++) {
        const double span = sample_full_scale(format);
        union {
            uint8_t u8[CODES];
            uint16_t u16[CODES];
            uint32_t u32[CODES];
            float f32[CODES];
        } raw;
        double values[CODES];
        for (size_t i = 0; i < CODES; i++) {
            const uint32_t code =
                i < 4 ? (i << 31) - i / 2 : test_random(&seed); /* the extremes first */
            if (sample_bytes(format) == 1) {
                raw.u8[i] = code >> 24;
                values[i] = format == SAMPLES_U8 ? raw.u8[i] : (int8_t)raw.u8[i];
            } else if (sample_bytes(format) == 2) {
                raw.u16[i] = code >> 16;
                values[i] = format == SAMPLES_U16 ? raw.u16[i] : (int16_t)raw.u16[i];
            } else if (format == SAMPLES_S32) {
                values[i] = (int32_t)(raw.u32[i] = code);
            } else {
                values[i] = raw.f32[i] = (float)(int32_t)code / 0x1p31F;
            }
        }
        const double gain = (trial % 2 ? -1 : 1) * pow(2, 12 + trial % 9) * 1.2345 / span;
        const converter with = converter_for(format, values[9], gain);
        int16_t result[CODES];
        ck_assert(convert_samples(&with, &raw, result, CODES));
        for (size_t i = 0; i < CODES; i++) {
            const double exact = (values[i] - values[9]) * gain;
            const double allowed = fabs(exact) < 32760 ? 1.5 : 8 + fabs(gain) * (span > 2);
            if (fabs(result[i] - fmin(fmax(exact, -32767), 32767)) > allowed) {
                ck_abort_msg("%g x %g gave %d", values[i] - values[9], gain, result[i]);
            }
        }
    }
}
END_TEST

START_TEST(a_float_that_is_no_number_reads_as_blanking)
{
    const float values[] = {1.5F, NAN, INFINITY, -INFINITY};
    int16_t result[4] = {1, 1, 1, 1};
    const converter with = converter_for(SAMPLES_F32, 0.5, 1000);
    ck_assert(!convert_samples(&with, values, result, 4));
    for (int i = 0; i < COUNT(result); i++) {
        ck_assert_int_eq(result[i], i == 0 ? 1000 : 0);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sync_is_presented_at_nominal_height, 0, COUNT(HARD_SIGNALS));
    tcase_add_test(tests, sync_of_525_lines_is_286_mv);
    tcase_add_test(tests, a_change_of_level_that_the_chip_can_follow_reaches_the_pin);
    tcase_add_loop_test(tests, the_level_suits_the_loudest_part, 0, COUNT(OVERLOADS));
    tcase_add_test(tests, a_pipe_that_grows_loud_too_late_names_the_level);
    tcase_add_test(tests, options_scale_the_level_or_give_it);
    tcase_add_test(tests, the_c_wire_gets_the_scale_of_y);
    tcase_add_loop_test(tests, conversion_is_exact_and_saturates, SAMPLES_U8, SAMPLES_F32 + 1);
    tcase_add_test(tests, a_float_that_is_no_number_reads_as_blanking);
}
