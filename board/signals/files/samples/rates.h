/* Sample rates. */
#ifndef BOARD_SIGNALS_FILES_SAMPLES_RATES_H
#define BOARD_SIGNALS_FILES_SAMPLES_RATES_H

#include <stdbool.h>

#include "emu/tvpemu.h"

static inline bool is_usable_rate(double rate_hz)
{
    return rate_hz >= TVPEMU_MIN_RATE_HZ && rate_hz <= TVPEMU_MAX_RATE_HZ;
}

/* The nearest rate of capture hardware within `tolerance` (a fraction) of this one, or 0. */
double well_known_rate(double rate_hz, double tolerance);

#endif
