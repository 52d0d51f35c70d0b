/* A receiver for video with no embedded codes. AVID marks the active samples. Lines are numbered as
 * by a receiver that is set up for the chip's timing, and only while its sync pins move. */
#ifndef BOARD_CAPTURE_BT656_SYNC_PINS_H
#define BOARD_CAPTURE_BT656_SYNC_PINS_H

#include "board/capture/bt656/receiver.h"
#include "emu/tvpemu.h"

/* Start with all zeros. */
typedef struct {
    uint32_t filled;
    uint32_t last_pins;
    uint32_t moved;          /* pins that changed in this line */
    uint32_t vertical_lines; /* left until the last edge of VSYNC or FID is too old */
    uint32_t avid_rise;
    uint32_t avid_fall;
    uint16_t y[BT656_LINE_CLOCKS_625];
    uint16_t c[BT656_LINE_CLOCKS_625];
} sync_pins;

/* True if the span finished a line. `line` then has Cb Y Cr Y in `words`, and no `bytes`. */
bool sync_pins_feed(sync_pins *self, const tvpemu_span *span, bt656_line *line);

#endif
