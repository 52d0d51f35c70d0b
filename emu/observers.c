/* Tells the observers what the chip does. */
#include <string.h>

#include "emu/chip.h"

static bool watches_clocks(const tvpemu_observer *observer)
{
    return observer->span || observer->pin;
}

static tvpemu_level level_in(emu_levels levels, uint32_t bit)
{
    return !(levels.driven & bit) ? TVPEMU_UNDRIVEN : levels.high & bit ? TVPEMU_HIGH : TVPEMU_LOW;
}

static void show_pin_changes(emu_observer *slot, const tvpemu_span *span)
{
    const uint32_t wanted = slot->given.pins ? slot->given.pins : UINT32_MAX;
    for (uint32_t i = 0; i < span->count; i++) {
        const emu_levels now = {(span->timing[i] | span->steady) & span->driven, span->driven};
        uint32_t changed = emu_changed_pins(slot->levels, now) & wanted;
        slot->levels = now;
        for (unsigned pin = 0; changed; pin++, changed >>= 1) {
            if (changed & 1) {
                const tvpemu_pin_change change = {
                    .clock = span->first_clock + i,
                    .time_ps = span->time_ps + (uint64_t)i * span->period_fs / 1000,
                    .pin = (tvpemu_pin)pin,
                    .level = level_in(now, TVPEMU_PIN_BIT(pin)),
                };
                slot->given.pin(slot->given.user, &change);
            }
        }
    }
}

static tvpemu_span span_between(const tvpemu_chip *chip, uint32_t clock, uint32_t end_clock)
{
    const emu_timebase *time = &chip->board.time;
    const emu_view *view = &chip->view;
    return (tvpemu_span){
        .first_clock = time->first_clock + clock,
        .time_ps = emu_timebase_ps(time, clock),
        .period_fs = emu_timebase_period_fs(time),
        .count = end_clock - clock,
        .y = view->y + clock,
        .c = view->c + clock,
        .timing = view->timing + clock,
        .steady = view->steady.high,
        .driven = view->steady.driven,
        .y_driven = view->pins.y_driven,
        .c_driven = view->pins.c_driven,
        .clock_divider = view->pins.clock_divider,
        .line = chip->core.line.position.line,
        .line_clock = (uint16_t)clock,
        .line_clocks = chip->core.line.clocks,
        .analog = chip->has_analog && !emu_is_halted(chip) ? chip->analog + clock : NULL,
        .format = chip->core.state.setup.format,
    };
}

tvpemu_result tvpemu_look_ahead(const tvpemu_chip *chip, tvpemu_span *span, size_t span_size)
{
    if (!chip || !span) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    tvpemu_span coming = span_between(chip, chip->board.time.clock, chip->view.event_clock);
    coming.steady = chip->view.pins.high;
    coming.driven = chip->view.pins.driven;
    memcpy(span, &coming, span_size < sizeof coming ? span_size : sizeof coming);
    return TVPEMU_OK;
}

void emu_show_clocks(tvpemu_chip *chip, uint32_t ahead)
{
    emu_audience *audience = &chip->audience;
    const emu_timebase *time = &chip->board.time;
    const uint64_t from = audience->shown_clocks;
    const uint64_t until = time->first_clock + time->clock + ahead;
    if (until <= from) {
        return;
    }
    audience->shown_clocks = until;
    if (!audience->wants_clocks) {
        return;
    }
    const tvpemu_span span =
        span_between(chip, (uint32_t)(from - time->first_clock), time->clock + ahead);
    for (unsigned i = 0; i < audience->count; i++) {
        emu_observer *slot = &audience->slots[i];
        if (slot->given.span) {
            slot->given.span(slot->given.user, &span);
        }
        if (slot->given.pin) {
            show_pin_changes(slot, &span);
        }
    }
}

void emu_show_access(const tvpemu_chip *chip, const tvpemu_access *access)
{
    for (unsigned i = 0; i < chip->audience.count; i++) {
        const tvpemu_observer *observer = &chip->audience.slots[i].given;
        if (observer->access) {
            observer->access(observer->user, access);
        }
    }
}

void emu_show_finding(const tvpemu_chip *chip, const tvpemu_finding *finding)
{
    for (unsigned i = 0; i < chip->audience.count; i++) {
        const tvpemu_observer *observer = &chip->audience.slots[i].given;
        if (observer->finding) {
            observer->finding(observer->user, finding);
        }
    }
}

void emu_view_changed(tvpemu_chip *chip)
{
    emu_view *view = &chip->view;
    /* The board's side of the pins that are only ever inputs, and of the two wires. */
    const uint32_t inputs = chip->core.model->input_pins & ~(uint32_t)UINT16_MAX;
    view->steady =
        (emu_levels){view->pins.high | (chip->core.outside & inputs & ~view->pins.driven),
                     view->pins.driven | inputs};
    view->quiet_clock = chip->audience.wants_each_step ? 0 : view->event_clock - 1;
}

static void seat(tvpemu_chip *chip, unsigned index, const tvpemu_observer *given, bool taken)
{
    emu_audience *audience = &chip->audience;
    emu_show_clocks(chip, 0);
    audience->slots[index] =
        (emu_observer){*given, emu_levels_at(chip, chip->board.time.clock), taken};
    audience->count = 0;
    audience->wants_clocks = audience->wants_each_step = false;
    for (unsigned i = 0; i <= TVPEMU_MAX_OBSERVERS; i++) {
        const emu_observer *slot = &audience->slots[i];
        audience->count = slot->taken ? i + 1 : audience->count;
        audience->wants_clocks |= watches_clocks(&slot->given);
        audience->wants_each_step |= watches_clocks(&slot->given) && !slot->given.batch_steps;
    }
    emu_view_changed(chip);
}

tvpemu_result tvpemu_observe(tvpemu_chip *chip, const tvpemu_observer *observer)
{
    tvpemu_observer given;
    if (!chip || !emu_import(&given, sizeof given, observer)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    seat(chip, 0, &given, observer != NULL);
    return TVPEMU_OK;
}

tvpemu_result tvpemu_add_observer(tvpemu_chip *chip, const tvpemu_observer *observer, unsigned *id)
{
    tvpemu_observer given;
    if (!chip || !observer || !emu_import(&given, sizeof given, observer)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    for (unsigned i = 1; i <= TVPEMU_MAX_OBSERVERS; i++) {
        if (!chip->audience.slots[i].taken) {
            seat(chip, i, &given, true);
            if (id) {
                *id = i;
            }
            return TVPEMU_OK;
        }
    }
    return TVPEMU_ERROR_MEMORY;
}

tvpemu_result tvpemu_remove_observer(tvpemu_chip *chip, unsigned id)
{
    if (!chip || id == 0 || id > TVPEMU_MAX_OBSERVERS || !chip->audience.slots[id].taken) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    seat(chip, id, &(tvpemu_observer){0}, false);
    return TVPEMU_OK;
}
