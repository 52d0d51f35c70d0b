#include "board/signals/gen/grid/exact_math.h"

#include <math.h>

double exact_sin(double turns)
{
    static const double series[] = {
        1.0 / (18 * 19), 1.0 / (16 * 17), 1.0 / (14 * 15), 1.0 / (12 * 13), 1.0 / (10 * 11),
        1.0 / (8 * 9),   1.0 / (6 * 7),   1.0 / (4 * 5),   1.0 / (2 * 3),
    };
    double folded = turns - floor(turns + 0.5);
    if (fabs(folded) > 0.25) {
        folded = copysign(0.5, folded) - folded;
    }
    double x = 2 * EXACT_PI * folded;
    double sum = 1;
    for (unsigned i = 0; i < sizeof series / sizeof series[0]; i++) {
        sum = 1 - sum * (x * x * series[i]);
    }
    return x * sum;
}

double exact_cos(double turns)
{
    return exact_sin(turns + 0.25);
}

double exact_from_db(double decibels)
{
    const double ln_2 = 0.69314718055994530942;
    const double octaves_per_db = 0.16609640474436811739;
    double octaves = decibels * octaves_per_db;
    double whole = floor(octaves);
    double sum = 1;
    for (int term = 18; term > 0; term--) {
        sum = 1 + sum * (octaves - whole) * ln_2 / term;
    }
    return ldexp(sum, (int)whole);
}

/* The integral of a sine-squared pulse. */
double exact_edge(double t, double rise)
{
    double x = 0.5 + t / (2 * EXACT_EDGE_REACH * rise);
    if (x <= 0 || x >= 1) {
        return x > 0;
    }
    return x - exact_sin(x) / (2 * EXACT_PI);
}

uint32_t exact_phase(double turns)
{
    return (uint32_t)(uint64_t)((turns - floor(turns)) * 0x1p32 + 0.5);
}
