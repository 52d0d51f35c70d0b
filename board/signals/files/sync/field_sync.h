/* Finds vertical syncs between the line sync pulses, and from them the length of a field. */
#ifndef BOARD_SIGNALS_FILES_SYNC_FIELD_SYNC_H
#define BOARD_SIGNALS_FILES_SYNC_FIELD_SYNC_H

#include "board/signals/files/sync/line_sync.h"

enum { MAX_FIELD_SYNCS = 4 };

typedef struct {
    double position; /* where the first broad pulse would end if it were a line sync pulse */
    bool mid_line;
    unsigned half_lines; /* of broad pulses: 6 for 525 lines, 5 for 625 */
} field_sync;

typedef struct {
    size_t count;
    field_sync at[MAX_FIELD_SYNCS];
} field_syncs;

/* Those in the window where find_line_sync last succeeded. */
field_syncs find_field_syncs(const scanner *scan);

/* Whether two vertical syncs follow `start`, a field apart. */
bool has_whole_field(scanner *scan, const track *from, uint64_t start, const line_sync *sync);

/* The lines in two fields: 525 or 625, or an even number near them for a progressive signal.
 * 0 if the track does not show it. */
unsigned count_frame_lines(scanner *scan, const track *from, uint64_t start, const line_sync *sync);

static inline bool is_525_line_family(unsigned frame_lines)
{
    return frame_lines < 575;
}

/* BT.470. */
static inline double nominal_line_rate_hz(unsigned frame_lines)
{
    return is_525_line_family(frame_lines) ? 4.5e6 / 286 : 15625;
}

/* In sync heights above blanking (BT.470). */
static inline double nominal_white(unsigned frame_lines)
{
    return is_525_line_family(frame_lines) ? 100.0 / 40 : 700.0 / 300;
}

#endif
