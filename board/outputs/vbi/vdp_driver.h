/* Which service to slice on which line. */
#ifndef BOARD_OUTPUTS_VBI_VDP_DRIVER_H
#define BOARD_OUTPUTS_VBI_VDP_DRIVER_H

#include "board/capture/services/services.h"
#include "emu/tvpemu.h"

enum { VDP_LAST_LINE = TVPEMU_SLICER_LINES - 1 };

typedef struct {
    unsigned frame_lines;
    data_service service[2][VDP_LAST_LINE + 1]; /* by field, and line within it */
    bool has_signal[2][VDP_LAST_LINE + 1];
} vdp_lines;

#endif
