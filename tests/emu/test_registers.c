/* Reset values and access rules, typed from the datasheets and checked over the bus. */
#include "tests/support/summary.h"

/* clang-format off */
/* SLES213 table 3-9 and the TVP5150A's table 2-9, where they agree. */
static const summary_row common[] = {
    {0x00, 0x00, 0x00, RW}, {0x01, 0x01, 0x15, RW}, {0x02, 0x02, 0x00, RW}, {0x03, 0x03, 0x01, RW},
    {0x06, 0x06, 0x10, RW}, {0x07, 0x07, 0x60, RW}, {0x08, 0x08, 0x00, RW}, {0x09, 0x0A, 0x80, RW},
    {0x0B, 0x0B, 0x00, RW}, {0x0C, 0x0C, 0x80, RW}, {0x0D, 0x0D, 0x47, RW}, {0x0E, 0x0E, 0x00, RW},
    {0x0F, 0x0F, 0x08, RW}, {0x11, 0x14, 0x00, RW}, {0x15, 0x15, 0x01, RW}, {0x16, 0x16, 0x80, RW},
    {0x18, 0x19, 0x00, RW}, {0x1A, 0x1A, 0x0C, SPECIAL}, {0x1B, 0x1B, 0x14, RW},
    {0x1C, 0x1C, 0x00, STROBE}, {0x1D, 0x1E, 0x00, RW}, {0x28, 0x28, 0x00, RW},
    {0x2C, 0x2D, LIVE, READ_ONLY}, {0x2E, 0x2E, 0x0F, RW}, {0x2F, 0x2F, 0x01, RW},
    {0x80, 0x80, 0x51, READ_ONLY}, {0x81, 0x81, 0x50, READ_ONLY}, {0x84, 0x8C, LIVE, READ_ONLY},
    {0x90, 0xB0, LIVE, READ_ONLY}, {0xB1, 0xBB, 0x00, RW}, {0xC0, 0xC0, 0x00, STROBE},
    {0xC1, 0xC1, 0x00, RW}, {0xC2, 0xC2, 0x04, SPECIAL}, {0xC3, 0xC3, 0xDC, SPECIAL},
    {0xC4, 0xC4, 0x0F, RW}, {0xC5, 0xC5, 0x00, RW}, {0xC6, 0xC6, LIVE, STROBE},
    {0xC7, 0xC7, LIVE, READ_ONLY}, {0xC8, 0xC8, 0x80, RW}, {0xC9, 0xC9, 0x00, STROBE},
    {0xCA, 0xCA, 0x00, RW}, {0xCD, 0xCD, 0x01, RW}, {0xCF, 0xD0, 0x00, RW}, {0xD1, 0xFB, 0xFF, RW},
    {0xFC, 0xFC, 0x7F, RW},
};

/* Even a read of a patch register is reported as reserved. */
#define AM1_AND_TVP5151 \
    {0x04, 0x04, 0xDC, RW}, {0x21, 0x23, 0x00, RW}, {0x24, 0x24, 0x00, STROBE}, \
    {0x30, 0x30, 0x00, RW}, {0x7E, 0x7F, 0x00, SPECIAL}, {0x83, 0x83, 0x00, READ_ONLY}, \
    {0x8E, 0x8E, 0x00, READ_ONLY}, {0xCB, 0xCB, 0x4E, RW}, {0xCC, 0xCC, 0x00, RW}

static const summary_row am1_only[] = {
    AM1_AND_TVP5151, {0x33, 0x33, 0x00, READ_ONLY}, {0x82, 0x82, 0x04, READ_ONLY},
};

/* The ID is from a board's kernel log, and 03h and 05h from a driver that cites SLES241E. */
static const summary_row tvp5151_only[] = {
    AM1_AND_TVP5151, {0x03, 0x03, 0x00, RW}, {0x05, 0x05, 0x00, RW}, {0x0C, 0x0C, 0x80, SPECIAL},
    {0x81, 0x81, 0x51, READ_ONLY}, {0x82, 0x82, 0x01, READ_ONLY},
};

static const summary_row a_only[] = {
    {0x04, 0x04, 0xFC, RW}, {0x05, 0x05, 0x00, STROBE}, {0x82, 0x82, 0x03, READ_ONLY},
    {0x83, 0x83, 0x21, READ_ONLY}, {0xCB, 0xCB, 0x59, RW}, {0xCC, 0xCC, 0x03, RW},
};
/* clang-format on */

static const register_summary summaries[] = {
    {TVPEMU_TVP5150AM1, common, COUNT(common), am1_only, COUNT(am1_only), 0x8E},
    {TVPEMU_TVP5150A, common, COUNT(common), a_only, COUNT(a_only), 0},
    {TVPEMU_TVP5151, common, COUNT(common), tvp5151_only, COUNT(tvp5151_only), 0x8E},
};

START_TEST(every_reset_value_is_the_datasheets)
{
    bench *b = bench_open(summaries[_i].model);
    assert_reset_values(&summaries[_i], b);
    bench_close(b);
}
END_TEST

START_TEST(the_description_agrees_with_the_datasheet)
{
    assert_description(&summaries[_i]);
    tvpemu_register_info info;
    for (int address = 0; _i == TVPEMU_TVP5150A && address < 256; address++) {
        ck_assert(!tvpemu_describe_register(_i, address, &info, sizeof info) ||
                  info.section[0] == '2');
    }
}
END_TEST

START_TEST(every_access_rule_is_the_datasheets)
{
    assert_access_rules(&summaries[_i]);
}
END_TEST

START_TEST(mixed_registers_keep_their_read_only_and_strobe_bits)
{
    bench *b = bench_open(summaries[_i].model);
    bench_writes(b, "1a=1f c2=07");
    ck_assert_int_eq(bench_read(b, 0x1A), 0x0F);
    ck_assert_int_eq(bench_read(b, 0xC2), 0x05);
    bench_close(b);
}
END_TEST

START_TEST(resetb_restores_every_register)
{
    bench *b = bench_open(summaries[_i].model);
    scribble_registers(&summaries[_i], b);
    bench_pulse_reset(b);
    assert_reset_values(&summaries[_i], b);
    bench_close(b);
}
END_TEST

START_TEST(only_the_tvp5150a_has_a_software_reset)
{
    bench *b = bench_open(summaries[_i].model);
    scribble_registers(&summaries[_i], b);
    bench_write(b, 0x05, 0x01);
    if (_i == TVPEMU_TVP5150A) {
        assert_reset_values(&summaries[_i], b);
    } else {
        ck_assert_int_eq(bench_read(b, 0x09), 0x7F);
    }
    bench_close(b);
}
END_TEST

START_TEST(bursts_increment_and_wrap)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    const uint8_t picture[] = {1, 2, 3, 4};
    uint8_t got[4];
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, b->device, 0x09, picture, 4), TVPEMU_OK);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, b->device, 0x09, got, 4), TVPEMU_OK);
    ck_assert_mem_eq(got, picture, 4);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, b->device, 0xFF, got, 3), TVPEMU_OK);
    ck_assert_mem_eq(got, "\x00\x00\x15", 3);
    bench_close(b);
}
END_TEST

START_TEST(bursts_stay_at_a_port)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    const uint8_t row[] = {0xAA, 0x2A, 0xFF};
    uint8_t got[3];
    bench_writes(b, "d0=ff c4=f0");
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, b->device, 0xC3, row, 3), TVPEMU_OK);
    ck_assert_int_eq(bench_read(b, 0xC5), 0);
    bench_write(b, 0xC4, 0xF0);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, b->device, 0xC3, got, 3), TVPEMU_OK);
    ck_assert_mem_eq(got, row, 3);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    const int end = COUNT(summaries);
    tcase_add_loop_test(tests, every_reset_value_is_the_datasheets, 0, end);
    tcase_add_loop_test(tests, the_description_agrees_with_the_datasheet, 0, end);
    tcase_add_loop_test(tests, every_access_rule_is_the_datasheets, 0, end);
    tcase_add_loop_test(tests, mixed_registers_keep_their_read_only_and_strobe_bits, 0, end);
    tcase_add_loop_test(tests, resetb_restores_every_register, 0, end);
    tcase_add_loop_test(tests, only_the_tvp5150a_has_a_software_reset, 0, end);
    tcase_add_test(tests, bursts_increment_and_wrap);
    tcase_add_test(tests, bursts_stay_at_a_port);
}
