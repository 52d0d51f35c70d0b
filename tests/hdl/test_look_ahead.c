/* tvpemu_look_ahead, which the HDL modules take their pins from. */
#include "emu/tvpemu.h"
#include "tests/support/test.h"

static bool steps_as_foretold(tvpemu_chip *chip, const tvpemu_span *span, uint32_t at)
{
    const tvpemu_pins told = {
        .high = span->steady | span->timing[at], .y = span->y[at], .c = span->c[at]};
    const uint64_t told_ps = span->time_ps + (uint64_t)at * span->period_fs / 1000;
    const bool on_time = told_ps / 1000 + 1 - tvpemu_time_ns(chip) <= 2;
    const tvpemu_pins pins = tvpemu_step(chip);
    return on_time && pins.high == told.high && pins.y == told.y && pins.c == told.c &&
           pins.driven == span->driven && pins.y_driven == span->y_driven;
}

START_TEST(the_coming_clocks_are_those_that_steps_then_give)
{
    const tvpemu_model model = (tvpemu_model)_i;
    const tvpemu_model_info *info = tvpemu_describe(model);
    tvpemu_chip *chip = NULL;
    tvpemu_bus *bus = NULL;
    ck_assert(
        !tvpemu_create(&(tvpemu_options){.size = sizeof(tvpemu_options), .model = model}, &chip));
    ck_assert(!tvpemu_bus_create(NULL, &bus) && !tvpemu_bus_attach(bus, chip));
    tvpemu_bus_wait(bus, info->ready_ns);
    const tvpemu_write *write = NULL;
    for (unsigned i = 0; (write = tvpemu_startup_write(model, i)); i++) {
        ck_assert(!tvpemu_i2c_write_registers(bus, info->i2c_address[0], write->address,
                                              &write->value, 1));
    }
    for (int line = 0; line < 40; line++) {
        tvpemu_span span;
        ck_assert_int_eq(tvpemu_look_ahead(chip, &span, sizeof span), TVPEMU_OK);
        ck_assert(span.first_clock == tvpemu_clocks(chip) && span.count > 0);
        ck_assert(span.y_driven || line == 0);
        uint32_t at = 0;
        while (at < span.count && steps_as_foretold(chip, &span, at)) {
            at++;
        }
        ck_assert_uint_eq(at, span.count);
    }
    ck_assert_int_eq(tvpemu_look_ahead(chip, NULL, 0), TVPEMU_ERROR_ARGUMENT);
    tvpemu_bus_destroy(bus);
    tvpemu_destroy(chip);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_coming_clocks_are_those_that_steps_then_give, 0,
                        (int)tvpemu_model_count());
}
