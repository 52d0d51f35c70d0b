/* What the VBI data processors of TI's decoders do alike. */
#ifndef EMU_CHIPS_TI_VDP_H
#define EMU_CHIPS_TI_VDP_H

#include "emu/chips/access.h"
#include "regs/ti_shared.h"
#include "vbi/processor.h"

/* core->line, as the slicer takes it. */
vbi_line ti_vdp_line(const emu_core *core);

/* The filters of B1h-BBh, and the pixel alignment in the two registers from `alignment`. */
vbi_controls ti_vdp_controls(const emu_core *core, uint8_t alignment);

/* `rule`, with the writes that give those two registers their reset values. */
emu_rule ti_vdp_alignment_rule(const emu_core *core, const emu_rule *rule, uint8_t alignment);

/* Sets what the top four bits of a line mode ask for. `prefix_bytes` are in Hamming code. */
void ti_vdp_take_options(vbi_line_mode *mode, uint8_t value, uint8_t prefix_bytes);

/* Whether the line number interrupt register, which holds `value`, names this line. */
bool ti_vdp_is_interrupt_line(uint8_t value, const vbi_position *position);

#endif
