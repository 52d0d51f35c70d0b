/* The generator's linear-phase filters. Sums are made in a fixed order, for the same bits at any
 * optimisation level. */
#ifndef BOARD_SIGNALS_GEN_GRID_FILTERS_H
#define BOARD_SIGNALS_GEN_GRID_FILTERS_H

#include <stddef.h>

#include "board/signals/gen/grid/grid.h"

enum { FIR_TAPS = 24, FIR_CENTRE = FIR_TAPS / 2 - 1, FIR_BLOCK = 16 };

typedef struct {
    float tap[FIR_TAPS];
} fir;

/* A low-pass, 6 dB down at `cutoff` times the sample rate, centred on in[FIR_CENTRE + shift]. */
void fir_design(fir *filter, double cutoff, double shift);
/* `count` is a multiple of FIR_BLOCK. Reads FIR_TAPS - 1 samples more than that. */
void fir_run(const fir *filter, const float *in, float *out, size_t count);

/* From 13.5 MHz to the grid. */
typedef struct {
    fir phase[2];
} doubler;

enum { DOUBLER_INPUT = GRID_LINE / 2 + FIR_TAPS };

void doubler_design(doubler *filter, double cutoff_hz);
/* out[0] is at in[FIR_CENTRE]. */
void doubler_run(const doubler *filter, const float in[DOUBLER_INPUT], float out[GRID_LINE]);

/* From the grid to any instant: flat to 6.75 MHz, with errors 60 dB down. */
enum { INTERPOLATOR_TAPS = 8, INTERPOLATOR_BITS = 9 };

typedef struct {
    float tap[(1 << INTERPOLATOR_BITS) + 1][INTERPOLATOR_TAPS];
} interpolator;

void interpolator_design(interpolator *filter);
/* Position 0 is in[INTERPOLATOR_TAPS / 2 - 1]. */
void interpolator_run(const interpolator *filter, const float *in, uint64_t position_q32,
                      uint64_t step_q32, float *out, size_t count);

#endif
