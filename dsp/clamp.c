#include "dsp/clamp.h"

#include "dsp/fixed.h"

enum {
    LEVEL_DIVISOR = 4, /* with the slope's, fast enough to leave under 1% of mains hum */
    SLOPE_DIVISOR = 32,
    HEIGHT_DIVISOR = 16,
    STEP_LINES = 2,      /* the tip and the porch moved together: an offset */
    DOUBT_LINES = 16,    /* longer than any run of Macrovision back porch pulses */
    STRAIGHT_LINES = 12, /* the slope carries through the vertical sync */
    SETTLE_LINES = 32,
};

static void start_again(dsp_clamp *clamp, int32_t blank_q8, int32_t height_q8)
{
    clamp->blank_q8 = blank_q8;
    clamp->height_q8 = height_q8;
    clamp->slope_q8 = 0;
    clamp->doubts = 0;
}

bool dsp_clamp_update(dsp_clamp *clamp, const dsp_sync_pulse *pulse)
{
    const int32_t porch = pulse->porch_q4 * 16;
    const int32_t height = porch - pulse->tip_q4 * 16;
    const bool fresh = clamp->coasted >= SETTLE_LINES || clamp->height_q8 == 0;
    clamp->coasted = 0;
    clamp->blank_q8 += clamp->slope_q8;
    const int32_t error = porch - clamp->blank_q8;
    const int32_t tolerance = clamp->height_q8 / 2;
    const bool same_height = dsp_abs(height - clamp->height_q8) < tolerance;
    if (!fresh && same_height && dsp_abs(error) < tolerance) {
        clamp->doubts = 0;
        clamp->blank_q8 += error / LEVEL_DIVISOR;
        clamp->slope_q8 += error / SLOPE_DIVISOR;
        clamp->height_q8 += (height - clamp->height_q8) / HEIGHT_DIVISOR;
        return true;
    }
    if (fresh || ++clamp->doubts >= (same_height ? STEP_LINES : DOUBT_LINES)) {
        start_again(clamp, porch, height);
    }
    return false;
}

void dsp_clamp_coast(dsp_clamp *clamp, int32_t porch_q4)
{
    if (clamp->coasted < SETTLE_LINES) {
        clamp->coasted++;
        clamp->slope_q8 = clamp->coasted <= STRAIGHT_LINES ? clamp->slope_q8 : 0;
        clamp->blank_q8 += clamp->slope_q8;
    } else {
        clamp->blank_q8 += (porch_q4 * 16 - clamp->blank_q8) / LEVEL_DIVISOR;
        clamp->height_q8 = 0;
    }
}

/* With the offset loop off, the analog clamp still pins the sync tip. */
int16_t dsp_clamp_zero(dsp_clamp *clamp, dsp_loop_mode offset, int32_t expected_height_q8)
{
    if (offset != DSP_LOOP_FROZEN) {
        const bool measured = offset == DSP_LOOP_AUTO && clamp->height_q8 != 0;
        clamp->held_height_q8 = measured ? clamp->height_q8 : expected_height_q8;
    }
    const int32_t lift = clamp->height_q8 ? clamp->held_height_q8 - clamp->height_q8 : 0;
    return dsp_saturate(dsp_shift(clamp->blank_q8 + lift, 8));
}
