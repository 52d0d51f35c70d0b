/* The colour burst as a clock: its phase from line to line shows an error in the sample rate. */
#ifndef BOARD_SIGNALS_FILES_SYNC_BURST_H
#define BOARD_SIGNALS_FILES_SYNC_BURST_H

#include "board/signals/files/sync/line_sync.h"

typedef struct {
    bool has_colour;      /* there is subcarrier on the back porch */
    bool swings;          /* as PAL's does */
    double subcarrier_hz; /* 0 if there is no steady burst of NTSC or PAL */
    double span_samples;  /* the line, or PAL's pair of lines, after which the burst is the same */
    double cycles;        /* what the subcarrier turns in that span, less any whole number */
} burst_clock;

/* Of `chroma`, behind the pulses that `scan` holds. `rate_hz` need be right only to 1%. `height` is
 * the sync's, in the codes of `chroma`. */
burst_clock measure_burst(const scanner *scan, const track *chroma, double height, double rate_hz,
                          unsigned frame_lines);

/* The nearest rate to this one at which the subcarrier has its standard frequency. */
double burst_rate_near(const burst_clock *burst, double rate_hz);

#endif
