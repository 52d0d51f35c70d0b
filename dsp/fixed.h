/* Fixed-point arithmetic. An angle is in turns, Q32, so it wraps as its type does. */
#ifndef DSP_FIXED_H
#define DSP_FIXED_H

#include <stdint.h>

#define DSP_DEGREES(degrees) ((uint32_t)((UINT64_C(1) << 32) * (degrees) / 360))

typedef struct {
    int32_t re;
    int32_t im;
} dsp_complex;

static inline int64_t dsp_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t dsp_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static inline int64_t dsp_abs(int64_t value)
{
    return value < 0 ? -value : value;
}

static inline int64_t dsp_limit(int64_t value, int64_t low, int64_t high)
{
    return dsp_min(dsp_max(value, low), high);
}

static inline int16_t dsp_saturate(int64_t value)
{
    return (int16_t)dsp_limit(value, INT16_MIN, INT16_MAX);
}

/* Rounds to nearest. */
static inline int64_t dsp_shift(int64_t value, int bits)
{
    return (value + (INT64_C(1) << (bits - 1))) >> bits;
}

/* Inline, so that a constant count lets the compiler use vectors. The weights' magnitudes must sum
 * to less than 2^16. */
static inline int32_t dsp_dot(const int16_t *samples, const int16_t *weights, int count)
{
    int32_t sum = 0;
#pragma GCC unroll 4
    for (int i = 0; i < count; i++) {
        sum += samples[i] * weights[i];
    }
    return sum;
}

enum { DSP_LONGEST_SUM = 128 };
extern const int16_t dsp_ones[DSP_LONGEST_SUM];

/* Processors multiply and add pairs of samples more quickly than they widen and add them. */
static inline int32_t dsp_sum(const int16_t *samples, int count)
{
    return dsp_dot(samples, dsp_ones, count);
}

/* The ratio that is so many decibels below 1. */
uint16_t dsp_decibels_down_q12(unsigned decibels);

/* sin(t x 90 degrees) = t x (1 + A - t^2 x (B - C x t^2)), to 1 part in 10,000. Q15. */
enum { DSP_SINE_A = 18688, DSP_SINE_B = 21041, DSP_SINE_C = 2355 };

int32_t dsp_sine_q15(uint32_t angle);
int32_t dsp_cosine_q15(uint32_t angle);

/* To 0.01 degree. The angle of zero is zero. */
uint32_t dsp_angle(int64_t re, int64_t im);
int64_t dsp_magnitude(int64_t re, int64_t im);

#endif
