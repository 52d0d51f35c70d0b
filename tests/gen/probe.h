/* An oscilloscope for the generator's tests. Times are in microseconds, and levels in mV. */
#ifndef TESTS_GEN_PROBE_H
#define TESTS_GEN_PROBE_H

#include <complex.h>
#include <math.h>

#include "board/signals/gen/gen.h"
#include "tests/support/test.h"

#define LINE_525_US (1716 / 27.0)
#define LINE_625_US 64.0
#define NTSC_MHZ (315.0 / 88)
#define PAL_MHZ 4.43361875

typedef struct {
    float *mv;
    size_t count;
    double per_us;
} probe_trace;

/* Each lasts until the test ends. */
probe_trace probe_recipe(const gen_recipe *recipe, unsigned wire);
__attribute__((format(printf, 1, 2))) probe_trace probe(const char *format, ...);
probe_trace probe_s16(const char *path, double rate_mhz, double mv_per_code);
/* a - b */
probe_trace probe_difference(probe_trace a, probe_trace b);

double probe_mean(probe_trace trace, double from, double to);
double probe_rms(probe_trace trace, double from, double to);
/* When the trace next falls or rises through a level; infinity if it never does. */
double probe_fall(probe_trace trace, double from, double level);
double probe_rise(probe_trace trace, double from, double level);

/* The best fit of mean + A sin(wt + phase), with t from the start of the trace. */
typedef struct {
    double mean;
    double complex tone;
} probe_fit;

probe_fit probe_tone(probe_trace trace, double from, double to, double mhz);
/* Of a steady tone, in MHz. */
double probe_frequency(probe_trace trace, double from, double to);

static inline double probe_degrees(double complex tone)
{
    return carg(tone) * 180 / M_PI;
}

#define assert_near(value, expected, tolerance) ck_assert_double_eq_tol(value, expected, tolerance)

#endif
