/* Looks for video at one place in a track, with as little known about it as need be. */
#ifndef BOARD_SIGNALS_FILES_GUESS_SIGHTING_H
#define BOARD_SIGNALS_FILES_GUESS_SIGHTING_H

#include "board/signals/files/sync/line_sync.h"

enum { PROBE_LINES = 64 };

typedef struct {
    line_sync sync;
    track from;     /* in the format that showed it */
    uint64_t start; /* in samples */
    bool certain;   /* it has whole fields, or the standard's pulses at the expected rate */
} sighting;

/* At any line length and either polarity. `rate_hz` is tried first, unless 0. */
sighting sight_video(scanner *scan, const track *from, uint64_t start, double rate_hz);

/* The same in any format; from->format is only a preference. `offset` is in bytes. */
sighting sight_video_in_any_format(scanner *scan, const track *from, uint64_t offset,
                                   double rate_hz);

bool sighting_is_better(const sighting *next, const sighting *best);
/* Whether there is no need to look for a better one. */
bool sighting_is_convincing(const sighting *video);

/* Whether its flat parts are flat, which rules out a format that is too narrow. */
bool sighting_is_smooth(scanner *scan, const sighting *video);

#endif
