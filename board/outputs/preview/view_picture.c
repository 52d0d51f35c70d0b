/* The picture, or why there is none. */
#include <math.h>

#include "board/outputs/preview/views.h"
#include "util/bt601.h"

enum { PAD = 18, CAPTION_HEIGHT = 30 };

void view_convert_row(const uint16_t *row, unsigned width, unsigned bits, uint32_t *pixels)
{
    uint8_t rgb[3 * PICTURE_MAX_WIDTH];
    bt601_row_to_rgb(row, width, bits, rgb);
    for (unsigned x = 0; x < width; x++) {
        pixels[x] = (uint32_t)(rgb[3 * x] << 16 | rgb[3 * x + 1] << 8 | rgb[3 * x + 2]);
    }
}

box view_draw_picture(canvas *on, box area, const scene *now, view_state *state)
{
    const picture *frame = &now->frame;
    unsigned step = state->single_field ? 2 : 1;
    pixmap image = {state->pixels, (int)frame->width, (int)(frame->height / step)};
    for (unsigned y = 0; y < frame->height / step; y++) {
        view_convert_row(frame->rows[state->single_field ? 2 * y + now->newest_parity : y],
                         frame->width, frame->bits, &image.pixels[y * frame->width]);
    }
    double shape =
        (double)frame->width * picture_pixel_width(frame) / PICTURE_PIXEL_HEIGHT / frame->height;
    double height = fmin(area.height, area.width / shape), width = height * shape;
    box place = {area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width,
                 height};
    /* Each field goes where its lines belong, so that the picture does not bounce. */
    box shifted = place;
    shifted.y += state->single_field ? (now->newest_parity - 0.5) * height / frame->height : 0;
    canvas_image(on, image, shifted);
    return place;
}

/* Returns the `y` below the text. At an opacity of 0 it only measures. */
static double write_causes(canvas *on, box room, const scene *now, double opacity)
{
    const text_style title = {FONT_TITLE, ink_faded(INK_TEXT, opacity), ALIGN_LEFT, room.width};
    const text_style problem = {FONT_BOLD, ink_faded(INK_AMBER, opacity), ALIGN_LEFT, room.width};
    const text_style fix = {FONT_BODY, ink_faded(INK_LABEL, opacity), ALIGN_LEFT, room.width};
    double y = canvas_paragraph(on, room.x, room.y, title, 1, "No picture");
    if (!now->cause_count) {
        return canvas_paragraph(on, room.x, y + 10, fix, 2,
                                now->has_chip ? "Waiting for a whole field on the pins."
                                              : "Waiting for a whole field, with EAV and SAV.");
    }
    for (unsigned i = 0; i < now->cause_count; i++) {
        y = canvas_paragraph(on, room.x, y + 12, problem, 3, now->causes[i].problem);
        y = canvas_paragraph(on, room.x, y + 2, fix, 3, now->causes[i].fix);
    }
    return y;
}

static void draw_causes(canvas *on, box area, const scene *now)
{
    enum { WIDTH = 480, SIDE = 28, ABOVE = 36, BELOW = 16 };
    box room = {area.x + (area.width - WIDTH) / 2, 0, WIDTH, 0};
    room.height = write_causes(on, room, now, 0);
    room.y = area.y + (area.height - room.height) / 2;
    canvas_panel(
        on, (box){room.x - SIDE, room.y - ABOVE, WIDTH + 2 * SIDE, room.height + ABOVE + BELOW}, 10,
        ink_faded(INK_PANEL, 0.95));
    write_causes(on, room, now, 1);
}

/* For a picture that is there, but is spoilt, or that a usual receiver would not get. */
static void draw_warning(canvas *on, box area, const scene_note *cause)
{
    box strip = {area.x + PAD, area.y + 6, area.width - 2 * PAD, 24};
    canvas_panel(on, strip, 6, ink_faded(INK_PANEL, 0.95));
    canvas_text(on, strip.x + strip.width / 2, strip.y + 12,
                (text_style){FONT_SMALL, INK_AMBER, ALIGN_CENTRE, strip.width - PAD}, "%s. %s.",
                cause->problem, cause->fix);
}

static void describe(canvas *on, box area, const scene *now, const view_state *state)
{
    const picture *frame = &now->frame;
    bool second = now->newest_parity != picture_second_field_on_top(frame);
    canvas_text(on, area.x + area.width / 2, area.y + area.height - CAPTION_HEIGHT / 2.0 - 6,
                (text_style){FONT_SMALL, INK_LABEL, ALIGN_CENTRE, 0},
                "%u × %u   ·   %u bits   ·   %s   ·   from %s", frame->width, frame->height,
                frame->bits,
                !state->single_field ? "two fields woven"
                : second             ? "field 2 alone"
                                     : "field 1 alone",
                frame->from_sync_pins ? "the sync pins" : "EAV and SAV");
}

void view_picture(canvas *on, box area, const scene *now, view_state *state)
{
    if (scene_has_picture(now)) {
        box room = {area.x + PAD, area.y + PAD, area.width - 2 * PAD,
                    area.height - 2 * PAD - CAPTION_HEIGHT / 2.0};
        box place = view_draw_picture(on, room, now, state);
        canvas_outline(on, (box){place.x - 2, place.y - 2, place.width + 3, place.height + 3},
                       INK_RULE);
        describe(on, area, now, state);
    }
    if (scene_has_picture(now) && now->cause_count &&
        (now->spoilt || now->chip.status.vertical_lock)) {
        draw_warning(on, area, now->causes);
    } else if (now->cause_count || !scene_has_picture(now)) {
        draw_causes(on, area, now);
    }
}
