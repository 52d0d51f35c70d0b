#include "emu/chips/ti/vdp.h"

#include <string.h>

_Static_assert((int)VBI_BLANK_LEVEL == (int)DSP_BLANK_LEVEL &&
                   (int)VBI_WHITE_HEIGHT == (int)DSP_WHITE_HEIGHT,
               "the slicer takes the ADC's samples as they are");
_Static_assert((int)VBI_MAX_PACKET_BYTES <= (int)EMU_MAX_ANCILLARY, "the longest packet fits");

vbi_line ti_vdp_line(const emu_core *core)
{
    return (vbi_line){vbi_locate(core->line.position.line, core->state.out.frame_lines),
                      core->line.adc, core->line.clocks, core->slicer_kernels};
}

vbi_controls ti_vdp_controls(const emu_core *core, uint8_t alignment)
{
    const uint8_t *value = core->state.regs.value;
    const unsigned switch_pixel = (value[alignment + 1] & 3U) << 8 | value[alignment];
    vbi_controls controls = {
        .filters.filter[0].enabled = emu_get(core, TI_FILTER_1_ENABLE),
        .filters.filter[1].enabled = emu_get(core, TI_FILTER_2_ENABLE),
        .filters.logic = (vbi_filter_logic)emu_get(core, TI_FILTER_LOGIC),
        .filters.prefix_bytes = emu_get(core, TI_FILTER_NABTS) ? VBI_NABTS_PREFIX : VBI_WST_PREFIX,
        .switch_clock = (uint16_t)(2 * switch_pixel),
    };
    memcpy(controls.filters.filter[0].nibbles, &value[TI_TTX_FILTER_1], VBI_NABTS_PREFIX);
    memcpy(controls.filters.filter[1].nibbles, &value[TI_TTX_FILTER_2], VBI_NABTS_PREFIX);
    return controls;
}

emu_rule ti_vdp_alignment_rule(const emu_core *core, const emu_rule *rule, uint8_t alignment)
{
    emu_rule mended = *rule;
    for (unsigned i = 0; i < 2; i++) {
        const uint8_t address = (uint8_t)(alignment + i);
        const regs_register row = regs_describe(core->model->registers, address);
        mended.mends[i] = (tvpemu_change){address, row.reset, regs_writable_mask(&row)};
    }
    return mended;
}

void ti_vdp_take_options(vbi_line_mode *mode, uint8_t value, uint8_t prefix_bytes)
{
    mode->corrected_bytes = value & TI_MODE_CORRECT_ERRORS ? prefix_bytes : 0;
    mode->filter = value & TI_MODE_FILTER;
    mode->to_fifo = value & TI_MODE_TO_FIFO;
    mode->drop_errors = value & TI_MODE_DROP_ERRORS;
}

bool ti_vdp_is_interrupt_line(uint8_t value, const vbi_position *position)
{
    return position->field_line == (value & TI_INTERRUPT_LINE) && position->field_line > 1 &&
           value & (position->field ? TI_INTERRUPT_FIELD_2 : TI_INTERRUPT_FIELD_1);
}
