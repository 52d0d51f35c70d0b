/* Sync pulses show through many wrong layouts. This checks the samples around them. */
#ifndef BOARD_SIGNALS_FILES_GUESS_CHECK_H
#define BOARD_SIGNALS_FILES_GUESS_CHECK_H

#include "board/signals/files/sync/sighting.h"

/* From the worst to the best. */
typedef enum {
    READING_INTERLEAVED,  /* neighbours are not of one signal: it is read too narrow */
    READING_WRAPS,        /* the picture jumps between the ends of the range */
    READING_OUT_OF_SCALE, /* the picture is out of all proportion to the sync */
    READING_CRAMPED,      /* it is video, but white would not fit in the format */
    READING_SOUND,
} reading_state;

typedef struct {
    reading_state state;
    double noise;        /* the mean step between neighbours in tips and porches, in sync heights */
    bool noise_is_even;  /* it has no pattern, as it would if it came from reading too narrow */
    bool blanking_leaps; /* the porches are rough and the tips are not, as when a sign bit flips */
    bool beats; /* samples take turns in the picture, as when flat parts hide a narrow reading */
} reading_check;

/* For a sighting with sync. Sets video->garbled. */
reading_check check_reading(scanner *scan, sighting *video);

/* Whether its flat parts are flat, which rules out a layout that is too narrow. */
bool reading_is_clean(const reading_check *check);

/* What is wrong with it, as a clause; NULL if nothing is. */
const char *reading_symptom(const reading_check *check);

/* Whether the lines are too short for any rate that the chip takes. */
bool lines_are_too_short(double line_samples);

/* The highest luma that two lines in a row of those in `scan` reach, in codes above blanking. */
double peak_luma(const scanner *scan);

#endif
