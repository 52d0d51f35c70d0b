/* Beside the view: lock, signal, data services, controls, the bus and findings. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

#include "board/outputs/preview/views.h"

enum { PAD = 14, ROW = 19, VALUE_COLUMN = 78, HEADING = 34 };

/* Drawing goes down from `y`. */
typedef struct {
    canvas *on;
    double x, y, width;
} column;

static void heading(column *at, const char *text)
{
    double y = at->y + 18;
    double width = canvas_text(at->on, at->x, y,
                               (text_style){.face = FONT_SMALL, .colour = INK_FAINT}, "%s", text);
    canvas_line(at->on, (point){at->x + width + 8, y}, (point){at->x + at->width, y}, INK_RULE);
    at->y += HEADING - 4;
}

static void label(const column *at, const char *text)
{
    canvas_text(at->on, at->x, at->y + ROW / 2.0,
                (text_style){.face = FONT_SMALL, .colour = INK_LABEL}, "%s", text);
}

__attribute__((format(printf, 4, 5))) static void row(column *at, const char *name, ink colour,
                                                      const char *format, ...)
{
    char text[320];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    label(at, name);
    canvas_text(
        at->on, at->x + VALUE_COLUMN, at->y + ROW / 2.0,
        (text_style){FONT_BODY, text[0] ? colour : INK_FAINT, ALIGN_LEFT, at->width - VALUE_COLUMN},
        "%s", text[0] ? text : "–");
    at->y += ROW;
}

static void draw_lamps(column *at, const tvpemu_status *status)
{
    const struct {
        const char *name;
        bool lit;
        ink on, off;
    } lamps[] = {
        {"H LOCK", status->horizontal_lock, INK_GREEN, INK_RED},
        {"V LOCK", status->vertical_lock, INK_GREEN, INK_RED},
        {"COLOUR", status->colour_lock, INK_GREEN, INK_FAINT},
        {"VCR", status->vcr_mode, INK_BLUE, INK_FAINT},
        {"WEAK", status->weak_signal, INK_AMBER, INK_FAINT},
        {"INTREQ", status->interrupt, INK_AMBER, INK_FAINT},
    };
    double width = (at->width + 4) / 6;
    for (unsigned i = 0; i < 6; i++) {
        box lamp = {at->x + i * width, at->y, width - 4, 26};
        canvas_panel(at->on, lamp, 5, lamps[i].lit ? lamps[i].on : ink_faded(lamps[i].off, 0.14));
        canvas_text(
            at->on, lamp.x + lamp.width / 2, lamp.y + 13,
            (text_style){FONT_SMALL, lamps[i].lit ? INK_SCREEN : lamps[i].off, ALIGN_CENTRE, 0},
            "%s", lamps[i].name);
    }
    at->y += 36;
}

static void draw_signal(column *at, const scene_chip *chip)
{
    static const char *const kinds[] = {"composite", "S-video", "YPbPr"};
    static const char *const formats[] = {"BT.656", "4:2:2 with sync pins",
                                          "two buses with sync pins", "raw or repacked samples"};
    const tvpemu_status *status = &chip->status;
    const char *standard = tvpemu_standard_name(status->standard);
    if (status->vertical_lock && status->frame_lines) {
        row(at, "Standard", INK_TEXT, "%s, %u lines at %.1f Hz", standard, status->frame_lines,
            status->line_rate_millihz / 1000.0);
    } else {
        row(at, "Standard", INK_LABEL, "%s, not locked", standard);
    }
    row(at, "Input", INK_TEXT, "%s, %s", tvpemu_input_name(chip->model, status->input),
        kinds[status->kind]);
    if (chip->unplugged || !chip->signal[0]) {
        row(at, "Signal", INK_AMBER, chip->unplugged ? "unplugged" : "nothing on this input");
    } else {
        row(at, "Signal", INK_TEXT, "%s", chip->signal);
    }
    row(at, "Gain", INK_TEXT, "× %.2f, with %.0f mV of sync at the pin", status->gain_q12 / 4096.0,
        1000.0 * status->sync_height / TVPEMU_UNITS_PER_VOLT);
    row(at, "Output", INK_TEXT, "%s", formats[status->format]);
}

static void draw_stream(column *at, const scene *now)
{
    row(at, "File", INK_TEXT, "%s", now->title);
    row(at, "Raster", INK_TEXT, "%u lines of %u clocks", now->frame_lines, now->line_clocks);
    row(at, "Faults", now->faulty_lines ? INK_AMBER : INK_TEXT, "%" PRIu64 " lines with bad codes",
        now->faulty_lines);
}

static void draw_data(column *at, const vbi_monitor *vbi)
{
    heading(at, "DATA IN THE STREAM");
    row(at, "Caption", INK_TEXT, "%s", vbi_monitor_caption(vbi));
    row(at, "Time code", INK_TEXT, "%s", vbi_monitor_timecode(vbi));
    row(at, "Format", INK_TEXT, "%s", vbi_monitor_format(vbi));
}

static void draw_controls(column *at, const scene_chip *chip)
{
    heading(at, "PICTURE CONTROLS");
    for (unsigned i = 0; i < SCENE_CONTROLS; i++) {
        const scene_control *control = &chip->controls[i];
        if (!control->present) {
            continue;
        }
        uint8_t code = chip->registers[control->address];
        double y = at->y + ROW / 2.0, left = at->x + VALUE_COLUMN,
               length = at->width - VALUE_COLUMN - 70;
        double per_code =
            length / (control->least < 0 ? control->most - control->least : UINT8_MAX);
        double knob = left + (control->value - control->least) * per_code;
        double rest = left + (control->reset - control->least) * per_code;
        ink colour = control->value == control->reset ? INK_LABEL : INK_BLUE;
        label(at, control->name);
        canvas_panel(at->on, (box){left, y - 2, length, 4}, 2, INK_RULE);
        canvas_fill(at->on, (box){fmin(knob, rest), y - 2, fabs(knob - rest), 4}, colour);
        canvas_panel(at->on, (box){knob - 5, y - 5, 10, 10}, 5, colour);
        canvas_text(at->on, at->x + at->width, y, (text_style){FONT_MONO, colour, ALIGN_RIGHT, 0},
                    "%02X = %02X", control->address, code);
        at->y += ROW;
    }
}

static void draw_findings(column *at, const scene_chip *chip)
{
    char title[32];
    snprintf(title, sizeof title, "FINDINGS: %u", chip->finding_count);
    heading(at, title);
    if (!chip->finding_count) {
        label(at, "No datasheet rule has been broken.");
        at->y += ROW;
    }
    for (unsigned i = 0; i < chip->finding_count && i < SCENE_FINDINGS; i++) {
        const scene_note *finding = &chip->findings[i];
        canvas_text(at->on, at->x, at->y + ROW / 2.0,
                    (text_style){FONT_MONO, INK_AMBER, ALIGN_LEFT, at->width}, "%s", finding->name);
        at->y = canvas_paragraph(at->on, at->x, at->y + ROW + 6,
                                 (text_style){FONT_SMALL, INK_LABEL, ALIGN_LEFT, at->width},
                                 i ? 1 : 2, finding->problem) -
                6;
    }
}

static void draw_accesses(column *at, double bottom, const scene_chip *chip)
{
    enum { LINE = 17 };
    heading(at, "I2C, NEWEST FIRST");
    for (unsigned i = 0; i < chip->access_count && at->y + LINE <= bottom; i++, at->y += LINE) {
        const scene_access *entry = &chip->accesses[i];
        const tvpemu_access *access = &entry->access;
        tvpemu_register_info info;
        bool named = tvpemu_describe_register(chip->model, access->address, &info, sizeof info);
        double y = at->y + LINE / 2.0, count_width = 0;
        canvas_text(at->on, at->x + 56, y, (text_style){FONT_MONO, INK_FAINT, ALIGN_RIGHT, 0},
                    "%.4f", (double)access->time_ns / 1e9);
        canvas_text(at->on, at->x + 68, y,
                    (text_style){.face = FONT_MONO, .colour = access->write ? INK_BLUE : INK_GREEN},
                    "%c %02X %02X", access->write ? 'w' : 'r', access->address, access->value);
        if (entry->repeats > 1) {
            count_width = canvas_text(at->on, at->x + at->width, y,
                                      (text_style){FONT_SMALL, INK_FAINT, ALIGN_RIGHT, 0},
                                      " × %" PRIu64, entry->repeats);
        }
        canvas_text(at->on, at->x + 130, y,
                    (text_style){FONT_SMALL, named ? INK_LABEL : INK_AMBER, ALIGN_LEFT,
                                 at->width - 130 - count_width},
                    "%s", named ? info.name : "Reserved");
    }
}

void sidebar_draw(canvas *on, box area, const scene *now)
{
    canvas_panel(on, area, 8, INK_PANEL);
    column at = {on, area.x + PAD, area.y + PAD, area.width - 2 * PAD};
    if (!now->has_chip) {
        draw_stream(&at, now);
        draw_data(&at, &now->vbi);
        return;
    }
    draw_lamps(&at, &now->chip.status);
    draw_signal(&at, &now->chip);
    draw_data(&at, &now->vbi);
    draw_controls(&at, &now->chip);
    draw_findings(&at, &now->chip);
    draw_accesses(&at, area.y + area.height - PAD / 2.0, &now->chip);
}
