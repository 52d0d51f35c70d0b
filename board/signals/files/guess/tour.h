/* Places all through a signal, for checking what was learnt at its start. */
#ifndef BOARD_SIGNALS_FILES_GUESS_TOUR_H
#define BOARD_SIGNALS_FILES_GUESS_TOUR_H

#include "board/signals/files/sync/sighting.h"

enum { TOUR_PLACES = 12, TOUR_LINES = 313 /* a whole field at each */ };

typedef struct {
    size_t count;
    uint64_t at[TOUR_PLACES]; /* in samples, in order */
} tour;

/* Of a pipe, it covers only what stays in memory. */
tour plan_tour(const sighting *video);

#endif
