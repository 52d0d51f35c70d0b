/* The datasheet checker, why there is no picture, and the driver bugs that both are there for. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/emu/measures.h"

#define UNLOCK "21=51 22=50 23=ff 24=04"

static const struct {
    const char *writes;
    const char *findings;
} write_rules[] = {
    {"03=09", ""},                   /* example 5.1 */
    {"00=01 03=0d 04=c0 0d=40", ""}, /* example 5.2 */
    {"04=00 1b=04 15=07 0c=cf c0=c7 c6=ff", ""},
    {"03=21 c2=05 1e=01 c1=40", ""},
    {"11=01 12=02 13=ff 14=02", ""},
    {"11=01 12=01 13=ff 14=01", "crop-odd-start "},
    {"03=21 0f=02 03=29", ""},
    {UNLOCK " 21=02 22=00 23=4d 24=06", ""},
    {"17=00", "reserved-register "},
    {"05=01", "reserved-register "},
    {"7f=00", "reserved-register "},
    {"80=51", "read-only-write "},
    {"00=04", "reserved-bits "},
    {"01=05", "reserved-bits "},
    {"01=1a", "reserved-value reserved-value reserved-bits "},
    {"0c=d0", "reserved-value "},
    {"0d=41", "reserved-value "},
    {"15=31", "reserved-value "},
    {"28=03", "reserved-value "},
    {"28=0e", "reserved-value "},
    {"23=0a 24=07", "reserved-value "},
    {"03=08", "clock-disabled "},
    {"0f=02", "gpcl-disabled "},
    {"12=00 11=02", "crop-order "},
    {"13=fe", "crop-order "},
    {"14=01", "crop-odd-width "},
    {"13=34 14=02", "crop-range "},
    {"11=7f 12=00 13=80 14=00", "crop-range "},
    {"c2=05", "interrupt-polarity "},
    {"23=4d 24=06", "locked-write "},
    {"7e=01", "locked-write "},
    {UNLOCK " 7e=01 7f=00", "patch-not-run "},
};

START_TEST(writes_give_their_findings_and_no_others)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    bench_writes(b, write_rules[_i].writes);
    ck_assert_str_eq(bench_findings(b), write_rules[_i].findings);
    bench_close(b);
}
END_TEST

START_TEST(the_tvp5150a_is_judged_by_its_own_datasheet)
{
    bench *b = bench_open(TVPEMU_TVP5150A);
    bench_writes(b, "05=01 00=01 03=0d 04=c0 0d=40 1b=54 0c=ff");
    ck_assert_str_eq(bench_findings(b), "");
    bench_writes(b, "30=00 06=20");
    ck_assert_str_eq(tvpemu_finding_at(b->chip, 0)->section, "2.19");
    ck_assert_str_eq(tvpemu_finding_at(b->chip, 1)->section, "2.20.7");
    bench_close(b);
}
END_TEST

/* SLES213 alone allows a contrast of 255. */
START_TEST(the_contrast_limit_cites_the_edition_that_has_it)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    bench_writes(b, "0c=ff");
    ck_assert_ptr_nonnull(strstr(tvpemu_finding_at(b->chip, 0)->section, "SLES209E"));
    bench_close(b);
}
END_TEST

static void count_finding(void *user, const tvpemu_finding *finding)
{
    *(uint64_t *)user += finding->count;
}

START_TEST(a_finding_is_reported_once_with_a_count)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    uint64_t calls = 0;
    const tvpemu_observer observer = {sizeof observer, &calls, .finding = count_finding};
    tvpemu_observe(b->chip, &observer);
    bench_writes(b, "02=10 02=11 02=12");
    const tvpemu_finding *finding = tvpemu_finding_at(b->chip, 0);
    ck_assert(calls == 1 && finding->count == 3 && !tvpemu_finding_at(b->chip, 1));
    ck_assert(finding->address == 0x02 && finding->value == 0x10 && *finding->fix);
    ck_assert_str_eq(finding->field, "tv_vcr_mode");
    ck_assert_str_eq(finding->section, "3.20.3");
    ck_assert_double_eq_tol(finding->time_ns, 200000 + 27.5 * 2500, 500);

    ck_assert_int_eq(tvpemu_silence(b->chip, "reserved-value"), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_silence(b->chip, "reserved"), TVPEMU_ERROR_ARGUMENT);
    bench_writes(b, "28=01 27=00");
    ck_assert_str_eq(bench_findings(b), "reserved-register ");
    ck_assert_int_eq(bench_read(b, 0x28), 0x01);
    bench_close(b);
}
END_TEST

START_TEST(settings_are_reviewed_once_they_have_stood)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    bench_write(b, 0xC2, 0x05);
    bench_wait_ms(b, 35);
    ck_assert_ptr_null(tvpemu_finding_at(b->chip, 0));
    bench_wait_ms(b, 100);
    ck_assert_uint_eq(tvpemu_finding_at(b->chip, 0)->count, 1);
    bench_close(b);
}
END_TEST

static void hold_low(bench *b, tvpemu_pin pin, uint64_t ns)
{
    tvpemu_drive(b->chip, pin, TVPEMU_LOW);
    tvpemu_bus_wait(b->bus, ns);
    tvpemu_drive(b->chip, pin, TVPEMU_HIGH);
}

static tvpemu_result probe(bench *b)
{
    return tvpemu_i2c_write_registers(b->bus, b->device, 0, NULL, 0);
}

START_TEST(reset_and_power_down_have_their_rules)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    hold_low(b, TVPEMU_PIN_RESETB, 500);
    tvpemu_bus_wait(b->bus, 150000);
    ck_assert_int_eq(probe(b), TVPEMU_ERROR_NACK);
    ck_assert_str_eq(bench_findings(b), "access-too-soon ");
    hold_low(b, TVPEMU_PIN_RESETB, 400);
    tvpemu_bus_wait(b->bus, 200000);
    bench_write(b, 0x09, 0x33);

    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_LOW);
    ck_assert_int_eq(probe(b), TVPEMU_ERROR_NACK);
    hold_low(b, TVPEMU_PIN_RESETB, 1000);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_HIGH);
    ck_assert_int_eq(bench_read(b, 0x09), 0x33);
    ck_assert_str_eq(bench_findings(b),
                     "access-too-soon reset-too-short access-in-power-down reset-in-power-down ");
    bench_close(b);
}
END_TEST

START_TEST(the_manual_explains_every_name)
{
    char *manual = read_whole_file("docs/findings.md", NULL);
    for (unsigned i = 0; tvpemu_finding_name(i); i++) {
        char row[64];
        snprintf(row, sizeof row, "| `%s` |", tvpemu_finding_name(i));
        assert_contains(manual, row);
    }
    free(manual);
}
END_TEST

/* Each was checked against the datasheet: em28xx writes 1Bh = 54h and 27h = 20h, v4l2-compliance
 * sets contrast to 255, and the driver selects GPCL without enabling it. */
START_TEST(the_linux_driver_gets_true_findings_only)
{
    char text[1024];
    snprintf(text, sizeof text, "%s/traces/linux-6.1-em28xx.i2c", getenv("REFERENCE_DIR"));
    FILE *trace = fopen(text, "r");
    ck_assert_ptr_nonnull(trace);
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    while (fgets(text, sizeof text, trace)) {
        char *rest;
        uint8_t address = (uint8_t)strtoul(text + 1, &rest, 16);
        if (text[0] == 'w') {
            bench_write(b, address, (uint8_t)strtoul(rest, NULL, 16));
        } else if (text[0] == 'r') {
            bench_read(b, address);
        }
    }
    fclose(trace);
    ck_assert_str_eq(bench_findings(b),
                     "reserved-bits reserved-register reserved-value gpcl-disabled ");
    const int addresses[] = {0x1B, 0x27, 0x0C, 0x03};
    for (int i = 0; i < COUNT(addresses); i++) {
        ck_assert_int_eq(tvpemu_finding_at(b->chip, i)->address, addresses[i]);
    }
    bench_close(b);
}
END_TEST

static const struct {
    const char *signal;
    const char *writes;
    const char *causes;
} situations[] = {
    {"--standard pal", NULL, ""},
    {"--no-burst", "28=02", ""},
    {NULL, NULL, "no-signal "},
    {"--duration 100ms", NULL, "no-signal "},
    {"--silence 0ms-1s", NULL, "no-sync "},
    {"--vsync none", NULL, "no-vertical-lock "},
    {"--standard pal", "02=01", "powered-down "},
    {"--standard pal", "c2=01", "outputs-disabled "},
    {"--standard pal", "07=e0", "raw-output "},
    {"--standard pal", "13=34 14=01", "crop-range "},
    {"--standard pal", "28=02", "forced-standard "},
    {"--standard secam", "28=04", "forced-standard "},
    {"--standard pal-m", NULL, "masked-standard "},
    {"--standard pal-m", "04=c0", ""},
};

START_TEST(the_cause_is_named)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, situations[_i].signal, BENCH_QUICK_MS);
    bench_writes(b, situations[_i].writes);
    bench_wait_ms(b, BENCH_QUICK_MS);
    ck_assert_str_eq(bench_causes(b), situations[_i].causes);
    bench_close(b);
}
END_TEST

START_TEST(a_good_signal_is_never_blamed_while_the_chip_locks)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1,
                               _i ? "--standard pal --edit 9000us" : "--standard pal", 1);
    for (int ms = 0; ms < BENCH_QUICK_MS; ms++) {
        const char *causes = bench_causes(b);
        ck_assert_msg(!*causes || strstr(causes, "-lock "), "at %d ms: %s", ms, causes);
        bench_wait_ms(b, 1);
    }
    bench_close(b);
}
END_TEST

/* ---- Bugs that real drivers had ---- */

static const struct {
    const char *writes;
    double (*symptom)(bench *b, int argument);
    int argument;
    double working, broken;
    const char *causes;
} bugs[] = {
    {"0d=40", code_clock, true, 0, -1, "no-embedded-syncs "},
    {"03=00", yout_is_driven, 0, 1, 0, "clock-disabled outputs-disabled "},
    {"03=80", measure_pin, TVPEMU_PIN_SCLK, TVPEMU_HIGH, TVPEMU_UNDRIVEN,
     "clock-disabled outputs-disabled "},
    {"00=02", luma_at, WHITE_BAR, 235, 16, "wrong-input "},
    {"0c=00", luma_at, WHITE_BAR, 235, 125.5, "no-contrast "}, /* mid grey, by SLES209E */
    {"0b=10 00=08", luma_at, WHITE_BAR, 235, 1, "forced-black "},
};

START_TEST(a_bad_write_shows_on_the_pins_and_is_explained)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, "--no-pedestal", BENCH_QUICK_MS);
    ck_assert_double_eq_tol(bugs[_i].symptom(b, bugs[_i].argument), bugs[_i].working, 0.9);
    bench_writes(b, bugs[_i].writes);
    bench_wait_ms(b, 50);
    ck_assert_double_eq_tol(bugs[_i].symptom(b, bugs[_i].argument), bugs[_i].broken, 0.9);
    ck_assert_str_eq(bench_causes(b), bugs[_i].causes);
    bench_writes(b, "00=00 03=09 0c=80 0d=47");
    bench_wait_ms(b, BENCH_SETTLE_MS);
    ck_assert_double_eq_tol(bugs[_i].symptom(b, bugs[_i].argument), bugs[_i].working, 0.9);
    bench_close(b);
}
END_TEST

/* The board had set up FID, the syncs and GPCL, and is left with the genlock data on pin 23. */
START_TEST(stream_on_overwrites_the_pin_functions)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, "--240p", BENCH_QUICK_MS);
    bench_writes(b, "0f=02 03=6f");
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_HIGH);
    ck_assert_int_eq(bench_edge(bench_capture_at(b, 100), TVPEMU_PIN_FID, true), -1);
    bench_writes(b, "0f=08 03=09");
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_UNDRIVEN);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_HSYNC), TVPEMU_UNDRIVEN);
    ck_assert_int_gt(bench_edge(bench_capture_at(b, 100), TVPEMU_PIN_FID, true), 0);
    bench_close(b);
}
END_TEST

/* The lines from one rise of the V bit to the next. */
static int field_lines(bench *b)
{
    int lines = 0;
    for (bool was_blank = true;;) {
        bool blank = bench_capture_line(b)->y[3] & 0x20;
        lines++;
        if (blank && !was_blank) {
            return lines;
        }
        was_blank = blank;
    }
}

START_TEST(fields_are_short_before_lock)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_plug(b, 0, "--standard pal");
    field_lines(b);
    ck_assert_int_lt(field_lines(b), 312);
    ck_assert_str_ne(bench_causes(b), "");
    bench_wait_ms(b, 200);
    field_lines(b);
    ck_assert_int_eq(field_lines(b) + field_lines(b), 625);
    bench_close(b);
}
END_TEST

START_TEST(a_master_that_ignores_stretching_loses_writes)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    const tvpemu_bus_options deaf = {.size = sizeof deaf, .ignore_stretching = true};
    tvpemu_bus_configure(b->bus, &deaf);
    int refused = 0;
    int lost = 0;
    for (uint8_t value = 1; value <= 20; value++) {
        refused += tvpemu_i2c_write_registers(b->bus, b->device, 0x2E, &value, 1) != TVPEMU_OK;
        lost += tvpemu_peek(b->chip, 0x2E) + 1 < value;
    }
    ck_assert(refused > 0 && lost > 0);
    assert_contains(bench_findings(b), "stretch-ignored ");
    bench_close(b);
}
END_TEST

START_TEST(an_odd_width_ends_in_the_middle_of_a_pixel_pair)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_writes(b, "13=fe 14=01");
    const bench_line *line = bench_capture_line(b);
    ck_assert_int_eq((bench_find_code(line, true) - bench_find_code(line, false) - 4) % 4, 2);
    ck_assert_str_eq(bench_findings(b), "crop-odd-width ");
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, writes_give_their_findings_and_no_others, 0, COUNT(write_rules));
    tcase_add_test(tests, the_contrast_limit_cites_the_edition_that_has_it);
    tcase_add_test(tests, the_tvp5150a_is_judged_by_its_own_datasheet);
    tcase_add_test(tests, a_finding_is_reported_once_with_a_count);
    tcase_add_test(tests, settings_are_reviewed_once_they_have_stood);
    tcase_add_test(tests, reset_and_power_down_have_their_rules);
    tcase_add_test(tests, the_manual_explains_every_name);
    if (have_reference("the Linux driver's trace")) {
        tcase_add_test(tests, the_linux_driver_gets_true_findings_only);
    }
    tcase_add_loop_test(tests, a_good_signal_is_never_blamed_while_the_chip_locks, 0, 2);
    tcase_add_loop_test(tests, the_cause_is_named, 0, COUNT(situations));
    tcase_add_loop_test(tests, a_bad_write_shows_on_the_pins_and_is_explained, 0, COUNT(bugs));
    tcase_add_test(tests, stream_on_overwrites_the_pin_functions);
    tcase_add_test(tests, fields_are_short_before_lock);
    tcase_add_test(tests, a_master_that_ignores_stretching_loses_writes);
    tcase_add_test(tests, an_odd_width_ends_in_the_middle_of_a_pixel_pair);
}
