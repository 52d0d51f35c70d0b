/* Everything that the burst decides: the standard, the subcarrier, colour lock, the colour killer
 * and the colour gain. */
#ifndef DSP_COLOUR_H
#define DSP_COLOUR_H

#include "dsp/colour_pll.h"
#include "dsp/controls.h"
#include "dsp/debounce.h"
#include "dsp/sideband.h"

typedef struct {
    dsp_standard standard;
    dsp_standard seen; /* in the last field, allowed or not; DSP_STANDARD_COUNT if none */
    dsp_burst_probe probes[DSP_STANDARD_COUNT];
    dsp_colour_pll pll;
    dsp_sideband_detector sideband;
    dsp_debounce locked;
    dsp_debounce present; /* there is a burst, even one too unsteady to identify */
    bool faint;           /* below the killer's threshold */
    bool off_frequency;   /* in the last field the loop had only a sideband */
    bool try_line_rate;
    uint8_t good_fields; /* since lock, as far as the killer cares */
    int32_t burst_q8;    /* as a part of nominal; 0 while unlocked */
    int32_t gain_q12;
    int32_t detuning; /* of the demodulator's step from the loop's, where its frequency is fixed */
} dsp_colour;

/* A line of the signal that carries the burst, at 13.5 MHz. */
typedef struct {
    const int16_t *samples;
    int16_t zero;
    dsp_position position;
    bool aligned; /* it starts on a sync pulse */
    uint32_t clock_ticks;
} dsp_burst_line;

void dsp_colour_reset(dsp_colour *colour, dsp_standard standard);

void dsp_colour_run_line(dsp_colour *colour, const dsp_kernels *kernels,
                         const dsp_chroma_controls *controls, bool vcr, const dsp_burst_line *line);

/* The subcarrier of the line just run, from its start, a step for each 13.5 MHz sample. */
dsp_oscillator dsp_colour_subcarrier(const dsp_colour *colour, uint32_t clock_ticks);

/* Moves on by one line, which lasted `ticks`. */
void dsp_colour_advance(dsp_colour *colour, uint64_t ticks);

/* May change the standard, within its raster. `period_ticks` is the line's; 0 without sync. */
void dsp_colour_end_field(dsp_colour *colour, const dsp_controls *controls, int64_t period_ticks);

/* Whether lines hold another number of subcarrier cycles than the comb depends on. */
bool dsp_colour_incoherent(const dsp_colour *colour, int64_t period_ticks);

bool dsp_colour_killed(const dsp_colour *colour, const dsp_chroma_controls *controls);
int32_t dsp_colour_gain_q12(const dsp_colour *colour, const dsp_chroma_controls *controls);

#endif
