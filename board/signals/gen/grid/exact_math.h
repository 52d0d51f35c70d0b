/* Functions whose every bit is the same on every machine, which libm's are not. They use only the
 * operations that IEEE 754 defines exactly. Errors are below 1e-13. */
#ifndef BOARD_SIGNALS_GEN_GRID_EXACT_MATH_H
#define BOARD_SIGNALS_GEN_GRID_EXACT_MATH_H

#include <stdint.h>

#define EXACT_PI 3.14159265358979323846

/* Angles are in turns. */
double exact_sin(double turns);
double exact_cos(double turns);
double exact_from_db(double decibels);

/* A step from 0 to 1 centred on t = 0, which takes `rise` from 10% to 90%. */
double exact_edge(double t, double rise);
/* How far that step reaches on each side of its centre, in rise times. */
#define EXACT_EDGE_REACH 1.037

/* The top 32 bits of a phase, for an accumulator that wraps once a turn. */
uint32_t exact_phase(double turns);

/* SplitMix64. */
static inline uint64_t random_bits(uint64_t *state)
{
    uint64_t bits = *state += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

/* From 0 up to 1. */
static inline double random_uniform(uint64_t *state)
{
    return (double)(random_bits(state) >> 11) * 0x1p-53;
}

/* Mean 0 and rms 1: the sum of four uniform numbers, so nearly Gaussian. */
static inline float random_normal(uint64_t *state)
{
    const uint64_t lanes = UINT64_C(0x0000ffff0000ffff);
    uint64_t bits = random_bits(state);
    uint64_t pairs = (bits & lanes) + (bits >> 16 & lanes);
    int32_t sum = (int32_t)(uint32_t)(pairs + (pairs >> 32));
    return (float)(sum - 2 * 65535) * (1.7320508F / 65536);
}

/* The state of one of a seed's independent sequences. */
static inline uint64_t random_stream(uint64_t seed, unsigned stream)
{
    uint64_t state = random_bits(&seed) + stream;
    return random_bits(&state);
}

#endif
