/* What hosts learn from a chip's descriptor is true of the chip. Every model is tried. */
#include <string.h>

#include "tests/support/bench.h"

static bool shows_id_of(bench *b, tvpemu_model model)
{
    bool same = true;
    for (int address = 0; address < 256; address++) {
        tvpemu_register_info info;
        if (tvpemu_describe_register(model, address, &info, sizeof info) && info.identifies) {
            same &= bench_read(b, address) == info.reset;
        }
    }
    return same;
}

START_TEST(the_id_registers_tell_it_from_every_other)
{
    bench *b = bench_open(_i);
    for (tvpemu_model model = 0; model < tvpemu_model_count(); model++) {
        ck_assert_int_eq(shows_id_of(b, model), model == b->model);
    }
    ck_assert_ptr_null(tvpemu_describe(tvpemu_model_count()));
    bench_close(b);
}
END_TEST

START_TEST(its_inputs_are_the_pins_that_can_be_driven)
{
    bench *b = bench_open(_i);
    for (tvpemu_pin pin = 0; pin < 40; pin++) {
        ck_assert_int_eq(tvpemu_pin_is_input(_i, pin),
                         tvpemu_drive(b->chip, pin, TVPEMU_UNDRIVEN) == TVPEMU_OK);
    }
    bench_close(b);
}
END_TEST

/* PAL-M is masked at reset on most chips, and each expects a pedestal or else none. */
START_TEST(the_writes_for_a_signal_bring_out_true_bars)
{
    const tvpemu_model model = _i / 2;
    const bool pedestal = _i % 2;
    bench *b = bench_start(model, NULL);
    const tvpemu_write *write;
    for (unsigned i = 0; (write = tvpemu_signal_write(model, TVPEMU_PAL_M, pedestal, i)); i++) {
        bench_write(b, write->address, write->value);
    }
    bench_plug(b, 0, pedestal ? "--standard pal-m" : "--standard pal-m --no-pedestal");
    bench_wait_ms(b, BENCH_SETTLE_MS);
    ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 2);
    ck_assert_str_eq(bench_findings(b), "");
    ck_assert_ptr_null(tvpemu_signal_write(model, TVPEMU_PAL, false, 0));
    ck_assert_ptr_null(tvpemu_signal_write(model, (tvpemu_standard)99, true, 0));
    bench_close(b);
}
END_TEST

static tvpemu_result write_registers(void *user, uint8_t first, const uint8_t *values, size_t count)
{
    const bench *b = user;
    return tvpemu_i2c_write_registers(b->bus, b->device, first, values, count);
}

static tvpemu_result read_registers(void *user, uint8_t first, uint8_t *values, size_t count)
{
    const bench *b = user;
    return tvpemu_i2c_read_registers(b->bus, b->device, first, values, count);
}

static tvpemu_slicer_plan captions_on_line_21(void)
{
    enum { CAPTIONS_525 = 7 };
    tvpemu_slicer_plan plan = {.size = sizeof plan, .frame_lines = 525};
    memset(plan.service, TVPEMU_NO_SERVICE, sizeof plan.service);
    plan.service[0][21] = CAPTIONS_525;
    return plan;
}

START_TEST(the_slicers_driver_puts_captions_in_the_stream)
{
    const tvpemu_model_info *info = tvpemu_describe(_i);
    const tvpemu_result expected = info->has_slicer ? TVPEMU_OK : TVPEMU_ERROR_UNSUPPORTED;
    bench *b = bench_start_for(_i, "--vbi caption:21=C1C2", BENCH_QUICK_MS);
    const tvpemu_register_io io = {sizeof io, b, write_registers, read_registers};
    const tvpemu_slicer_plan plan = captions_on_line_21();
    ck_assert_int_eq(tvpemu_slicer_start(b->chip, &io), expected);
    ck_assert_int_eq(tvpemu_slicer_set(b->chip, &io, &plan, NULL), expected);
    bench_capture(b);
    /* After EAV and the packet's header. */
    const uint16_t *data = &b->line[22].y[4 + 8];
    const int shift = info->bus_bits - 8;
    ck_assert_int_eq(data[0] >> shift == 0xC1 && data[1] >> shift == 0xC2, info->has_slicer);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(the_slicers_driver_refuses_bad_arguments_and_passes_on_a_failure)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    tvpemu_register_io io = {sizeof io, b, write_registers, read_registers};
    tvpemu_slicer_plan plan = captions_on_line_21();
    ck_assert_int_eq(tvpemu_slicer_start(NULL, &io), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_slicer_start(b->chip, NULL), TVPEMU_ERROR_ARGUMENT);
    ck_assert_int_eq(tvpemu_slicer_set(b->chip, &io, NULL, NULL), TVPEMU_ERROR_ARGUMENT);
    tvpemu_inject(b->chip, TVPEMU_FAULT_NACK, 1);
    ck_assert_int_eq(tvpemu_slicer_set(b->chip, &io, &plan, NULL), TVPEMU_ERROR_NACK);
    plan.service[1][23] = TVPEMU_NO_SERVICE + 1;
    ck_assert_int_eq(tvpemu_slicer_set(b->chip, &io, &plan, NULL), TVPEMU_ERROR_ARGUMENT);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    const int models = (int)tvpemu_model_count();
    tcase_add_loop_test(tests, the_id_registers_tell_it_from_every_other, 0, models);
    tcase_add_loop_test(tests, its_inputs_are_the_pins_that_can_be_driven, 0, models);
    tcase_add_loop_test(tests, the_writes_for_a_signal_bring_out_true_bars, 0, 2 * models);
    tcase_add_loop_test(tests, the_slicers_driver_puts_captions_in_the_stream, 0, models);
    tcase_add_test(tests, the_slicers_driver_refuses_bad_arguments_and_passes_on_a_failure);
}
