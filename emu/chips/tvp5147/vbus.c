/* The VBUS, behind E0h, E1h and E8h-EAh (2.6.3 and table 2-11), and the FIFO's port at E2h. */
#include <stddef.h>

#include "emu/chips/tvp5147/binding.h"

enum { FIFO_READ = 0x901904, ADDRESS_MASK = 0xFFFFFF };

typedef struct {
    uint32_t address;
    uint8_t size;
    bool writable;
    size_t offset; /* in tvp5147_state */
} vbus_range;

/* clang-format off */
#define RANGE(address, writable, member) \
    {address, sizeof((tvp5147_state *)0)->member, writable, offsetof(tvp5147_state, member)}
/* clang-format on */

static const vbus_range ranges[] = {
    RANGE(0x80051C, false, vdp.processor.caption),
    RANGE(0x800520, false, vdp.processor.wss[0]),
    RANGE(0x800523, false, zero),
    RANGE(0x800524, false, vdp.processor.wss[1]),
    RANGE(0x80052C, false, vdp.processor.vitc),
    RANGE(0x800540, false, vdp.ratings),
    RANGE(0x800600, true, vdp.line_modes),
    RANGE(0x800700, false, vdp.processor.vps),
    RANGE(FIFO_READ, false, zero),
    RANGE(0xA00014, true, industrial_setting), /* 2.8 */
    RANGE(0xA0005E, true, analog_output_2),
    RANGE(0xB00060, true, interrupt_configuration),
};

static const char space[] = "VBUS";

static const emu_rule reserved = {
    .id = EMU_RESERVED_REGISTER,
    .field = "vbus_data",
    .section = "2.10, table 2-11",
    .problem = "a reserved VBUS address was written",
    .fix =
        "leave it alone; if another was meant, E8h-EAh take the low byte first, and E1h moves on",
};

static const emu_rule read_only = {
    .id = EMU_READ_ONLY_WRITE,
    .field = "vbus_data",
    .section = "2.10, table 2-11",
    .problem = "a read-only VBUS address was written",
    .fix = "check the address in E8h-EAh; BFh clears the data registers",
};

static const emu_rule polarity_bits = {
    .id = EMU_RESERVED_BITS,
    .field = "vbus_data",
    .section = "2.12, table 2-122",
    .problem = "reserved bits of VBUS B00060h were set",
    .fix = "write 00h for an active high INTREQ, or 04h for active low",
};

static const emu_rule fifo_empty = {
    .id = EMU_FIFO_EMPTY,
    .problem = "the FIFO was read while it was empty",
    .fix = "read BCh first, and then no more than twice that many bytes",
};

static const emu_rule fifo_routed = {
    .id = EMU_FIFO_ROUTED_TO_VIDEO,
    .problem = "the FIFO was read while its data goes to the video port",
    .fix = "write 01h to C0h to read packets over I2C",
    .mends = {EMU_MEND(TVP5147_HOST_ACCESS, 1)},
};

void tvp5147_vbus_reset(emu_core *core)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    chip->analog_output_2 = 0xB2;
    for (size_t i = 0; i < TVP5147_LINE_MODES; i++) {
        chip->vdp.line_modes[i][1] = TI_LINE_OFF;
    }
}

static uint32_t address_of(const emu_core *core, uint8_t port)
{
    if (port == TVP5147_FIFO_DATA) {
        return FIFO_READ;
    }
    return (uint32_t)emu_byte(core, TVP5147_VBUS_ADDRESS + 2) << 16 |
           tvp5147_word(core, TVP5147_VBUS_ADDRESS);
}

/* NULL if the address is reserved. */
static uint8_t *find(const emu_core *core, uint32_t address, bool *writable)
{
    for (const vbus_range *range = ranges; range < ranges + EMU_COUNT(ranges); range++) {
        if (address - range->address < range->size) {
            *writable = range->writable;
            return (uint8_t *)core->binding + range->offset + (address - range->address);
        }
    }
    return NULL;
}

static void end_access(emu_core *core, uint8_t port)
{
    if (port == TVP5147_VBUS_DATA_INCREMENT) {
        uint32_t next = (address_of(core, port) + 1) & ADDRESS_MASK;
        tvp5147_set_word(core, TVP5147_VBUS_ADDRESS, next);
        core->state.regs.value[TVP5147_VBUS_ADDRESS + 2] = (uint8_t)(next >> 16);
    }
}

void tvp5147_vbus_write(emu_core *core, uint8_t port, uint8_t value)
{
    bool writable = false;
    const uint32_t address = address_of(core, port);
    uint8_t *byte = find(core, address, &writable);
    if (!writable) {
        emu_report_indirect(core, byte ? &read_only : &reserved, port, value, space, address);
    } else {
        *byte = value;
        if (byte == &tvp5147_state_of(core)->interrupt_configuration &&
            value & ~TVP5147_INTREQ_ACTIVE_LOW) {
            emu_report_indirect(core, &polarity_bits, port, value, space, address);
        }
    }
    end_access(core, port);
}

uint8_t tvp5147_vbus_peek(const emu_core *core, uint8_t port)
{
    uint32_t address = address_of(core, port);
    if (address == FIFO_READ && emu_get(core, TVP5147_HOST_ACCESS)) {
        return vbi_fifo_peek(&tvp5147_state_of(core)->vdp.processor.fifo);
    }
    bool writable = false;
    const uint8_t *byte = find(core, address, &writable);
    return byte ? *byte : 0;
}

static void end_fifo_read(emu_core *core, uint8_t port)
{
    if (!emu_get(core, TVP5147_HOST_ACCESS)) {
        emu_report(core, &fifo_routed, port, EMU_NONE);
    } else if (!vbi_fifo_pop(&tvp5147_state_of(core)->vdp.processor.fifo)) {
        emu_report(core, &fifo_empty, port, EMU_NONE);
    }
}

void tvp5147_vbus_after_read(emu_core *core, uint8_t port)
{
    if (address_of(core, port) == FIFO_READ) {
        end_fifo_read(core, port);
    }
    end_access(core, port);
}
