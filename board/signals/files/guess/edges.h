/* What the edges of the sync pulses in a scanner say about the samples' layout. */
#ifndef BOARD_SIGNALS_FILES_GUESS_EDGES_H
#define BOARD_SIGNALS_FILES_GUESS_EDGES_H

#include "board/signals/files/sync/line_sync.h"

/* The size of the groups in which the samples are stored backwards, or 0 if they are in order. */
unsigned reversed_group(const scanner *scan, const track *from);

/* Whether another channel moves when the pulses end, as the other half of an I/Q pair does. */
bool moves_with_sync(const scanner *scan, const track *other);

#endif
