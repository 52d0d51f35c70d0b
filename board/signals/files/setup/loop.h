/* Where to cut a signal so that it repeats with no break in its sync. */
#ifndef BOARD_SIGNALS_FILES_SETUP_LOOP_H
#define BOARD_SIGNALS_FILES_SETUP_LOOP_H

#include "board/signals/files/sync/sighting.h"

/* On reaching `end`, playing goes on from `start`. */
typedef struct {
    uint64_t start, end;
    uint64_t frames;
    bool breaks_colour; /* the subcarrier's phase jumps at the join, which is in the picture */
} loop_cut;

/* The most frames that make whole colour sequences, or whole halves of one if none fits. */
uint64_t frames_to_loop(uint64_t frames, unsigned sequence_frames);

/* For a signal that may start anywhere and wander. `length` is in samples. */
bool find_loop(scanner *scan, const sighting *video, unsigned frame_lines, double rate_hz,
               uint64_t length, loop_cut *cut, error *err);

#endif
