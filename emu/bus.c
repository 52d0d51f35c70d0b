#include "emu/bus.h"

#include <stdlib.h>

enum {
    DEFAULT_RATE_HZ = 400000,
    MIN_RATE_HZ = 100,
    MAX_RATE_HZ = 5000000,
    DEFAULT_TIMEOUT_US = 25000,
    /* SCL is low for this much of its period, which meets both standard and fast mode. */
    LOW_PERCENT = 52,
};

/* What everyone but `skipped` pulls low. */
static uint32_t pulls_without(const tvpemu_bus *bus, const tvpemu_chip *skipped)
{
    uint32_t pulls = bus->pulls;
    for (unsigned i = 0; i < bus->member_count; i++) {
        if (bus->member[i].chip != skipped) {
            pulls |= emu_port_pulls(bus->member[i].chip);
        }
    }
    return pulls;
}

/* SDA moves while SCL is low. */
static void show_wires(tvpemu_chip *chip, uint32_t pulls)
{
    if (pulls & EMU_SCL_BIT) {
        tvpemu_drive(chip, TVPEMU_PIN_SCL, TVPEMU_LOW);
    }
    tvpemu_drive(chip, TVPEMU_PIN_SDA, pulls & EMU_SDA_BIT ? TVPEMU_LOW : TVPEMU_UNDRIVEN);
    if (!(pulls & EMU_SCL_BIT)) {
        tvpemu_drive(chip, TVPEMU_PIN_SCL, TVPEMU_UNDRIVEN);
    }
}

/* The second round shows each chip what the others did in the first. */
static void propagate(tvpemu_bus *bus)
{
    for (unsigned round = 0; round < (bus->member_count > 1 ? 2U : 1U); round++) {
        for (unsigned i = 0; i < bus->member_count; i++) {
            show_wires(bus->member[i].chip, pulls_without(bus, bus->member[i].chip));
        }
    }
}

static void run_chips(tvpemu_bus *bus, uint64_t time_ns)
{
    bus->now_ns = time_ns;
    for (unsigned i = 0; i < bus->member_count; i++) {
        emu_bus_member *member = &bus->member[i];
        tvpemu_run_until(member->chip, time_ns + member->offset_ns);
        member->clocks = tvpemu_clocks(member->chip);
    }
    if (bus->member_count > 1) {
        propagate(bus);
    }
}

/* When the last chip will let go of SCL; 0 if none holds it. */
static uint64_t release_ns(const tvpemu_bus *bus)
{
    uint64_t latest_ns = 0;
    for (unsigned i = 0; i < bus->member_count; i++) {
        uint64_t time_ns = emu_port_release_ns(bus->member[i].chip);
        if (time_ns && time_ns != UINT64_MAX) {
            time_ns -= bus->member[i].offset_ns;
        }
        latest_ns = time_ns > latest_ns ? time_ns : latest_ns;
    }
    return latest_ns;
}

static void follow_chips(tvpemu_bus *bus, bool always)
{
    uint64_t now_ns = bus->now_ns;
    for (unsigned i = 0; i < bus->member_count; i++) {
        const emu_bus_member *member = &bus->member[i];
        const tvpemu_chip *chip = member->chip;
        uint64_t chip_ns = tvpemu_time_ns(chip);
        bool moved = tvpemu_clocks(chip) != member->clocks || chip->board.reset_ns == chip_ns;
        if ((always || moved) && chip_ns - member->offset_ns > now_ns) {
            now_ns = chip_ns - member->offset_ns;
        }
    }
    run_chips(bus, now_ns);
}

void emu_bus_catch_up(tvpemu_bus *bus)
{
    follow_chips(bus, false);
}

void emu_bus_align(tvpemu_bus *bus)
{
    follow_chips(bus, true);
}

void emu_bus_delay(tvpemu_bus *bus, uint64_t duration_ns)
{
    uint64_t end_ns = bus->now_ns + duration_ns;
    uint64_t edge_ns = release_ns(bus);
    if (edge_ns > bus->now_ns && edge_ns < end_ns) {
        run_chips(bus, edge_ns);
    }
    run_chips(bus, end_ns);
}

void emu_bus_set(tvpemu_bus *bus, uint32_t wire, bool high)
{
    bus->pulls = high ? bus->pulls & ~wire : bus->pulls | wire;
    propagate(bus);
}

bool emu_bus_is_high(const tvpemu_bus *bus, uint32_t wire)
{
    return !(pulls_without(bus, NULL) & wire);
}

bool emu_bus_await_scl(tvpemu_bus *bus)
{
    uint64_t edge_ns = release_ns(bus);
    uint64_t limit_ns = bus->now_ns + bus->timeout_ns;
    if (edge_ns > bus->now_ns) {
        run_chips(bus, edge_ns < limit_ns ? edge_ns : limit_ns);
    }
    return emu_bus_is_high(bus, EMU_SCL_BIT);
}

tvpemu_result tvpemu_bus_configure(tvpemu_bus *bus, const tvpemu_bus_options *options)
{
    tvpemu_bus_options chosen;
    if (!bus || !emu_import(&chosen, sizeof chosen, options)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    uint32_t rate_hz = chosen.rate_hz ? chosen.rate_hz : DEFAULT_RATE_HZ;
    if (rate_hz < MIN_RATE_HZ || rate_hz > MAX_RATE_HZ) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    uint32_t period_ns = (1000000000 + rate_hz - 1) / rate_hz;
    bus->low_ns = period_ns * LOW_PERCENT / 100;
    bus->high_ns = period_ns - bus->low_ns;
    bus->timeout_ns = (chosen.timeout_us ? chosen.timeout_us : DEFAULT_TIMEOUT_US) * UINT64_C(1000);
    bus->ignore_stretching = chosen.ignore_stretching;
    return TVPEMU_OK;
}

tvpemu_result tvpemu_bus_create(const tvpemu_bus_options *options, tvpemu_bus **bus)
{
    if (!bus) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    *bus = calloc(1, sizeof **bus);
    tvpemu_result result = *bus ? tvpemu_bus_configure(*bus, options) : TVPEMU_ERROR_MEMORY;
    if (result != TVPEMU_OK) {
        free(*bus);
        *bus = NULL;
    }
    return result;
}

void tvpemu_bus_destroy(tvpemu_bus *bus)
{
    free(bus);
}

tvpemu_result tvpemu_bus_attach(tvpemu_bus *bus, tvpemu_chip *chip)
{
    if (!bus || !chip || bus->member_count == TVPEMU_BUS_MAX_CHIPS) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    for (unsigned i = 0; i < bus->member_count; i++) {
        if (bus->member[i].chip == chip) {
            return TVPEMU_ERROR_ARGUMENT;
        }
    }
    emu_bus_catch_up(bus);
    bus->member[bus->member_count++] = (emu_bus_member){
        .chip = chip,
        .offset_ns = tvpemu_time_ns(chip) - bus->now_ns,
        .clocks = tvpemu_clocks(chip),
    };
    propagate(bus);
    return TVPEMU_OK;
}

void tvpemu_bus_wait(tvpemu_bus *bus, uint64_t duration_ns)
{
    if (bus) {
        emu_bus_catch_up(bus);
        emu_bus_delay(bus, duration_ns);
    }
}
