/* One line of the bus as Y, Cb and Cr, over the timing pins. */
#include "board/outputs/preview/marks.h"
#include "board/outputs/preview/views.h"

enum { LEFT = 62, RIGHT = 52, TOP = 44, GAP = 16, PIN_HEIGHT = 22, PINS = 4, AXIS = 40 };

typedef struct {
    canvas *on;
    const scene *now;
    const scene_line *line;
    line_marks marks;
} scope;

typedef struct {
    int code;
    const char *meaning;
} level;

static double clock_x(const scope *self, box plot, double clock)
{
    return plot.x + clock * plot.width / self->now->line_clocks;
}

static double code_y(box plot, double code)
{
    return plot.y + plot.height * (1 - code / 255);
}

static void draw_graticule(const scope *self, box plot, const level *levels, unsigned count)
{
    canvas_fill(self->on, plot, 0x0a0e14);
    for (unsigned first = 0, end = 0; first < self->now->line_clocks; first = end) {
        mark kind = self->marks.at[first];
        while (end < self->now->line_clocks && self->marks.at[end] == kind) {
            end++;
        }
        double x = clock_x(self, plot, first);
        if (kind != MARK_ACTIVE) {
            canvas_fill(self->on, (box){x, plot.y, clock_x(self, plot, end) - x, plot.height},
                        ink_faded(mark_inks[kind], kind == MARK_PACKET ? 0.25 : 0.5));
        }
    }
    for (unsigned i = 0; i < count; i++) {
        double y = code_y(plot, levels[i].code);
        canvas_line(self->on, (point){plot.x, y}, (point){plot.x + plot.width, y}, INK_RULE);
        canvas_text(self->on, plot.x - 8, y, (text_style){FONT_SMALL, INK_LABEL, ALIGN_RIGHT, 0},
                    "%d", levels[i].code);
        canvas_text(self->on, plot.x + plot.width + 8, y,
                    (text_style){.face = FONT_SMALL, .colour = INK_FAINT}, "%s", levels[i].meaning);
    }
}

/* Every `step`th byte from `first`, broken at codes and packets. */
static void draw_trace(const scope *self, box plot, unsigned first, unsigned step, ink colour)
{
    point points[BT656_LINE_CLOCKS_625 / 2];
    size_t count = 0;
    for (unsigned i = first; i < self->now->line_clocks; i += step) {
        if (self->marks.at[i] <= MARK_BLANKING) {
            points[count++] = (point){clock_x(self, plot, i), code_y(plot, self->line->bytes[i])};
        } else if (count) {
            canvas_polyline(self->on, points, count, 1.3, colour);
            count = 0;
        }
    }
    canvas_polyline(self->on, points, count, 1.3, colour);
}

static void draw_pin(const scope *self, box plot, tvpemu_pin pin)
{
    const char *name = tvpemu_pin_name(self->now->chip.model, pin);
    double middle = plot.y + plot.height / 2;
    canvas_text(self->on, plot.x - 8, middle,
                (text_style){FONT_SMALL, INK_LABEL, ALIGN_RIGHT, LEFT - 12}, "%s",
                name ? name : "");
    if (!(self->now->chip.driven_pins & TVPEMU_PIN_BIT(pin))) {
        double width =
            canvas_text(self->on, plot.x, middle,
                        (text_style){.face = FONT_SMALL, .colour = INK_FAINT}, "undriven");
        canvas_line(self->on, (point){plot.x + width + 8, middle},
                    (point){plot.x + plot.width, middle}, INK_RULE);
        return;
    }
    point from = {plot.x, 0};
    for (unsigned i = 0; i <= self->now->line_clocks; i++) {
        bool last = i == self->now->line_clocks;
        point to = {clock_x(self, plot, i),
                    self->line->pins[i - last] >> pin & 1 ? plot.y : plot.y + plot.height};
        if (i > 0 && (to.y != from.y || last)) {
            canvas_line(self->on, from, (point){to.x, from.y}, INK_VIOLET);
            canvas_line(self->on, (point){to.x, from.y}, to, INK_VIOLET);
        }
        from = i == 0 || to.y != from.y ? to : from;
    }
}

static void draw_axis(const scope *self, box plot, double y)
{
    unsigned first_pixel = self->now->line_clocks - BT656_ACTIVE_CLOCKS;
    const text_style style = {FONT_SMALL, INK_LABEL, ALIGN_CENTRE, 0};
    canvas_text(self->on, plot.x, y + 14, (text_style){.face = FONT_SMALL, .colour = INK_FAINT},
                "pixel");
    for (unsigned pixel = 0; pixel <= 720; pixel += 90) {
        double x = clock_x(self, plot, first_pixel + 2 * pixel);
        canvas_line(self->on, (point){x, y}, (point){x, y + 5}, INK_FAINT);
        canvas_text(self->on, x, y + 14, style, "%u", pixel);
    }
}

static void draw_title(const scope *self, box plot, unsigned number)
{
    static const char *const names[] = {"Cr", "Cb", "Y"};
    static const ink inks[] = {INK_RED, INK_BLUE, INK_GREEN};
    double y = plot.y - TOP / 2.0;
    double x = plot.x + 14 +
               canvas_text(self->on, plot.x, y, (text_style){.face = FONT_BOLD, .colour = INK_TEXT},
                           "Line %u", number);
    if (self->marks.coded) {
        canvas_text(self->on, x, y, (text_style){.face = FONT_BODY, .colour = INK_LABEL},
                    "F = %d, V = %d", self->marks.f, self->marks.v);
    }
    for (unsigned i = 0; i < 3; i++) {
        canvas_text(self->on, plot.x + plot.width - 36 * i, y,
                    (text_style){FONT_BOLD, inks[i], ALIGN_RIGHT, 0}, "%s", names[i]);
    }
}

void view_waveform(canvas *on, box area, const scene *now, view_state *state)
{
    static const level luma_levels[] = {
        {16, "0%"}, {71, "25%"}, {126, "50%"}, {180, "75%"}, {235, "100%"}};
    static const level chroma_levels[] = {
        {16, ""}, {44, "−75%"}, {128, "0"}, {212, "+75%"}, {240, ""}};
    scope self = {.on = on, .now = now, .line = &now->lines[state->line - 1]};
    marks_find(now, state->line, &self.marks);

    double room = area.height - TOP - GAP - AXIS - (now->has_chip ? PINS * PIN_HEIGHT + 8 : 0);
    box luma = {area.x + LEFT, area.y + TOP, area.width - LEFT - RIGHT, 0.6 * room};
    box chroma = {luma.x, luma.y + luma.height + GAP, luma.width, 0.4 * room};
    draw_title(&self, luma, state->line);
    draw_graticule(&self, luma, luma_levels, 5);
    draw_graticule(&self, chroma, chroma_levels, 5);
    draw_trace(&self, luma, 1, 2, INK_GREEN);
    draw_trace(&self, chroma, 0, 4, INK_BLUE);
    draw_trace(&self, chroma, 2, 4, INK_RED);
    draw_axis(&self, chroma, chroma.y + chroma.height);
    for (unsigned pin = 0; now->has_chip && pin < PINS; pin++) {
        draw_pin(&self,
                 (box){luma.x, chroma.y + chroma.height + AXIS + pin * PIN_HEIGHT, luma.width, 12},
                 pin);
    }
}
