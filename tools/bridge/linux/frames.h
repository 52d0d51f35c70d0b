/* The guest's capture hardware: a port on the chip's pins, whose lines are woven into frames. */
#ifndef TOOLS_BRIDGE_LINUX_FRAMES_H
#define TOOLS_BRIDGE_LINUX_FRAMES_H

#include "board/tvpemu_board.h"
#include "guest/module/protocol.h"

enum {
    FRAMES_QUEUED = 4, /* for those that pass during a long I2C transfer */
    FRAMES_LINE_BYTES = 2 * LINK_MAX_WIDTH,
    FRAMES_FIELD_LINES = 313
};

typedef struct {
    uint64_t time_ns;
    uint32_t sequence;
    bool whole; /* otherwise what the chip did not send is black */
    uint32_t size;
    uint8_t bytes[FRAMES_LINE_BYTES * LINK_MAX_HEIGHT];
} guest_frame;

typedef struct {
    uint32_t lines;
    uint32_t least_bytes; /* of any line */
    uint8_t bytes[FRAMES_FIELD_LINES][FRAMES_LINE_BYTES];
} frames_field;

/* Start with all zeros but the board. */
typedef struct {
    tvpemu_board *board;
    uint64_t delivered;
    uint64_t dropped; /* for want of a buffer */
    uint64_t short_frames;
    char last_warning[TVPEMU_MESSAGE_BYTES];

    tvpemu_port *port; /* NULL between streams */
    struct link_stream stream;
    uint64_t started_ns;
    bool any_whole;
    bool warned;
    uint32_t sequence;
    uint32_t sent_width; /* of the last frame on the pins */
    uint32_t sent_height;

    uint64_t last_line_ns;
    bool after_blanking;
    frames_field fields[2];

    guest_frame queue[FRAMES_QUEUED];
    unsigned first;
    unsigned waiting;
} frames;

/* False if no port can be set up like that. */
bool frames_start(frames *self, const struct link_stream *stream);
/* Explains a stream that never gave a whole frame. Does nothing between streams. */
void frames_stop(frames *self);
void frames_feed(frames *self, const tvpemu_span *span);

/* Whether a frame was complete by then. It warns of a stream that is overdue. */
bool frames_ready(frames *self, uint64_t time_ns);
/* The oldest frame, which lasts until the chip runs; NULL if there is none. */
const guest_frame *frames_take(frames *self, bool has_buffer);

#endif
