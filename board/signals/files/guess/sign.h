/* Whether integers are signed. With the wrong sign, a signal jumps where it crosses the middle of
 * its range. */
#ifndef BOARD_SIGNALS_FILES_GUESS_SIGN_H
#define BOARD_SIGNALS_FILES_GUESS_SIGN_H

#include "board/signals/files/sync/line_sync.h"

/* from->format, or its twin of the other sign if that wraps round less at byte `offset`. */
sample_format guess_signedness(const track *from, uint64_t offset);

/* Whether the format's codes reach from this blanking level to nominal white. */
bool has_room_for_white(sample_format format, const line_sync *sync);

/* A dark picture may not show the sign. Changes to the twin if only that leaves room for white. */
void leave_room_for_white(track *from, uint64_t offset, line_sync *sync);

#endif
