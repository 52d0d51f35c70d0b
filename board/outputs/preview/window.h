/* A resizable window and its keys. All use of SDL is behind this. */
#ifndef BOARD_OUTPUTS_PREVIEW_WINDOW_H
#define BOARD_OUTPUTS_PREVIEW_WINDOW_H

#include <stdint.h>

#include "util/error.h"

/* Other keys are their characters. */
enum {
    KEY_NONE = 0,
    KEY_CLOSE = 256,
    KEY_REDRAW, /* the window was uncovered or resized */
    KEY_UP,
    KEY_DOWN,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_RIGHT,
    KEY_TAB,
};

/* 0xRRGGBB, row after row. */
typedef struct {
    uint32_t *pixels;
    int width, height;
} pixmap;

typedef struct window window;

/* At this size, or as much of it as the screen allows. NULL on failure. */
window *window_open(const char *title, int width, int height, const warning_sink *warnings,
                    error *err);
void window_close(window *self);

/* KEY_NONE if none is waiting. */
int window_next_key(window *self);

/* Something of the window's present size to draw on; its pixels are NULL if there is no memory. */
pixmap window_begin(window *self);
void window_show(window *self);

#endif
