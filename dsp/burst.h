/* Measures each line's burst against one standard's subcarrier, and says at the end of a field
 * whether the bursts behaved as that standard's do. */
#ifndef DSP_BURST_H
#define DSP_BURST_H

#include "dsp/fixed.h"
#include "dsp/kernels.h"
#include "dsp/standard.h"

enum { DSP_BURST_SPACING = DSP_BURST_WINDOW / 2 }; /* pixels from `early` to `late` */

/* U is the real part and V the imaginary one. Amplitudes are peak, in the ADC's units. */
typedef struct {
    dsp_complex early; /* each half of the burst */
    dsp_complex late;
    dsp_complex whole;
    dsp_complex after; /* on the back porch, where only an echo leaves any subcarrier */
    /* The part of `late` that leads `early`, times `early`: it grows with frequency. */
    int32_t rise;
} dsp_burst;

typedef struct {
    int64_t re;
    int64_t im;
} dsp_correlation;

typedef struct {
    int32_t lines;
    int64_t power;
    dsp_correlation lag[2]; /* with the burst one line before, and two */
    int64_t swing;          /* of the frequency, from line to line */
} dsp_burst_sums;

typedef struct {
    uint32_t phase;     /* of the crystal's subcarrier, at the start of the line being sampled */
    dsp_burst burst[3]; /* the latest first */
    dsp_burst_sums sums;
} dsp_burst_probe;

typedef struct {
    int32_t amplitude; /* rms over the field, noise and all; 0 if too few lines were seen */
    bool matches;
    uint32_t drift; /* of the burst against the crystal's subcarrier, in two lines */
} dsp_burst_verdict;

/* Takes a line of 13.5 MHz samples whose blanking is at `zero`. */
void dsp_burst_measure(dsp_burst_probe *probe, const dsp_kernels *kernels,
                       const dsp_standard_info *standard, const int16_t *samples, int16_t zero,
                       uint32_t clock_ticks);

/* Counts the latest burst towards the field's verdict. */
void dsp_burst_count(dsp_burst_probe *probe, dsp_position position);

dsp_burst_verdict dsp_burst_end_field(dsp_burst_probe *probe, const dsp_standard_info *standard);

/* a times the conjugate of b. */
static inline dsp_correlation dsp_correlate(dsp_complex a, dsp_complex b)
{
    return (dsp_correlation){(int64_t)a.re * b.re + (int64_t)a.im * b.im,
                             (int64_t)a.im * b.re - (int64_t)a.re * b.im};
}

/* How far a subcarrier of `step` turns in so many ticks. */
static inline uint32_t dsp_turn(int64_t step, uint64_t ticks)
{
    return (uint32_t)((uint64_t)step * ticks >> DSP_TICK_BITS);
}

static inline int32_t dsp_nominal_burst(const dsp_standard_info *standard)
{
    return DSP_WHITE_HEIGHT * standard->burst_q12 / (2 * 4096);
}

#endif
