/* Where the TVP5151 differs from the TVP5150AM1, and what its published drivers do. Its register
 * summary and its fields are with the AM1's, in tests/emu. */
#include "tests/support/bench.h"

#define CHIP TVPEMU_TVP5151

START_TEST(sclk_is_off_after_reset_and_a_driver_that_forgets_it_is_told)
{
    bench *b = bench_open(CHIP);
    bench_plug(b, 0, "--standard pal");
    bench_write(b, 0x03, bench_read(b, 0x03) | 0x08);
    bench_wait_ms(b, BENCH_QUICK_MS);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_SCLK), TVPEMU_UNDRIVEN);
    ck_assert_str_eq(bench_findings(b), "clock-disabled ");
    ck_assert_str_eq(bench_causes(b), "clock-disabled ");
    bench_close(b);
}
END_TEST

START_TEST(avid_needs_both_05h_and_03h)
{
    bench *b = bench_open(CHIP);
    bench_write(b, 0x05, _i & 1 ? 0x02 : 0x00);
    bench_write(b, 0x03, _i & 2 ? 0x0D : 0x09);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_AVID) != TVPEMU_UNDRIVEN, _i == 3);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_HSYNC) != TVPEMU_UNDRIVEN, _i >= 2);
    bench_close(b);
}
END_TEST

START_TEST(pin_26_is_an_input_that_the_tvp5150am1_lacks)
{
    shell_ok("printf '%%s\\n' 'chip tvp5151' 'drive AVID 1' 'wait 2 lines' 'expect 80 51 51' |"
             " tvpemu run - --strict");
    ck_assert(!tvpemu_pin_is_input(TVPEMU_TVP5150AM1, TVPEMU_PIN_AVID));
}
END_TEST

/* As github ISSUIUC/CAM-Software does it, one bit at a time. */
START_TEST(a_driver_brings_up_discrete_syncs_on_aip1b)
{
    static const tvpemu_write bits[] = {{0x03, 0x08}, {0x03, 0x01}, {0x05, 0x02}, {0x03, 0x04}};
    bench *b = bench_open(CHIP);
    bench_plug(b, 1, "--no-pedestal");
    ck_assert_int_eq(bench_read(b, 0x80) << 8 | bench_read(b, 0x81), 0x5151);
    bench_write(b, 0x00, 0x02);
    for (int i = 0; i < COUNT(bits); i++) {
        bench_write(b, bits[i].address, bench_read(b, bits[i].address) | bits[i].value);
    }
    bench_write(b, 0x0D, bench_read(b, 0x0D) & ~7);
    bench_wait_ms(b, BENCH_QUICK_MS);
    ck_assert_int_eq(bench_read(b, 0x88) & 0x0E, 0x0E);
    const bench_line *line = bench_capture_at(b, 100);
    ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_AVID), BENCH_ACTIVE_CLOCKS);
    ck_assert_double_le(bench_bars_error(b, line), 2);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(contrast_acts_with_a_finding_once_it_is_changed)
{
    bench *b = bench_start_for(CHIP, "--standard pal", BENCH_QUICK_MS);
    bench_write(b, 0x0C, 0x80);
    ck_assert_str_eq(bench_findings(b), "");
    bench_write(b, 0x0C, 0x00);
    ck_assert_double_eq_tol(bench_mean(bench_capture_at(b, 100), BENCH_Y, 40, 10), 125.5, 1);
    ck_assert_str_eq(bench_findings(b), "reserved-register ");
    bench_close(b);
}
END_TEST

START_TEST(pdn_and_resetb_both_low_stop_the_whole_bus)
{
    bench *b = bench_open(_i ? CHIP : TVPEMU_TVP5150AM1);
    bench *other = bench_open_at(TVPEMU_DM5150, true, b->bus);
    uint8_t id;
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_LOW);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, other->device, 0x5F, &id, 1), TVPEMU_OK);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    ck_assert_int_eq(tvpemu_i2c_read_registers(b->bus, other->device, 0x5F, &id, 1),
                     _i ? TVPEMU_ERROR_BUS_BUSY : TVPEMU_OK);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_HIGH);
    bench_pulse_reset(b);
    ck_assert_int_eq(bench_read(b, 0x80), 0x51);
    bench_close(other);
    bench_close(b);
}
END_TEST

START_TEST(the_command_decodes_with_it_and_sets_up_its_slicer)
{
    const char *err = shell_ok("tvpemu decode --chip tvp5151 --gen '--caption HELLO' --frames 12"
                               " --vbi --strict -o a.y4m")
                          .err;
    assert_contains(err, "TVP5151");
    assert_contains(err, "720x486");
    assert_contains(err, "caption");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sclk_is_off_after_reset_and_a_driver_that_forgets_it_is_told);
    tcase_add_loop_test(tests, avid_needs_both_05h_and_03h, 0, 4);
    tcase_add_test(tests, pin_26_is_an_input_that_the_tvp5150am1_lacks);
    tcase_add_test(tests, a_driver_brings_up_discrete_syncs_on_aip1b);
    tcase_add_test(tests, contrast_acts_with_a_finding_once_it_is_changed);
    tcase_add_loop_test(tests, pdn_and_resetb_both_low_stop_the_whole_bus, 0, 2);
    tcase_add_test(tests, the_command_decodes_with_it_and_sets_up_its_slicer);
}
