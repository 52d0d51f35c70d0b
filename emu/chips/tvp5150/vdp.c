/* The VDP as the host sees it: its ports, data registers and status. */
#include "emu/chips/tvp5150/vdp.h"

#include <string.h>

#include "emu/chips/tvp5150/tvp5150.h"
#include "regs/tvp5150.h"

static const emu_rule ram_with_line_mode = {
    .id = EMU_VDP_RAM_BUSY,
    .problem = "the configuration RAM was accessed while a line mode register was not FFh",
    .fix = "write FFh to all of D0h-FBh first; D0h is 00h after reset",
};

static const emu_rule ram_with_full_field = {
    .id = EMU_VDP_RAM_BUSY,
    .problem = "the configuration RAM was accessed while full field mode was on",
    .fix = "write 00h to CFh first",
    .mends = {EMU_MEND(TVP5150_FULL_FIELD, 0)},
};

static const emu_rule fifo_empty = {
    .id = EMU_FIFO_EMPTY,
    .problem = "the FIFO was read while it was empty",
    .fix = "read C7h first, and then no more than twice that many bytes",
};

static const emu_rule fifo_routed = {
    .id = EMU_FIFO_ROUTED_TO_VIDEO,
    .problem = "the FIFO was read while its data goes to the video port",
    .fix = "write 01h to CDh to read packets over I2C",
    .mends = {EMU_MEND(TVP5150_HOST_ACCESS, 1)},
};

const uint8_t *tvpemu_vdp_row(unsigned format)
{
    /* The line mode formats are in the order of vbi_standard. */
    return format < VBI_STANDARD_COUNT ? vbi_standard_row((vbi_standard)format) : NULL;
}

static void load_ram_address(tvp5150_vdp *vdp, const regs_file *regs)
{
    vdp->ram_address = (uint16_t)((regs->value[TVP5150_RAM_ADDRESS_HIGH] & 1) << 8 |
                                  regs->value[TVP5150_RAM_ADDRESS_LOW]);
}

static void end_ram_access(tvp5150_vdp *vdp, emu_core *core)
{
    const regs_file *regs = &core->state.regs;
    for (unsigned address = TVP5150_LINE_MODE_FIRST; address <= TVP5150_LINE_MODE_LAST; address++) {
        if (regs->value[address] != TI_LINE_OFF) {
            emu_report(core, &ram_with_line_mode, TVP5150_RAM_DATA, EMU_NONE);
            break;
        }
    }
    if (regs_get(regs, TVP5150_FULL_FIELD)) {
        emu_report(core, &ram_with_full_field, TVP5150_RAM_DATA, EMU_NONE);
    }
    vdp->ram_address = (vdp->ram_address + 1U) % TVP5150_VDP_RAM_BYTES;
}

void tvp5150_vdp_reset(tvp5150_vdp *vdp, emu_core *core)
{
    /* What C3h is documented to read, and no service's row. */
    memset(vdp->ram, core->state.regs.value[TVP5150_RAM_DATA], sizeof vdp->ram);
    load_ram_address(vdp, &core->state.regs);
}

void tvp5150_vdp_write(tvp5150_vdp *vdp, emu_core *core, uint8_t address, uint8_t value)
{
    switch (address) {
    case TVP5150_RAM_DATA:
        vdp->ram[vdp->ram_address] = value;
        end_ram_access(vdp, core);
        break;
    case TVP5150_RAM_ADDRESS_LOW:
    case TVP5150_RAM_ADDRESS_HIGH:
        load_ram_address(vdp, &core->state.regs);
        break;
    case TVP5150_FIFO_RESET:
        vdp->processor = (vbi_processor){0};
        break;
    default:
        break;
    }
}

static uint8_t wss_register(const vbi_processor *processor, const emu_core *core, unsigned index)
{
    const bool is_625 =
        dsp_standard_describe(core->state.status.standard)->raster->frame_lines == 625;
    const unsigned field_bytes = is_625 && tvp5150_variant_of(core)->packed_wss ? 2 : 3;
    return index < 2 * field_bytes ? processor->wss[index / field_bytes][index % field_bytes] : 0;
}

static uint8_t data_register(const vbi_processor *processor, const emu_core *core, unsigned address)
{
    if (address < TVP5150_WSS_DATA) {
        const unsigned index = address - TVP5150_CC_DATA;
        return processor->caption[index / 2][index % 2];
    }
    if (address < TVP5150_VPS_DATA) {
        return wss_register(processor, core, address - TVP5150_WSS_DATA);
    }
    return address < TVP5150_VITC_DATA ? processor->vps[address - TVP5150_VPS_DATA]
                                       : processor->vitc[address - TVP5150_VITC_DATA];
}

uint8_t tvp5150_vdp_peek(const tvp5150_vdp *vdp, const emu_core *core, uint8_t address)
{
    const regs_file *regs = &core->state.regs;
    const vbi_fifo *fifo = &vdp->processor.fifo;
    const uint8_t empty = regs_mask_of(TVP5150_FIFO_EMPTY);
    if (address >= TVP5150_CC_DATA && address < TVP5150_FIFO_DATA) {
        return data_register(&vdp->processor, core, address);
    }
    switch (address) {
    case TVP5150_FIFO_DATA:
        return regs_get(regs, TVP5150_HOST_ACCESS) ? vbi_fifo_peek(fifo) : 0;
    case TVP5150_RAM_DATA:
        return vdp->ram[vdp->ram_address];
    case TVP5150_VDP_STATUS:
        return fifo->count == 0 ? regs->value[address] | empty
                                : regs->value[address] & (uint8_t)~empty;
    case TVP5150_FIFO_WORD_COUNT:
        return vbi_fifo_words(fifo);
    default:
        return regs->value[address];
    }
}

static void end_fifo_read(tvp5150_vdp *vdp, emu_core *core)
{
    if (!regs_get(&core->state.regs, TVP5150_HOST_ACCESS)) {
        emu_report(core, &fifo_routed, TVP5150_FIFO_DATA, EMU_NONE);
    } else if (!vbi_fifo_pop(&vdp->processor.fifo)) {
        emu_report(core, &fifo_empty, TVP5150_FIFO_DATA, EMU_NONE);
    }
}

void tvp5150_vdp_after_read(tvp5150_vdp *vdp, emu_core *core, uint8_t address)
{
    if (address == TVP5150_RAM_DATA) {
        end_ram_access(vdp, core);
    } else if (address == TVP5150_FIFO_DATA) {
        end_fifo_read(vdp, core);
    }
}
