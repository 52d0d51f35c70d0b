#include "tools/bridge/linux/wires.h"

#include <stdio.h>
#include <string.h>

enum { CONTRARY_TICKS = 100 };

static const struct {
    tvpemu_pin pin;
    const char *cause; /* the chip's, while the pin is active */
    const char *state;
} outputs[LINK_INTERRUPT_LINE] = {
    [LINK_RESET_LINE] = {TVPEMU_PIN_RESETB, "in-reset", "in reset"},
    [LINK_POWER_DOWN_LINE] = {TVPEMU_PIN_PDN, "power-down-pin", "powered down"},
};

static const char *level_name(bool high)
{
    return high ? "high" : "low";
}

static const char *pin_name(const wires *self, tvpemu_pin pin)
{
    const char *name = tvpemu_pin_name(tvpemu_board_model(self->board), pin);
    return name ? name : "the pin";
}

void wires_name(wires *self, enum link_line line, const char *property, bool active_low)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,._-";
    wire *output = &self->outputs[line];
    snprintf(output->property, sizeof output->property, "%.*s", (int)strspn(property, plain),
             property);
    output->active_low = active_low;
}

void wires_drive(wires *self, enum link_line line, enum link_level level)
{
    static const tvpemu_level levels[] = {
        [LINK_LOW] = TVPEMU_LOW, [LINK_HIGH] = TVPEMU_HIGH, [LINK_UNDRIVEN] = TVPEMU_UNDRIVEN};
    wire *output = &self->outputs[line];
    output->driven = level != LINK_UNDRIVEN;
    output->refused &= output->high == (level == LINK_HIGH);
    output->high = level == LINK_HIGH;
    tvpemu_board_drive(self->board, outputs[line].pin, levels[level]);
}

static bool is_active_low(uint32_t trigger)
{
    return trigger == LINK_FALLING || trigger == LINK_WHILE_LOW;
}

static bool holds_chip(const wires *self, enum link_line line)
{
    const tvpemu_cause *cause = NULL;
    for (unsigned i = 0; (cause = tvpemu_why_no_picture(tvpemu_board_chip(self->board), i)); i++) {
        if (strcmp(cause->name, outputs[line].cause) == 0) {
            break;
        }
    }
    return cause != NULL;
}

bool wires_sense(const wires *self, enum link_line line)
{
    if (line == LINK_INTERRUPT_LINE) {
        return self->interrupt_high;
    }
    const wire *output = &self->outputs[line];
    return output->driven ? output->high : output->active_low;
}

/* The board's resistor holds an undriven interrupt line at the level that the tree calls idle. */
void wires_feed(wires *self, const tvpemu_span *span)
{
    const uint32_t pin = TVPEMU_PIN_BIT(TVPEMU_PIN_INTREQ);
    const bool high =
        span->driven & pin ? (span->steady | span->timing[0]) & pin : is_active_low(self->trigger);
    if (high != self->interrupt_high) {
        self->edges |= high ? LINK_RISING : LINK_FALLING;
    }
    self->interrupt_high = high;
}

static void check_interrupt_polarity(wires *self)
{
    const tvpemu_chip *chip = tvpemu_board_chip(self->board);
    const bool active_low = is_active_low(self->trigger);
    const bool one_sense =
        active_low || self->trigger == LINK_RISING || self->trigger == LINK_WHILE_HIGH;
    tvpemu_status status = {.size = sizeof status};
    if (!one_sense || self->contrary_ticks == CONTRARY_TICKS ||
        tvpemu_get_status(chip, &status) != TVPEMU_OK) {
        return;
    }
    const tvpemu_level level = tvpemu_sense(chip, TVPEMU_PIN_INTREQ);
    const bool contrary =
        level != TVPEMU_UNDRIVEN && ((level == TVPEMU_LOW) == active_low) != status.interrupt;
    self->contrary_ticks = contrary ? self->contrary_ticks + 1 : 0;
    if (self->contrary_ticks == CONTRARY_TICKS) {
        char text[TVPEMU_MESSAGE_BYTES];
        snprintf(text, sizeof text,
                 "the guest takes its interrupt as active %s, but the chip holds %s %s with %s "
                 "pending; give that pin its interrupt function, and the same polarity in the chip "
                 "as in the tree or the driver's request for it",
                 level_name(!active_low), pin_name(self, TVPEMU_PIN_INTREQ),
                 level_name(level == TVPEMU_HIGH), status.interrupt ? "an interrupt" : "none");
        tvpemu_board_warn(self->board, text);
    }
}

bool wires_tick(wires *self, uint32_t trigger)
{
    const uint32_t events = self->edges | (self->interrupt_high ? LINK_WHILE_HIGH : LINK_WHILE_LOW);
    const bool settled = trigger == self->trigger; /* otherwise the resistor has yet to act */
    self->trigger = trigger;
    self->edges = 0;
    check_interrupt_polarity(self);
    return settled && (events & trigger);
}

void wires_note_refusal(wires *self)
{
    for (unsigned line = 0; line < LINK_INTERRUPT_LINE; line++) {
        self->outputs[line].refused = true;
    }
}

/* Such a line runs the chip while it is active. */
static bool is_enable(const char *property)
{
    return strstr(property, "enable") || strcmp(property, "power-gpios") == 0;
}

static void explain_output(const wires *self, enum link_line line)
{
    const wire *output = &self->outputs[line];
    const bool active = output->high != output->active_low;
    const bool wants_it_running = active == is_enable(output->property);
    if (!wants_it_running && !output->refused) {
        return;
    }
    char problem[256];
    char fix[256];
    snprintf(problem, sizeof problem,
             "the driver set %s to %d, which the tree's GPIO_ACTIVE_%s makes %s, and %s %s keeps "
             "the chip %s",
             output->property, active, output->active_low ? "LOW" : "HIGH",
             level_name(output->high), pin_name(self, outputs[line].pin), level_name(output->high),
             outputs[line].state);
    if (wants_it_running) {
        snprintf(fix, sizeof fix, "the polarity in the tree is wrong: give %s GPIO_ACTIVE_%s",
                 output->property, output->active_low ? "HIGH" : "LOW");
    } else {
        snprintf(fix, sizeof fix,
                 "set it to %d before using the chip; gpiod's values are logical, "
                 "and the tree inverts them where it must",
                 !active);
    }
    tvpemu_board_explain(self->board, wants_it_running ? "gpio-polarity" : "gpio-held", problem,
                         fix, false);
}

void wires_explain(const wires *self)
{
    for (enum link_line line = 0; line < LINK_INTERRUPT_LINE; line++) {
        const wire *output = &self->outputs[line];
        const bool released =
            line == LINK_RESET_LINE && output->high; /* and perhaps not yet ready */
        if (output->driven && output->property[0] && !released && holds_chip(self, line)) {
            explain_output(self, line);
        }
    }
}
