/* Where SLES209E, TI's later manual for the TVP5150AM1, asks more of a driver than SLES213. */
#include <string.h>

#include "tests/support/bench.h"

#define UNLOCK "21=51 22=50 23=ff 24=04"

static const tvpemu_model family[] = {TVPEMU_TVP5150AM1, TVPEMU_TVP5151, TVPEMU_TVP5150A};

/* 3.21.4 */
START_TEST(intreq_is_silent_until_its_pin_is_enabled)
{
    bench *b = bench_open(family[_i]);
    bench_write(b, 0x1D, 0x80);
    ck_assert_int_eq(bench_read(b, 0x87), 1);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_UNDRIVEN);
    ck_assert_str_eq(bench_findings(b), "intreq-disabled ");
    bench_write(b, 0x03, 0x21);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_LOW);
    bench_close(b);
}
END_TEST

/* 3.21.4 drops SLES213's ban on selecting GPCL with the pin off. */
START_TEST(pin_27_may_be_off_unless_something_is_put_on_it)
{
    const tvpemu_model model = family[_i % COUNT(family)];
    const int vblk_and_gpcl = _i / COUNT(family);
    bench *b = bench_open(model);
    bench_write(b, 0x0F, 0x0A);
    bench_write(b, 0x03, vblk_and_gpcl << 6 | 0x09);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_UNDRIVEN);
    ck_assert_str_eq(bench_findings(b),
                     vblk_and_gpcl && model != TVPEMU_TVP5150A ? "gpcl-disabled " : "");
    bench_close(b);
}
END_TEST

/* 3.21.2, 3.21.15 and 3.21.63. */
static const struct {
    const char *writes;
    const char *section; /* NULL where all the manuals allow it */
} withdrawn[] = {
    {"01=11", "3.21.2 of SLES209E"},  {"01=1d", "3.21.2 of SLES209E"},
    {"0f=09", "3.21.15 of SLES209E"}, {"c1=20", "3.21.63 of SLES209E"},
    {"c1=10", "3.21.63 of SLES209E"}, {"01=14 01=17 0f=00 c1=00", NULL},
};

START_TEST(a_withdrawn_field_is_a_finding_but_not_on_the_tvp5150a)
{
    const tvpemu_model model = family[_i % COUNT(family)];
    const char *section = model == TVPEMU_TVP5150A ? NULL : withdrawn[_i / COUNT(family)].section;
    bench *b = bench_open(model);
    bench_writes(b, withdrawn[_i / COUNT(family)].writes);
    ck_assert_str_eq(bench_findings(b), section ? "reserved-bits " : "");
    if (section) {
        ck_assert_str_eq(tvpemu_finding_at(b->chip, 0)->section, section);
    }
    bench_close(b);
}
END_TEST

/* 3.21.39, 3.21.40 and 3.21.54. */
START_TEST(the_patch_registers_may_be_read_only_to_check_a_patch)
{
    static const uint8_t addresses[] = {0x7E, 0x7F, 0x8E};
    const uint8_t address = addresses[_i / 2];
    const bool loaded = _i % 2;
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    bench_writes(b, loaded ? UNLOCK " 7e=12" : NULL);
    bench_read(b, address);
    ck_assert_str_eq(bench_findings(b), loaded && address == 0x8E ? "" : "reserved-register ");
    bench_close(b);
}
END_TEST

static void note_longest_hold(void *user, const tvpemu_span *span)
{
    uint64_t *held_fs = user; /* the present hold, and the longest */
    const bool low = !(span->steady & TVPEMU_PIN_BIT(TVPEMU_PIN_SCL));
    held_fs[0] = low ? held_fs[0] + (uint64_t)span->count * span->period_fs : 0;
    held_fs[1] = held_fs[0] > held_fs[1] ? held_fs[0] : held_fs[1];
}

/* 3.15.2.3. These lines last 66 us, and the waits move the writes all over them. */
START_TEST(scl_is_never_held_past_64_us_however_long_the_line)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, "--standard pal --line-rate-error -3", 100);
    uint64_t held_fs[2] = {0};
    const tvpemu_observer observer = {sizeof observer, held_fs, .span = note_longest_hold};
    tvpemu_observe(b->chip, &observer);
    for (int i = 0; i < 140; i++) {
        tvpemu_bus_wait(b->bus, 500 * (uint64_t)i);
        bench_write(b, 0x09, i);
        ck_assert_int_eq(bench_read(b, 0x09), i);
    }
    ck_assert_uint_le(held_fs[1], 64000000000);
    ck_assert_uint_gt(held_fs[1], 63000000000);
    bench_close(b);
}
END_TEST

/* Table 3-8, whichever of the two fell first. */
START_TEST(resetb_must_not_rise_under_pdn)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_drive(b->chip, _i ? TVPEMU_PIN_RESETB : TVPEMU_PIN_PDN, TVPEMU_LOW);
    tvpemu_drive(b->chip, _i ? TVPEMU_PIN_PDN : TVPEMU_PIN_RESETB, TVPEMU_LOW);
    bench_wait_ms(b, 1);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_SCLK), TVPEMU_UNDRIVEN);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_HIGH);
    ck_assert_str_eq(bench_findings(b), "reset-in-power-down ");
    bench_close(b);
}
END_TEST

/* 3.18 and figure 3-11. */
static const struct {
    uint64_t after_ns; /* RESETB rises; 0 if it stays low */
    uint8_t device;    /* 0 for a lone pulse of SCL */
    const char *finding;
} early_traffic[] = {
    {0, 0x50, "bus-in-reset "},
    {100000, 0x50, "bus-in-reset "},
    {100000, 0, "bus-in-reset "},
    {190000, 0x5C, "bus-in-reset "},
    {100000, 0x5C, "access-too-soon "},
    {200000, 0x50, ""},
    {200000, 0, ""},
    {200000, 0x5C, ""},
};

START_TEST(the_whole_bus_must_rest_until_reset_is_over)
{
    const tvpemu_model model = family[_i % COUNT(family)];
    const int row = _i / COUNT(family);
    bench *b = bench_open(model);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    tvpemu_bus_wait(b->bus, 1000);
    if (early_traffic[row].after_ns) {
        tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_HIGH);
        tvpemu_bus_wait(b->bus, early_traffic[row].after_ns);
    }
    if (early_traffic[row].device) {
        tvpemu_i2c_write_registers(b->bus, early_traffic[row].device, 0x09, &(uint8_t){0x80}, 1);
    } else {
        tvpemu_drive(b->chip, TVPEMU_PIN_SCL, TVPEMU_LOW);
    }
    const char *finding = early_traffic[row].finding;
    const bool allowed = model == TVPEMU_TVP5150A && !strcmp(finding, "bus-in-reset ");
    ck_assert_str_eq(bench_findings(b), allowed ? "" : finding);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, intreq_is_silent_until_its_pin_is_enabled, 0, COUNT(family));
    tcase_add_loop_test(tests, pin_27_may_be_off_unless_something_is_put_on_it, 0,
                        4 * COUNT(family));
    tcase_add_loop_test(tests, a_withdrawn_field_is_a_finding_but_not_on_the_tvp5150a, 0,
                        COUNT(family) * COUNT(withdrawn));
    tcase_add_loop_test(tests, the_patch_registers_may_be_read_only_to_check_a_patch, 0, 6);
    tcase_add_loop_test(tests, the_whole_bus_must_rest_until_reset_is_over, 0,
                        COUNT(family) * COUNT(early_traffic));
    tcase_add_test(tests, scl_is_never_held_past_64_us_however_long_the_line);
    tcase_add_loop_test(tests, resetb_must_not_rise_under_pdn, 0, 2);
}
