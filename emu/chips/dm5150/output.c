/* What goes out on Y7-Y0. */
#include "dsp/fixed.h"
#include "emu/chips/dm5150/binding.h"

enum { SHORT_BLANK_LINES = 3, ROTATION_FRAMES = 32 };

/* The active lines of each field, in BT.470's numbers. */
typedef struct {
    uint16_t first[2];
    uint16_t last[2];
} active_lines;

static const active_lines *active_lines_of(const emu_core *core)
{
    static const active_lines lines_576 = {{23, 336}, {310, 623}};
    static const active_lines lines_487 = {{20, 283}, {263, 525}};
    static const active_lines lines_480 = {{23, 286}, {262, 525}};
    if (core->state.out.frame_lines == 625) {
        return &lines_576;
    }
    return emu_get(core, DM5150_NTSC_CCIREXT) ? &lines_487 : &lines_480;
}

static bool f_bit(const emu_core *core, bool second_field)
{
    return (second_field && !emu_get(core, DM5150_DET_NONILT)) != emu_get(core, DM5150_FIELD_INV);
}

bool dm5150_sends_field(const emu_core *core, unsigned field)
{
    const unsigned one_in = emu_get(core, DM5150_FRDROPEN) ? emu_get(core, DM5150_FRDROP) : 0;
    return !(one_in && dm5150_state_of(core)->frames % one_in == 0) &&
           !(emu_get(core, DM5150_FIELD_ONLY) && f_bit(core, field));
}

emu_sync_bits dm5150_sync_bits(const emu_core *core, dsp_position position)
{
    const active_lines *active = active_lines_of(core);
    const unsigned line = position.line;
    const unsigned early = line + SHORT_BLANK_LINES;
    const bool second_field = emu_get(core, DM5150_CCIRBLANKOPT)
                                  ? emu_bt656_bits(core->state.out.frame_lines, line, false).f
                                  : early < active->first[0] || early >= active->first[1];
    return (emu_sync_bits){
        .f = f_bit(core, second_field),
        .v = line < active->first[position.field] || line > active->last[position.field] ||
             !dm5150_sends_field(core, position.field),
    };
}

/* The colours are those of 75% bars. */
static void draw_panel(emu_core *core)
{
    enum { BLACK = 5, ROTATION = 7 };
    static const uint8_t colours[][3] = {
        {35, 212, 114}, {65, 100, 212}, {235, 128, 128},
        {112, 72, 58},  {84, 184, 198}, [BLACK] = {16, 128, 128},
    };
    unsigned panel = emu_get(core, DM5150_COLORPOUT) ? emu_get(core, DM5150_COLOROUT) : BLACK;
    if (panel == ROTATION) {
        panel = dm5150_state_of(core)->frames / ROTATION_FRAMES % EMU_COUNT(colours);
    }
    const uint8_t *own = colours[dsp_min(panel, BLACK)];
    const uint8_t *tint = emu_get(core, DM5150_MONOUT) ? colours[BLACK] : own;
    emu_format_flat(&core->state.out, (const uint16_t[]){tint[1], own[0], tint[2], own[0]});
}

static void draw_video(emu_core *core, bool first_line)
{
    uint16_t *words = emu_format_active(&core->state.out);
    const bool pal = dsp_standard_describe(core->state.status.standard)->colour == DSP_COLOUR_PAL;
    emu_format_picture(&core->state.out, core->line.words);
    if (emu_get(core, pal ? DM5150_CAVPALMD : DM5150_CAVNTSCMD)) {
        dm5150_effect_average_chroma(words, &dm5150_state_of(core)->chroma_delay, first_line);
    }
    if (emu_get(core, DM5150_SLICER_EN)) {
        dm5150_effect_core_chroma(words, emu_get(core, DM5150_SLICER_RANGE));
    }
    if (emu_get(core, DM5150_INVEN)) {
        dm5150_effect_mirror(words);
    }
}

static bool is_masked(const emu_core *core, bool f)
{
    const dsp_position at = core->line.position;
    const int lines_after = active_lines_of(core)->last[at.field] - at.line;
    return emu_get(core, DM5150_MASKALL) ||
           (emu_get(core, DM5150_PAL_MSK3) &&
            lines_after < emu_get(core, f ? DM5150_MSK_LINE_F1 : DM5150_MSK_LINE_F0));
}

/* `row` counts the field's active lines. */
static void draw_active_line(emu_core *core, emu_sync_bits bits, int row)
{
    static const uint16_t black[4] = {0x80, 0x10, 0x80, 0x10};
    const bool present = dm5150_state_of(core)->video.present;
    const bool skipped = (!core->line.aligned && !emu_get(core, DM5150_LTRACKOPT)) ||
                         emu_get(core, DM5150_OBFTH) >= DM5150_BUFFER_WORDS;
    const bool panel = !present && emu_get(core, DM5150_BLACKOUT);
    if (bits.v || is_masked(core, bits.f) || (skipped && !panel)) {
        emu_format_flat(&core->state.out, black);
    } else if (panel) {
        draw_panel(core);
    } else {
        draw_video(core, row == 0);
    }
}

dm5150_window dm5150_crop(const emu_core *core)
{
    if (!emu_get(core, DM5150_CROPEN)) {
        return (dm5150_window){0, DSP_ACTIVE_PIXELS};
    }
    const int first = emu_get(core, DM5150_H_STR_HIGH) << 8 | emu_get(core, DM5150_H_STR_LOW);
    const int width = emu_get(core, DM5150_H_ACT_HIGH) << 8 | emu_get(core, DM5150_H_ACT_LOW);
    return (dm5150_window){first, first + width};
}

/* Returns the words that are left. */
static dm5150_window crop_and_pack(emu_core *core, int row)
{
    uint16_t *words = emu_format_active(&core->state.out);
    const dm5150_window pixels = dm5150_crop(core);
    const int first = 2 * (int)dsp_min(pixels.first, DSP_ACTIVE_PIXELS);
    int count = 2 * (int)dsp_min(pixels.end, DSP_ACTIVE_PIXELS) - first;
    if (emu_get(core, DM5150_PIX420EN)) {
        count = dm5150_effect_pack(words + first, count,
                                   row & 1 ? DM5150_PACK_420_CR : DM5150_PACK_420_CB);
    } else if (emu_get(core, DM5150_PIX411EN)) {
        count = dm5150_effect_pack(words + first, count, DM5150_PACK_411);
    }
    dm5150_effect_blank(words, 0, first);
    dm5150_effect_blank(words, first + count, DSP_ACTIVE_CLOCKS);
    return (dm5150_window){first, first + count};
}

bool dm5150_in_test_mode(const emu_core *core)
{
    return emu_get(core, DM5150_SW_VADCTST) || emu_get(core, DM5150_SW_PLL_MBISTTST) ||
           emu_get(core, DM5150_SW_VADCBYPASSEN);
}

static void draw_adc(emu_core *core)
{
    emu_formatter *out = &core->state.out;
    emu_format_adc(out, &core->line);
    for (int i = 0; i < out->clocks; i++) {
        out->y[i] = (uint16_t)(dm5150_code_of(out->y[i] << (DSP_SAMPLE_BITS - 8)) >> 2);
    }
}

dm5150_window dm5150_draw_data(emu_core *core)
{
    emu_formatter *out = &core->state.out;
    const dsp_position at = core->line.position;
    const emu_sync_bits bits = dm5150_sync_bits(core, at);
    const int row = at.line - active_lines_of(core)->first[at.field];
    emu_format_blanking(out);
    draw_active_line(core, bits, row);
    const dm5150_window words = crop_and_pack(core, row);
    const emu_crop crop = {(int16_t)words.first, (int16_t)(words.end - DSP_ACTIVE_CLOCKS)};
    emu_format_codes(out, crop, bits, dm5150_sync_bits(core, core->line.next));

    const bool stopped = core->state.setup.stopped || !dm5150_state_of(core)->started;
    if (emu_get(core, DM5150_SW_VADCTST) && !stopped) {
        draw_adc(core);
    } else if (stopped || dm5150_in_test_mode(core) || !emu_get(core, DM5150_OCCIREN)) {
        emu_format_still(out);
    }
    return (dm5150_window){out->clocks - DSP_ACTIVE_CLOCKS + words.first, out->clocks + crop.stop};
}
