#include "emu/chips/dm5150/clock_offset.h"

#include "dsp/fixed.h"
#include "dsp/standard.h"

enum { MILLION = 1000000, NARROWEST_WINDOW_PPM = 8 };

static int32_t divide_to_nearest(int64_t value, int64_t divisor)
{
    return (int32_t)((value + (value < 0 ? -divisor : divisor) / 2) / divisor);
}

int32_t dm5150_offset_measure(uint32_t line_rate_millihz, unsigned line_clocks)
{
    const int64_t clock_millihz = (int64_t)line_rate_millihz * line_clocks;
    return divide_to_nearest(clock_millihz, DSP_CLOCK_HZ / 1000) - MILLION;
}

void dm5150_offset_track(dm5150_offset *offset, const dm5150_offset_controls *controls,
                         int32_t measured_ppm)
{
    const bool near =
        dsp_abs(measured_ppm - offset->ppm) < dsp_max(controls->window_ppm, NARROWEST_WINDOW_PPM);
    const bool holds =
        offset->locked && controls->window_ppm && (near || controls->hold_when_locked);
    if (!holds) {
        *offset = (dm5150_offset){measured_ppm, near};
    }
}

int32_t dm5150_offset_drift(int32_t ppm, int32_t clocks)
{
    return divide_to_nearest((int64_t)ppm * clocks, MILLION);
}
