/* The promises of tvpemu.h that are not about any one chip. */
#include <string.h>

#include "emu/timebase.h"
#include "tests/support/bench.h"

static size_t read_silence(void *user, int16_t *samples, size_t capacity)
{
    memset(samples, 0, capacity * sizeof *samples);
    *(uint64_t *)user += capacity;
    return capacity;
}

START_TEST(bad_options_are_refused)
{
    tvpemu_chip *chip;
    ck_assert_int_eq(tvpemu_create(NULL, NULL), TVPEMU_ERROR_ARGUMENT);
    const tvpemu_options bad[] = {
        {.size = 0},
        {.size = sizeof *bad, .model = 99},
        {.size = sizeof *bad, .kernels = 99},
    };
    for (int i = 0; i < COUNT(bad); i++) {
        ck_assert_int_eq(tvpemu_create(&bad[i], &chip), TVPEMU_ERROR_ARGUMENT);
        ck_assert_ptr_null(chip);
    }
    tvpemu_bus *bus;
    const tvpemu_bus_options slow = {.size = sizeof slow, .rate_hz = 99};
    ck_assert_int_eq(tvpemu_bus_create(&slow, &bus), TVPEMU_ERROR_ARGUMENT);
    ck_assert_ptr_null(bus);
}
END_TEST

START_TEST(bad_calls_are_refused)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    uint64_t samples = 0;
    tvpemu_signal signal = {sizeof signal, 7999999999, read_silence, &samples};
    ck_assert_int_eq(tvpemu_plug(b->chip, 0, &signal), TVPEMU_ERROR_RATE);
    signal.rate_millihz = 250000000001;
    ck_assert_int_eq(tvpemu_plug(b->chip, 0, &signal), TVPEMU_ERROR_RATE);
    ck_assert_int_eq(tvpemu_plug(b->chip, 2, &signal), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_plug(b->chip, 0, NULL), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_unplug(b->chip, 2), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_drive(b->chip, TVPEMU_PIN_HSYNC, TVPEMU_LOW), TVPEMU_ERROR_UNSUPPORTED);
    ck_assert_int_eq(tvpemu_drive(b->chip, 40, TVPEMU_LOW), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_sense(b->chip, 40), TVPEMU_UNDRIVEN);
    ck_assert_int_eq(tvpemu_inject(b->chip, 9, 1), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_bus_attach(b->bus, b->chip), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_i2c_write(b->bus, 0xB8), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, 0xB8, 0, NULL, 0), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, 0x5D, 0, NULL, 0), TVPEMU_ERROR_NACK);
    bench_close(b);
}
END_TEST

START_TEST(structs_may_be_older_or_newer)
{
    struct {
        tvpemu_status status;
        uint64_t later;
    } newer = {{.size = sizeof newer}, 1};
    tvpemu_status older = {.size = offsetof(tvpemu_status, line_clocks), .line_clocks = 7};
    const tvpemu_options options = {offsetof(tvpemu_options, kernels), TVPEMU_TVP5150A, 99, true,
                                    INT64_MAX};
    tvpemu_chip *chip;
    ck_assert_int_eq(tvpemu_create(&options, &chip), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_get_status(chip, &newer.status), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_get_status(chip, &older), TVPEMU_OK);
    ck_assert(newer.status.line_clocks == 1716 && newer.later == 0);
    ck_assert(older.line == newer.status.line && older.line_clocks == 7);
    tvpemu_destroy(chip);
}
END_TEST

START_TEST(every_route_shows_its_signal)
{
    static const char *const recipes[] = {"--standard pal", "--standard pal --signal svideo",
                                          "--standard pal --signal component"};
    const tvpemu_route *route;
    for (unsigned i = 0; (route = tvpemu_route_at(_i, i)); i++) {
        bench *b = bench_start(_i, NULL);
        bench_plug(b, i, recipes[route->kind]);
        bench_select(b, i);
        bench_wait_ms(b, 200);
        tvpemu_status status = bench_status(b);
        ck_assert(status.kind == route->kind && status.input == route->input[0]);
        ck_assert_ptr_nonnull(tvpemu_input_name(_i, status.input));
        ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 3);
        ck_assert_str_eq(bench_causes(b), "");
        ck_assert_str_eq(bench_findings(b), "");
        bench_close(b);
    }
}
END_TEST

START_TEST(inputs_run_on_unselected_lost_or_in_reset)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    uint64_t samples = 0;
    const tvpemu_signal signal = {sizeof signal, 40000000000, read_silence, &samples};
    tvpemu_plug(b->chip, 1, &signal);
    bench_wait_ms(b, 10);
    tvpemu_inject(b->chip, TVPEMU_FAULT_SIGNAL_LOST, 1);
    assert_contains(bench_causes(b), "signal-lost ");
    bench_wait_ms(b, 10);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    bench_wait_ms(b, 10);
    ck_assert_double_eq_tol(samples, 0.030 * 40e6, 20000);
    bench_close(b);
}
END_TEST

START_TEST(run_until_stops_at_the_first_edge_that_is_due)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, "--line-rate-error 0.5");
    uint64_t seed = 1;
    for (int i = 0; i < 2000; i++) {
        uint64_t due_ns = tvpemu_time_ns(b->chip) + test_random(&seed) % 100000;
        tvpemu_run_until(b->chip, due_ns);
        ck_assert_uint_le(tvpemu_time_ns(b->chip) - due_ns, 37);
    }
    bench_close(b);
}
END_TEST

START_TEST(short_waits_add_up_exactly)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    for (int i = 0; i < 100000; i++) {
        tvpemu_bus_wait(b->bus, 10);
    }
    ck_assert_uint_eq(tvpemu_clocks(b->chip), 27 * 1200);
    bench_close(b);
}
END_TEST

/* Powered down, the chip has no signal path to run, so 160 s go by quickly. */
START_TEST(the_chip_counts_past_32_bits)
{
    const uint64_t clocks = UINT64_C(27000000) * 160;
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    bench_write(b, 0x02, 0x01);
    tvpemu_run_until(b->chip, clocks / 27 * 1000);
    ck_assert_uint_eq(tvpemu_clocks(b->chip), clocks);
    ck_assert_int_eq(bench_read(b, 0x80), 0x51);
    bench_close(b);
}
END_TEST

/* A day of lines a little longer than nominal, against 128-bit arithmetic. Fifty lines go by at a
 * time, which the time base cannot tell from one long one. */
START_TEST(time_is_exact_for_days)
{
    const uint32_t ticks = (1 << 24) + 1677;
    emu_timebase time = {.clock_ticks = ticks};
    for (int i = 0; i < 27000000; i++) {
        time.clock = 50 * 1728;
        emu_timebase_end_line(&time);
    }
    const unsigned __int128 all_ticks = (unsigned __int128)(time.first_clock + 5) * ticks;
    const uint64_t exact_ps = (uint64_t)(all_ticks * 1000000 / (27 << 24));
    ck_assert_uint_eq(time.first_clock, UINT64_C(27000000) * 86400);
    ck_assert_uint_eq(emu_timebase_ps(&time, 5), exact_ps);
    ck_assert_uint_eq(emu_timebase_ns(&time, 5), exact_ps / 1000);
    ck_assert_uint_eq(emu_timebase_clock_at(&time, exact_ps / 1000, 1728), 5);
    ck_assert_uint_eq(emu_timebase_clock_at(&time, exact_ps / 1000 + 1, 1728), 6);
}
END_TEST

static void keep_access(void *user, const tvpemu_access *access)
{
    tvpemu_access **next = user;
    *(*next)++ = *access;
}

START_TEST(the_observer_sees_each_byte_of_a_burst)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_access seen[4];
    tvpemu_access *next = seen;
    const tvpemu_observer observer = {sizeof observer, &next, .access = keep_access};
    tvpemu_observe(b->chip, &observer);
    uint8_t id[2];
    bench_write(b, 0x09, 0x42);
    tvpemu_i2c_read_registers(b->bus, b->device, 0x80, id, 2);
    ck_assert_int_eq(next - seen, 3);
    ck_assert(seen[0].write && seen[0].address == 0x09 && seen[0].value == 0x42);
    ck_assert(!seen[2].write && seen[2].address == 0x81 && seen[2].value == 0x50);
    ck_assert_double_eq_tol(seen[2].time_ns - seen[1].time_ns, 9 * 2500, 40);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, bad_options_are_refused);
    tcase_add_test(tests, bad_calls_are_refused);
    tcase_add_test(tests, structs_may_be_older_or_newer);
    tcase_add_loop_test(tests, every_route_shows_its_signal, 0, tvpemu_model_count());
    tcase_add_test(tests, inputs_run_on_unselected_lost_or_in_reset);
    tcase_add_test(tests, run_until_stops_at_the_first_edge_that_is_due);
    tcase_add_test(tests, short_waits_add_up_exactly);
    tcase_add_test(tests, the_chip_counts_past_32_bits);
    tcase_add_test(tests, time_is_exact_for_days);
    tcase_add_test(tests, the_observer_sees_each_byte_of_a_burst);
}
