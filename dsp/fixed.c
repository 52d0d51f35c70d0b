#include "dsp/fixed.h"

#include <stdbool.h>

#define FOUR_OF(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
const int16_t dsp_ones[DSP_LONGEST_SUM] = {FOUR_OF(FOUR_OF(FOUR_OF(1, 1)))};

uint16_t dsp_decibels_down_q12(unsigned decibels)
{
    enum { DECIBEL_DOWN_Q15 = 29205 }; /* 10^(-1/20) */
    int64_t ratio_q24 = 1 << 24;
    for (; decibels > 0; decibels--) {
        ratio_q24 = dsp_shift(ratio_q24 * DECIBEL_DOWN_Q15, 15);
    }
    return (uint16_t)dsp_shift(ratio_q24, 12);
}

int32_t dsp_sine_q15(uint32_t angle)
{
    /* A triangle wave that is the angle itself, in quarter turns, within 90 degrees of zero. */
    const int64_t t = (dsp_abs((int32_t)(angle + DSP_DEGREES(90))) - DSP_DEGREES(90)) >> 15;
    const int64_t square = dsp_shift(t * t, 15);
    const int64_t inner = DSP_SINE_B - dsp_shift(DSP_SINE_C * square, 15);
    const int64_t outer = DSP_SINE_A - dsp_shift(inner * square, 15);
    return dsp_saturate(t + dsp_shift(t * outer, 15));
}

int32_t dsp_cosine_q15(uint32_t angle)
{
    return dsp_sine_q15(angle + DSP_DEGREES(90));
}

/* For a ratio of 0 to 1, Q15. The odd minimax polynomial of degree 7, in turns, Q24. */
static uint32_t arctangent(int64_t ratio)
{
    const int64_t square = ratio * ratio >> 15;
    int64_t sum = 390549 - (104100 * square >> 15);
    sum = 857591 - (sum * square >> 15);
    sum = 2668077 - (sum * square >> 15);
    return (uint32_t)(sum * ratio >> 7);
}

uint32_t dsp_angle(int64_t re, int64_t im)
{
    const bool steep = dsp_abs(im) > dsp_abs(re);
    int64_t larger = dsp_abs(steep ? im : re);
    int64_t smaller = dsp_abs(steep ? re : im);
    if (larger == 0) {
        return 0;
    }
    if (larger >> 47) {
        larger >>= 16;
        smaller >>= 16;
    }
    uint32_t angle = arctangent((smaller << 15) / larger);
    angle = steep ? DSP_DEGREES(90) - angle : angle;
    angle = re < 0 ? DSP_DEGREES(180) - angle : angle;
    return im < 0 ? 0U - angle : angle;
}

/* The projection on its own direction. The parts must be under 2^47. */
int64_t dsp_magnitude(int64_t re, int64_t im)
{
    const uint32_t angle = dsp_angle(re, im);
    return dsp_shift(re * dsp_cosine_q15(angle) + im * dsp_sine_q15(angle), 15);
}
