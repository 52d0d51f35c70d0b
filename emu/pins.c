/* The pins that the board drives, reset and power-down among them, and those that it sees. */
#include "emu/chip.h"

#include <string.h>

#include "emu/diagnosis/advice.h"

/* The host can place an edge only to the nearest clock. */
enum { CLOCK_NS = 37 };

static const uint16_t undriven[DSP_MAX_LINE_CLOCKS];

static const emu_rule short_reset = {
    .id = EMU_RESET_TOO_SHORT,
    .problem = "RESETB was low for less than the datasheet's minimum",
    .fix = "hold RESETB low for longer",
};

static const emu_rule lost_reset = {
    .id = EMU_RESET_IN_POWER_DOWN,
    .problem = "RESETB was released while the chip was powered down, so its state is unknown",
    .fix = "release the power-down pin first, then RESETB",
};

uint32_t emu_resting_pins(const tvpemu_chip *chip)
{
    return chip->core.model->pulled_up | EMU_SCL_BIT | EMU_SDA_BIT |
           (chip->board.strap ? TVPEMU_PIN_BIT(TVPEMU_PIN_I2CSEL) : 0);
}

static bool is_held_high(const tvpemu_chip *chip, tvpemu_pin pin)
{
    return chip->core.outside & TVPEMU_PIN_BIT(pin);
}

static void reset(tvpemu_chip *chip, bool held)
{
    chip->board.in_reset = held;
    chip->board.reset_ns = tvpemu_time_ns(chip);
    memset(&chip->port, 0, sizeof chip->port);
    emu_restart(chip);
}

void emu_end_reset(tvpemu_chip *chip)
{
    const emu_model *model = chip->core.model;
    const uint32_t strap = TVPEMU_PIN_BIT(TVPEMU_PIN_I2CSEL) | model->strap_twin;
    chip->board.device = model->info.i2c_address[(chip->core.outside & strap) != 0];
    reset(chip, false);
    emu_timebase_align(&chip->board.time);
}

static bool reset_is_dead(const tvpemu_chip *chip)
{
    return chip->board.standby && chip->core.model->reset_needs_power;
}

static void update_power(tvpemu_chip *chip)
{
    const emu_model *model = chip->core.model;
    emu_board *board = &chip->board;
    bool was_standby = board->standby;
    board->standby = model->binding->standby(&chip->core);
    if (board->standby && !was_standby) {
        emu_port_release(chip);
        chip->core.state.requests.restart = true;
    }

    bool resetb = is_held_high(chip, TVPEMU_PIN_RESETB);
    if (!resetb && !board->in_reset && !reset_is_dead(chip)) {
        reset(chip, true);
    } else if (resetb && board->in_reset) {
        if (tvpemu_time_ns(chip) + CLOCK_NS < board->reset_ns + model->reset_low_ns) {
            emu_report_in(chip, &short_reset, model->advice->sections.start_up);
        }
        emu_end_reset(chip);
    }
}

static emu_drive halted_drive(const tvpemu_chip *chip)
{
    const uint32_t pins = chip->board.standby ? 0 : chip->core.model->high_in_reset;
    return (emu_drive){.high = pins, .driven = pins, .clock_divider = 1};
}

static void update_view(tvpemu_chip *chip)
{
    const emu_formatter *out = &chip->core.state.out;
    emu_view *view = &chip->view;
    bool halted = emu_is_halted(chip);
    view->drive = halted ? halted_drive(chip) : chip->core.model->binding->drive(&chip->core);
    view->y = view->drive.y_driven ? out->y : undriven;
    view->c = view->drive.c_driven ? out->c : undriven;
    view->timing = halted ? undriven : out->timing;
    view->pins = (tvpemu_pins){
        .high = view->drive.high & view->drive.driven,
        .driven = view->drive.driven | emu_port_pulls(chip),
        .y_driven = view->drive.y_driven,
        .c_driven = view->drive.c_driven,
        .clock_divider = view->drive.clock_divider,
    };
    view->event_clock = chip->core.line.clocks;
    const uint64_t release_ns = emu_port_release_ns(chip);
    if (release_ns) {
        view->event_clock = emu_timebase_clock_at(&chip->board.time, release_ns, view->event_clock);
    }
    emu_view_changed(chip);
}

void emu_update_pins(tvpemu_chip *chip)
{
    emu_show_clocks(chip, 0);
    emu_port_update(chip);
    update_power(chip);
    if (chip->core.state.requests.reset) {
        emu_restart(chip);
    }
    /* A reset or a power-down lets go of the wires. */
    emu_port_update(chip);
    update_view(chip);
}

tvpemu_result tvpemu_drive(tvpemu_chip *chip, tvpemu_pin pin, tvpemu_level level)
{
    if (!chip || (unsigned)pin >= EMU_PIN_COUNT || (unsigned)level > TVPEMU_UNDRIVEN) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    uint32_t bit = TVPEMU_PIN_BIT(pin);
    if (!(chip->core.model->input_pins & bit)) {
        return TVPEMU_ERROR_UNSUPPORTED;
    }
    bool high = level == TVPEMU_UNDRIVEN ? emu_resting_pins(chip) & bit : level == TVPEMU_HIGH;
    if (high == is_held_high(chip, pin)) {
        return TVPEMU_OK;
    }
    if (pin == TVPEMU_PIN_RESETB && high && reset_is_dead(chip)) {
        emu_report_in(chip, &lost_reset, chip->core.model->sections.power_down);
    }
    emu_port_check_master(chip, chip->core.outside ^ bit);
    chip->core.outside ^= bit;
    emu_update_pins(chip);
    return TVPEMU_OK;
}

tvpemu_level tvpemu_sense(const tvpemu_chip *chip, tvpemu_pin pin)
{
    if (!chip) {
        return TVPEMU_UNDRIVEN;
    }
    if (pin == TVPEMU_PIN_SCL || pin == TVPEMU_PIN_SDA) {
        bool high = pin == TVPEMU_PIN_SCL ? chip->board.wires.scl : chip->board.wires.sda;
        return high ? TVPEMU_HIGH : TVPEMU_LOW;
    }
    const emu_view *view = &chip->view;
    if ((unsigned)pin >= EMU_PIN_COUNT || !(view->pins.driven & TVPEMU_PIN_BIT(pin))) {
        return TVPEMU_UNDRIVEN;
    }
    uint32_t high = view->pins.high | view->timing[chip->board.time.clock];
    return high & TVPEMU_PIN_BIT(pin) ? TVPEMU_HIGH : TVPEMU_LOW;
}
