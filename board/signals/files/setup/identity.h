/* What the first wire is, as settled from the flags, then the header, then the signal. */
#ifndef BOARD_SIGNALS_FILES_SETUP_IDENTITY_H
#define BOARD_SIGNALS_FILES_SETUP_IDENTITY_H

#include "board/signals/files/formats/recording.h"
#include "board/signals/files/sync/sighting.h"

typedef struct {
    sighting video; /* sync.found is false only where flags insist; `from` has the layout to use */
    double rate_hz;
    bool inverted;
    unsigned frame_lines; /* 0 without sync */
    bool layout_assumed;
    bool doubt_is_told; /* a warning has said that the layout looks wrong */
    bool rate_assumed;
} identity;

#endif
