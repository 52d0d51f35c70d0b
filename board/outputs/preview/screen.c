/* The frame around the views: tabs above, keys below. */
#include <inttypes.h>
#include <math.h>

#include "board/outputs/preview/views.h"

enum { HEADER = 48, FOOTER = 40, SIDEBAR = 392, MARGIN = 12 };

static const struct {
    const char *name;
    view_fn *draw;
} views[VIEW_COUNT] = {
    [VIEW_PICTURE] = {"Picture", view_picture},
    [VIEW_RASTER] = {"Raster", view_raster},
    [VIEW_WAVEFORM] = {"Waveform", view_waveform},
    [VIEW_VECTORSCOPE] = {"Vectorscope", view_vectorscope},
    [VIEW_REGISTERS] = {"Registers", view_registers},
};

static void draw_tabs(canvas *on, double x, const view_state *state)
{
    for (unsigned view = 0; view < VIEW_COUNT; view++) {
        bool chosen = view == state->view;
        double width = canvas_measure(on, FONT_BODY, views[view].name) + 40;
        if (chosen) {
            canvas_panel(on, (box){x, 10, width, 28}, 6, INK_RULE);
        }
        canvas_text(on, x + 12, HEADER / 2.0,
                    (text_style){.face = FONT_MONO, .colour = chosen ? INK_BLUE : INK_FAINT}, "%u",
                    view + 1);
        canvas_text(on, x + 27, HEADER / 2.0,
                    (text_style){.face = FONT_BODY, .colour = chosen ? INK_TEXT : INK_LABEL}, "%s",
                    views[view].name);
        x += width + 4;
    }
}

static void draw_header(canvas *on, double width, const scene *now, const view_state *state)
{
    static const char *const states[] = {"RUNNING", "PAUSED", "ENDED"};
    static const ink inks[] = {INK_GREEN, INK_AMBER, INK_LABEL};
    const double y = HEADER / 2.0;
    double x = MARGIN + 4;
    x += canvas_text(on, x, y - 1, (text_style){.face = FONT_TITLE, .colour = INK_TEXT}, "tvpemu");
    canvas_text(on, x + 10, y, (text_style){FONT_BODY, INK_LABEL, ALIGN_LEFT, 175}, "%s",
                now->title);
    draw_tabs(on, width - SIDEBAR - 2 * MARGIN - 540, state);

    box pill = {width - MARGIN - 84, 12, 84, 24};
    canvas_panel(on, pill, 12, ink_faded(inks[state->run], 0.16));
    canvas_text(on, pill.x + pill.width / 2, y,
                (text_style){FONT_SMALL, inks[state->run], ALIGN_CENTRE, 0}, "%s",
                states[state->run]);
    canvas_text(on, pill.x - 14, y, (text_style){FONT_MONO, INK_LABEL, ALIGN_RIGHT, 0},
                "field %" PRIu64 "   %.3f s", now->fields, (double)now->time_ns / 1e9);
}

static void draw_keys(canvas *on, double y, const scene *now, const view_state *state)
{
    enum { ALWAYS, RUNS, CHIP, SELECTS };
    static const struct {
        const char *key, *does;
        int when;
    } keys[] = {
        {"Space", "pause", RUNS},  {"→", "step a field", RUNS}, {"f", "field or frame", ALWAYS},
        {"↑↓", "select", SELECTS}, {"p", "save PNG", ALWAYS},   {"i", "next input", CHIP},
        {"u", "unplug", CHIP},     {"b c s h", "lower", CHIP},  {"B C S H", "raise", CHIP},
        {"0", "restore", CHIP},    {"q", "quit", ALWAYS},
    };
    bool runs = state->run != RUN_ENDED;
    const bool works[] = {true, runs, runs && now->has_chip,
                          state->view != VIEW_PICTURE && state->view != VIEW_VECTORSCOPE};
    double x = MARGIN + 4;
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        if (keys[i].when == CHIP && !now->has_chip) {
            continue;
        }
        double opacity = works[keys[i].when] ? 1 : 0.4;
        double width = canvas_measure(on, FONT_MONO, keys[i].key) + 12;
        canvas_panel(on, (box){x, y - 10, width, 20}, 4, ink_faded(INK_RULE, opacity));
        canvas_text(on, x + 6, y,
                    (text_style){.face = FONT_MONO, .colour = ink_faded(INK_TEXT, opacity)}, "%s",
                    keys[i].key);
        x += width + 6;
        x += 20 +
             canvas_text(on, x, y,
                         (text_style){.face = FONT_SMALL, .colour = ink_faded(INK_LABEL, opacity)},
                         "%s", keys[i].does);
    }
}

static void draw_message(canvas *on, box area, const char *text)
{
    double width = fmin(canvas_measure(on, FONT_BODY, text), area.width - 80);
    double middle = area.x + area.width / 2;
    box card = {middle - width / 2 - 16, area.y + area.height - 84, width + 32, 32};
    canvas_panel(on, card, 8, ink_faded(INK_RULE, 0.96));
    canvas_text(on, middle, card.y + 16, (text_style){FONT_BODY, INK_TEXT, ALIGN_CENTRE, width},
                "%s", text);
}

void view_say(canvas *on, box area, const char *text)
{
    canvas_text(on, area.x + area.width / 2, area.y + area.height / 2,
                (text_style){FONT_BODY, INK_LABEL, ALIGN_CENTRE, 0}, "%s", text);
}

void screen_draw(pixmap target, const scene *now, view_state *state)
{
    double scale = fmin((double)target.width / SCREEN_WIDTH, (double)target.height / SCREEN_HEIGHT);
    double width = target.width / scale, height = target.height / scale;
    box main = {MARGIN, HEADER, width - SIDEBAR - 3 * MARGIN, height - HEADER - FOOTER};
    state->line = state->line < now->frame_lines ? state->line : now->frame_lines;

    canvas *on = canvas_begin(target, scale);
    canvas_fill(on, (box){0, 0, width, height}, INK_BACKGROUND);
    draw_header(on, width, now, state);
    draw_keys(on, height - FOOTER / 2.0, now, state);
    sidebar_draw(on, (box){width - SIDEBAR - MARGIN, HEADER, SIDEBAR, main.height}, now);
    canvas_panel(on, main, 8, INK_SCREEN);
    views[state->view].draw(on, main, now, state);
    if (state->message[0]) {
        draw_message(on, main, state->message);
    }
    canvas_end(on);
}
