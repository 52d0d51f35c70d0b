/* Filter coefficients. */
#ifndef DSP_FILTERS_H
#define DSP_FILTERS_H

#include <stdint.h>

enum {
    DSP_FIR_MAX_REACH = 10,
    DSP_COLOUR_PAIRS = 12,
    DSP_HALF_BAND_PAIRS = 8,
    DSP_LEVEL_WINDOW = 96,
    DSP_BURST_WINDOW = 16,
    DSP_SHORT_PAIRS = 4,
    DSP_LONG_TAPS = 32,
    DSP_LONG_PHASE_BITS = 7,
    DSP_LONG_PHASES = 1 << DSP_LONG_PHASE_BITS,
    DSP_WEIGHT_BITS = 14, /* windows and the long interpolator sum to 1 at this many bits */
};

/* ---- The picture's filters: filters.c ---- */

/* A symmetric filter, Q15: the centre tap, then `reach` taps outwards. */
typedef struct {
    int16_t reach;
    int16_t taps[DSP_FIR_MAX_REACH + 1];
} dsp_fir;

/* From 13.5 to 6.75 MHz: the weight of each pair of pixels, outwards, Q15. The centre counts as a
 * pair. The gain is 4, since mixing with a Q14 carrier leaves a quarter of the amplitude. */
typedef struct {
    int16_t pairs[DSP_COLOUR_PAIRS];
} dsp_colour_low_pass;

/* A low-pass on U and V at 6.75 MHz. It narrows the chroma, or what the trap takes from luma. */
typedef enum {
    DSP_NO_NOTCH,
    DSP_NOTCH_1,
    DSP_NOTCH_2,
    DSP_NOTCH_3,
    DSP_NOTCH_1200_KHZ, /* the trap is this wide between its -3 dB points */
    DSP_NOTCH_700_KHZ,
    DSP_NOTCH_COUNT,
} dsp_notch;

/* The band that peaking adds to luma. Its gain at 2.6 MHz is 16/27, or 1. */
typedef enum { DSP_PEAKING_PLAIN, DSP_PEAKING_UNIT } dsp_peaking_band;

extern const dsp_colour_low_pass dsp_colour_low_passes[2]; /* the second is the wideband one */
extern const dsp_fir dsp_notch_filters[DSP_NOTCH_COUNT];   /* DSP_NO_NOTCH has none */
extern const dsp_fir dsp_peaking_filters[2];

/* ---- Sampling and measuring: filter_tables.c, which tools/filters/design.py writes ---- */

/* The odd taps outwards, Q15. The centre tap is one half, and the other even taps are zero. */
extern const int16_t dsp_half_band[DSP_HALF_BAND_PAIRS];

/* Hann windows: their taper keeps the subcarrier out of a level, and levels out of a burst. */
extern const int16_t dsp_level_window[DSP_LEVEL_WINDOW];
extern const int16_t dsp_burst_window[DSP_BURST_WINDOW];

/* The short interpolator: the weights, Q15, that give the two curved terms of the cubic between two
 * samples (see kernels/sampling.h). The first is of the difference of those two. The others are of
 * each further pair, outwards: of the sum and the difference of how far each is from its own end.
 */
typedef struct {
    int16_t bow[DSP_SHORT_PAIRS];
    int16_t twist[DSP_SHORT_PAIRS];
} dsp_cubic_taps;

extern const dsp_cubic_taps dsp_short_interpolator;

/* By the fraction of a sample. Tap TAPS / 2 - 1 falls on the sample before the instant. */
extern const int16_t dsp_long_interpolator[DSP_LONG_PHASES][DSP_LONG_TAPS];

#endif
