/* Whole frames from the pins or from a BT.656 stream, with the two fields woven.
 *
 * 625 lines give 576 rows: lines 23-310 and 336-623, first field on top.
 * 525 lines give 486 rows: lines 21-263 and 283-525, second field on top; or 480 rows,
 * where V marks only those: 23-262 and 286-525, first field on top, or 24-263 and 286-525.
 * Where only first fields are sent, each makes a frame, with its rows doubled.
 * The width is what lies between SAV and EAV, or under AVID: 720 unless cropped.
 * Spans of 4:1:1 or 4:2:0 are unpacked; a stream alone does not say that it is packed.
 */
#ifndef BOARD_CAPTURE_BT656_PICTURE_H
#define BOARD_CAPTURE_BT656_PICTURE_H

#include "board/capture/bt656/receiver.h"
#include "emu/tvpemu.h"

enum { PICTURE_MAX_WIDTH = 864, PICTURE_MAX_HEIGHT = 576, PICTURE_STRIDE = 2 * PICTURE_MAX_WIDTH };

typedef struct {
    unsigned width; /* even */
    unsigned height;
    unsigned bits;
    unsigned frame_lines; /* 525 or 625 */
    bool whole;           /* false if rows were missing, as before lock; those are black */
    bool from_sync_pins;  /* there were no embedded codes */
    bool first_on_top;    /* on 525 lines, where that is not usual */
    unsigned dropped;     /* the frames before this one that were all blanking */
    uint64_t first_clock; /* of its first active line */
    uint16_t rows[PICTURE_MAX_HEIGHT][PICTURE_STRIDE]; /* Cb Y Cr Y */
} picture;

/* The picture stays as it is until the call with the next one returns. */
typedef void (*picture_fn)(void *user, const picture *frame);

typedef struct framer framer;

/* NULL if out of memory. */
framer *framer_create(unsigned bus_bits, picture_fn on_picture, void *user);
void framer_destroy(framer *self);
/* Also gives each frame when only its first field is in; the other rows are stale. */
void framer_watch_first_fields(framer *self, picture_fn on_first_field);
/* Feed one or the other. Spans use embedded codes if there are any, and else the sync pins. */
void framer_feed_span(framer *self, const tvpemu_span *span);
void framer_feed_line(framer *self, const bt656_line *line);

/* Makes every row black, at the size and depth that `frame` states. */
void picture_blank(picture *frame);

/* A pixel's width over its height, for a 4:3 picture (BT.601): 10:11 or 12:11. */
enum { PICTURE_PIXEL_HEIGHT = 11 };
static inline unsigned picture_pixel_width(const picture *frame)
{
    return frame->frame_lines == 525 ? 10 : 12;
}

static inline bool picture_second_field_on_top(const picture *frame)
{
    return frame->frame_lines == 525 && !frame->first_on_top;
}

#endif
