/* The VDP as the signal sees it: each line's mode, and what comes of slicing it. */
#include "emu/chips/tvp5150/vdp.h"

#include "emu/chips/ti/vdp.h"
#include "emu/chips/tvp5150/tvp5150.h"
#include "regs/tvp5150.h"

enum { FORMAT_GEMSTAR_2X = 0x0D, FORMAT_OFF = 0x0F };
enum { FIRST_MODE_LINE = 6, LAST_MODE_LINE = 27, MODE_LINE_OFFSET_625 = 3 };

/* The bits of C6h that are the block's events. */
enum {
    STATUS_EVENTS = VBI_EVENT_VITC | VBI_EVENT_VPS | VBI_EVENT_WSS | VBI_EVENT_CAPTION_2 |
                    VBI_EVENT_CAPTION_1 | VBI_EVENT_TELETEXT | VBI_EVENT_FIFO_FULL
};
_Static_assert(STATUS_EVENTS == 0xBF, "3.20.59");

/* By the low bits of a line mode register (3.20.67). */
static const struct {
    vbi_kind kind;
    uint8_t corrected_bytes;
} formats[FORMAT_OFF] = {
    {VBI_KIND_TELETEXT, 0},
    {VBI_KIND_TELETEXT, VBI_WST_PREFIX},
    {VBI_KIND_TELETEXT, VBI_NABTS_PREFIX},
    {VBI_KIND_TELETEXT, VBI_WST_PREFIX},
    {VBI_KIND_TELETEXT, VBI_NABTS_PREFIX},
    {VBI_KIND_TELETEXT, 0},
    {VBI_KIND_CAPTION, 0},
    {VBI_KIND_CAPTION, 0},
    {VBI_KIND_WSS, 0},
    {VBI_KIND_WSS, 0},
    {VBI_KIND_VITC, 0},
    {VBI_KIND_VITC, 0},
    {VBI_KIND_VPS, 0},
    {VBI_KIND_CUSTOM, 0},
    {VBI_KIND_CUSTOM, 0},
};

static const emu_rule row_unloaded = {
    .id = EMU_VDP_RAM_UNLOADED,
    .problem = "this mode's row of the configuration RAM is not loaded, or describes no service, "
               "so the line is not sliced",
    .fix = "with D0h-FBh at FFh, load the 16 bytes at RAM address 20h x mode + 10h through C3h",
};

static const emu_rule switch_inside_data = {
    .id = EMU_VDP_PIXEL_ALIGNMENT,
    .problem = "the switch pixel falls inside a line's data, so that line is lost",
    .fix = "leave CBh and CCh at their reset values, which are in horizontal blanking",
};

/* The register that gives a line its mode, or 0 if none does. */
static unsigned mode_address(const regs_file *regs, const vbi_position *position,
                             unsigned frame_lines)
{
    const unsigned line = position->field_line + (frame_lines == 625 ? MODE_LINE_OFFSET_625 : 0U);
    if (line < FIRST_MODE_LINE) {
        return 0;
    }
    const unsigned own = TVP5150_LINE_MODE_FIRST + 2 * (line - FIRST_MODE_LINE) + position->field;
    if (line <= LAST_MODE_LINE && regs->value[own] != TI_LINE_OFF) {
        return own;
    }
    return regs_get(regs, TVP5150_FULL_FIELD) ? TVP5150_FULL_FIELD_MODE : 0;
}

/* False if the register at `address` asks for nothing, or for what the RAM does not hold. */
static bool read_mode(const tvp5150_vdp *vdp, emu_core *core, unsigned address, vbi_line_mode *mode)
{
    const uint8_t value = core->state.regs.value[address];
    const uint8_t format = value & TVP5150_MODE_SERVICE;
    /* D0h's reset value is teletext with nowhere to go, and no mistake of the driver's. */
    if (format == FORMAT_OFF || value == 0) {
        return false;
    }
    *mode = (vbi_line_mode){.kind = formats[format].kind, .format = format};
    if (format == FORMAT_GEMSTAR_2X && tvp5150_variant_of(core)->stores_gemstar) {
        mode->kind = VBI_KIND_VPS; /* SLES209E 3.21.57 and 3.21.66 */
    }
    ti_vdp_take_options(mode, value, formats[format].corrected_bytes);
    /* Of each mode's two rows, the second is for BT.601 sampling. */
    if (!vbi_service_from_row(&vdp->ram[(2 * format + 1) * VBI_ROW_BYTES], &mode->service)) {
        emu_rule rule = row_unloaded;
        rule.group = format + 1;
        rule.section = regs_describe(core->model->registers, TVP5150_RAM_DATA).section;
        emu_report(core, &rule, (int)address, value);
        return false;
    }
    return true;
}

static vbi_controls read_controls(const emu_core *core)
{
    vbi_controls controls = ti_vdp_controls(core, TVP5150_PIXEL_ALIGNMENT_LOW);
    controls.tail = VBI_TAIL_PARITY;
    controls.to_video = !emu_get(core, TVP5150_HOST_ACCESS);
    controls.threshold_words = emu_byte(core, TVP5150_FIFO_THRESHOLD);
    return controls;
}

static void raise_events(emu_core *core, unsigned events)
{
    regs_file *regs = &core->state.regs;
    if (events & VBI_EVENT_CUT) {
        const emu_rule rule =
            ti_vdp_alignment_rule(core, &switch_inside_data, TVP5150_PIXEL_ALIGNMENT_LOW);
        emu_report(core, &rule, TVP5150_PIXEL_ALIGNMENT_LOW, EMU_NONE);
    }
    regs->value[TVP5150_VDP_STATUS] |= (uint8_t)(events & STATUS_EVENTS);
    if (events & VBI_EVENT_DATA) {
        regs_set(regs, TVP5150_DATA_INTERRUPT, 1);
    }
    if (events & VBI_EVENT_THRESHOLD) {
        regs_set(regs, TVP5150_THRESHOLD_INTERRUPT, 1);
    }
}

size_t tvp5150_vdp_line(tvp5150_vdp *vdp, emu_core *core, uint16_t packet[EMU_MAX_ANCILLARY])
{
    regs_file *regs = &core->state.regs;
    const dsp_status *status = &core->state.status;
    const vbi_line line = ti_vdp_line(core);
    if (ti_vdp_is_interrupt_line(regs->value[TVP5150_LINE_INTERRUPT_CONTROL], &line.position)) {
        regs_set(regs, TVP5150_LINE_INTERRUPT, 1);
    }

    const unsigned address = mode_address(regs, &line.position, core->state.out.frame_lines);
    vbi_line_mode mode;
    if (address == 0 || !read_mode(vdp, core, address, &mode) || !status->horizontal_lock ||
        !status->vertical_lock) {
        return 0;
    }
    const vbi_controls controls = read_controls(core);
    vbi_packet video = {0};
    raise_events(core, vbi_process_line(&vdp->processor, &controls, &mode, &line, &video));
    for (size_t i = 0; i < video.size; i++) {
        packet[i] = video.bytes[i];
    }
    return video.size;
}

/* For a run that ends before the lines come round. */
void tvp5150_vdp_review(tvp5150_vdp *vdp, emu_core *core)
{
    const bool full_field = regs_get(&core->state.regs, TVP5150_FULL_FIELD);
    const unsigned last = full_field ? TVP5150_FULL_FIELD_MODE : TVP5150_LINE_MODE_LAST;
    for (unsigned address = TVP5150_LINE_MODE_FIRST; address <= last; address++) {
        vbi_line_mode mode;
        read_mode(vdp, core, address, &mode);
    }
}
