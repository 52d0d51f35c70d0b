/* The slicer's inner loops, behind one table. Every version gives the same bits, for any input. */
#ifndef VBI_KERNELS_H
#define VBI_KERNELS_H

#include <stdint.h>

#include "simd/choice.h"

/* A kernel may read and write up to this many elements past its count. */
enum { VBI_VECTOR_SLACK = 32 };

/* For `sample`: the most symbols that it takes, the longest that each may be, in clocks, and how
 * far it may read past the last. */
enum { VBI_RUN_SYMBOLS = 16, VBI_LONGEST_RUN_SYMBOL_Q16 = 2 * (23 << 16) / 7, VBI_RUN_SLACK = 160 };

typedef struct {
    uint32_t start_q16; /* of the first edge */
    uint32_t step_q16;
    int16_t threshold;
    int16_t before; /* the centre of the symbol before */
    int32_t count;
} vbi_run;

/* Interpolates `in` at the edge and the centre of each symbol. Returns the sum of the edges'
 * heights above the threshold where the level rises, less that where it falls. */
typedef int32_t (*vbi_sample_fn)(const int16_t *in, const vbi_run *run, int16_t *edge,
                                 int16_t *centre);

typedef struct {
    int32_t total;
    int32_t high_total; /* of those above the threshold */
    int32_t highs;
} vbi_level_sums;

/* A waveform of two levels that changes only between symbols. */
typedef struct {
    int16_t low, high, threshold;
} vbi_levels;

/* Over each symbol after the first. */
typedef struct {
    int64_t error_power; /* of its centre and its edge, against the two-level waveform */
    /* Where the level changes: */
    int32_t edge_distance; /* from the threshold */
    int32_t swing;         /* from the centre before */
} vbi_fit;

typedef struct vbi_kernels {
    /* out[i] is the mean of in[i + offsets[k]], over one or more `taps`. */
    void (*average)(const int16_t *in, const int16_t *offsets, int taps, int count, int16_t *out);
    vbi_sample_fn sample;
    /* These take at most 864 symbols. */
    vbi_level_sums (*sum_levels)(const int16_t *centre, int count, int16_t threshold);
    vbi_fit (*fit)(const int16_t *centre, const int16_t *edge, int count, vbi_levels levels);
} vbi_kernels;

/* NULL if this processor cannot run them. */
const vbi_kernels *vbi_kernels_find(simd_version version);

#endif
