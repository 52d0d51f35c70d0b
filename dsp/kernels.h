/* The inner loops, behind one table. Every version gives the same bits, for any input. */
#ifndef DSP_KERNELS_H
#define DSP_KERNELS_H

#include <stdbool.h>
#include <stdint.h>

#include "dsp/filters.h"
#include "simd/choice.h"

/* Every kernel's count is a multiple of this. */
enum { DSP_VECTOR_SLACK = 32 };

/* Of the resampler: eight outputs in a row lie within 16 samples. */
enum { DSP_MOST_STEP_Q8 = 256 * 15 / 7 };

#define DSP_WHOLE_VECTORS(count)                                                                   \
    (((count) + DSP_VECTOR_SLACK - 1) / DSP_VECTOR_SLACK * DSP_VECTOR_SLACK)

/* out = ((in - zero) x gain + level) & mask, between `low` and `high`. */
typedef struct {
    int16_t zero;
    int16_t reach; /* of in - zero, either way: past the ends of the range, and short of wrapping */
    int16_t gain_whole, gain_q15;
    int16_t level;
    int16_t low, high;
    int16_t mask;
} dsp_adc_setting;

/* The subcarrier, in turns, Q32. */
typedef struct {
    uint32_t phase; /* at the first sample */
    uint32_t step;
    bool invert_v;
} dsp_oscillator;

typedef enum {
    DSP_COMB_FIXED,    /* the mean of the two estimates */
    DSP_COMB_MEDIAN,   /* of the line and the two estimates */
    DSP_COMB_ADAPTIVE, /* the mean, but no further from the line than the nearer estimate is */
    DSP_COMB_CAUTIOUS, /* and no further than that was on the line before */
} dsp_comb_rule;

/* U and V. */
typedef struct {
    const int16_t *part[2];
} dsp_chroma;

/* A demodulated line, and two estimates of its chroma, each the mean of a pair. */
typedef struct {
    dsp_chroma line;
    dsp_chroma pairs[2][2];
    dsp_comb_rule rule;
} dsp_comb_taps;

/* out = (a x a_q15 + b x b_q15) x 2^doublings + offset. The weights are above -32768. */
typedef struct {
    int16_t a_q15, b_q15;
    int16_t doublings;
    int16_t offset;
} dsp_weights;

/* Limits first, then drops `shift` bits. */
typedef struct {
    int16_t low;
    int16_t luma_high, chroma_high;
    int16_t shift;
} dsp_code_range;

typedef struct dsp_kernels {
    /* The short interpolator, at `position` + i x `step`, Q32; its first tap is at that index.
     * Reads up to 2 x DSP_VECTOR_SLACK past the last index. */
    void (*resample)(const int16_t *in, uint64_t position, uint64_t step, int count, int16_t *out);
    void (*convert)(const int16_t *in, const dsp_adc_setting *setting, int count, int16_t *out);
    int16_t (*peak)(const int16_t *in, int count);
    /* Reads 2 x count. */
    void (*split)(const int16_t *in, int count, int16_t *even, int16_t *odd);
    /* Reads DSP_HALF_BAND_PAIRS either side of `odd`. Samples must fit 15 bits. */
    void (*half_band)(const int16_t *even, const int16_t *odd, int count, int16_t *out);
    /* The carriers of U and V: a sine and a cosine, Q14. At most 1024 of them. */
    void (*oscillate)(const dsp_oscillator *oscillator, int count, int16_t *u, int16_t *v);
    void (*mix)(const int16_t *in, int16_t zero, dsp_chroma carrier, int count, int16_t *u,
                int16_t *v);
    /* Reads 8 either side. */
    void (*low_pass)(const int16_t *even, const int16_t *odd, const dsp_colour_low_pass *filter,
                     int count, int16_t *out);
    /* Interpolates `count` of `chroma`, puts it back on the `carrier` of the even pixels and of the
     * odd ones, and takes it from twice as many of `in`. Reads one either side of `chroma`. */
    void (*remodulate)(const int16_t *in, dsp_chroma chroma, const dsp_chroma carrier[2], int count,
                       int16_t *out);
    /* Fills `angle` with that of each U + jV, and `out` with its change from the sample before to
     * the sample after, in turns, Q16. Reads one either side of `angle`. */
    void (*discriminate)(dsp_chroma in, int count, int16_t *angle, int16_t *out);
    /* Reads the filter's reach either side. */
    void (*fir)(const int16_t *in, const dsp_fir *filter, int count, int16_t *out);
    /* Under the cautious rule, `memory` carries that distance to the next line. */
    void (*comb)(const dsp_comb_taps *taps, int count, int16_t *memory, int16_t *u, int16_t *v);
    void (*combine)(const int16_t *a, const int16_t *b, const dsp_weights *weights, int count,
                    int16_t *out);
    /* From `count` each of Cb and Cr and twice that of Y, to Cb Y Cr Y. */
    void (*multiplex)(const int16_t *y, const int16_t *cb, const int16_t *cr,
                      const dsp_code_range *range, int count, int16_t *out);
} dsp_kernels;

/* NULL if this processor cannot run them. */
const dsp_kernels *dsp_kernels_find(simd_version version);

#endif
