/* The datasheet checker, and the driver bugs that it and the diagnosis are there for. */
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
    {"0f=02 03=41", "gpcl-disabled "},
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
    bench_writes(b, "0f=0a"); /* 2.20.4: GPCL may be an input */
    ck_assert_str_eq(bench_findings(b), "reserved-register reserved-value ");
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

START_TEST(line_modes_that_share_an_unloaded_row_are_one_finding)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    for (int address = 0xD2; address <= 0xFB; address++) {
        bench_write(b, address, 0x07);
    }
    bench_write(b, 0xD1, 0x08);
    bench_wait_ms(b, 100);
    ck_assert_str_eq(bench_findings(b), "vdp-ram-unloaded vdp-ram-unloaded ");
    const tvpemu_finding *first = tvpemu_finding_at(b->chip, 0);
    const tvpemu_finding *second = tvpemu_finding_at(b->chip, 1);
    const tvpemu_finding *captions = first->value == 0x07 ? first : second;
    ck_assert(captions->count == 42 && captions->register_count == 42);
    ck_assert_uint_eq(first->count + second->count, 43);
    ck_assert_str_eq(captions->section, "3.20.58");
    bench_close(b);
}
END_TEST

START_TEST(a_burst_across_reserved_registers_is_one_finding)
{
    static const uint8_t zeros[20];
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    for (int i = 0; i < 2; i++) {
        tvpemu_i2c_write_registers(b->bus, b->device, 0x40, zeros, sizeof zeros);
    }
    bench_writes(b, "54=00");
    ck_assert_str_eq(bench_findings(b), "reserved-register reserved-register ");
    const tvpemu_finding *burst = tvpemu_finding_at(b->chip, 0);
    ck_assert(burst->address == 0x40 && burst->register_count == 20 && burst->count == 40);
    bench_close(b);
}
END_TEST

static const struct {
    tvpemu_model model;
    const char *writes;
    uint32_t addresses[2];
} indirect[] = {
    {TVPEMU_TVP5147M1, "e8=02 e9=00 ea=80 e0=01 e8=16 e9=00 ea=a0 e0=16", {0x800002, 0xA00016}},
    {TVPEMU_TVP5150AM1, "23=4d 24=06 23=90 24=01", {0x34D, 0x90}},
};

START_TEST(an_indirect_finding_names_its_own_address)
{
    bench *b = bench_open(indirect[_i].model);
    bench_writes(b, indirect[_i].writes);
    for (unsigned i = 0; i < 2; i++) {
        const tvpemu_finding *finding = tvpemu_finding_at(b->chip, i);
        ck_assert(finding && finding->indirect_space && finding->count == 1);
        ck_assert_uint_eq(finding->indirect_address, indirect[_i].addresses[i]);
    }
    bench_close(b);
}
END_TEST

static const struct {
    tvpemu_model model;
    const char *writes;
    const char *mends;
} mends[] = {
    {TVPEMU_TVP5150AM1, "03=6c", "03=6d "},
    {TVPEMU_TVP5150AM1, "03=8f 0f=02", "03=af "},
    {TVPEMU_TVP5150AM1, "00=06", "00=02 "},
    {TVPEMU_TVP5150AM1, "01=07", "01=17 "},
    {TVPEMU_TVP5150AM1, "c2=05", "1e=01 "},
    {TVPEMU_TVP5150AM1, "12=04 11=02", "12=04 "},
    {TVPEMU_TVP5150AM1, "12=07 14=01", "12=06 14=00 "},
    {TVPEMU_TVP5151, "0c=90", "0c=80 "},
    {TVPEMU_TVP5147M1, "03=20 34=11", "03=21 03=20 "},
    {TVPEMU_TVP5147M1, "03=01 03=00 34=12", "34=13 "},
    {TVPEMU_TVP5147M1, "46=40", "01=0c "},
    {TVPEMU_TVP5147M1, "01=0c 50=10", "51=09 "},
    {TVPEMU_DM5150, "54=52 00=1a", "54=58 "},
};

START_TEST(a_findings_fix_is_data_that_keeps_the_other_bits)
{
    bench *b = bench_open(mends[_i].model);
    bench_writes(b, mends[_i].writes);
    bench_wait_ms(b, 0.1);
    tvpemu_review(b->chip);
    const tvpemu_finding finding = *tvpemu_finding_at(b->chip, 0);
    char text[64] = "";
    for (unsigned i = 0; i < finding.change_count; i++) {
        snprintf(text + strlen(text), sizeof text - strlen(text), "%02x=%02x ",
                 finding.changes[i].address, finding.changes[i].value);
        bench_write(b, finding.changes[i].address, finding.changes[i].value);
    }
    ck_assert_str_eq(text, mends[_i].mends);
    tvpemu_review(b->chip);
    ck_assert(!tvpemu_finding_at(b->chip, 1) && tvpemu_finding_at(b->chip, 0)->count == 1);
    bench_close(b);
}
END_TEST

/* 75% bars are 1 V from sync to white before the board's divider, where there is one. */
static const struct {
    tvpemu_model model;
    const char *signal;
    const char *section;
} levels[] = {
    {TVPEMU_TVP5150AM1, "--standard pal --level 2", "4.3.2"},
    {TVPEMU_TVP5150AM1, "--standard pal --level 1.45", NULL},
    {TVPEMU_TVP5150AM1, "--standard pal --pattern bars100 --noise 30", NULL},
    {TVPEMU_TVP5150A, "--level 1.6", "3.3.2"},
    {TVPEMU_TVP5147M1, "--level 1.9", NULL},
    {TVPEMU_TVP5147M1, "--level 2.2", "3.2"},
    {TVPEMU_DM5150, "--level 1.9", NULL},
    {TVPEMU_DM5150, "--level 2.2", "Recommended Operating Conditions"},
};

START_TEST(a_signal_above_the_rated_range_is_a_finding)
{
    bench *b = bench_start_for(levels[_i].model, levels[_i].signal, 200);
    ck_assert_str_eq(bench_findings(b), levels[_i].section ? "input-overdriven " : "");
    if (levels[_i].section) {
        ck_assert_str_eq(tvpemu_finding_at(b->chip, 0)->section, levels[_i].section);
    }
    bench_close(b);
}
END_TEST

/* Table 3-8 reserves both pins low, whichever fell first. */
START_TEST(reset_may_not_end_in_power_down)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_LOW);
    bench_wait_ms(b, 1);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_HIGH);
    ck_assert_str_eq(bench_findings(b), "reset-in-power-down ");
    bench_close(b);
}
END_TEST

START_TEST(a_misplaced_switch_pixel_is_mended_by_its_reset_value)
{
    bench *b = bench_start_for(TVPEMU_TVP5147M1, "--vbi caption", 0);
    bench_writes(b, "d8=01 c2=90 c3=01");
    bench_wait_ms(b, BENCH_QUICK_MS);
    ck_assert_str_eq(bench_findings(b), "vdp-pixel-alignment ");
    const tvpemu_change *changes = tvpemu_finding_at(b->chip, 0)->changes;
    ck_assert(changes[0].address == 0xC2 && changes[0].value == 0x1E);
    ck_assert(changes[1].address == 0xC3 && changes[1].value == 0x00);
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
 * sets contrast to 255, and the driver sets GPCL high without enabling it. */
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
    tcase_add_test(tests, line_modes_that_share_an_unloaded_row_are_one_finding);
    tcase_add_test(tests, a_burst_across_reserved_registers_is_one_finding);
    tcase_add_loop_test(tests, an_indirect_finding_names_its_own_address, 0, COUNT(indirect));
    tcase_add_loop_test(tests, a_findings_fix_is_data_that_keeps_the_other_bits, 0, COUNT(mends));
    tcase_add_loop_test(tests, a_signal_above_the_rated_range_is_a_finding, 0, COUNT(levels));
    tcase_add_test(tests, reset_may_not_end_in_power_down);
    tcase_add_test(tests, a_misplaced_switch_pixel_is_mended_by_its_reset_value);
    tcase_add_test(tests, settings_are_reviewed_once_they_have_stood);
    tcase_add_test(tests, reset_and_power_down_have_their_rules);
    tcase_add_test(tests, the_manual_explains_every_name);
    if (have_reference("the Linux driver's trace")) {
        tcase_add_test(tests, the_linux_driver_gets_true_findings_only);
    }
    tcase_add_loop_test(tests, a_bad_write_shows_on_the_pins_and_is_explained, 0, COUNT(bugs));
    tcase_add_test(tests, stream_on_overwrites_the_pin_functions);
    tcase_add_test(tests, fields_are_short_before_lock);
    tcase_add_test(tests, a_master_that_ignores_stretching_loses_writes);
    tcase_add_test(tests, an_odd_width_ends_in_the_middle_of_a_pixel_pair);
}
