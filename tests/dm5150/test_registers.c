/* Reset values, access rules and resets, typed from the data sheet and checked over the bus. */
#include "tests/dm5150/measures.h"
#include "tests/support/summary.h"

/* clang-format off */
static const summary_row rows[] = {
    {0x00, 0x00, 0x0A, SPECIAL}, {0x01, 0x01, 0xF1, RW}, {0x02, 0x02, 0x0B, RW},
    {0x03, 0x03, 0x63, RW}, {0x04, 0x04, 0x03, RW}, {0x05, 0x05, 0x30, RW}, {0x06, 0x06, 0x0B, RW},
    {0x08, 0x08, 0x30, RW}, {0x09, 0x09, 0x00, RW}, {0x0C, 0x0C, 0x02, RW},
    {0x10, 0x10, LIVE, STROBE}, {0x11, 0x11, LIVE, READ_ONLY}, {0x12, 0x12, 0x3F, RW},
    {0x13, 0x13, 0x6B, RW}, {0x14, 0x14, 0x17, RW}, {0x15, 0x15, 0x0C, RW}, {0x17, 0x17, 0x8A, RW},
    {0x18, 0x18, 0x22, RW}, {0x1A, 0x1A, 0x01, RW}, {0x1B, 0x1B, 0x00, READ_ONLY},
    {0x20, 0x22, LIVE, READ_ONLY}, {0x23, 0x25, LIVE, STROBE}, {0x26, 0x26, LIVE, READ_ONLY},
    {0x29, 0x29, 0x00, RW}, {0x2A, 0x2A, 0x02, RW}, {0x2B, 0x2B, 0x41, RW}, {0x2C, 0x2C, 0x00, RW},
    {0x2D, 0x2D, 0x10, RW}, {0x2E, 0x2E, 0x80, RW}, {0x2F, 0x30, 0x00, RW},
    {0x31, 0x31, 0x00, STROBE}, {0x33, 0x34, 0x00, RW}, {0x35, 0x35, 0x01, RW},
    {0x36, 0x37, 0x00, RW}, {0x38, 0x38, 0x9F, RW}, {0x39, 0x39, 0xC5, RW},
    {0x3A, 0x3A, 0x84, SPECIAL}, {0x3B, 0x3B, 0x80, SPECIAL}, {0x3C, 0x3C, 0x20, RW},
    {0x3D, 0x3D, 0x40, SPECIAL}, {0x3E, 0x3E, 0x00, RW}, {0x3F, 0x3F, 0x1A, RW},
    {0x40, 0x40, 0x00, RW}, {0x41, 0x41, 0x30, RW}, {0x42, 0x42, 0x00, RW}, {0x43, 0x43, 0xC0, RW},
    {0x46, 0x46, 0x82, RW}, {0x4A, 0x4A, 0x00, RW}, {0x4B, 0x4B, 0x93, RW}, {0x4C, 0x4C, 20, RW},
    {0x4D, 0x4E, 0x50, RW}, {0x50, 0x50, 0x0F, RW}, {0x51, 0x51, 0x00, STROBE},
    {0x52, 0x52, 0x00, RW}, {0x54, 0x54, 0xA2, RW}, {0x55, 0x5A, 0x00, RW},
    {0x5B, 0x5B, 0x00, SPECIAL}, {0x5D, 0x5D, 0x00, RW}, {0x5F, 0x5F, 0x3B, READ_ONLY},
    {0x60, 0x60, 0x00, SPECIAL}, {0x61, 0x63, 0x00, RW},
};
/* clang-format on */

static const register_summary chip = {.model = TVPEMU_DM5150, .rows = rows, .count = COUNT(rows)};

START_TEST(every_reset_value_is_the_data_sheets)
{
    bench *b = bench_open(TVPEMU_DM5150);
    assert_reset_values(&chip, b);
    for (int address = 0x10; address <= 0x26; address += address == 0x11 ? 0x0F : 1) {
        ck_assert_int_eq(bench_read(b, address), 0);
    }
    assert_description(&chip);
    bench_close(b);
}
END_TEST

START_TEST(every_access_rule_is_the_data_sheets)
{
    assert_access_rules(&chip);
}
END_TEST

START_TEST(mixed_registers_keep_their_read_only_and_strobe_bits)
{
    static const uint8_t cases[][3] = {
        {0x00, 0x9E, 0x1E}, {0x00, 0x15, 0x0A}, {0x3A, 0x7B, 0x44}, {0x3B, 0x7F, 0x3F},
        {0x3D, 0x39, 0x09}, {0x5B, 0x07, 0x00}, {0x5B, 0x80, 0x80}, {0x60, 0x81, 0x01},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        bench *b = bench_open(TVPEMU_DM5150);
        bench_write(b, cases[i][0], cases[i][1]);
        ck_assert_int_eq(bench_read(b, cases[i][0]), cases[i][2]);
        bench_close(b);
    }
}
END_TEST

START_TEST(each_reset_has_its_reach)
{
    /* Whether each of 2Eh, 55h and 62h is kept. */
    static const struct {
        const char *write;
        bool kept[3];
    } resets[] = {
        {"00=8a", {true, true, true}},    {"00=0b", {false, true, true}},
        {"51=01", {false, false, true}},  {"60=80", {false, false, true}},
        {"51=80", {false, false, false}},
    };
    bench *b = bench_start(TVPEMU_DM5150, PAL);
    bench_writes(b, "2e=11 55=01 62=11");
    bench_writes(b, resets[_i].write);
    bench_wait_ms(b, 1);
    ck_assert_int_eq(bench_read(b, 0x10), 0);
    ck_assert_int_eq(bench_read(b, 0x2E), resets[_i].kept[0] ? 0x11 : 0x80);
    ck_assert_int_eq(bench_read(b, 0x55), resets[_i].kept[1]);
    ck_assert_int_eq(bench_read(b, 0x62), resets[_i].kept[2] ? 0x11 : 0);
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x10), 0x40);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(resetb_restores_every_register)
{
    bench *b = bench_open(TVPEMU_DM5150);
    scribble_registers(&chip, b);
    bench_pulse_reset(b);
    assert_reset_values(&chip, b);
    bench_close(b);
}
END_TEST

START_TEST(a_write_within_1_ms_of_a_pll_reset_is_lost)
{
    bench *b = bench_open(TVPEMU_DM5150);
    bench_writes(b, "62=0e 63=00 61=10 60=81");
    bench_wait_ms(b, 0.8);
    bench_write(b, 0x2E, 0x11);
    bench_wait_ms(b, 0.2);
    bench_write(b, 0x2F, 0x11);
    ck_assert_int_eq(bench_read(b, 0x2E), 0x80);
    ck_assert_int_eq(bench_read(b, 0x2F), 0x11);
    ck_assert_str_eq(bench_findings(b), "access-too-soon ");
    bench_close(b);
}
END_TEST

START_TEST(it_never_stretches_the_clock)
{
    bench *b = bench_open(TVPEMU_DM5150);
    const tvpemu_bus_options careless = {.size = sizeof careless, .ignore_stretching = true};
    tvpemu_bus_configure(b->bus, &careless);
    static const uint8_t burst[] = {0x12, 0x34, 0x56, 0x78};
    uint8_t back[4];
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, 0x5C, 0x2C, burst, 4), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, 0x5C, 0x2C, back, 4), TVPEMU_OK);
    ck_assert_mem_eq(back, burst, 4);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

static const struct {
    const char *writes;
    const char *findings;
    const char *first_cause; /* with nothing plugged in */
} mistakes[] = {
    {VENDOR_START, "reserved-register ", "no-signal"},
    {"2a=52", "reserved-value ", "no-signal"},
    {"60=01", "pll-setting ", "wrong-clock"},
    {"62=0e 61=18 60=01", "pll-setting ", "wrong-clock"},
    {"62=0e 61=10 60=01", "", "no-signal"},
    {"00=02", "adc-not-ready ", "adc-not-ready"},
    {"00=1a", "adc-not-ready ", "no-signal"},
    {"54=a3", "adc-not-ready ", "adc-not-ready"},
    {"54=a3 52=01", "", "powered-down"},
    {"52=10", "", "power-down-pin"},
    {"60=80", "", "in-reset"},
    {"00=80", "", "decoder-disabled"},
    {"52=80", "", "outputs-disabled"},
    {"06=09", "", "outputs-disabled"},
    {"5a=04", "", "raw-output"},
    {"40=c0", "format-conflict ", "no-signal"},
    {"40=10", "crop-range ", "no-signal"},
    {"41=00 43=00 40=10", "crop-range ", "no-signal"},
    {"41=20 42=01 40=10", "crop-odd-width ", "no-signal"},
    {"3e=03", "", "frames-dropped"},
    {"3f=30", "reserved-value ", "no-signal"},
    {"05=ff", "", "sync-threshold"},
};

START_TEST(a_mistake_is_named)
{
    bench *b = bench_open(TVPEMU_DM5150);
    bench_writes(b, mistakes[_i].writes);
    bench_wait_ms(b, 0.2);
    ck_assert_str_eq(bench_findings(b), mistakes[_i].findings);
    ck_assert_str_eq(tvpemu_why_no_picture(b->chip, 0)->name, mistakes[_i].first_cause);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_reset_value_is_the_data_sheets);
    tcase_add_test(tests, every_access_rule_is_the_data_sheets);
    tcase_add_test(tests, mixed_registers_keep_their_read_only_and_strobe_bits);
    tcase_add_loop_test(tests, each_reset_has_its_reach, 0, 5);
    tcase_add_test(tests, resetb_restores_every_register);
    tcase_add_test(tests, a_write_within_1_ms_of_a_pll_reset_is_lost);
    tcase_add_test(tests, it_never_stretches_the_clock);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, COUNT(mistakes));
}
