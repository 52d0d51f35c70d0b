/* Drawing, in units that scale with the window. All use of cairo is behind this. */
#ifndef BOARD_OUTPUTS_PREVIEW_CANVAS_H
#define BOARD_OUTPUTS_PREVIEW_CANVAS_H

#include <stddef.h>

#include "board/outputs/preview/window.h"

/* 0xTTRRGGBB, where TT is the transparency. */
typedef uint32_t ink;

enum {
    INK_BACKGROUND = 0x0e1116,
    INK_PANEL = 0x171b22,
    INK_SCREEN = 0x05070a,
    INK_RULE = 0x2a313c,
    INK_FAINT = 0x5f6b7c,
    INK_LABEL = 0x93a0b2,
    INK_TEXT = 0xe4e9f0,
    INK_GREEN = 0x4cd98a,
    INK_AMBER = 0xffb84d,
    INK_RED = 0xff6b6b,
    INK_BLUE = 0x5cb3ff,
    INK_VIOLET = 0xc792ff,
};

static inline ink ink_faded(ink colour, double opacity)
{
    return colour | (uint32_t)(255 * (1 - opacity)) << 24;
}

typedef struct {
    double x, y;
} point;

typedef struct {
    double x, y, width, height;
} box;

typedef enum { FONT_SMALL, FONT_BODY, FONT_BOLD, FONT_TITLE, FONT_MONO, FONT_MONO_LARGE } font;
typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } alignment;

typedef struct {
    font face;
    ink colour;
    alignment align;
    double room; /* text wider than this is cut short; 0 for no limit */
} text_style;

typedef struct canvas canvas;

bool canvas_load(error *err);
canvas *canvas_begin(pixmap target, double scale);
void canvas_end(canvas *on);

void canvas_fill(canvas *on, box area, ink colour);
void canvas_panel(canvas *on, box area, double radius, ink colour);
void canvas_line(canvas *on, point from, point to, ink colour);
void canvas_polyline(canvas *on, const point *points, size_t count, double width, ink colour);
void canvas_outline(canvas *on, box area, ink colour);
void canvas_circle(canvas *on, point centre, double radius, ink colour);
/* Stretches `image` over `area`. */
void canvas_image(canvas *on, pixmap image, box area);

/* `y` is the middle of the letters. Returns the width. */
__attribute__((format(printf, 5, 6))) double canvas_text(canvas *on, double x, double y,
                                                         text_style style, const char *format, ...);
double canvas_measure(canvas *on, font face, const char *text);
/* Wraps at the style's room, in up to `most_lines`. Returns the `y` of the line after. */
double canvas_paragraph(canvas *on, double x, double y, text_style style, unsigned most_lines,
                        const char *text);

#endif
