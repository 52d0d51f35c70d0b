/* What a file with no header probably holds. */
#ifndef BOARD_SIGNALS_FILES_GUESS_GUESS_H
#define BOARD_SIGNALS_FILES_GUESS_GUESS_H

#include "board/signals/files/sync/line_sync.h"

enum { GUESSED_FORMATS = 5 };

typedef struct {
    sample_format at[GUESSED_FORMATS];
} format_list;

/* The formats to try on the samples at byte `offset`: narrowest first, and then likeliest. Of two
 * that read alike, from->format comes first, or else the unsigned one. */
format_list guess_formats(const track *from, uint64_t offset);

/* from->format, or its twin of the other sign if that wraps round less. */
sample_format guess_signedness(const track *from, uint64_t offset);

/* A dark picture may not show the sign. Changes to the twin if only that leaves room for white. */
void leave_room_for_white(track *from, uint64_t offset, line_sync *sync);

/* The mean step, in sync heights, between samples `lag` apart in the tips and front porches that
 * `scan` holds. Those are flat, unless the samples are read too narrow. */
double flat_part_step(const scanner *scan, const track *from, size_t lag);

/* How far even samples lie from odd ones, in sync heights, all over the picture that `scan` holds.
 * Video has next to nothing at half its rate. */
double alternation(const scanner *scan, const track *from);

/* The rate of capture hardware that lies within `tolerance` (a fraction) of this one, or 0. */
double well_known_rate(double rate_hz, double tolerance);

#endif
