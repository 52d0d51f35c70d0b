/* Every vector kernel against the portable one, on random and extreme input. */
#include <math.h>

#include "dsp/fixed.h"
#include "tests/dsp/kernel_trials.h"
#include "tests/support/test.h"

enum { LENGTH = 3 * DSP_VECTOR_SLACK };

START_TEST(vector_kernels_equal_the_portable_ones)
{
    for (simd_version id = SIMD_AVX2; id <= SIMD_NEON; id++) {
        const int round = simd_runs_here(id) ? kernel_first_difference(id, _i) : -1;
        ck_assert_msg(round < 0, "table %d, round %d", id, round);
    }
}
END_TEST

START_TEST(the_oscillator_is_a_sine_and_a_cosine)
{
    int16_t u[LENGTH];
    int16_t v[LENGTH];
    const dsp_oscillator oscillator = {0x12345678, 0x54130F27, _i};
    dsp_kernels_find(SIMD_BEST)->oscillate(&oscillator, LENGTH, u, v);
    for (uint32_t i = 0; i < LENGTH; i++) {
        const double angle = ldexp(oscillator.phase + i * oscillator.step, -32) * 2 * M_PI;
        ck_assert_double_eq_tol(u[i], 16384 * sin(angle), 8);
        ck_assert_double_eq_tol(v[i], (_i ? -16384 : 16384) * cos(angle), 8);
    }
}
END_TEST

/* A sine at a fifth of the rate, on a large offset, read more slowly and more quickly. */
START_TEST(the_resampler_is_within_50_db_of_the_signal)
{
    const double step = _i ? 1.87 : 0.53;
    int16_t in[3 * LENGTH];
    int16_t out[LENGTH];
    for (int i = 0; i < COUNT(in); i++) {
        in[i] = (int16_t)lround(20000 + 8000 * sin(i * 2 * M_PI / 5));
    }
    dsp_kernels_find(SIMD_BEST)->resample(in, 1U << 30, (uint64_t)ldexp(step, 32), LENGTH, out);
    for (int i = 0; i < LENGTH; i++) {
        const double instant = DSP_SHORT_PAIRS - 1 + 0.25 + i * step;
        ck_assert_double_eq_tol(out[i], 20000 + 8000 * sin(instant * 2 * M_PI / 5), 25);
    }
}
END_TEST

START_TEST(the_discriminator_measures_frequency_in_every_quadrant)
{
    int16_t parts[2][LENGTH];
    int16_t angle[LENGTH + 2] = {0};
    int16_t out[LENGTH];
    const double turns = _i ? -0.07 : 0.03;
    for (int i = 0; i < LENGTH; i++) {
        parts[0][i] = (int16_t)lround(4000 * cos(i * 2 * M_PI * turns));
        parts[1][i] = (int16_t)lround(4000 * sin(i * 2 * M_PI * turns));
    }
    dsp_kernels_find(SIMD_BEST)->discriminate((dsp_chroma){{parts[0], parts[1]}}, LENGTH, angle + 1,
                                              out);
    for (int i = 1; i < LENGTH - 1; i++) {
        ck_assert_double_eq_tol(out[i], 2 * turns * 65536, 25);
    }
}
END_TEST

/* ([1 1] / 2)^8 x ([1 0 1] / 2)^4 x [5 6 5] / 16, and then the compensator at half the rate. */
START_TEST(the_colour_low_pass_is_the_product_of_its_short_filters)
{
    const dsp_colour_low_pass *filter = &dsp_colour_low_passes[_i];
    for (int tenths = 0; tenths < 68; tenths++) {
        const double w = tenths * 2 * M_PI / 135;
        const double low_pass = pow(cos(w / 2), 8) * pow(cos(w), 4) * (6 + 10 * cos(w)) / 16;
        const double compensator = _i ? 4 - 3 * cos(2 * w) : 3 - 2 * cos(2 * w);
        double gain = 0;
        for (int k = 0; k < DSP_COLOUR_PAIRS; k++) {
            gain += 2 * cos(k * w) * filter->pairs[k] / 32768;
        }
        ck_assert_double_eq_tol(gain / 4, low_pass * compensator, 1e-9);
    }
}
END_TEST

START_TEST(angles_and_magnitudes_match_libm)
{
    for (int i = 0; i < 3600; i++) {
        const double size = i % 2 ? 3e4 : 1e13;
        const int64_t re = llround(size * cos(i * M_PI / 1800));
        const int64_t im = llround(size * sin(i * M_PI / 1800));
        const int32_t error = (int32_t)(dsp_angle(re, im) - (uint32_t)ldexp(i / 3600.0, 32));
        ck_assert_double_eq_tol(ldexp(error, -32) * 360, 0, 0.01);
        ck_assert_double_eq_tol((double)dsp_magnitude(re, im) / size, 1, 3e-4);
    }
}
END_TEST

START_TEST(the_checked_in_filters_are_what_the_tool_designs)
{
    shell_ok("cmp <(/usr/bin/python3 $ROOT/tools/filters/design.py | tr -d ' \\n')"
             " <(tr -d ' \\n' <$ROOT/dsp/filter_tables.c)");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, vector_kernels_equal_the_portable_ones, 0, KERNEL_COUNT);
    tcase_add_loop_test(tests, the_oscillator_is_a_sine_and_a_cosine, 0, 2);
    tcase_add_loop_test(tests, the_resampler_is_within_50_db_of_the_signal, 0, 2);
    tcase_add_loop_test(tests, the_discriminator_measures_frequency_in_every_quadrant, 0, 2);
    tcase_add_loop_test(tests, the_colour_low_pass_is_the_product_of_its_short_filters, 0, 2);
    tcase_add_test(tests, angles_and_magnitudes_match_libm);
    tcase_add_test(tests, the_checked_in_filters_are_what_the_tool_designs);
}
