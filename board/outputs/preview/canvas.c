#include "board/outputs/preview/canvas.h"

#include <cairo.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "util/dynamic.h"
#include "util/utf8.h"

/* clang-format off */
#define CAIRO_FUNCTIONS(X) \
    X(cairo_image_surface_create_for_data) X(cairo_surface_destroy) X(cairo_create) \
    X(cairo_destroy) X(cairo_save) X(cairo_restore) X(cairo_scale) X(cairo_translate) \
    X(cairo_user_to_device) X(cairo_device_to_user) X(cairo_set_source_rgba) \
    X(cairo_set_source_surface) X(cairo_get_source) X(cairo_pattern_set_filter) \
    X(cairo_pattern_set_extend) X(cairo_rectangle) X(cairo_arc) X(cairo_move_to) X(cairo_line_to) \
    X(cairo_new_path) X(cairo_fill) X(cairo_stroke) X(cairo_set_line_width) X(cairo_set_line_join) \
    X(cairo_select_font_face) X(cairo_set_font_size) X(cairo_text_extents) X(cairo_show_text) \
    X(cairo_font_options_create) X(cairo_font_options_destroy) X(cairo_set_font_options) \
    X(cairo_font_options_set_antialias) X(cairo_font_options_set_hint_style)
/* clang-format on */

static struct {
    CAIRO_FUNCTIONS(DYNAMIC_MEMBER)
} lib;

enum { TEXT_BYTES = 512 };

#define ELLIPSIS "…"

static const struct {
    const char *family;
    double size;
    bool bold;
} fonts[] = {
    [FONT_SMALL] = {"sans-serif", 11, false}, [FONT_BODY] = {"sans-serif", 13, false},
    [FONT_BOLD] = {"sans-serif", 13, true},   [FONT_TITLE] = {"sans-serif", 19, true},
    [FONT_MONO] = {"monospace", 12, false},   [FONT_MONO_LARGE] = {"monospace", 17, false},
};

/* For LeakSanitizer: fontconfig keeps offsets in place of pointers, and SDL leaves D-Bus running.
 */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void)
{
    return "leak:libfontconfig\nleak:libdbus-1";
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* A canvas is cairo's context by another name. */
static cairo_t *context(canvas *on)
{
    return (cairo_t *)on;
}

bool canvas_load(error *err)
{
    return dynamic_load("libcairo.so.2", "libcairo2", CAIRO_FUNCTIONS(DYNAMIC_NAME), &lib, err);
}

static cairo_surface_t *surface_of(pixmap image)
{
    return lib.cairo_image_surface_create_for_data((unsigned char *)image.pixels,
                                                   CAIRO_FORMAT_RGB24, image.width, image.height,
                                                   4 * image.width);
}

canvas *canvas_begin(pixmap target, double scale)
{
    cairo_surface_t *surface = surface_of(target);
    cairo_t *cairo = lib.cairo_create(surface);
    lib.cairo_surface_destroy(surface);
    lib.cairo_scale(cairo, scale, scale);
    lib.cairo_set_line_join(cairo, CAIRO_LINE_JOIN_BEVEL);

    cairo_font_options_t *options = lib.cairo_font_options_create();
    lib.cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    lib.cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    lib.cairo_set_font_options(cairo, options);
    lib.cairo_font_options_destroy(options);
    return (canvas *)cairo;
}

void canvas_end(canvas *on)
{
    lib.cairo_destroy(context(on));
}

static void use_ink(canvas *on, ink colour)
{
    lib.cairo_set_source_rgba(context(on), (colour >> 16 & 255) / 255.0,
                              (colour >> 8 & 255) / 255.0, (colour & 255) / 255.0,
                              1 - (colour >> 24) / 255.0);
}

/* To the nearest corner of a pixel, plus `offset` pixels, so that edges are sharp. */
static point snap(canvas *on, point at, double offset)
{
    lib.cairo_user_to_device(context(on), &at.x, &at.y);
    at = (point){round(at.x) + offset, round(at.y) + offset};
    lib.cairo_device_to_user(context(on), &at.x, &at.y);
    return at;
}

static box snap_box(canvas *on, box area, double offset)
{
    point first = snap(on, (point){area.x, area.y}, offset);
    point last = snap(on, (point){area.x + area.width, area.y + area.height}, offset);
    return (box){first.x, first.y, last.x - first.x, last.y - first.y};
}

static void stroke(canvas *on, double width, ink colour)
{
    use_ink(on, colour);
    lib.cairo_set_line_width(context(on), width);
    lib.cairo_stroke(context(on));
}

void canvas_fill(canvas *on, box area, ink colour)
{
    area = snap_box(on, area, 0);
    use_ink(on, colour);
    lib.cairo_rectangle(context(on), area.x, area.y, area.width, area.height);
    lib.cairo_fill(context(on));
}

void canvas_panel(canvas *on, box area, double radius, ink colour)
{
    area = snap_box(on, area, 0);
    for (int corner = 0; corner < 4; corner++) {
        double x = corner == 0 || corner == 3 ? area.x + area.width - radius : area.x + radius;
        double y = corner < 2 ? area.y + area.height - radius : area.y + radius;
        lib.cairo_arc(context(on), x, y, radius, corner * M_PI / 2, (corner + 1) * M_PI / 2);
    }
    use_ink(on, colour);
    lib.cairo_fill(context(on));
}

void canvas_line(canvas *on, point from, point to, ink colour)
{
    canvas_polyline(on, (point[]){snap(on, from, 0.5), snap(on, to, 0.5)}, 2, 1, colour);
}

void canvas_polyline(canvas *on, const point *points, size_t count, double width, ink colour)
{
    for (size_t i = 0; i < count; i++) {
        lib.cairo_line_to(context(on), points[i].x, points[i].y);
    }
    stroke(on, width, colour);
}

void canvas_outline(canvas *on, box area, ink colour)
{
    area = snap_box(on, area, 0.5);
    lib.cairo_rectangle(context(on), area.x, area.y, area.width, area.height);
    stroke(on, 1, colour);
}

void canvas_circle(canvas *on, point centre, double radius, ink colour)
{
    lib.cairo_arc(context(on), centre.x, centre.y, radius, 0, 2 * M_PI);
    stroke(on, 1, colour);
}

void canvas_image(canvas *on, pixmap image, box area)
{
    area = snap_box(on, area, 0);
    if (area.width <= 0 || area.height <= 0) {
        return;
    }
    cairo_t *cairo = context(on);
    cairo_surface_t *surface = surface_of(image);
    lib.cairo_save(cairo);
    lib.cairo_rectangle(cairo, area.x, area.y, area.width, area.height);
    lib.cairo_translate(cairo, area.x, area.y);
    lib.cairo_scale(cairo, area.width / image.width, area.height / image.height);
    lib.cairo_set_source_surface(cairo, surface, 0, 0);
    lib.cairo_pattern_set_filter(lib.cairo_get_source(cairo), CAIRO_FILTER_BILINEAR);
    lib.cairo_pattern_set_extend(lib.cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    lib.cairo_fill(cairo);
    lib.cairo_restore(cairo);
    lib.cairo_surface_destroy(surface);
}

static void use_font(canvas *on, font face)
{
    lib.cairo_select_font_face(context(on), fonts[face].family, CAIRO_FONT_SLANT_NORMAL,
                               fonts[face].bold ? CAIRO_FONT_WEIGHT_BOLD
                                                : CAIRO_FONT_WEIGHT_NORMAL);
    lib.cairo_set_font_size(context(on), fonts[face].size);
}

static double width_of(canvas *on, const char *text)
{
    cairo_text_extents_t extents;
    lib.cairo_text_extents(context(on), text, &extents);
    return extents.x_advance;
}

/* One byte that is not UTF-8 would stop cairo drawing anything more. */
static void make_printable(char *text)
{
    while (*text) {
        uint32_t character;
        size_t length = utf8_decode(text, &character);
        if (length == 0 || character < ' ') {
            *text = '?';
            length = 1;
        }
        text += length;
    }
}

/* `text` has room for the ellipsis. Returns its width. */
static double shorten(canvas *on, char *text, double room)
{
    double width = width_of(on, text);
    for (size_t length = strlen(text); room > 0 && width > room && length > 0;) {
        length = (size_t)((double)length * room / width);
        while (length > 0 && (text[length] & 0xc0) == 0x80) {
            length--;
        }
        memcpy(&text[length], ELLIPSIS, sizeof ELLIPSIS);
        width = width_of(on, text);
    }
    return width;
}

double canvas_text(canvas *on, double x, double y, text_style style, const char *format, ...)
{
    char text[TEXT_BYTES + sizeof ELLIPSIS];
    va_list values;
    va_start(values, format);
    vsnprintf(text, TEXT_BYTES, format, values);
    va_end(values);
    make_printable(text);

    use_font(on, style.face);
    double width = shorten(on, text, style.room);
    point start =
        snap(on, (point){x - width * (int)style.align / 2, y + 0.36 * fonts[style.face].size}, 0);
    use_ink(on, style.colour);
    lib.cairo_move_to(context(on), start.x, start.y);
    lib.cairo_show_text(context(on), text);
    lib.cairo_new_path(context(on));
    return width;
}

static double measure_part(canvas *on, font face, const char *text, size_t length)
{
    char part[TEXT_BYTES];
    snprintf(part, sizeof part, "%.*s", (int)length, text);
    make_printable(part);
    use_font(on, face);
    return width_of(on, part);
}

double canvas_measure(canvas *on, font face, const char *text)
{
    return measure_part(on, face, text, strlen(text));
}

double canvas_paragraph(canvas *on, double x, double y, text_style style, unsigned most_lines,
                        const char *text)
{
    for (unsigned line = 1; *text && line <= most_lines; line++) {
        size_t length = line == most_lines ? strlen(text) : strcspn(text, " ");
        while (text[length]) {
            size_t longer = length + 1 + strcspn(&text[length + 1], " ");
            if (measure_part(on, style.face, text, longer) > style.room) {
                break;
            }
            length = longer;
        }
        canvas_text(on, x, y, style, "%.*s", (int)length, text);
        text += length + strspn(&text[length], " ");
        y += 1.4 * fonts[style.face].size;
    }
    return y;
}
