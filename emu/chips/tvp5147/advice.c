/* The rules that span registers, and the symptoms that only this chip's registers show. */
#include "emu/diagnosis/advice.h"
#include <string.h>

#include "dsp/fixed.h"
#include "emu/chips/tvp5147/binding.h"

static const emu_rule not_initialized = {
    .id = EMU_NOT_INITIALIZED,
    .section = "2.8",
    .problem = "the outputs are on, but the writes that must follow a reset have not been made",
    .fix = "write 01h and then 00h to 03h, before the other settings",
    .mends = {EMU_MEND(TVP5147_POWER_SAVE, 1), EMU_MEND(TVP5147_POWER_SAVE, 0)},
};

static const emu_rule clock_disabled = {
    .id = EMU_CLOCK_DISABLED,
    .field = "clock_enable",
    .problem = "the data bus is enabled and DATACLK is not",
    .fix = "set bit 0 of 34h",
    .mends = {EMU_MEND(TVP5147_CLOCK_ENABLE, 1)},
};

static const emu_rule input_is_output = {
    .id = EMU_PIN_CONFLICT,
    .field = "analog_output_enable",
    .problem = "00h selects VI_1_A as an input while 7Fh makes it the analog output",
    .fix = "select a route without VI_1_A, or clear bit 0 of 7Fh",
    .mends = {EMU_MEND(TVP5147_ANALOG_OUTPUT, 0)},
};

static const emu_rule c_1_driven = {
    .id = EMU_PIN_CONFLICT,
    .field = "c_1",
    .section = "1.8",
    .problem = "C_1 is used as a GPIO, but it needs its pull-down resistor",
    .fix = "leave bits 3:2 of 36h at 11b, and use another pin",
    .mends = {EMU_MEND(TVP5147_C_1_FUNCTION, 3)},
};

static const emu_rule raw_needs_bt656 = {
    .id = EMU_WRITE_IGNORED,
    .field = "vbi_raw",
    .section = "2.11, table 2-46",
    .problem = "raw VBI output is on, but works only in the 10-bit BT.656 format",
    .fix = "clear bits 2:0 of 33h",
    .mends = {EMU_MEND(TVP5147_OUTPUT_FORMAT, 0)},
};

static const emu_rule component_standard = {
    .id = EMU_RESERVED_VALUE,
    .field = "video_standard",
    .problem = "02h forces a colour standard while the input is YPbPr",
    .fix = "write 01h for 525 lines, 02h for 625, or 00h for either",
    .mends = {EMU_MEND(TVP5147_FORCED_STANDARD, 0)},
};

/* Section 4 gives whole set-ups that leave out the writes of 2.8. All of them choose these filters,
 * and a driver that follows them has broken no rule that the manual holds to. */
static bool follows_section_4(const emu_core *core)
{
    return emu_get(core, TVP5147_TRAP_SELECT) == 0 && !emu_get(core, TVP5147_PAL_COMPENSATION) &&
           emu_get(core, TVP5147_WIDEBAND_CHROMA) && emu_get(core, TVP5147_CHROMA_FILTER) == 0;
}

static bool must_initialize(const emu_core *core)
{
    return emu_get(core, TVP5147_DATA_ENABLE) && !follows_section_4(core);
}

void tvp5147_review(emu_core *core)
{
    enum { LAST_COMPONENT_STANDARD = 2, FIRST_INPUT_FUNCTION = 2 };
    const emu_setup *setup = &core->state.setup;
    const tvpemu_route *route = tvp5147_route(core);
    bool data = emu_get(core, TVP5147_DATA_ENABLE);
    if (must_initialize(core) && !tvp5147_state_of(core)->initialized) {
        emu_report(core, &not_initialized, TVP5147_OPERATION_MODE, EMU_NONE);
    }
    emu_report_if(core, data && !emu_get(core, TVP5147_CLOCK_ENABLE), &clock_disabled,
                  TVP5147_FORMATTER_2);
    emu_report_if(core, tvp5147_input_is_output(core), &input_is_output, TVP5147_ANALOG_OUTPUT_1);
    emu_report_if(core,
                  setup->format != TVPEMU_FORMAT_WIDE &&
                      emu_get(core, TVP5147_C_1_FUNCTION) < FIRST_INPUT_FUNCTION,
                  &c_1_driven, TVP5147_FORMATTER_4);
    emu_report_if(core, emu_get(core, TVP5147_VBI_RAW) && setup->format != TVPEMU_FORMAT_BT656,
                  &raw_needs_bt656, TVP5147_LUMA_CONTROL_1);
    emu_report_if(core,
                  route && route->kind == TVPEMU_COMPONENT &&
                      emu_get(core, TVP5147_FORCED_STANDARD) > LAST_COMPONENT_STANDARD,
                  &component_standard, TVP5147_VIDEO_STANDARD);
    tvp5147_review_positions(core);
    tvp5147_review_gains(core);
    tvp5147_vdp_review(core);
}

/* A sync pulse that starts where it stops, or past the end of the line, never comes. */
static bool marks_lines(const emu_core *core)
{
    const int start = tvp5147_position(core, TVP5147_HS_START);
    const int stop = tvp5147_position(core, TVP5147_HS_STOP);
    const bool hs = start != stop && 2 * dsp_max(start, stop) < core->line.clocks;
    return (hs && tvp5147_has_signal(core, TVP5147_HS_FUNCTION)) ||
           tvp5147_has_signal(core, TVP5147_AVID_FUNCTION);
}

static bool marks_fields(const emu_core *core)
{
    const uint8_t start =
        emu_get(core, TVP5147_VBLK_SELECT) ? TVP5147_VBLK_START : TVP5147_VS_START;
    const bool vs = tvp5147_position(core, start) != tvp5147_position(core, start + 2);
    return (vs && tvp5147_has_signal(core, TVP5147_VS_FUNCTION)) ||
           tvp5147_has_signal(core, TVP5147_FID_FUNCTION);
}

/* F must change within vertical blanking. */
static bool displaces_fields(const emu_core *core)
{
    enum { MOST_LINES = 8, EARLIEST_F = -2 };
    const int latest_f = core->state.out.frame_lines == 625 ? 22 : 16;
    const int f_lines = tvp5147_get_signed(core, TVP5147_F_OFFSET);
    return dsp_abs(tvp5147_get_signed(core, TVP5147_FV_OFFSET)) > MOST_LINES ||
           f_lines < EARLIEST_F || f_lines > latest_f;
}

static void examine(const emu_core *core, emu_symptoms *symptoms, emu_framing *framing)
{
    enum { BLACK_WITHOUT_LOCK = 1 };
    const tvp5147_state *chip = tvp5147_state_of(core);
    const dsp_controls *controls = &core->state.setup.controls;
    const bool has_codes = core->state.setup.format == TVPEMU_FORMAT_BT656;
    bool *has = symptoms->has;
    has[EMU_SAVES_POWER] = emu_get(core, TVP5147_POWER_SAVE);
    has[EMU_SENDS_BLACK] = emu_get(core, TVP5147_BLACK_SCREEN) > BLACK_WITHOUT_LOCK;
    has[EMU_KEEPS_SUBCARRIER] = controls->luma.bypass && controls->front_end.kind == DSP_COMPOSITE;
    has[EMU_SIGNS_CHROMA] = emu_get(core, TVP5147_SIGNED_CHROMA);
    has[EMU_SENDS_RAW_LINES] = has_codes && emu_get(core, TVP5147_VBI_RAW) &&
                               emu_vblk_covers_picture(core, tvp5147_in_vblk);
    has[EMU_DISPLACES_FIELDS] = has_codes && displaces_fields(core);
    has[EMU_IS_UNINITIALIZED] =
        !chip->initialized && !chip->was_in_power_save && !must_initialize(core);
    framing->crop = tvp5147_crop(core);
    framing->sync_pins = marks_lines(core) && marks_fields(core);
}

/* A driver that chooses separate syncs, and makes an output of HS or VS, means to use them. */
static void prefer_sync_pins(const emu_core *core, regs_file *working)
{
    enum { SYNC_OUTPUT = 2, INPUT = 3 };
    const tvpemu_format format = core->state.setup.format;
    if ((format == TVPEMU_FORMAT_DISCRETE || format == TVPEMU_FORMAT_WIDE) &&
        (emu_get(core, TVP5147_HS_FUNCTION) != INPUT ||
         emu_get(core, TVP5147_VS_FUNCTION) != INPUT)) {
        regs_set(working, TVP5147_OUTPUT_FORMAT, emu_get(core, TVP5147_OUTPUT_FORMAT));
        regs_set(working, TVP5147_HS_FUNCTION, SYNC_OUTPUT);
        regs_set(working, TVP5147_VS_FUNCTION, SYNC_OUTPUT);
    }
}

static void prefer(const emu_core *core, regs_file *working)
{
    prefer_sync_pins(core, working);
    /* The registers show the positions of one raster at a time. */
    for (size_t i = 0; tvp5147_state_of(core)->shows_625 && i < TVP5147_POSITIONS; i++) {
        working->value[TVP5147_AVID_START + 2 * i] = (uint8_t)tvp5147_defaults_625[i];
        working->value[TVP5147_AVID_START + 2 * i + 1] = (uint8_t)(tvp5147_defaults_625[i] >> 8);
    }
}

/* Section 2.9: the standard is forced while a position is written. */
static void complete_fix(const emu_core *core, tvpemu_reason *reason)
{
    tvpemu_change *changes = reason->changes;
    bool moves = false;
    for (unsigned i = 0; i < reason->change_count; i++) {
        moves |=
            changes[i].address >= TVP5147_AVID_START && changes[i].address <= TVP5147_VBLK_STOP + 1;
    }
    if (moves && !emu_get(core, TVP5147_FORCED_STANDARD) &&
        reason->change_count + 2 <= TVPEMU_MAX_CHANGES) {
        const uint8_t automatic = emu_byte(core, TVP5147_VIDEO_STANDARD);
        const uint8_t forced =
            automatic | (tvp5147_state_of(core)->shows_625 ? DSP_PAL + 1 : DSP_NTSC + 1);
        const uint8_t mask = regs_mask_of(TVP5147_FORCED_STANDARD);
        memmove(changes + 1, changes, reason->change_count * sizeof *changes);
        changes[0] = (tvpemu_change){TVP5147_VIDEO_STANDARD, forced, mask};
        changes[reason->change_count + 1] =
            (tvpemu_change){TVP5147_VIDEO_STANDARD, automatic, mask};
        reason->change_count += 2;
    }
}

static const tvpemu_cause causes[] = {
    {"power-save", "bit 0 of 03h has left the chip in power save", "clear bit 0 of 03h"},
    {"clock-disabled", "DATACLK is not driven, so a receiver has no clock", "set bit 0 of 34h"},
    {"outputs-disabled", "the Y bus is not driven", "write 11h to 34h"},
    {"no-embedded-syncs", "33h selects separate syncs, and the sync pins do not frame the picture",
     "write AFh to 36h for HS and VS, or 40h to 33h for BT.656"},
    {"wrong-input", "00h selects an input that has no video, or that 7Fh has made an output",
     "write 00h with the value that table 2-13 gives for the signal's pins"},
    {"free-running", "75h makes the line PLL ignore the input", "clear bit 0 of 75h"},
    {"forced-standard", "02h forces a standard that is not the signal's", "write 00h to 02h"},
    {"masked-standard", "04h masks the signal's standard", "write 7Fh to 04h"},
    {"forced-black", "bits 3:2 of 34h force a black screen", "write 11h to 34h"},
    {"crop-range", "16h-19h leave next to nothing, or put SAV and EAV out of order",
     "start AVID at 85 and stop it at 805, or at 95 and 815 on 625 lines"},
    {0},
};

const emu_advice tvp5147_advice = {
    .examine = examine,
    .prefer = prefer,
    .complete_fix = complete_fix,
    .causes = causes,
    .last_control = TVP5147_VDP_FIRST - 1,
    /* The high bytes of the positions, and of the fine gains. */
    .latches = (const uint8_t[]){0x17, 0x19, 0x1B, 0x1D, 0x1F, 0x21, 0x23, 0x25, 0x4B, 0x4D, 0x4F,
                                 0x51, 0},
    .sync_pins_fix = "HS and VS turned on, by 1010b in bits 7:4 of 36h",
    .initialization = "01h and then 00h have not been written to 03h since the reset; section 2.8 "
                      "requires that, though the examples of section 4 leave it out",
    .most_input_mv = 2000,
    .sections = {.input_range = "3.2",
                 .address = "2.6.1",
                 .reading = "2.6.2",
                 .reset = "2.8, table 2-9",
                 .start_up = "2.8, figure 2-18"},
};
