/* Short runs of samples, spread past the vertical interval and over the line. */
#ifndef BOARD_SIGNALS_FILES_GUESS_RUNS_H
#define BOARD_SIGNALS_FILES_GUESS_RUNS_H

#include <math.h>
#include <stddef.h>

enum { RUNS = 16, RUN_SAMPLES = 1024, RUN_STEP = 7001 };

/* The mean step between samples that are `lag` apart. */
static inline double mean_step(const double *x, size_t count, size_t lag)
{
    double sum = 0;
    for (size_t i = lag; i < count; i++) {
        sum += fabs(x[i] - x[i - lag]);
    }
    return count > lag ? sum / (double)(count - lag) : 0;
}

#endif
