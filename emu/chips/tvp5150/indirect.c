/* The indirect registers ("TVP5150AM1 Indirect Registers") and the patch port (SLES209E). */
#include "emu/chips/tvp5150/binding.h"

typedef enum { GENERAL, DATA_MEMORY, DIGITAL_DIE, ANALOG_DIE } bank;

enum {
    PASSWORD_ADDRESS = 0xFF, /* in data memory */
    PASSWORD = 0x5150,
    HSYN_START_ADDRESS = 0x4D, /* on the digital die */
    HSYN_START_MASK = 0x3FF,
};

static const uint16_t bank_words[TVP5150_BANKS] = {128, 256, 256, 10};

/* As the note numbers them. */
static const struct {
    const char *space;
    uint16_t base;
} bank_names[TVP5150_BANKS] = {
    [GENERAL] = {"general-purpose register", 0},
    [DATA_MEMORY] = {"data memory", 0x200},
    [DIGITAL_DIE] = {"digital die register", 0x300},
    [ANALOG_DIE] = {"analog die register", 0},
};

static const emu_rule locked_write = {
    .id = EMU_LOCKED_WRITE,
    .section = "Indirect Registers note, 1.4",
    .problem = "an indirect register was written while locked, to no effect",
    .fix = "unlock first: write 51h, 50h, FFh and 04h to 21h, 22h, 23h and 24h",
    .mends = {{0x21, 0x51, 0xFF}, {0x22, 0x50, 0xFF}, {0x23, 0xFF, 0xFF}, {0x24, 0x04, 0xFF}},
    .anywhere = true,
};

static const emu_rule outside_bank = {
    .id = EMU_RESERVED_VALUE,
    .problem = "the indirect address is beyond the end of its bank",
    .fix = "the general bank has 128 registers, and the analog bank has 10",
};

static const emu_rule no_patch = {
    .id = EMU_RESERVED_REGISTER,
    .problem = "7Fh was written with no patch loaded, which restarts the processor and loses lock",
    .fix = "write it only after loading a patch",
};

static const emu_rule patch_port_read = {
    .id = EMU_RESERVED_REGISTER,
    .problem = "a patch register was read, other than to check a patch, which TI forbids",
    .fix = "leave 7Eh, 7Fh and 8Eh out of register dumps",
};

static const emu_rule patch_not_run = {
    .id = EMU_PATCH_NOT_RUN,
    .problem = "a patch was started; the emulator keeps its bytes, but cannot run them",
    .fix = "test what the patch does on a real chip, and silence this finding",
};

static void report_at(emu_core *core, const emu_rule *rule, bank chosen, uint8_t address)
{
    emu_report_indirect(core, rule, TVP5150_INDIRECT_STROBE, EMU_NONE, bank_names[chosen].space,
                        bank_names[chosen].base + (uint32_t)address);
}

static bool is_unlocked(const tvp5150_indirect *indirect)
{
    return indirect->bank[DATA_MEMORY][PASSWORD_ADDRESS] == PASSWORD;
}

static void write_word(emu_core *core, bank chosen, uint8_t address)
{
    tvp5150_state *chip = tvp5150_state_of(core);
    tvp5150_indirect *indirect = &chip->indirect;
    uint16_t word = (uint16_t)(emu_byte(core, TVP5150_INDIRECT_MSB) << 8 |
                               emu_byte(core, TVP5150_INDIRECT_LSB));
    if (chosen == DATA_MEMORY && address == PASSWORD_ADDRESS) {
        indirect->patch_written = 0;
        indirect->patch_read = 0;
    } else if (!is_unlocked(indirect)) {
        report_at(core, &locked_write, chosen, address);
        return;
    }
    if (chosen == DIGITAL_DIE && address == HSYN_START_ADDRESS) {
        chip->hsync_pixel = word & HSYN_START_MASK;
    } else {
        indirect->bank[chosen][address] = word;
    }
}

static void read_word(emu_core *core, bank chosen, uint8_t address)
{
    const tvp5150_state *chip = tvp5150_state_of(core);
    uint16_t word = chosen == DIGITAL_DIE && address == HSYN_START_ADDRESS
                        ? chip->hsync_pixel
                        : chip->indirect.bank[chosen][address];
    core->state.regs.value[TVP5150_INDIRECT_MSB] = (uint8_t)(word >> 8);
    core->state.regs.value[TVP5150_INDIRECT_LSB] = (uint8_t)word;
}

static void apply_strobe(emu_core *core, uint8_t strobe)
{
    if (strobe == 0 || strobe > 2 * TVP5150_BANKS) {
        return;
    }
    bank chosen = (bank)((strobe - 1) / 2);
    uint8_t address = emu_byte(core, TVP5150_INDIRECT_ADDRESS);
    if (address >= bank_words[chosen]) {
        report_at(core, &outside_bank, chosen, address);
    } else if (strobe % 2) {
        read_word(core, chosen, address);
    } else {
        write_word(core, chosen, address);
    }
}

static void load_patch_byte(emu_core *core, uint8_t value)
{
    tvp5150_indirect *indirect = &tvp5150_state_of(core)->indirect;
    if (!is_unlocked(indirect)) {
        emu_rule rule = locked_write;
        rule.problem = "a patch was loaded without the unlock of the indirect registers, which "
                       "the emulator takes the patch port to need as well";
        emu_report(core, &rule, TVP5150_PATCH_WRITE, value);
    } else if (indirect->patch_written < TVP5150_PATCH_BYTES) {
        indirect->patch[indirect->patch_written++] = value;
        indirect->patch_size = indirect->patch_written;
    }
}

static void restart_processor(emu_core *core, uint8_t value)
{
    tvp5150_indirect *indirect = &tvp5150_state_of(core)->indirect;
    emu_report(core, indirect->patch_size ? &patch_not_run : &no_patch, TVP5150_PATCH_EXECUTE,
               value);
    indirect->patch_read = 0;
    core->state.requests.restart = true;
    regs_set(&core->state.regs, TVP5150_INITIALIZED, 1);
}

void tvp5150_indirect_write(emu_core *core, uint8_t address, uint8_t value)
{
    if (address == TVP5150_INDIRECT_STROBE) {
        apply_strobe(core, value);
    } else if (address == TVP5150_PATCH_WRITE) {
        load_patch_byte(core, value);
    } else if (address == TVP5150_PATCH_EXECUTE) {
        restart_processor(core, value);
    }
}

uint8_t tvp5150_patch_peek(const emu_core *core)
{
    const tvp5150_indirect *indirect = &tvp5150_state_of(core)->indirect;
    return indirect->patch_read < indirect->patch_size ? indirect->patch[indirect->patch_read] : 0;
}

void tvp5150_patch_after_read(emu_core *core, uint8_t address)
{
    tvp5150_indirect *indirect = &tvp5150_state_of(core)->indirect;
    const bool reads_back = address == TVP5150_PATCH_READ;
    if (address == TVP5150_PATCH_WRITE || address == TVP5150_PATCH_EXECUTE ||
        (reads_back && !indirect->patch_size)) {
        emu_report(core, &patch_port_read, address, EMU_NONE);
    }
    if (reads_back && indirect->patch_read < indirect->patch_size) {
        indirect->patch_read++;
    }
}
