/* Judges 75% bars from the pins alone. It shares nothing with the diagnosis. */
#ifndef TESTS_DIAGNOSIS_RECEIVER_H
#define TESTS_DIAGNOSIS_RECEIVER_H

#include "tests/support/bench.h"

typedef enum {
    SEEN_NOTHING, /* no clock, no data, or nothing that frames it */
    SEEN_RUINED,  /* over 6% of the lines are 64 codes out or covered in dots, or in the wrong field
                   */
    SEEN_CHANGED, /* between the two, where people may differ */
    SEEN_GOOD,    /* all but the edges of each field are within 8 codes */
} sight;

/* Runs two frames. The signal has `frame_ns` to a frame, and began one at `start_ns`. */
sight receive_bars(bench *b, uint64_t start_ns, double frame_ns);

#endif
