/* A stretch of a track, stored so that the mean of any part of it costs two look-ups. Positions
 * are in samples from the start of the track, and may be fractional. */
#ifndef BOARD_SIGNALS_FILES_SYNC_WINDOW_H
#define BOARD_SIGNALS_FILES_SYNC_WINDOW_H

#include "board/signals/files/samples/track.h"

enum {
    WINDOW_MAX_LINES = 680, /* two vertical syncs, wherever it starts */
    WINDOW_LINE_BINS = 192, /* a line has up to twice this many */
    WINDOW_MAX_BINS = WINDOW_MAX_LINES * 2 * WINDOW_LINE_BINS
};

typedef struct {
    double start, end;
    size_t bin_samples;
    size_t bins;
    double sign; /* -1 turns the signal over */
    double base; /* taken from each bin of 64-bit samples, whose offset may swamp them */
    double sums[WINDOW_MAX_BINS + 1]; /* of all the samples before each bin */
} window;

/* Loads as much as the track has of `lines` lines. */
void window_load(window *self, const track *from, uint64_t start, double line_samples,
                 unsigned lines);

/* What lies outside the window counts as the base. */
double window_mean(const window *self, double from, double to);

#endif
