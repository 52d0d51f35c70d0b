/* Mistakes on the bus: whom the driver calls, how it reads, and whether it waits for SCL. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/bench.h"

/* "S" and "P" are START and STOP, two digits a byte sent, "r" a byte read, and "n" the last. */
static void play(bench *b, const char *steps)
{
    for (uint8_t byte; *steps; steps++) {
        if (*steps == 'S' || *steps == 'P') {
            (*steps == 'S' ? tvpemu_i2c_start : tvpemu_i2c_stop)(b->bus);
        } else if (*steps == 'r' || *steps == 'n') {
            tvpemu_i2c_read(b->bus, &byte, *steps == 'r');
        } else if (*steps != ' ') {
            tvpemu_i2c_write(b->bus,
                             (uint8_t)strtoul((char[]){steps[0], steps[1], '\0'}, NULL, 16));
            steps++;
        }
    }
}

/* As i2cdetect does. */
static void scan(bench *b, bool by_reading)
{
    for (int device = 0x08; device < 0x78; device++) {
        char steps[16];
        snprintf(steps, sizeof steps, "S %02x %sP", device << 1 | by_reading,
                 by_reading && device == b->device ? "n " : "");
        play(b, steps);
    }
}

static const struct {
    bool strap;
    const char *steps;
    const char *finding;
    const char *words;
} traffic[] = {
    {false, "S ba P S ba P", "wrong-address ",
     "calls 5Dh, where nothing answers; that is the address of the other strap"},
    {true, "S b8 P", "wrong-address ", "high at reset the chip is at 5Dh"},
    {false, "S 70 P S 73 P", "wrong-address ",
     "8-bit address B8h becomes when it is shifted left a second time"},
    {true, "S 74 P", "wrong-address ", "8-bit address BAh"},
    {false, "S 5c P", "wrong-address ", "without being shifted"},
    {false, "S ba P S b8 00 00 P", "", NULL},
    {false, "S b8 P S ba P", "", NULL},
    {false, "S a0 P S 70 P S b8 00 00 P S 70 P S 5c P", "", NULL},
    {false, "S a0 P", "", NULL},
    {false, "S b8 00 S b9 r n P S b8 00 P S a0 P S b9 n P", "", NULL},
    {false, "S b9 n P S a0 P S b8 80 S b9 n P", "", NULL},
    {false, "S b9 n P S b8 00 00 P", "read-without-subaddress ", "no subaddress"},
    {false, "S b9 r n P S b8 80 S b9 n P", "read-without-subaddress ", "no subaddress"},
    {false, "S b8 00 00 P S b9 n P", "read-without-subaddress ", "no subaddress"},
    {false, "S b8 09 S b9 n P S b9 n P S b9 n P", "read-without-subaddress ", "no subaddress"},
    {false, "S b9 88 n P", "write-after-read-address ", "after the read address"},
    {false, "S b8 09 P S b9 88 P", "write-after-read-address ", "after the read address"},
};

START_TEST(traffic_gets_its_finding_on_every_chip)
{
    for (tvpemu_model model = 0; tvpemu_describe(model); model++) {
        bench *b = bench_open_at(model, traffic[_i].strap, NULL);
        play(b, traffic[_i].steps);
        ck_assert_str_eq(bench_findings(b), traffic[_i].finding);
        if (traffic[_i].words) {
            assert_contains(tvpemu_finding_at(b->chip, 0)->problem, traffic[_i].words);
        }
        bench_close(b);
    }
}
END_TEST

START_TEST(a_scan_is_no_finding_and_hides_none)
{
    bench *b = bench_open_at(TVPEMU_TVP5150AM1, _i / 2, NULL);
    scan(b, _i % 2);
    scan(b, _i % 2);
    ck_assert_str_eq(bench_findings(b), "");
    ck_assert_str_eq(bench_causes(b), "outputs-disabled no-signal ");
    play(b, _i / 2 ? "S b8 P" : "S ba P");
    ck_assert_str_eq(bench_findings(b), "wrong-address ");
    bench_close(b);
}
END_TEST

START_TEST(a_call_that_another_chip_answers_is_not_a_wrong_address)
{
    bench *idle = bench_open(TVPEMU_TVP5150AM1);
    bench *used = bench_open_at(TVPEMU_TVP5150AM1, true, idle->bus);
    bench_write(used, 0x03, 0x09);
    ck_assert_str_eq(bench_findings(idle), "");
    ck_assert_str_eq(bench_causes(idle), "never-addressed no-signal ");
    bench_close(used);
    bench_close(idle);
}
END_TEST

static const char *const unheard[][2] = {
    {"S ba 03 09 P", "wrong-address"},
    {"S a0 03 09 P", "never-addressed"},
    {"S P", "never-addressed"},
    {"S b8 03 09 P", "never-answered"},
};

START_TEST(a_driver_that_is_not_heard_is_not_told_what_to_write)
{
    bench *b = bench_open(TVPEMU_TVP5151);
    bench_plug(b, 1, "");
    tvpemu_inject(b->chip, TVPEMU_FAULT_NACK, 1);
    play(b, unheard[_i][0]);
    bench_wait_ms(b, 20);
    tvpemu_reason reason;
    ck_assert(tvpemu_reason_at(b->chip, 0, &reason, sizeof reason));
    ck_assert_str_eq(reason.name, unheard[_i][1]);
    ck_assert(reason.verdict == TVPEMU_NO_PICTURE && reason.prevents_lock && !reason.change_count);
    ck_assert(!tvpemu_reason_at(b->chip, 1, &reason, sizeof reason));
    bench_close(b);
}
END_TEST

static const char *last_reason(const bench *b)
{
    tvpemu_reason reason = {.name = ""};
    for (unsigned i = 0; tvpemu_reason_at(b->chip, i, &reason, sizeof reason); i++) {
    }
    return reason.name;
}

START_TEST(a_silent_bus_and_a_late_reset_are_noted)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    ck_assert_str_eq(last_reason(b), "never-addressed");
    bench_write(b, 0x03, 0x09);
    bench_pulse_reset(b);
    ck_assert_str_eq(last_reason(b), "reset-after-writes");
    bench_write(b, 0x09, 0x80);
    ck_assert_str_eq(last_reason(b), "no-signal");
    bench_close(b);
}
END_TEST

/* ---- A host that can give only the level of each wire, a clock late, as an HDL module does ----
 */

typedef struct {
    tvpemu_chip *chip;
    int third_ns; /* of SCL's period */
    bool waits;
    bool scl;
    bool sda;
} wired_master;

static void run_wires(wired_master *m, int ns)
{
    const uint64_t end_ns = tvpemu_time_ns(m->chip) + ns;
    do {
        const uint32_t pulls = tvpemu_step(m->chip).driven;
        const bool scl = m->scl && !(pulls & TVPEMU_PIN_BIT(TVPEMU_PIN_SCL));
        const bool sda = m->sda && !(pulls & TVPEMU_PIN_BIT(TVPEMU_PIN_SDA));
        tvpemu_drive(m->chip, TVPEMU_PIN_SCL, scl ? TVPEMU_UNDRIVEN : TVPEMU_LOW);
        tvpemu_drive(m->chip, TVPEMU_PIN_SDA, sda ? TVPEMU_UNDRIVEN : TVPEMU_LOW);
    } while (tvpemu_time_ns(m->chip) < end_ns);
}

static void raise_scl(wired_master *m, bool sda)
{
    m->scl = false;
    run_wires(m, m->third_ns);
    m->sda = sda;
    run_wires(m, m->third_ns);
    m->scl = true;
    while (m->waits && tvpemu_sense(m->chip, TVPEMU_PIN_SCL) == TVPEMU_LOW) {
        run_wires(m, 0);
    }
    run_wires(m, m->third_ns);
}

/* A read is a write of ones, and its last byte has no acknowledge. */
static void transfer(wired_master *m, const uint8_t *bytes, int count, int rest_ns)
{
    m->sda = false;
    run_wires(m, m->third_ns);
    for (int bit = 0; bit < 9 * count; bit++) {
        raise_scl(m, bit % 9 == 8 || bytes[bit / 9] << bit % 9 & 0x80);
    }
    raise_scl(m, false);
    m->sda = true;
    run_wires(m, rest_ns);
}

static const struct {
    int third_ns;
    bool waits;
    int bytes;
    const char *finding;
} masters[] = {
    {1000, true, 5, ""},
    {3333, true, 3, ""},
    {1000, false, 3, "stretch-ignored"},
    {1000, false, 5, "stretch-ignored"},
    {3333, false, 5, "stretch-ignored"},
    {640, true, 5, "bus-timing"},
};

START_TEST(wire_levels_tell_ignored_stretching_from_a_fast_clock)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    wired_master m = {b->chip, masters[_i].third_ns, masters[_i].waits, true, true};
    for (int i = 0; i < 12; i++) {
        transfer(&m, (const uint8_t[]){0xB8, 0x09, 0x80, 0x80, 0x00}, masters[_i].bytes,
                 3000 + 250 * i);
    }
    const char *findings = bench_findings(b);
    ck_assert_int_eq(strstr(findings, "stretch-ignored") != NULL, !masters[_i].waits);
    ck_assert_int_eq(strstr(findings, "bus-timing") != NULL, *masters[_i].finding == 'b');
    assert_contains(findings, masters[_i].finding);
    bench_close(b);
}
END_TEST

START_TEST(wire_levels_show_a_byte_sent_over_the_chips_own)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    wired_master m = {b->chip, 1000, true, true, true};
    transfer(&m, (const uint8_t[]){0xB8, 0x80}, 2, 3000);
    transfer(&m, (const uint8_t[]){0xB9, 0xFF}, 2, 3000);
    ck_assert_str_eq(bench_findings(b), "");
    transfer(&m, (const uint8_t[]){0xB9, 0x88}, 2, 3000);
    ck_assert_str_eq(bench_findings(b), "write-after-read-address ");
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, traffic_gets_its_finding_on_every_chip, 0, COUNT(traffic));
    tcase_add_loop_test(tests, a_scan_is_no_finding_and_hides_none, 0, 4);
    tcase_add_test(tests, a_call_that_another_chip_answers_is_not_a_wrong_address);
    tcase_add_loop_test(tests, a_driver_that_is_not_heard_is_not_told_what_to_write, 0,
                        COUNT(unheard));
    tcase_add_test(tests, a_silent_bus_and_a_late_reset_are_noted);
    tcase_add_loop_test(tests, wire_levels_tell_ignored_stretching_from_a_fast_clock, 0,
                        COUNT(masters));
    tcase_add_test(tests, wire_levels_show_a_byte_sent_over_the_chips_own);
}
