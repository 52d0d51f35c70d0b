/* A crystal that is off its frequency, in the library and through the command. */
#include <string.h>

#include "tests/support/bench.h"

static bench *open_with_error(tvpemu_model model, double error_ppm)
{
    const tvpemu_options options = {
        .size = sizeof options, .model = model, .crystal_error_ppb = (int64_t)(error_ppm * 1000)};
    return bench_open_with(&options, NULL);
}

START_TEST(the_clock_runs_with_the_crystal_until_it_locks_to_a_signal)
{
    const double error_ppm = _i ? 1000 : -1000;
    bench *b = open_with_error(TVPEMU_TVP5150AM1, error_ppm);
    tvpemu_run_until(b->chip, 20000000);
    ck_assert_double_eq_tol(tvpemu_clocks(b->chip), 540000 * (1 + error_ppm / 1e6), 2);
    bench_plug(b, 0, "--standard pal");
    tvpemu_run_until(b->chip, 160000000);
    const uint64_t before = tvpemu_clocks(b->chip);
    tvpemu_run_until(b->chip, 200000000);
    ck_assert_double_eq_tol(tvpemu_clocks(b->chip) - before, 625 * 1728, 3);
    bench_close(b);
}
END_TEST

/* To a fast crystal, a true source looks slow. */
START_TEST(the_dm5150_measures_it)
{
    bench *b = open_with_error(TVPEMU_DM5150, -300);
    bench_plug(b, 0, "--standard pal");
    bench_wait_ms(b, 200);
    ck_assert_double_eq_tol(bench_read(b, 0x24) << 8 | bench_read(b, 0x23), 300, 8);
    bench_close(b);
}
END_TEST

/* SLES209E 4.3, the TVP5150A's 3.2.1, SLES140G 3.3, and the DM5150's Crystal Specifications. */
START_TEST(an_error_past_the_datasheets_tolerance_is_one_finding)
{
    const double limit_ppm = _i == TVPEMU_DM5150 ? 100 : 50;
    const double errors[] = {limit_ppm, -limit_ppm, limit_ppm + 0.1, -limit_ppm - 0.1};
    for (int i = 0; i < COUNT(errors); i++) {
        bench *b = open_with_error(_i, errors[i]);
        bench_wait_ms(b, 1);
        bench_pulse_reset(b);
        ck_assert_str_eq(bench_findings(b), i < 2 ? "" : "crystal-error ");
        ck_assert(i < 2 || tvpemu_finding_at(b->chip, 0)->count == 1);
        bench_close(b);
    }
}
END_TEST

START_TEST(the_library_has_a_limit_and_ignores_an_old_callers_padding)
{
    tvpemu_options options;
    memset(&options, 0xA5, sizeof options);
    options.size = sizeof options;
    options.model = TVPEMU_TVP5150AM1;
    options.kernels = TVPEMU_KERNELS_BEST;
    options.i2csel = false;
    options.crystal_error_ppb = (_i ? -1 : 1) * (TVPEMU_MAX_CRYSTAL_ERROR_PPB + 1);
    tvpemu_chip *chip;
    ck_assert_int_eq(tvpemu_create(&options, &chip), TVPEMU_ERROR_ARGUMENT);
    options.size = offsetof(tvpemu_options, crystal_error_ppb);
    ck_assert_int_eq(tvpemu_create(&options, &chip), TVPEMU_OK);
    tvpemu_run(chip, 27000);
    ck_assert_uint_eq(tvpemu_time_ns(chip), 1000000);
    tvpemu_destroy(chip);
}
END_TEST

START_TEST(the_extremes_work_at_the_extreme_sample_rates)
{
    shell_ok("tvpemu decode --gen '--rate %s' --crystal-error %d --frames 4 --quiet",
             _i ? "250M" : "8M", _i ? -10000 : 10000);
}
END_TEST

START_TEST(recordings_and_vectors_keep_it)
{
    const char *err =
        shell_ok("tvpemu decode --gen=--no-pedestal --crystal-error=-80.5ppm --frames 4"
                 " --record a.i2c -o a.656")
            .err;
    assert_contains(err, "crystal-error");
    shell_ok("tvpemu run a.i2c -o b.656 && cmp a.656 b.656");
    ck_assert_int_eq(shell("tvpemu run a.i2c --crystal-error 0 -o c.656 && cmp a.656 c.656").status,
                     1);
    assert_contains(shell_ok("tvpemu verify --new a.vec a.i2c && cat a.vec").out,
                    "finding crystal-error times 1");
    assert_contains(shell("echo crystal-error 10001 | tvpemu run -").err, "limit of 10000 ppm");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_clock_runs_with_the_crystal_until_it_locks_to_a_signal, 0, 2);
    tcase_add_test(tests, the_dm5150_measures_it);
    tcase_add_loop_test(tests, an_error_past_the_datasheets_tolerance_is_one_finding, 0,
                        tvpemu_model_count());
    tcase_add_loop_test(tests, the_library_has_a_limit_and_ignores_an_old_callers_padding, 0, 2);
    tcase_add_loop_test(tests, the_extremes_work_at_the_extreme_sample_rates, 0, 2);
    tcase_add_test(tests, recordings_and_vectors_keep_it);
}
