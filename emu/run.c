/* Running the clock. The pins of a whole line are drawn ahead, so this only hands them out. */
#include "emu/chip.h"

/* `count` reaches the next event at most. */
static void advance(tvpemu_chip *chip, uint32_t count)
{
    emu_show_clocks(chip, count);
    chip->board.time.clock += count;
    if (chip->board.time.clock == chip->view.event_clock) {
        if (chip->board.time.clock == chip->core.line.clocks) {
            emu_next_line(chip);
        }
        emu_update_pins(chip);
    }
}

tvpemu_pins tvpemu_step(tvpemu_chip *chip)
{
    if (!chip) {
        return (tvpemu_pins){0};
    }
    const emu_view *view = &chip->view;
    uint32_t clock = chip->board.time.clock;
    const tvpemu_pins pins = {
        .high = view->pins.high | view->timing[clock],
        .driven = view->pins.driven,
        .y = view->y[clock],
        .c = view->c[clock],
        .y_driven = view->pins.y_driven,
        .c_driven = view->pins.c_driven,
        .clock_divider = view->pins.clock_divider,
    };
    if (clock < view->quiet_clock) {
        chip->board.time.clock = clock + 1;
    } else {
        advance(chip, 1);
    }
    return pins;
}

void tvpemu_run(tvpemu_chip *chip, uint64_t clocks)
{
    if (chip && !clocks) {
        emu_show_clocks(chip, 0);
    }
    while (chip && clocks) {
        uint32_t to_event = chip->view.event_clock - chip->board.time.clock;
        uint32_t count = clocks < to_event ? (uint32_t)clocks : to_event;
        advance(chip, count);
        clocks -= count;
    }
}

void tvpemu_run_until(tvpemu_chip *chip, uint64_t time_ns)
{
    while (chip && tvpemu_time_ns(chip) < time_ns) {
        const emu_timebase *time = &chip->board.time;
        advance(chip, emu_timebase_clock_at(time, time_ns, chip->view.event_clock) - time->clock);
    }
}

uint32_t tvpemu_run_until_change(tvpemu_chip *chip, uint32_t pins, uint64_t most_clocks)
{
    if (!chip) {
        return 0;
    }
    const emu_levels before = emu_levels_at(chip, chip->board.time.clock);
    uint32_t changed = 0;
    while (most_clocks && !changed) {
        const uint16_t *timing = chip->view.timing + chip->board.time.clock;
        const uint32_t to_event = chip->view.event_clock - chip->board.time.clock;
        const uint32_t most = most_clocks < to_event ? (uint32_t)most_clocks : to_event;
        uint32_t count = pins & UINT16_MAX ? 1 : most;
        while (count < most && !((timing[count] ^ timing[0]) & pins)) {
            count++;
        }
        advance(chip, count);
        most_clocks -= count;
        changed = emu_changed_pins(before, emu_levels_at(chip, chip->board.time.clock)) & pins;
    }
    return changed;
}

uint64_t tvpemu_clocks(const tvpemu_chip *chip)
{
    return chip ? chip->board.time.first_clock + chip->board.time.clock : 0;
}

uint64_t tvpemu_time_ns(const tvpemu_chip *chip)
{
    return chip ? emu_timebase_ns(&chip->board.time, chip->board.time.clock) : 0;
}
