/* The VBI data processor: each line's mode, and what comes of slicing it (2.7). */
#include "emu/chips/ti/vdp.h"

#include <string.h>

#include "emu/chips/tvp5147/binding.h"

/* Table 2-119. */
typedef enum { TELETEXT, CAPTION, WSS, VITC, VPS_GEMSTAR, USER_1, USER_2, OFF } line_format;

typedef struct {
    line_format format;
    unsigned frame_lines;
    vbi_standard standard;
    vbi_kind kind;
    uint8_t prefix_bytes;
} rom_entry;

/* Table 2-6. Where a format has two services on one raster, their preambles tell them apart. */
static const rom_entry rom[] = {
    {TELETEXT, 625, VBI_TELETEXT_B_625, VBI_KIND_TELETEXT, VBI_WST_PREFIX},
    {TELETEXT, 625, VBI_TELETEXT_A_625, VBI_KIND_TELETEXT, 0},
    {TELETEXT, 525, VBI_TELETEXT_C_525, VBI_KIND_TELETEXT, VBI_NABTS_PREFIX},
    {TELETEXT, 525, VBI_TELETEXT_D_525, VBI_KIND_TELETEXT, 0},
    {CAPTION, 625, VBI_CAPTION_625, VBI_KIND_CAPTION, 0},
    {CAPTION, 525, VBI_CAPTION_525, VBI_KIND_CAPTION, 0},
    {WSS, 625, VBI_WSS_625, VBI_KIND_WSS, 0},
    {WSS, 525, VBI_CGMS_525, VBI_KIND_WSS, 0},
    {VITC, 625, VBI_VITC_625, VBI_KIND_VITC, 0},
    {VITC, 525, VBI_VITC_525, VBI_KIND_VITC, 0},
    {VPS_GEMSTAR, 625, VBI_VPS_625, VBI_KIND_VPS, 0},
    {VPS_GEMSTAR, 525, VBI_GEMSTAR_2X, VBI_KIND_VPS, 0},
    {VPS_GEMSTAR, 525, VBI_GEMSTAR_1X, VBI_KIND_VPS, 0},
};

static const emu_rule user_mode = {
    .id = EMU_NOT_MODELLED,
    .section = "2.12, table 2-119",
    .problem =
        "a line mode is USER 1 or USER 2, whose set-up TI has not published; nothing is sliced",
    .fix = "use one of the modes 0 to 4, or slice the raw VBI output",
};

static const emu_rule outside_region = {
    .id = EMU_WRITE_IGNORED,
    .section = "2.11, tables 2-95 and 2-96",
    .problem = "a general line mode is for a line outside D6h to D7h, where the VDP does not work",
    .fix = "give the line's number within its field, with bit 3 of the mode for field 2; or widen "
           "D6h and D7h",
};

static const emu_rule switch_inside_data = {
    .id = EMU_VDP_PIXEL_ALIGNMENT,
    .problem = "the switch pixel falls inside a line's data, so that line is lost",
    .fix = "leave C2h and C3h at their reset values, which are in horizontal blanking",
};

static bool in_region(const emu_core *core, unsigned field_line)
{
    return field_line >= emu_byte(core, TVP5147_VDP_LINE_START) &&
           field_line <= emu_byte(core, TVP5147_VDP_LINE_STOP);
}

/* A general line mode comes first, then the global one, then that of the full field. */
static uint8_t mode_of(const emu_core *core, const vbi_position *position)
{
    const tvp5147_vdp *vdp = &tvp5147_state_of(core)->vdp;
    bool full_field = emu_get(core, TVP5147_FULL_FIELD);
    bool inside = in_region(core, position->field_line);
    for (size_t i = 0; (inside || full_field) && i < TVP5147_LINE_MODES; i++) {
        uint8_t mode = vdp->line_modes[i][1];
        if (vdp->line_modes[i][0] == position->field_line && mode != TI_LINE_OFF &&
            regs_extract(TVP5147_MODE_FIELD_2, mode) == position->field) {
            return mode;
        }
    }
    if (inside && emu_byte(core, TVP5147_GLOBAL_MODE) != TI_LINE_OFF) {
        return emu_byte(core, TVP5147_GLOBAL_MODE);
    }
    return full_field ? emu_byte(core, TVP5147_FULL_FIELD_MODE) : TI_LINE_OFF;
}

static unsigned slice(emu_core *core, const rom_entry *entry, uint8_t value, const vbi_line *line,
                      vbi_packet *video)
{
    vbi_processor *processor = &tvp5147_state_of(core)->vdp.processor;
    vbi_controls controls = ti_vdp_controls(core, TVP5147_PIXEL_ALIGNMENT);
    controls.tail = VBI_TAIL_SUM;
    controls.to_video = !emu_get(core, TVP5147_HOST_ACCESS);
    controls.threshold_words = emu_byte(core, TVP5147_FIFO_THRESHOLD);
    vbi_line_mode mode = {.kind = entry->kind, .format = (uint8_t)entry->format};
    ti_vdp_take_options(&mode, value, entry->prefix_bytes);
    vbi_service_from_row(vbi_standard_row(entry->standard), &mode.service);
    unsigned events = vbi_process_line(processor, &controls, &mode, line, video);
    if (entry->standard == VBI_GEMSTAR_1X && events & VBI_EVENT_VPS) {
        /* Table 2-120 starts with a frame code, and this service has none. */
        memmove(processor->vps + 1, processor->vps, 2);
        processor->vps[0] = 0;
    }
    return events;
}

/* Tables 2-115 to 2-118. Each flag has a bit for TV-PG, TV-14 and TV-MA, where it can apply. */
static void show_rating(const vbi_rating *rating, uint8_t blocks[4])
{
    enum { TV_Y7 = 2, TV_PG = 4, TV_MA = 6 };
    memset(blocks, 0, 4);
    if (rating->system == VBI_RATING_MPAA) {
        blocks[3] = (uint8_t)(1 << rating->level);
    } else if (rating->system == VBI_RATING_US_TV) {
        int age =
            rating->level >= TV_PG && rating->level <= TV_MA ? 1 << (rating->level - TV_PG) : 0;
        blocks[0] = (uint8_t)((rating->dialogue * age & 3) << 5 | rating->language * age << 1);
        blocks[1] = (uint8_t)(rating->sex * age << 5 | rating->violence * age << 1 |
                              (rating->violence && rating->level == TV_Y7));
        blocks[2] = (uint8_t)(1 << rating->level);
    }
}

static void raise_events(emu_core *core, unsigned events)
{
    static const struct {
        uint16_t event;
        regs_bits flag;
    } flags[] = {
        {VBI_EVENT_THRESHOLD, TVP5147_THRESHOLD_PASSED},
        {VBI_EVENT_TELETEXT, TVP5147_TTX_AVAILABLE},
        {VBI_EVENT_WSS, TVP5147_WSS_AVAILABLE},
        {VBI_EVENT_VPS, TVP5147_VPS_AVAILABLE},
        {VBI_EVENT_VITC, TVP5147_VITC_AVAILABLE},
        {VBI_EVENT_CAPTION_2, TVP5147_CC_2_AVAILABLE},
        {VBI_EVENT_CAPTION_1, TVP5147_CC_1_AVAILABLE},
        {VBI_EVENT_FIFO_FULL, TVP5147_FIFO_FULL},
    };
    tvp5147_vdp *vdp = &tvp5147_state_of(core)->vdp;
    for (size_t i = 0; i < EMU_COUNT(flags); i++) {
        if (events & flags[i].event) {
            emu_set(core, flags[i].flag, 1);
        }
    }
    if (events & VBI_EVENT_CUT) {
        const emu_rule rule =
            ti_vdp_alignment_rule(core, &switch_inside_data, TVP5147_PIXEL_ALIGNMENT);
        emu_report_if(core, true, &rule, TVP5147_PIXEL_ALIGNMENT);
    }
    vbi_rating rating;
    if (events & VBI_EVENT_CAPTION_2 && core->state.out.frame_lines == 525 &&
        vbi_vchip_feed(&vdp->vchip, vdp->processor.caption[1], &rating)) {
        show_rating(&rating, vdp->ratings);
    }
}

void tvp5147_vdp_line(emu_core *core, vbi_packet *video)
{
    const vbi_line line = ti_vdp_line(core);
    if (ti_vdp_is_interrupt_line(emu_byte(core, TVP5147_LINE_INTERRUPT_CONTROL), &line.position)) {
        emu_set(core, TVP5147_LINE_REACHED, 1);
    }
    const uint8_t value = mode_of(core, &line.position);
    const line_format format = value & TVP5147_MODE_SERVICE;
    if (format == OFF || !core->state.status.vertical_lock) {
        return;
    }
    unsigned events = 0;
    for (const rom_entry *entry = rom; !events && entry < rom + EMU_COUNT(rom); entry++) {
        if (entry->format == format && entry->frame_lines == core->state.out.frame_lines) {
            events = slice(core, entry, value, &line, video);
        }
    }
    raise_events(core, events);
}

static bool is_user_mode(uint8_t mode)
{
    const line_format format = mode & TVP5147_MODE_SERVICE;
    return format == USER_1 || format == USER_2;
}

void tvp5147_vdp_review(emu_core *core)
{
    enum { LINE_MODES_ADDRESS = 0x800600 };
    const tvp5147_vdp *vdp = &tvp5147_state_of(core)->vdp;
    emu_report_if(core, is_user_mode(emu_byte(core, TVP5147_GLOBAL_MODE)), &user_mode,
                  TVP5147_GLOBAL_MODE);
    emu_report_if(core, is_user_mode(emu_byte(core, TVP5147_FULL_FIELD_MODE)), &user_mode,
                  TVP5147_FULL_FIELD_MODE);
    for (size_t i = 0; i < TVP5147_LINE_MODES; i++) {
        const uint8_t mode = vdp->line_modes[i][1];
        const uint32_t address = LINE_MODES_ADDRESS + 2 * (uint32_t)i;
        if (is_user_mode(mode)) {
            emu_report_indirect(core, &user_mode, TVP5147_VBUS_DATA, mode, "VBUS", address + 1);
        }
        if ((mode & TVP5147_MODE_SERVICE) != OFF && !emu_get(core, TVP5147_FULL_FIELD) &&
            !in_region(core, vdp->line_modes[i][0])) {
            emu_report_indirect(core, &outside_region, TVP5147_VBUS_DATA, vdp->line_modes[i][0],
                                "VBUS", address);
        }
    }
}
