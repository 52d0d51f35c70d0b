/* How to tell one kind of chip which service to slice on which line. */
#ifndef BOARD_OUTPUTS_VBI_VDP_DRIVER_H
#define BOARD_OUTPUTS_VBI_VDP_DRIVER_H

#include "board/capture/services/services.h"
#include "board/session/session.h"

enum { VDP_LAST_LINE = 23 };

typedef struct {
    unsigned frame_lines;
    data_service service[2][VDP_LAST_LINE + 1]; /* by field, and line within it */
    bool has_signal[2][VDP_LAST_LINE + 1];
} vdp_lines;

typedef struct {
    /* After a reset: makes the slicer ready, with its packets routed to the video port. */
    tvpemu_result (*start)(session *owner);
    /* With no filtering and no correction. `before` is what was last asked for, or NULL at
     * first. A line that has since been set by someone else is left alone. */
    tvpemu_result (*set_lines)(session *owner, const vdp_lines *lines, const vdp_lines *before);
} vdp_driver;

extern const vdp_driver tvp5150_vdp_driver;
extern const vdp_driver tvp5147_vdp_driver;

#endif
