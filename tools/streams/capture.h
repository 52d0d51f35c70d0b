/* The luma of each frame in a capture driver's file: YUV4MPEG2, or raw YUYV or UYVY. */
#ifndef TOOLS_STREAMS_CAPTURE_H
#define TOOLS_STREAMS_CAPTURE_H

#include "board/capture/bt656/reader.h"

enum { CAPTURE_MAX_SIDE = 4096 };

typedef enum { ORDER_UNSTATED, ORDER_TOP_FIRST, ORDER_BOTTOM_FIRST } field_order;

typedef struct {
    unsigned width, height;
} frame_size;

typedef struct {
    bt656_reader *file;
    bool is_y4m;
    frame_size size;
    field_order order;
    unsigned bits;
    size_t luma_step; /* in bytes. A raw frame's luma starts at byte 0 or 1, and a .y4m's at 0 */
    size_t frame_bytes;
    uint8_t *frame;
    size_t left_over; /* bytes of a last frame that is cut short */
} capture;

/* An option_fn that fills a frame_size from "720x576". */
bool capture_take_size(void *target, const char *value, error *err);

bool capture_is_y4m(bt656_reader *file);

/* `raw_size` is for a file with no header. Follow with capture_close, even after a failure. */
bool capture_open(capture *self, bt656_reader *file, frame_size raw_size, error *err);
void capture_close(capture *self);

/* Fills `frame`. *got is false at the end. */
bool capture_read(capture *self, bool *got, error *err);

#endif
