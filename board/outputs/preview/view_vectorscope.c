/* Cb across and Cr up, with targets for the colour bars. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "board/outputs/preview/views.h"
#include "board/signals/gen/pictures/patterns.h"

/* Two cells to a code. The counts use the second half of the view's pixels. */
enum { SIZE = 512, FULL_BEAM = 32, PAD = 26, TOLERANCE_CODES = 5 };

_Static_assert(2 * SIZE * SIZE <= SCENE_LINES * PICTURE_MAX_WIDTH, "room for counts and pixels");

/* The beam leaves the same light between any two samples, so that fast moves are faint. */
static void sweep(uint32_t *counts, int from_x, int from_y, int to_x, int to_y)
{
    int across = to_x - from_x, down = to_y - from_y;
    int steps = abs(across) > abs(down) ? abs(across) : abs(down);
    steps = steps < 1 ? 1 : steps;
    uint32_t light = (uint32_t)((FULL_BEAM + steps - 1) / steps);
    int x_q16 = from_x * 65536 + 32768, y_q16 = from_y * 65536 + 32768;
    int x_step = across * 65536 / steps, y_step = down * 65536 / steps;
    for (int i = 0; i < steps; i++) {
        x_q16 += x_step;
        y_q16 += y_step;
        counts[(y_q16 >> 16) * SIZE + (x_q16 >> 16)] += light;
    }
}

static void expose(const scene *now, uint32_t *counts)
{
    const picture *frame = &now->frame;
    memset(counts, 0, sizeof *counts * SIZE * SIZE);
    for (unsigned row = now->newest_parity; row < frame->height; row += 2) {
        int x = SIZE / 2, y = SIZE / 2 - 1;
        for (unsigned i = 0; i < 2 * frame->width; i += 4) {
            int next_x = frame->rows[row][i] * 2 >> (frame->bits - 8);
            int next_y = SIZE - 1 - (frame->rows[row][i + 2] * 2 >> (frame->bits - 8));
            sweep(counts, i ? x : next_x, i ? y : next_y, next_x, next_y);
            x = next_x;
            y = next_y;
        }
    }
}

/* Green phosphor, which whitens where it is driven hard. */
static void develop(const uint32_t *counts, uint32_t *pixels)
{
    for (int i = 0; i < SIZE * SIZE; i++) {
        pixels[i] = INK_SCREEN;
        if (i <= SIZE || i >= SIZE * (SIZE - 1) - 1) {
            continue;
        }
        const uint32_t *at = &counts[i];
        uint32_t near = at[-1] + at[1] + at[-SIZE] + at[SIZE];
        uint32_t corners = at[-SIZE - 1] + at[-SIZE + 1] + at[SIZE - 1] + at[SIZE + 1];
        uint32_t light = *at + near / 8 + corners / 32;
        if (light) {
            float glow = fminf(logf(1 + (float)light / 24) / 8, 1), white = glow * glow * glow;
            pixels[i] += (uint32_t)(40 * glow + 190 * white) << 16 |
                         (uint32_t)(245 * sqrtf(glow)) << 8 | (uint32_t)(110 * glow + 110 * white);
        }
    }
}

static point polar(point centre, double radius, double degrees)
{
    return (point){centre.x + radius * cos(degrees * M_PI / 180),
                   centre.y - radius * sin(degrees * M_PI / 180)};
}

static void draw_graticule(canvas *on, point centre, double radius)
{
    const ink faint = ink_faded(INK_LABEL, 0.22);
    canvas_circle(on, centre, radius, INK_FAINT);
    for (int degrees = 0; degrees < 360; degrees += 5) {
        const point tick[] = {polar(centre, radius, degrees),
                              polar(centre, radius - (degrees % 30 ? 4 : 10), degrees)};
        canvas_polyline(on, tick, 2, 1, INK_FAINT);
    }
    canvas_line(on, polar(centre, radius, 0), polar(centre, radius, 180), faint);
    canvas_line(on, polar(centre, radius, 90), polar(centre, radius, 270), faint);
    const text_style style = {FONT_SMALL, INK_LABEL, ALIGN_CENTRE, 0};
    canvas_text(on, centre.x + radius + 16, centre.y, style, "Cb");
    canvas_text(on, centre.x, centre.y - radius - 11, style, "Cr");
}

static void draw_targets(canvas *on, point centre, double per_code)
{
    /* By their bits: red, green, blue. */
    static const char *const names[] = {"", "B", "G", "Cy", "R", "Mg", "Yl"};
    static const ink inks[] = {0, 0x7088ff, 0x4cd96a, 0x4cd9e0, 0xff6b6b, 0xe878e8, 0xe8dc50};
    for (unsigned bar = 1; bar <= 6; bar++) {
        ypbpr colour = ypbpr_from_rgb(bar >> 2, bar >> 1 & 1, bar & 1);
        point full = {224 * colour.pb * per_code, -224 * colour.pr * per_code};
        point usual = {centre.x + 0.75 * full.x, centre.y + 0.75 * full.y};
        double half = TOLERANCE_CODES * per_code;
        canvas_outline(on, (box){usual.x - half, usual.y - half, 2 * half, 2 * half}, inks[bar]);
        canvas_circle(on, (point){centre.x + full.x, centre.y + full.y}, 5,
                      ink_faded(inks[bar], 0.7));
        double reach = 1 + 21 / hypot(full.x, full.y);
        canvas_text(on, centre.x + reach * full.x, centre.y + reach * full.y,
                    (text_style){FONT_BOLD, inks[bar], ALIGN_CENTRE, 0}, "%s", names[bar]);
    }
}

void view_vectorscope(canvas *on, box area, const scene *now, view_state *state)
{
    double radius = fmin(area.width, area.height) / 2 - PAD, per_code = radius / 142;
    point centre = {area.x + area.width / 2, area.y + area.height / 2};
    if (scene_has_picture(now)) {
        uint32_t *counts = &state->pixels[SIZE * SIZE];
        expose(now, counts);
        develop(counts, state->pixels);
        /* The middle of the cell for 128, 128 goes at the centre. */
        canvas_image(on, (pixmap){state->pixels, SIZE, SIZE},
                     (box){centre.x - 128.25 * per_code, centre.y - 127.75 * per_code,
                           256 * per_code, 256 * per_code});
        view_draw_picture(on, (box){area.x + 14, area.y + 14, 132, 99}, now, state);
    } else {
        view_say(on, (box){area.x, area.y, area.width, area.height - 60}, "No picture");
    }
    draw_graticule(on, centre, radius);
    draw_targets(on, centre, per_code);
    const text_style note = {.face = FONT_SMALL, .colour = INK_FAINT};
    canvas_text(on, area.x + 16, area.y + area.height - 36, note, "Boxes: 75%% bars, ±%d codes",
                TOLERANCE_CODES);
    canvas_text(on, area.x + 16, area.y + area.height - 20, note, "Rings: 100%% bars");
}
