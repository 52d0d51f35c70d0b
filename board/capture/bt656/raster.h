/* Where BT.656 puts F and V, by BT.470 line number. */
#ifndef BOARD_CAPTURE_BT656_RASTER_H
#define BOARD_CAPTURE_BT656_RASTER_H

#include "board/capture/bt656/receiver.h"

enum { RASTER_480_FIELD_LINES = 240 };

typedef struct {
    uint16_t frame_lines;
    uint16_t line_clocks;
    uint16_t field_start[2];  /* where F changes to 0, and to 1 */
    uint16_t active_start[2]; /* the first line with V = 0 in each field */
    uint16_t active_end[2];   /* and the last */
    uint16_t early_lines;     /* by which BT.656-3 lets V fall sooner */
} raster;

/* The one whose line length is nearer. */
const raster *raster_of(uint32_t line_clocks);
/* Whether V stayed 1 for as long as it does where 525 lines have only 480 active: 22 or 23
 * lines. Whole fields of blanking, where some are dropped, make no difference. */
bool raster_is_480(const raster *self, unsigned blank_lines);
/* Of two such fields, the one after the shorter blanking starts higher on the screen. */
bool raster_480_is_on_top(unsigned blank_lines);
/* `self`, unless the blanking that followed field `f` shows that V leaves 23-262 and 286-525. */
const raster *raster_as_blanked(const raster *self, bool f, unsigned blank_lines);
bool raster_f(const raster *self, unsigned line);
bool raster_v(const raster *self, unsigned line);
/* The number of a line, given a receiver's `field_line` that counts from a change of F. */
unsigned raster_line_number(const raster *self, bool f, uint32_t field_line);

#endif
