/* The clamp: follows blanking and the sync height through hum, and past lines that mislead. */
#ifndef DSP_CLAMP_H
#define DSP_CLAMP_H

#include "dsp/controls.h"
#include "dsp/sync_detector.h"

/* Levels at the pin, in sample units, Q8. */
typedef struct {
    int32_t blank_q8;
    int32_t slope_q8; /* for each line */
    int32_t height_q8;
    int32_t held_height_q8; /* what the offset loop has put between the sync tip and blanking */
    uint8_t doubts;         /* pulses in a row that did not match */
    uint8_t coasted;
} dsp_clamp;

/* Takes a line's pulse, and returns whether its levels were believed. */
bool dsp_clamp_update(dsp_clamp *clamp, const dsp_sync_pulse *pulse);

/* For a line with no pulse: holds the course, and at length settles on `porch_q4`. */
void dsp_clamp_coast(dsp_clamp *clamp, int32_t porch_q4);

/* Half way down the sync pulses. With none being followed, anything is below it. */
static inline int32_t dsp_clamp_slice_q4(const dsp_clamp *clamp)
{
    return clamp->height_q8 ? (clamp->blank_q8 - clamp->height_q8 / 2) / 16 : INT32_MAX;
}

/* The level that the ADC takes for blanking. The gain is set for a sync of the expected height. */
int16_t dsp_clamp_zero(dsp_clamp *clamp, dsp_loop_mode offset, int32_t expected_height_q8);

#endif
