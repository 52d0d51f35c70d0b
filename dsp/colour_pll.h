/* The burst PLL, and the line identification of PAL and SECAM. It follows the burst's phase
 * against the crystal's subcarrier, so what the line PLL does to the clock cannot shift a hue. */
#ifndef DSP_COLOUR_PLL_H
#define DSP_COLOUR_PLL_H

#include "dsp/burst.h"

typedef struct {
    int32_t lines;    /* that should have had a burst */
    int32_t good;     /* whose burst was where the loop had it */
    int32_t measured; /* whose amplitude is in the sum */
    int64_t amplitude;
} dsp_colour_sums;

typedef enum {
    DSP_BURST_LOST,     /* after a gap or a jump: the next burst is only noted */
    DSP_BURST_SETTLING, /* the phase is the mean of the bursts since, and the frequency is left */
    DSP_BURST_TRACKING, /* both follow the bursts that fit */
} dsp_colour_pll_state;

typedef struct {
    dsp_colour_pll_state state;
    uint32_t offset; /* from the crystal's subcarrier, at the latest burst */
    int32_t step;    /* its change in a nominal clock */
    uint32_t last_angle;
    int32_t amplitude; /* the last field's mean; 0 if the loop did not keep up */
    uint16_t strays;   /* a bit for each line, the latest lowest: its burst did not fit */
    uint8_t memory;
    uint8_t settling_bursts; /* so far, this one included */
    uint8_t ident;           /* how sure `inverted` is */
    bool inverted;           /* V on this line; for SECAM, the line carries Db */
    bool striped;            /* this line's burst starts in the opposite phase */
    dsp_colour_sums sums;
} dsp_colour_pll;

typedef enum { DSP_BURST_HELD = 0, DSP_BURST_FAST = 8, DSP_BURST_NORMAL = 64 } dsp_burst_memory;

/* Moves on by one line, which lasted `ticks`. */
void dsp_colour_pll_advance(dsp_colour_pll *pll, dsp_colour_system colour, uint64_t ticks);

/* Takes the line's burst, the one before it following in the array. `memory` is in lines. */
void dsp_colour_pll_update(dsp_colour_pll *pll, const dsp_standard_info *standard,
                           const dsp_burst burst[2], int memory);

/* For a line that has no burst. The source may well come back in another phase. */
static inline void dsp_colour_pll_skip(dsp_colour_pll *pll)
{
    pll->state = DSP_BURST_LOST;
    pll->striped = false;
}

/* Whether the loop kept up with most of the field's bursts. */
bool dsp_colour_pll_end_field(dsp_colour_pll *pll);

/* Starts again from a measured `drift` in two lines. That gives the frequency only to within half
 * the line rate, so the answer nearest `likely_step` is taken. */
void dsp_colour_pll_retune(dsp_colour_pll *pll, uint32_t drift, int32_t likely_step,
                           int64_t period_ticks);

#endif
