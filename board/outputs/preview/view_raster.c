/* Every clock of every line, with the codes and packets marked, and one line's bytes. */
#include "board/capture/bt656/raster.h"
#include "board/outputs/preview/marks.h"
#include "board/outputs/preview/views.h"

enum { LEFT = 46, RIGHT = 52, TOP = 34, BOTTOM = 96, BYTES_SHOWN = 28 };

/* Raw VBI samples show through a tint. */
static uint32_t vertical_blanking_ink(uint8_t luma)
{
    uint32_t level = luma > 16 ? (luma - 16U) * 7 / 8 : 0;
    return 0x141c2c + level * 0x010101;
}

static void convert_line(const scene *now, unsigned number, const line_marks *marks,
                         uint32_t *pixels)
{
    const uint8_t *bytes = now->lines[number - 1].bytes;
    uint16_t words[BT656_LINE_CLOCKS_625];
    for (unsigned i = 0; i < now->line_clocks; i++) {
        words[i] = bytes[i];
    }
    view_convert_row(words, now->line_clocks / 2, 8, pixels);
    for (unsigned x = 0; x < now->line_clocks / 2; x++) {
        mark kind = marks->at[2 * x];
        if (kind != MARK_ACTIVE) {
            pixels[x] = mark_inks[kind];
        } else if (marks->v) {
            pixels[x] = vertical_blanking_ink(bytes[2 * x + 1]);
        }
    }
}

static double line_y(box place, const scene *now, double number)
{
    return place.y + (number - 1) * place.height / now->frame_lines;
}

/* A bar beside the lines on which a bit is set. */
static void draw_bit(canvas *on, box place, const scene *now, const bool *set, double x,
                     const char *name)
{
    canvas_text(on, x + 4, place.y - 12, (text_style){FONT_SMALL, INK_LABEL, ALIGN_CENTRE, 0}, "%s",
                name);
    canvas_fill(on, (box){x, place.y, 8, place.height}, INK_PANEL);
    for (unsigned first = 0, end = 0; first < now->frame_lines; first = end + 1) {
        for (end = first; end < now->frame_lines && set[end];) {
            end++;
        }
        if (end > first) {
            double top = line_y(place, now, first + 1);
            canvas_fill(on, (box){x, top, 8, line_y(place, now, end + 1) - top}, INK_VIOLET);
        }
    }
}

static void draw_scales(canvas *on, box place, const scene *now)
{
    const raster *lines = raster_of(now->line_clocks);
    const unsigned numbers[] = {1, lines->active_start[0], lines->active_end[0],
                                lines->active_start[1], lines->frame_lines};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++) {
        double y = line_y(place, now, numbers[i] + 0.5);
        canvas_line(on, (point){place.x - 5, y}, (point){place.x - 1, y}, INK_FAINT);
        canvas_text(on, place.x - 9, y, (text_style){FONT_SMALL, INK_LABEL, ALIGN_RIGHT, 0}, "%u",
                    numbers[i]);
    }
    double x = place.x;
    for (mark kind = MARK_BLANKING; kind < MARK_COUNT; kind++) {
        canvas_panel(on, (box){x, place.y - 22, 10, 10}, 2, mark_inks[kind]);
        x += 36 + canvas_text(on, x + 16, place.y - 17,
                              (text_style){.face = FONT_SMALL, .colour = INK_LABEL}, "%s",
                              mark_names[kind]);
    }
    canvas_text(on, place.x + place.width, place.y - 17,
                (text_style){FONT_SMALL, INK_LABEL, ALIGN_RIGHT, 0}, "%u lines of %u clocks",
                now->frame_lines, now->line_clocks);
}

static void draw_bytes(canvas *on, point at, const scene *now, unsigned number,
                       const line_marks *marks, unsigned first)
{
    canvas_text(on, at.x + 64, at.y, (text_style){FONT_SMALL, INK_FAINT, ALIGN_RIGHT, 0},
                "clock %u", first);
    for (unsigned i = first; i < first + BYTES_SHOWN && i < now->line_clocks; i++) {
        unsigned place = i - first, group = place / 4;
        ink colour = marks->at[i] == MARK_BLANKING ? INK_FAINT : mark_inks[marks->at[i]];
        canvas_text(on, at.x + 78 + 22 * place + 7 * group, at.y,
                    (text_style){.face = FONT_MONO, .colour = colour}, "%02X",
                    now->lines[number - 1].bytes[i]);
    }
}

static void describe_packet(canvas *on, point right, const scene *now, unsigned number,
                            const line_marks *marks)
{
    unsigned start = marks->eav + BT656_CODE_CLOCKS;
    ancillary packet;
    if (marks->packet_length && ancillary_read(&now->lines[number - 1].bytes[start],
                                               marks->packet_length, now->frame_lines, &packet)) {
        char words[ANCILLARY_WORDS_BYTES];
        ancillary_words(&packet, words);
        canvas_text(on, right.x, right.y, (text_style){FONT_BODY, INK_AMBER, ALIGN_RIGHT, 500},
                    "%s  %s", service_name(packet.service), packet.fault ? packet.fault : words);
    }
}

static void draw_chosen_line(canvas *on, box place, const scene *now, unsigned number)
{
    double y = line_y(place, now, number + 0.5), below = place.y + place.height;
    canvas_line(on, (point){place.x, y}, (point){place.x + place.width, y},
                ink_faded(INK_BLUE, 0.8));
    line_marks marks;
    marks_find(now, number, &marks);
    double x = place.x + 14 +
               canvas_text(on, place.x, below + 22,
                           (text_style){.face = FONT_BOLD, .colour = INK_BLUE}, "Line %u", number);
    const text_style plain = {.face = FONT_BODY, .colour = INK_LABEL};
    if (marks.coded) {
        canvas_text(on, x, below + 22, plain, "F = %d, V = %d", marks.f, marks.v);
    } else {
        canvas_text(on, x, below + 22, plain, "no embedded codes");
    }
    describe_packet(on, (point){place.x + place.width, below + 22}, now, number, &marks);
    unsigned sav =
        marks.sav ? marks.sav : now->line_clocks - BT656_ACTIVE_CLOCKS - BT656_CODE_CLOCKS;
    draw_bytes(on, (point){place.x, below + 48}, now, number, &marks, marks.coded ? marks.eav : 0);
    draw_bytes(on, (point){place.x, below + 70}, now, number, &marks, sav >= 4 ? sav - 4 : 0);
}

void view_raster(canvas *on, box area, const scene *now, view_state *state)
{
    box place = {area.x + LEFT, area.y + TOP, area.width - LEFT - RIGHT,
                 area.height - TOP - BOTTOM};
    pixmap image = {state->pixels, (int)now->line_clocks / 2, (int)now->frame_lines};
    bool f[SCENE_LINES], v[SCENE_LINES];
    for (unsigned row = 0; row < now->frame_lines; row++) {
        line_marks marks;
        marks_find(now, row + 1, &marks);
        convert_line(now, row + 1, &marks, &image.pixels[row * now->line_clocks / 2]);
        f[row] = marks.f;
        v[row] = marks.v;
    }
    canvas_image(on, image, place);
    draw_bit(on, place, now, f, place.x + place.width + 10, "F");
    draw_bit(on, place, now, v, place.x + place.width + 26, "V");
    draw_scales(on, place, now);
    draw_chosen_line(on, place, now, state->line);
}
