/* The registers by name, and the fields of the chosen one. */
#include <math.h>
#include <string.h>

#include "board/outputs/preview/views.h"
#include "board/report/trace.h"

enum { PAD = 14, TOP = 34, ROW = 18, COLUMNS = 3, DETAIL = 196, GLOW_NS = 1500000000 };

static bool describe(tvpemu_model model, int address, tvpemu_register_info *info)
{
    return tvpemu_describe_register(model, (uint8_t)address, info, sizeof *info);
}

uint8_t view_step_register(tvpemu_model model, uint8_t address, int steps)
{
    int direction = steps < 0 ? -1 : 1;
    tvpemu_register_info info;
    for (int next = address + direction; steps && next >= 0 && next <= UINT8_MAX;
         next += direction) {
        if (describe(model, next, &info)) {
            address = (uint8_t)next;
            steps -= direction;
        }
    }
    return address;
}

static ink value_ink(const tvpemu_register_info *info, uint8_t value)
{
    return !info->has_reset ? INK_GREEN : value != info->reset ? INK_BLUE : INK_LABEL;
}

/* Like registers differ at the ends of their names, so it is the first words that go. */
static void draw_name(canvas *on, point at, text_style style, const char *name)
{
    const char *rest = name;
    while (canvas_measure(on, style.face, rest) > style.room - (rest == name ? 0 : 12) &&
           strchr(rest, ' ')) {
        rest = strchr(rest, ' ') + 1;
    }
    canvas_text(on, at.x, at.y, style, "%s%s", rest == name ? "" : "…", rest);
}

static void draw_row(canvas *on, box cell, const scene *now, const tvpemu_register_info *info,
                     bool chosen)
{
    uint8_t value = now->chip.registers[info->address];
    uint64_t changed_ns = now->chip.changed_ns[info->address];
    double glow = changed_ns ? 1 - fmax((double)now->time_ns - (double)changed_ns, 0) / GLOW_NS : 0;
    cell.height -= 1;
    if (chosen) {
        canvas_panel(on, cell, 4, INK_RULE);
    }
    if (glow > 0) {
        canvas_panel(on, cell, 4, ink_faded(INK_AMBER, 0.3 * glow));
    }
    double y = cell.y + cell.height / 2;
    ink colour = value_ink(info, value);
    bool bright = chosen || glow > 0;
    canvas_text(on, cell.x + 6, y,
                (text_style){.face = FONT_MONO, .colour = bright ? INK_TEXT : INK_FAINT}, "%02X",
                info->address);
    canvas_text(on, cell.x + 28, y, (text_style){.face = FONT_MONO, .colour = colour}, "%02X",
                value);
    draw_name(on, (point){cell.x + 52, y},
              (text_style){FONT_SMALL, bright ? INK_TEXT : INK_LABEL, ALIGN_LEFT, cell.width - 56},
              info->name);
}

static void draw_legend(canvas *on, point at)
{
    static const char *const names[] = {"As after reset", "Written", "Status", "Just changed"};
    static const ink inks[] = {INK_LABEL, INK_BLUE, INK_GREEN, INK_AMBER};
    for (unsigned i = 0; i < 4; i++) {
        canvas_panel(on, (box){at.x, at.y - 5, 10, 10}, 2, inks[i]);
        at.x +=
            36 + canvas_text(on, at.x + 16, at.y,
                             (text_style){.face = FONT_SMALL, .colour = INK_LABEL}, "%s", names[i]);
    }
}

static void draw_list(canvas *on, box area, const scene *now, uint8_t chosen)
{
    tvpemu_register_info all[256];
    unsigned count = 0, chosen_index = 0;
    for (int address = 0; address <= UINT8_MAX; address++) {
        chosen_index = address == chosen ? count : chosen_index;
        count += describe(now->chip.model, address, &all[count]);
    }
    unsigned rows = (unsigned)(area.height / ROW), page = chosen_index / (rows * COLUMNS);
    for (unsigned i = 0, index = page * rows * COLUMNS; i < rows * COLUMNS && index < count;
         i++, index++) {
        unsigned column = i / rows;
        box cell = {area.x + column * area.width / COLUMNS, area.y + i % rows * ROW,
                    area.width / COLUMNS - 6, ROW};
        draw_row(on, cell, now, &all[index], index == chosen_index);
    }
    canvas_text(on, area.x + area.width - 6, area.y - 16,
                (text_style){FONT_SMALL, INK_LABEL, ALIGN_RIGHT, 0}, "Page %u of %u", page + 1,
                (count - 1) / (rows * COLUMNS) + 1);
}

static void draw_field(canvas *on, box row, const tvpemu_field_info *field, uint8_t value)
{
    char bits[9] = "";
    for (int bit = 7; bit >= 0; bit--) {
        bits[7 - bit] = (char)(field->mask >> bit & 1 ? '0' + (value >> bit & 1) : '.');
    }
    canvas_text(on, row.x, row.y, (text_style){.face = FONT_MONO, .colour = INK_LABEL}, "%s", bits);
    canvas_text(on, row.x + 94, row.y, (text_style){FONT_MONO, INK_TEXT, ALIGN_RIGHT, 0}, "%u",
                field_value(field, value));
    canvas_text(on, row.x + 108, row.y, (text_style){FONT_MONO, INK_TEXT, ALIGN_LEFT, 200}, "%s",
                field->name);
    canvas_text(on, row.x + 316, row.y,
                (text_style){FONT_SMALL, INK_LABEL, ALIGN_LEFT, row.width - 316}, "%s",
                field->meaning);
}

static void draw_detail(canvas *on, box area, const scene_chip *chip, uint8_t address)
{
    tvpemu_register_info info;
    canvas_panel(on, area, 6, INK_PANEL);
    if (!describe(chip->model, address, &info)) {
        return;
    }
    uint8_t value = chip->registers[address];
    box row = {area.x + PAD, area.y + 20, area.width - 2 * PAD, ROW};
    canvas_text(on, row.x, row.y,
                (text_style){.face = FONT_MONO_LARGE, .colour = value_ink(&info, value)},
                "%02X = %02X", address, value);
    canvas_text(on, row.x + 108, row.y, (text_style){.face = FONT_BOLD, .colour = INK_TEXT}, "%s",
                info.name);
    const text_style note = {FONT_SMALL, INK_FAINT, ALIGN_RIGHT, 0};
    double width = canvas_text(on, row.x + row.width, row.y, note, "section %s", info.section);
    if (info.has_reset) {
        canvas_text(on, row.x + row.width - width - 16, row.y, note, "reset %02X", info.reset);
    }
    row.y += 26;
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(chip->model, address, i, &field, sizeof field);
         i++, row.y += ROW) {
        draw_field(on, row, &field, value);
    }
}

void view_registers(canvas *on, box area, const scene *now, view_state *state)
{
    if (!now->has_chip) {
        view_say(on, area, "A file has no registers.");
        return;
    }
    box list = {area.x + PAD, area.y + TOP, area.width - 2 * PAD, area.height - TOP - DETAIL - 6};
    draw_legend(on, (point){list.x + 6, area.y + 18});
    draw_list(on, list, now, state->address);
    draw_detail(on, (box){list.x, area.y + area.height - DETAIL, list.width, DETAIL - PAD + 2},
                &now->chip, state->address);
}
