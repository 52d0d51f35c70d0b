/* The timing processor: sync detector, line PLL, clamp and vertical counter, run in turn, and its
 * verdict on the signal's steadiness (SLES213, 3.7). */
#ifndef DSP_TIMING_H
#define DSP_TIMING_H

#include "dsp/clamp.h"
#include "dsp/debounce.h"
#include "dsp/line_pll.h"
#include "dsp/vertical.h"

/* Sums over the lines whose pulses were believed. */
typedef struct {
    int32_t lines;
    int32_t jumps;
    int32_t small_pulses; /* at the pin, and lost in the gain stage */
    int64_t height_q4;
    int64_t noise_q4;
    int64_t error_q8;
    int64_t period_ticks;
} dsp_sync_sums;

typedef struct {
    dsp_line_pll pll;
    dsp_clamp clamp;
    dsp_vertical vertical;
    dsp_sync_sums sums;
    dsp_debounce unsteady;
    dsp_debounce noisy;
    dsp_debounce drowned;
    int32_t noise_q4; /* the mean change of the tilt */
    int32_t tilt_q4;  /* the latest; a ghost tilts every tip alike, and noise does not */
    bool aligned;     /* the line just sampled starts on its sync pulse */
    bool vcr;
    bool too_small; /* the last field had pulses at the pin, and none behind the gain stage */
    /* Means over the last field; 0 without sync pulses. */
    int32_t height_q4;
    int64_t period_ticks;
} dsp_timing;

/* A line as the pin gave it, with DSP_SYNC_HISTORY samples before it. */
typedef struct {
    const int16_t *samples;
    int clocks;
    uint32_t clock_ticks;
    int32_t least_sync_q4; /* a smaller pulse is lost in the gain stage */
} dsp_pin_line;

void dsp_timing_run_line(dsp_timing *timing, const dsp_raster *raster, const dsp_controls *controls,
                         const dsp_pin_line *line);

/* `incoherent`: the subcarrier is not the standard's multiple of the line rate. */
void dsp_timing_end_field(dsp_timing *timing, const dsp_raster *raster,
                          const dsp_timing_controls *controls, bool incoherent);

#endif
