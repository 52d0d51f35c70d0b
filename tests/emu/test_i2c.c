/* I2C on the wires, from a master written here; then the library's own master, and the faults. */
#include <string.h>

#include "tests/support/bench.h"

/* A bit-banging master. Each interval is in nanoseconds. */
typedef struct {
    tvpemu_chip *chip;
    int low, high, data_setup, start_setup, start_hold, stop_setup, bus_free;
    bool ignores_stretching;
    uint64_t stretched_ns;
} banger;

static banger fast_mode(const bench *b)
{
    return (banger){b->chip, 1300, 1200, 100, 600, 600, 600, 1300, false, 0};
}

static void pause_for(banger *m, int ns)
{
    tvpemu_run_until(m->chip, tvpemu_time_ns(m->chip) + ns);
}

static void set(banger *m, tvpemu_pin pin, bool high)
{
    tvpemu_drive(m->chip, pin, high ? TVPEMU_UNDRIVEN : TVPEMU_LOW);
}

static void rise(banger *m, bool sda)
{
    pause_for(m, m->low - m->data_setup);
    set(m, TVPEMU_PIN_SDA, sda);
    pause_for(m, m->data_setup);
    set(m, TVPEMU_PIN_SCL, true);
    uint64_t released_ns = tvpemu_time_ns(m->chip);
    while (!m->ignores_stretching && tvpemu_sense(m->chip, TVPEMU_PIN_SCL) == TVPEMU_LOW) {
        tvpemu_step(m->chip);
    }
    m->stretched_ns += tvpemu_time_ns(m->chip) - released_ns;
}

static bool pulse(banger *m, bool sda)
{
    rise(m, sda);
    pause_for(m, m->high);
    bool level = tvpemu_sense(m->chip, TVPEMU_PIN_SDA) == TVPEMU_HIGH;
    set(m, TVPEMU_PIN_SCL, false);
    return level;
}

static void start(banger *m)
{
    set(m, TVPEMU_PIN_SDA, false);
    pause_for(m, m->start_hold);
    set(m, TVPEMU_PIN_SCL, false);
}

static void restart(banger *m)
{
    rise(m, true);
    pause_for(m, m->start_setup);
    start(m);
}

static void stop(banger *m)
{
    rise(m, false);
    pause_for(m, m->stop_setup);
    set(m, TVPEMU_PIN_SDA, true);
    pause_for(m, m->bus_free);
}

static bool put(banger *m, int byte)
{
    for (int bit = 7; bit >= 0; bit--) {
        pulse(m, byte >> bit & 1);
    }
    return !pulse(m, true);
}

static int get(banger *m, bool more)
{
    int byte = 0;
    for (int bit = 0; bit < 8; bit++) {
        byte = byte << 1 | pulse(m, true);
    }
    pulse(m, !more);
    return byte;
}

static void begin_write(banger *m, int subaddress)
{
    start(m);
    ck_assert(put(m, 0xB8) && put(m, subaddress));
}

static void read_id(banger *m, bool repeated)
{
    begin_write(m, 0x80);
    if (repeated) {
        restart(m);
    } else {
        stop(m);
        start(m);
    }
    ck_assert(put(m, 0xB9));
    ck_assert_int_eq(get(m, true), 0x51);
    ck_assert_int_eq(get(m, false), 0x50);
    stop(m);
}

START_TEST(reads_work_with_a_stop_or_a_repeated_start)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    banger m = fast_mode(b);
    read_id(&m, _i);
    ck_assert_str_eq(bench_findings(b), "");
    start(&m);
    ck_assert(put(&m, 0xB9));
    ck_assert_int_eq(get(&m, false), 0x04);
    stop(&m);
    ck_assert_uint_eq(m.stretched_ns, 0);
    ck_assert_str_eq(bench_findings(b), "read-without-subaddress ");
    bench_close(b);
}
END_TEST

START_TEST(i2csel_is_read_during_reset)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    banger m = fast_mode(b);
    tvpemu_drive(b->chip, TVPEMU_PIN_I2CSEL, TVPEMU_HIGH);
    for (int own = 0xB8; own <= 0xBA; own += 2) {
        for (int address = 0; address < 256; address += 2) {
            start(&m);
            ck_assert_int_eq(put(&m, address), address == own);
            stop(&m);
        }
        set(&m, TVPEMU_PIN_RESETB, false);
        pause_for(&m, 500);
        set(&m, TVPEMU_PIN_RESETB, true);
        pause_for(&m, 200000);
    }
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(a_write_holds_scl_until_the_line_ends)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_run(b->chip, 211 * _i);
    banger m = fast_mode(b);
    begin_write(&m, 0x03);
    ck_assert(put(&m, 0x09));
    set(&m, TVPEMU_PIN_SCL, true);
    for (int left = 1716 - bench_status(b).line_clock; left > 0; left--) {
        ck_assert_int_eq(tvpemu_peek(b->chip, 0x03), 0x01);
        tvpemu_pins pins = tvpemu_step(b->chip);
        ck_assert(pins.driven & TVPEMU_PIN_BIT(TVPEMU_PIN_SCL) && !pins.y_driven);
    }
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_SCL), TVPEMU_HIGH);
    ck_assert_int_eq(tvpemu_step(b->chip).y, 0xFF);
    bench_close(b);
}
END_TEST

START_TEST(a_write_from_90h_up_acts_at_once)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    banger m = fast_mode(b);
    begin_write(&m, 0xC2);
    ck_assert(tvpemu_step(b->chip).y_driven && put(&m, 0x00));
    ck_assert(!tvpemu_step(b->chip).y_driven);
    stop(&m);
    ck_assert_uint_eq(m.stretched_ns, 0);
    bench_close(b);
}
END_TEST

START_TEST(a_byte_cut_short_is_dropped)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    banger m = fast_mode(b);
    begin_write(&m, 0x09);
    for (int bit = 0; bit < _i; bit++) {
        pulse(&m, false);
    }
    stop(&m);
    ck_assert_int_eq(bench_read(b, 0x09), 0x80);
    bench_close(b);
}
END_TEST

START_TEST(a_master_may_pause_64_us_and_not_watch_scl)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    banger m = fast_mode(b);
    m.ignores_stretching = true;
    for (int value = 0; value < 100; value++) {
        begin_write(&m, 0x09);
        ck_assert(put(&m, value));
        pause_for(&m, 64000);
        stop(&m);
        ck_assert_int_eq(tvpemu_peek(b->chip, 0x09), value);
    }
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

static const struct {
    size_t interval;
    int ns;
    const char *problem;
} hasty[] = {
    {offsetof(banger, bus_free), 1100, "bus was free"},
    {offsetof(banger, start_setup), 450, "before a START"},
    {offsetof(banger, start_hold), 450, "after a START"},
    {offsetof(banger, stop_setup), 450, "before a STOP"},
    {offsetof(banger, data_setup), 20, "SDA changed"},
    {offsetof(banger, high), 900, "400 kHz"},
};

START_TEST(each_timing_limit_is_checked)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    banger m = fast_mode(b);
    m.low = 1450;
    *(int *)((char *)&m + hasty[_i].interval) = hasty[_i].ns;
    read_id(&m, true);
    read_id(&m, false);
    ck_assert_str_eq(bench_findings(b), "bus-timing ");
    assert_contains(tvpemu_finding_at(b->chip, 0)->problem, hasty[_i].problem);
    ck_assert_str_eq(tvpemu_finding_at(b->chip, 0)->section, "4.3.4");
    bench_close(b);
}
END_TEST

/* The DM5150's I2C Host Port Timing asks for 200 ns, and TI's manuals for 100 ns. */
START_TEST(the_data_set_up_time_is_the_chips_own)
{
    const tvpemu_model model = _i / 2;
    bench *b = bench_open(model);
    banger m = fast_mode(b);
    m.low = 1450;
    m.data_setup = _i % 2 ? 200 : 110;
    begin_write(&m, 0x55);
    stop(&m);
    const bool too_short = model == TVPEMU_DM5150 && m.data_setup < 200;
    ck_assert_str_eq(bench_findings(b), too_short ? "bus-timing " : "");
    bench_close(b);
}
END_TEST

START_TEST(a_transfer_takes_its_bus_time)
{
    static const uint32_t rates_hz[] = {10000, 100000, 400000, 1000000};
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    const tvpemu_bus_options options = {.size = sizeof options, .rate_hz = rates_hz[_i]};
    ck_assert_int_eq(tvpemu_bus_configure(b->bus, &options), TVPEMU_OK);
    uint8_t values[100];
    uint64_t start_ns = tvpemu_time_ns(b->chip);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, b->device, 0, values, 100), TVPEMU_OK);
    double pulses = (double)(tvpemu_time_ns(b->chip) - start_ns) * 1e-9 * rates_hz[_i];
    ck_assert_double_eq_tol(pulses, 9 * 103 + 3, 1);
    ck_assert_str_eq(bench_findings(b), rates_hz[_i] > 400000 ? "bus-timing " : "");
    bench_close(b);
}
END_TEST

static tvpemu_result try_read(bench *b)
{
    uint8_t value = 0;
    tvpemu_result result = tvpemu_i2c_read_registers(b->bus, b->device, 0x80, &value, 1);
    ck_assert(result != TVPEMU_OK || value == 0x51);
    return result;
}

START_TEST(the_nack_fault_counts_down)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_inject(b->chip, TVPEMU_FAULT_NACK, 2);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_NACK);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_NACK);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(stuck_sda_needs_its_pulses_or_a_reset)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_inject(b->chip, TVPEMU_FAULT_SDA_STUCK, 18);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_BUS_BUSY);
    ck_assert_int_eq(tvpemu_i2c_recover(b->bus), TVPEMU_ERROR_BUS_BUSY);
    ck_assert_int_eq(tvpemu_i2c_recover(b->bus), TVPEMU_OK);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);

    tvpemu_inject(b->chip, TVPEMU_FAULT_SDA_STUCK, TVPEMU_FOREVER);
    ck_assert_int_eq(tvpemu_i2c_recover(b->bus), TVPEMU_ERROR_BUS_BUSY);
    bench_pulse_reset(b);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(a_long_stretch_is_waited_for_up_to_the_limit)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_inject(b->chip, TVPEMU_FAULT_STRETCH, 20000);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);
    ck_assert_double_eq_tol(tvpemu_time_ns(b->chip), 200e3 + 20e6 + 95e3, 5e3);
    tvpemu_inject(b->chip, TVPEMU_FAULT_STRETCH, 30000);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_TIMEOUT);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);
    tvpemu_inject(b->chip, TVPEMU_FAULT_STRETCH, TVPEMU_FOREVER);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_TIMEOUT);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_TIMEOUT);
    tvpemu_inject(b->chip, TVPEMU_FAULT_STRETCH, 0);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);
    bench_close(b);
}
END_TEST

START_TEST(recovery_frees_a_read_that_was_abandoned)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    ck_assert_int_eq(tvpemu_i2c_start(b->bus), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_i2c_write(b->bus, 0xB9), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_i2c_stop(b->bus), TVPEMU_ERROR_BUS_BUSY);
    ck_assert_int_eq(try_read(b), TVPEMU_ERROR_BUS_BUSY);
    ck_assert_int_eq(tvpemu_i2c_recover(b->bus), TVPEMU_OK);
    ck_assert_int_eq(try_read(b), TVPEMU_OK);
    bench_close(b);
}
END_TEST

START_TEST(two_different_chips_share_a_bus)
{
    bench *pal = bench_open_at(TVPEMU_TVP5150AM1, false, NULL);
    bench *ntsc = bench_open_at(TVPEMU_TVP5150A, true, pal->bus);
    bench_plug(pal, 0, "--standard pal --clock-error 120");
    bench_plug(ntsc, 0, "--no-pedestal --clock-error -120");
    for (int i = 0; i < 50; i++) {
        bench_write(i % 2 ? pal : ntsc, 0x2E, i);
    }
    bench_write(pal, 0x03, 0x09);
    bench_write(ntsc, 0x03, 0x09);
    bench_wait_ms(pal, BENCH_SETTLE_MS);
    ck_assert(bench_read(pal, 0x82) == 0x04 && bench_read(ntsc, 0x82) == 0x03);
    ck_assert(bench_read(pal, 0x8C) == 0x83 && bench_read(ntsc, 0x8C) == 0x81);
    ck_assert(bench_read(pal, 0x2E) == 49 && bench_read(ntsc, 0x2E) == 48);

    uint64_t clocks[] = {tvpemu_clocks(pal->chip), tvpemu_clocks(ntsc->chip)};
    bench_wait_ms(pal, 100);
    ck_assert_double_eq_tol(tvpemu_clocks(pal->chip) - clocks[0], 2700000 + 324, 5);
    ck_assert_double_eq_tol(tvpemu_clocks(ntsc->chip) - clocks[1], 2700000 - 324, 5);
    ck_assert_double_le(bench_bars_error(pal, bench_capture_at(pal, 100)), 2);
    ck_assert_double_le(bench_bars_error(ntsc, bench_capture_at(ntsc, 100)), 2);
    ck_assert_str_eq(bench_findings(pal), "");
    ck_assert_str_eq(bench_findings(ntsc), "");
    bench_close(ntsc);
    bench_close(pal);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_work_with_a_stop_or_a_repeated_start, 0, 2);
    tcase_add_test(tests, i2csel_is_read_during_reset);
    tcase_add_loop_test(tests, a_write_holds_scl_until_the_line_ends, 0, 8);
    tcase_add_test(tests, a_write_from_90h_up_acts_at_once);
    tcase_add_loop_test(tests, a_byte_cut_short_is_dropped, 0, 8);
    tcase_add_test(tests, a_master_may_pause_64_us_and_not_watch_scl);
    tcase_add_loop_test(tests, each_timing_limit_is_checked, 0, COUNT(hasty));
    tcase_add_loop_test(tests, the_data_set_up_time_is_the_chips_own, 0,
                        2 * (int)tvpemu_model_count());
    tcase_add_loop_test(tests, a_transfer_takes_its_bus_time, 0, 4);
    tcase_add_test(tests, the_nack_fault_counts_down);
    tcase_add_test(tests, stuck_sda_needs_its_pulses_or_a_reset);
    tcase_add_test(tests, a_long_stretch_is_waited_for_up_to_the_limit);
    tcase_add_test(tests, recovery_frees_a_read_that_was_abandoned);
    tcase_add_test(tests, two_different_chips_share_a_bus);
}
