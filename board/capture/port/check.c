#include "board/capture/port/check.h"

#include <stdio.h>

#include "board/capture/bt656/raster.h"

enum {
    TALLY_CLOCKS = 330 * BT656_LINE_CLOCKS_625, /* every sync pin moves within this */
    MID_BLANKING_CLOCK = 140
};

static bool is_clocked(const tvpemu_span *span)
{
    return span->driven & TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK);
}

bool port_can_sample(const tvpemu_port_options *options, const tvpemu_span *span)
{
    return is_clocked(span) && span->y_driven &&
           (options->chroma_bus ? span->c_driven : span->clock_divider == 1);
}

static uint32_t high_clocks(const tvpemu_span *span, unsigned pin)
{
    if (span->steady & TVPEMU_PIN_BIT(pin)) {
        return span->count;
    }
    uint32_t high = 0;
    for (uint32_t i = 0; i < span->count; i++) {
        high += span->timing[i] >> pin & 1U;
    }
    return high;
}

static void tally_syncs(port_tally *tally, const tvpemu_span *span)
{
    for (unsigned pin = 0; pin < PORT_SYNC_PINS; pin++) {
        if (!(span->driven & TVPEMU_PIN_BIT(pin))) {
            continue;
        }
        const uint32_t high = high_clocks(span, pin);
        tally->driven[pin] += span->count;
        tally->high[pin] += high;
        if (pin == TVPEMU_PIN_FID) {
            const bool second = raster_f(raster_of(span->line_clocks), span->line);
            tally->fid_high_for_first += second ? span->count - high : high;
        }
    }
    const uint32_t middle = MID_BLANKING_CLOCK - (uint32_t)span->line_clock;
    if (middle < span->count) {
        tally->blankings++;
        tally->avid_high_in_blanking +=
            (span->timing[middle] | span->steady) >> TVPEMU_PIN_AVID & 1;
    }
}

bool port_tally_span(port_tally *tally, const tvpemu_port_options *options, const tvpemu_span *span)
{
    tally->clocks += span->count;
    tally->clocked += is_clocked(span) ? span->count : 0;
    tally->half_rate += span->clock_divider == 2 ? span->count : 0;
    tally->with_data += span->y_driven ? span->count : 0;
    tally->with_chroma += span->c_driven ? span->count : 0;
    if (options->discrete_syncs) {
        tally_syncs(tally, span);
    }
    return tally->clocks >= TALLY_CLOCKS;
}

static bool mostly(uint32_t part, uint32_t whole)
{
    return part > whole / 2;
}

/* `problem` has one %s. Returns false, for a check to return. */
static bool find(port_verdict *verdict, const char *name, const char *problem, const char *pin,
                 const char *fix)
{
    snprintf(verdict->problem, sizeof verdict->problem, problem, pin);
    snprintf(verdict->fix, sizeof verdict->fix, "%s", fix);
    verdict->cause = (tvpemu_cause){.name = name, .problem = verdict->problem, .fix = verdict->fix};
    return false;
}

static bool check_bus(const port_tally *tally, const tvpemu_port_options *options,
                      port_verdict *verdict)
{
    const char *clock = tvpemu_pin_name(options->model, TVPEMU_PIN_SCLK);
    const char *bus = tvpemu_describe(options->model)->bus_name;
    if (!mostly(tally->clocked, tally->clocks)) {
        return find(verdict, "port-no-clock", "the chip does not drive %s", clock,
                    "enable the chip's clock output");
    }
    if (!mostly(tally->with_data, tally->clocks)) {
        return find(verdict, "port-no-data", "the chip does not drive %s", bus,
                    "enable the chip's data outputs");
    }
    if (options->chroma_bus && !mostly(tally->with_chroma, tally->clocks)) {
        return find(verdict, "port-bus-width",
                    "the port takes chroma from a bus of its own, and the chip sends all on %s",
                    bus, "set the port and the chip to the same bus width");
    }
    if (!options->chroma_bus && mostly(tally->half_rate, tally->clocks)) {
        return find(verdict, "port-bus-width",
                    "the port takes one byte on each clock, and %s runs at half the byte rate",
                    clock, "set the chip to one multiplexed bus, with the 27 MHz clock");
    }
    return true;
}

static bool is_active_high(const port_tally *tally, tvpemu_pin pin)
{
    switch (pin) {
    case TVPEMU_PIN_FID:
        return mostly(tally->fid_high_for_first, tally->driven[pin]);
    case TVPEMU_PIN_AVID:
        return !mostly(tally->avid_high_in_blanking, tally->blankings);
    default:
        return !mostly(tally->high[pin], tally->driven[pin]);
    }
}

static bool check_sync(const port_tally *tally, tvpemu_model model, tvpemu_pin pin,
                       tvpemu_polarity wanted, port_verdict *verdict)
{
    static const char *const reversed[PORT_SYNC_PINS][2] = {
        [TVPEMU_PIN_HSYNC] = {"%s pulses low, and the port is set for a high pulse",
                              "%s pulses high, and the port is set for a low pulse"},
        [TVPEMU_PIN_VSYNC] = {"%s pulses low, and the port is set for a high pulse",
                              "%s pulses high, and the port is set for a low pulse"},
        [TVPEMU_PIN_FID] = {"%s is low in the first, odd field, and the port is set for high",
                            "%s is high in the first, odd field, and the port is set for low"},
        [TVPEMU_PIN_AVID] = {"%s is low during active video, and the port is set for high",
                             "%s is high during active video, and the port is set for low"},
    };
    if (wanted == TVPEMU_NOT_WIRED) {
        return true;
    }
    const char *name = tvpemu_pin_name(model, pin);
    if (!mostly(tally->driven[pin], tally->clocks)) {
        return find(verdict, "port-no-sync-pin",
                    "the port is set for sync pins, and the chip does not drive %s",
                    name ? name : "one of them",
                    "enable the chip's sync outputs, or set the port for BT.656's embedded syncs");
    }
    if (tally->high[pin] == 0 || tally->high[pin] == tally->driven[pin]) {
        return find(verdict, "port-no-sync-pin",
                    "the port is set for sync pins, and %s stays at one level", name,
                    "give that pin its sync function, or set the port for BT.656's embedded syncs");
    }
    const bool high = is_active_high(tally, pin);
    return high == (wanted == TVPEMU_ACTIVE_HIGH) ||
           find(verdict, "port-polarity", reversed[pin][high], name,
                "set the port and the chip to the same polarity");
}

void port_judge(const port_tally *tally, const tvpemu_port_options *options, port_verdict *verdict)
{
    const tvpemu_polarity wanted[PORT_SYNC_PINS] = {[TVPEMU_PIN_HSYNC] = options->hsync,
                                                    [TVPEMU_PIN_VSYNC] = options->vsync,
                                                    [TVPEMU_PIN_FID] = options->fid,
                                                    [TVPEMU_PIN_AVID] = options->avid};
    verdict->cause = (tvpemu_cause){0};
    if (!options->discrete_syncs && tally->coded_lines > 0) {
        return;
    }
    bool well = check_bus(tally, options, verdict);
    for (unsigned pin = 0; well && options->discrete_syncs && pin < PORT_SYNC_PINS; pin++) {
        well = check_sync(tally, options->model, pin, wanted[pin], verdict);
    }
    if (well && !options->discrete_syncs) {
        find(verdict, "port-no-embedded-syncs",
             "the port is set for BT.656, and %s carries no EAV or SAV",
             tvpemu_describe(options->model)->bus_name,
             "set the chip to BT.656 with embedded syncs, or the port for sync pins");
    }
}
