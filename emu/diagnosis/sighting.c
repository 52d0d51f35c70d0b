/* Tells what kind of signal a pin carries from one line of it, as an oscilloscope would. */
#include <string.h>

#include "dsp/fixed.h"
#include "dsp/sync_detector.h"
#include "emu/diagnosis/watch.h"

/* In clocks. Places count from the leading edge of sync. */
enum {
    HALF_CYCLE = 3, /* of either subcarrier, near enough */
    WINDOW = 48,    /* whole cycles of either, near enough */
    TIP = 40,
    TIP_END = 108,
    PORCH = 136,
    EDGE_WINDOW = 8,
    BURST = 156,
    FAINTEST_DIVISOR = 32, /* of the nominal sync height */
};

_Static_assert((int)EMU_SIGHTING_MARGIN >= (int)DSP_SYNC_HISTORY, "the sync search looks back");

/* About 1.2 times the subcarrier's amplitude. */
static int32_t ripple(const int16_t *samples)
{
    int32_t sum = 0;
    for (int i = 0; i < WINDOW; i++) {
        sum += (int32_t)dsp_abs(samples[i + HALF_CYCLE] - samples[i]);
    }
    return sum / WINDOW;
}

static int32_t mean(const int16_t *samples, int count)
{
    return dsp_sum(samples, count) / count;
}

/* A bar of Pb or Pr may start as a sync pulse does, but it does not end as one. */
static bool ends_in_time(const int16_t *edge, const dsp_sync_pulse *pulse)
{
    const int32_t middle = (pulse->tip_q4 + pulse->porch_q4) / 32;
    return mean(edge + TIP_END, EDGE_WINDOW) < middle && mean(edge + PORCH, EDGE_WINDOW) > middle;
}

static emu_pin_content content_without_sync(const int16_t *samples, int clocks, int32_t faintest)
{
    int64_t least_ripple = INT32_MAX;
    int64_t most_ripple = 0;
    int64_t lowest = INT32_MAX;
    int64_t highest = INT32_MIN;
    for (int i = 0; i + WINDOW <= clocks; i += WINDOW) {
        const int32_t height = ripple(samples + i);
        const int32_t level = mean(samples + i, WINDOW);
        least_ripple = dsp_min(least_ripple, height);
        most_ripple = dsp_max(most_ripple, height);
        lowest = dsp_min(lowest, level);
        highest = dsp_max(highest, level);
    }
    if (most_ripple > 2 * least_ripple + faintest && most_ripple > highest - lowest) {
        return EMU_PIN_CHROMA;
    }
    return highest - lowest > least_ripple + 4 * (int64_t)faintest ? EMU_PIN_BASEBAND
                                                                   : EMU_PIN_FLAT;
}

emu_pin_sighting emu_sight_pin(int16_t *samples, int clocks, int16_t nominal_sync)
{
    /* One line is much like the next, so it is made a ring. */
    const size_t margin = EMU_SIGHTING_MARGIN * sizeof *samples;
    memcpy(samples - EMU_SIGHTING_MARGIN, samples + clocks - EMU_SIGHTING_MARGIN, margin);
    memcpy(samples + clocks, samples, margin);

    const int32_t faintest = nominal_sync / FAINTEST_DIVISOR;
    const dsp_sync_pulse pulse =
        dsp_sync_search(samples, clocks, (dsp_sync_limits){.least_height_q4 = 16 * faintest});
    const int16_t *edge = samples + dsp_shift(pulse.edge_q8, 8);
    const int32_t height = (pulse.porch_q4 - pulse.tip_q4) / 16;
    if (!pulse.found || !ends_in_time(edge, &pulse) || ripple(edge + TIP) > height) {
        return (emu_pin_sighting){.content = content_without_sync(samples, clocks, faintest)};
    }
    const bool has_burst = ripple(edge + BURST) > 2 * ripple(edge + TIP) + height / 64;
    return (emu_pin_sighting){has_burst ? EMU_PIN_COMPOSITE : EMU_PIN_LUMA, dsp_saturate(height)};
}
