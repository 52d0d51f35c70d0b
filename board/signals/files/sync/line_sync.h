/* Finds line sync pulses at an unknown level and a roughly known spacing. */
#ifndef BOARD_SIGNALS_FILES_SYNC_LINE_SYNC_H
#define BOARD_SIGNALS_FILES_SYNC_LINE_SYNC_H

#include "board/signals/files/sync/window.h"

/* The true spacing may be this factor more or less than the one looked for. */
#define LINE_SYNC_REACH 1.25

enum { MAX_PULSES = 2 * WINDOW_MAX_LINES };

typedef struct {
    double from_us, to_us; /* from the trailing edge */
} pulse_part;

/* A wide pulse leaves only the early part of the front porch, and a picture that spills over only
 * the late part. */
#define EARLY_PORCH ((pulse_part){-6, -5.4})
#define LATE_PORCH ((pulse_part){-5.4, -5})

/* Steps on the scale of `misfit`. */
#define MISFIT_GOOD 0.5      /* the shape alone is good evidence */
#define MISFIT_PLAUSIBLE 1.0 /* within what real sources give */
#define MISFIT_WORST 4.0     /* the picture spills over it, so only whole fields make it sync */

/* Levels are as window_mean gives them, so the tip is always the lower. */
typedef struct {
    double edge; /* the trailing one, which the picture cannot disturb */
    double tip;
    double porch;
} sync_pulse;

typedef struct {
    bool found;
    bool inverted;
    double line_samples;
    double height;   /* in codes */
    double blanking; /* in codes, as in the file */
    double scatter;  /* of the middle half of the heights, in heights */
    double misfit;   /* 0 for the standard's shape */
} line_sync;

/* Working memory, and what was last found with it. */
typedef struct {
    window view;
    line_sync sync;
    size_t pulse_count;
    sync_pulse pulses[MAX_PULSES]; /* of ordinary lines only, in order */
} scanner;

/* Looks in the loaded window. Returns sync.found. */
bool find_line_sync(scanner *self, double line_samples, bool inverted);

/* Loads a window and looks in it for sync like `known`. */
bool follow_line_sync(scanner *self, const track *from, uint64_t start, unsigned lines,
                      const line_sync *known);

/* A microsecond of a nominal line. */
static inline double samples_per_us(double line_samples)
{
    return line_samples / 64;
}

#endif
