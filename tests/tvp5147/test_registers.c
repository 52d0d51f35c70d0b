/* Reset values and access rules, typed from SLES140G and checked over the bus. */
#include "tests/support/summary.h"
#include "tests/tvp5147/vbus.h"

/* clang-format off */
/* Table 2-10, and the registers that only section 2.11 has. */
static const summary_row rows[] = {
    {0x00, 0x00, 0x00, RW}, {0x01, 0x01, 0x0F, RW}, {0x02, 0x03, 0x00, RW}, {0x04, 0x04, 0x23, RW},
    {0x05, 0x05, 0x10, RW}, {0x06, 0x07, 0x00, RW}, {0x08, 0x08, 0x02, RW}, {0x09, 0x0B, 0x80, RW},
    {0x0C, 0x0D, 0x00, RW}, {0x0E, 0x0E, 0x0E, RW}, {0x10, 0x12, 0x80, RW}, {0x14, 0x14, 0x80, RW},
    {0x16, 0x16, 0x55, RW}, {0x17, 0x17, 0x00, RW}, {0x18, 0x18, 0x25, RW}, {0x19, 0x19, 0x03, RW},
    {0x1A, 0x1B, 0x00, RW}, {0x1C, 0x1C, 0x40, RW}, {0x1D, 0x1D, 0x00, RW}, {0x1E, 0x1E, 0x04, RW},
    {0x1F, 0x1F, 0x00, RW}, {0x20, 0x20, 0x07, RW}, {0x21, 0x21, 0x00, RW}, {0x22, 0x22, 0x01, RW},
    {0x23, 0x23, 0x00, RW}, {0x24, 0x24, 0x15, RW}, {0x25, 0x27, 0x00, RW}, {0x2B, 0x2B, 0x00, RW},
    {0x2D, 0x2F, 0x00, RW}, {0x32, 0x32, 0x00, RW}, {0x33, 0x33, 0x40, RW}, {0x34, 0x34, 0x00, RW},
    {0x35, 0x38, 0xFF, RW}, {0x39, 0x39, 0x00, STROBE}, {0x3A, 0x3D, LIVE, READ_ONLY},
    {0x3F, 0x41, LIVE, READ_ONLY}, {0x46, 0x49, 0x20, RW},
    {0x4A, 0x4A, 0x00, RW}, {0x4B, 0x4B, 0x09, RW}, {0x4C, 0x4C, 0x00, RW}, {0x4D, 0x4D, 0x09, RW},
    {0x4E, 0x4E, 0x00, RW}, {0x4F, 0x4F, 0x09, RW}, {0x50, 0x50, 0x00, RW}, {0x51, 0x51, 0x09, RW},
    {0x57, 0x57, 0x00, RW}, {0x69, 0x69, 0x00, RW}, {0x6C, 0x6C, 0x08, RW}, {0x6F, 0x6F, 0x04, RW},
    {0x70, 0x70, 0x07, READ_ONLY}, {0x71, 0x71, 0x00, READ_ONLY}, {0x74, 0x74, 0x00, RW},
    {0x75, 0x75, 0x12, RW}, {0x76, 0x76, 0x8A, RW}, {0x77, 0x77, 0x64, RW}, {0x78, 0x78, 0x05, RW},
    {0x79, 0x79, 0x1E, RW}, {0x7F, 0x7F, 0x00, RW}, {0x80, 0x80, 0x51, READ_ONLY},
    {0x81, 0x81, 0x47, READ_ONLY}, {0x82, 0x82, 0x00, READ_ONLY}, {0x83, 0x83, 0x09, RW},
    {0x97, 0x97, 0x00, RW}, {0x9A, 0x9B, LIVE, READ_ONLY}, {0x9E, 0x9E, 0x00, RW},
    {0xB1, 0xBB, 0x00, RW}, {0xBC, 0xBC, LIVE, READ_ONLY}, {0xBD, 0xBD, 0x80, RW},
    {0xBF, 0xBF, 0x00, STROBE}, {0xC0, 0xC1, 0x00, RW}, {0xC2, 0xC2, 0x1E, RW},
    {0xC3, 0xC3, 0x00, RW}, {0xD6, 0xD6, 0x06, RW}, {0xD7, 0xD7, 0x1B, RW}, {0xD8, 0xD8, 0xFF, RW},
    {0xD9, 0xD9, 0x00, RW}, {0xDA, 0xDA, 0xFF, RW}, {0xE0, 0xE1, 0x00, SPECIAL},
    {0xE2, 0xE2, LIVE, READ_ONLY}, {0xE8, 0xEA, 0x00, RW}, {0xF0, 0xF3, LIVE, READ_ONLY},
    {0xF4, 0xF5, 0x00, RW}, {0xF6, 0xF7, 0x00, STROBE},
};
/* clang-format on */

static const register_summary chip = {.model = CHIP, .rows = rows, .count = COUNT(rows)};

/* Reading E1h moves the VBUS address on, so a dump sees E8h at 1. */
static void assert_fresh(bench *b)
{
    register_summary dumped = chip;
    dumped.own = &(const summary_row){0xE8, 0xE8, 0x01, RW};
    dumped.own_count = 1;
    ck_assert_int_eq(bench_read(b, 0xE8), 0x00);
    assert_reset_values(&dumped, b);
}

START_TEST(every_reset_value_is_the_datasheets)
{
    bench *b = bench_open(CHIP);
    assert_fresh(b);
    scribble_registers(&chip, b);
    vbus_write(b, 0xA0005E, 0x11);
    bench_pulse_reset(b);
    assert_fresh(b);
    ck_assert_int_eq(vbus_read(b, 0xA0005E), 0xB2);
    ck_assert_int_eq(vbus_read(b, 0xB00060), 0x00);
    for (int i = 0; i < 18; i++) {
        ck_assert_int_eq(vbus_read(b, 0x800600 + i), i % 2 ? 0xFF : 0x00);
    }
    bench_close(b);
}
END_TEST

START_TEST(every_access_rule_is_the_datasheets)
{
    assert_description(&chip);
    assert_access_rules(&chip);
}
END_TEST

START_TEST(each_raster_keeps_its_own_positions)
{
    bench *b = bench_open(CHIP);
    uint8_t got[16];
    bench_writes(b, "02=01 16=59 17=00 02=02");
    tvpemu_i2c_read_registers(b->bus, b->device, 0x16, got, sizeof got);
    ck_assert_mem_eq(got, "\x5F\x00\x2F\x03\x00\x00\x40\x00\x01\x00\x04\x00\x6F\x02\x17\x00", 16);
    bench_writes(b, "16=61 17=00 02=00");
    bench_plug(b, 0, "--standard ntsc");
    bench_wait_ms(b, 120);
    ck_assert_int_eq(bench_read(b, 0x16), 0x59);
    bench_plug(b, 0, "--standard pal");
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x16), 0x61);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(the_vbus_moves_on_only_through_e1h)
{
    bench *b = bench_open(CHIP);
    const uint8_t modes[] = {21, 0x01, 21, 0x09};
    uint8_t got[4];
    vbus_point(b, 0x800600);
    tvpemu_i2c_write_registers(b->bus, b->device, 0xE1, modes, 4);
    ck_assert_int_eq(bench_read(b, 0xE8), 0x04);
    vbus_point(b, 0x800600);
    tvpemu_i2c_read_registers(b->bus, b->device, 0xE0, got, 4);
    ck_assert_mem_eq(got, "\x15\x15\x15\x15", 4);
    tvpemu_i2c_read_registers(b->bus, b->device, 0xE1, got, 4);
    ck_assert_mem_eq(got, modes, 4);
    vbus_point(b, 0x80FFFF);
    bench_read(b, 0xE1);
    tvpemu_i2c_read_registers(b->bus, b->device, 0xE8, got, 3);
    ck_assert_mem_eq(got, "\x00\x00\x81", 3);
    ck_assert_str_eq(bench_findings(b), "");
    vbus_write(b, 0x80051C, 0x55);
    vbus_write(b, 0x800612, 0x55);
    ck_assert_int_eq(vbus_read(b, 0x80051C) | vbus_read(b, 0x800612), 0);
    ck_assert_str_eq(bench_findings(b), "read-only-write reserved-register ");
    bench_close(b);
}
END_TEST

START_TEST(it_never_stretches_the_clock)
{
    bench *b = bench_open(CHIP);
    const tvpemu_bus_options careless = {.size = sizeof careless, .ignore_stretching = true};
    tvpemu_bus_configure(b->bus, &careless);
    for (int value = 0; value < 40; value++) {
        const uint64_t before_ns = tvpemu_time_ns(b->chip);
        bench_write(b, 0x09, value);
        ck_assert_uint_lt(tvpemu_time_ns(b->chip) - before_ns, 76000); /* 27 bits, START, STOP */
        ck_assert_int_eq(bench_read(b, 0x09), value);
    }
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(it_answers_a_millisecond_after_reset_and_not_in_power_down)
{
    bench *b = bench_open(CHIP);
    uint8_t id;
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    tvpemu_bus_wait(b->bus, 200);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_HIGH);
    bench_wait_ms(b, 0.9);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, 0x5C, 0x80, &id, 1), TVPEMU_ERROR_NACK);
    bench_wait_ms(b, 0.1);
    ck_assert_int_eq(bench_read(b, 0x80), 0x51);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_HIGH);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, 0x5C, 0x80, &id, 1), TVPEMU_ERROR_NACK);
    ck_assert_str_eq(bench_findings(b), "access-too-soon access-in-power-down ");
    bench_close(b);
}
END_TEST

static const struct {
    const char *writes;
    const char *findings;
} mistakes[] = {
    {"34=11", "not-initialized "},
    {"03=00 34=11", "not-initialized "},
    {"03=01 03=00 34=11", ""},
    {"03=01 03=00 34=10", "clock-disabled "},
    {"e8=14 e9=00 ea=a0 e0=14", ""},
    {"00=03", "reserved-value "},
    {"00=94 02=06", "reserved-value "},
    {"01=03", "reserved-bits "},
    {"04=20", "reserved-bits "},
    {"74=ff", ""},
    {"46=50", "write-ignored "},
    {"01=0c 46=50 50=10 51=08", ""},
    {"01=0c 51=08 50=10", "write-order "},
    {"01=0d 4c=10 4d=08", ""},
    {"01=0d 50=10 51=08", "write-ignored "},
    {"16=57 17=00", "write-order "},
    {"02=01 17=00 16=57", "write-order "},
    {"02=02 16=60 17=00 02=00", "crop-odd-width "},
    {"02=01 18=10 19=00", "crop-range "},
    {"7f=01", "pin-conflict "},
    {"00=44 7f=01", "pin-conflict "},
    {"00=45 7f=01", ""},
    {"36=f7", "pin-conflict "},
    {"06=10 33=43", "write-ignored "},
    {"d8=45", "not-modelled "},
    {"e9=06 ea=80 e1=40 e1=01", "write-ignored "},
    {"e8=60 ea=b0 e0=01", "reserved-bits "},
};

START_TEST(a_mistake_gets_its_finding)
{
    bench *b = bench_open(CHIP);
    bench_writes(b, mistakes[_i].writes);
    ck_assert_str_eq(bench_findings(b), mistakes[_i].findings);
    bench_close(b);
}
END_TEST

/* Section 2.8: any time that RESETB is brought low. */
START_TEST(resetb_works_in_power_down)
{
    bench *b = bench_open(CHIP);
    bench_write(b, 0x09, 0x12);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_HIGH);
    bench_pulse_reset(b);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_LOW);
    ck_assert_int_eq(bench_read(b, 0x09), 0x80);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

/* Table 1-1: GLCO and I2CA are one terminal. */
START_TEST(glco_held_high_through_reset_is_the_address_strap)
{
    bench *b = bench_open(CHIP);
    tvpemu_drive(b->chip, TVPEMU_PIN_GLCO, TVPEMU_HIGH);
    ck_assert_int_eq(bench_read(b, 0x81), 0x47);
    bench_pulse_reset(b);
    b->device = 0x5D;
    ck_assert_int_eq(bench_read(b, 0x81), 0x47);
    bench_close(b);
}
END_TEST

/* Table 2-58. */
START_TEST(a_script_can_drive_the_sync_pins_while_they_are_inputs)
{
    shell_ok("(printf 'drive %%s 1\\n' HS VS FID AVID GLCO; echo wait 2 lines; echo expect 41 7c) |"
             " tvpemu run - --chip tvp5147m1");
    assert_contains(shell("echo drive INTREQ 1 | tvpemu run - --chip tvp5147m1").err, "an output");
    assert_contains(shell("echo drive HSYNC 1 | tvpemu run -").err, "an output");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, resetb_works_in_power_down);
    tcase_add_test(tests, glco_held_high_through_reset_is_the_address_strap);
    tcase_add_test(tests, a_script_can_drive_the_sync_pins_while_they_are_inputs);
    tcase_add_test(tests, every_reset_value_is_the_datasheets);
    tcase_add_test(tests, every_access_rule_is_the_datasheets);
    tcase_add_test(tests, each_raster_keeps_its_own_positions);
    tcase_add_test(tests, the_vbus_moves_on_only_through_e1h);
    tcase_add_test(tests, it_never_stretches_the_clock);
    tcase_add_test(tests, it_answers_a_millisecond_after_reset_and_not_in_power_down);
    tcase_add_loop_test(tests, a_mistake_gets_its_finding, 0, COUNT(mistakes));
}
