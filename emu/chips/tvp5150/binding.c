/* The side effects of each access, and the order of work in each line. */
#include "emu/chips/tvp5150/binding.h"

static void reset(emu_core *core)
{
    regs_set(&core->state.regs, TVP5150_INITIALIZED, 1);
    regs_set(&core->state.regs, TVP5150_COMMAND_READY, tvp5150_variant_of(core)->has_command_ready);
    tvp5150_place_hsync(core);
    tvp5150_vdp_reset(&tvp5150_state_of(core)->vdp, core);
}

int16_t tvp5150_written_crop(const emu_core *core, uint8_t msb_address)
{
    return (int16_t)((int8_t)emu_byte(core, msb_address) * 4 +
                     regs_extract(TVP5150_CROP_START_LOW, emu_byte(core, msb_address + 1)));
}

static void write_control(emu_core *core, uint8_t address, uint8_t value)
{
    tvp5150_state *chip = tvp5150_state_of(core);
    switch (address) {
    case TVP5150_SOFTWARE_RESET >> 8:
        core->state.requests.reset = tvp5150_variant_of(core)->has_software_reset &&
                                     regs_extract(TVP5150_SOFTWARE_RESET, value);
        break;
    case TVP5150_CROP_START_LSB:
        chip->crop_start = tvp5150_written_crop(core, TVP5150_CROP_START_MSB);
        break;
    case TVP5150_CROP_STOP_LSB:
        chip->crop_stop = tvp5150_written_crop(core, TVP5150_CROP_STOP_MSB);
        break;
    case TVP5150_HSYNC_START:
        tvp5150_place_hsync(core);
        break;
    case TVP5150_CHROMA_CONTROL_1:
        chip->send_phase_reset = regs_extract(TVP5150_COLOR_PLL_RESET, value);
        core->state.requests.subcarrier = chip->send_phase_reset;
        break;
    case TVP5150_INTERRUPT_RESET_B:
        core->state.regs.value[TVP5150_INTERRUPT_STATUS_B] &=
            (uint8_t)(~value | regs_mask_of(TVP5150_COMMAND_READY));
        break;
    default:
        if (tvp5150_variant_of(core)->has_indirect_registers) {
            tvp5150_indirect_write(core, address, value);
        }
    }
}

static void write(emu_core *core, uint8_t address, uint8_t value)
{
    tvp5150_check_withdrawn(core, address, value);
    if (address >= TVP5150_VDP_FIRST) {
        tvp5150_vdp_write(&tvp5150_state_of(core)->vdp, core, address, value);
    } else {
        write_control(core, address, value);
    }
}

static uint8_t with_flag(uint8_t byte, regs_bits flag, bool set)
{
    return set ? byte | regs_mask_of(flag) : byte;
}

static uint8_t peek(const emu_core *core, uint8_t address)
{
    uint8_t stored = emu_byte(core, address);
    switch (address) {
    case TVP5150_INTERRUPT_B >> 8:
        return with_flag(stored, TVP5150_INTERRUPT_B, tvp5150_interrupt_b(core));
    case TVP5150_INTERRUPT_CONFIG_A:
        return with_flag(stored, TVP5150_INTERRUPT_A, tvp5150_interrupt_a(core));
    case TVP5150_PATCH_READ:
        return tvp5150_patch_peek(core);
    default:
        return address < TVP5150_VDP_FIRST
                   ? stored
                   : tvp5150_vdp_peek(&tvp5150_state_of(core)->vdp, core, address);
    }
}

static void after_read(emu_core *core, uint8_t address)
{
    if (address >= TVP5150_VDP_FIRST) {
        tvp5150_vdp_after_read(&tvp5150_state_of(core)->vdp, core, address);
    } else if (tvp5150_variant_of(core)->has_indirect_registers) {
        tvp5150_patch_after_read(core, address);
    }
}

static void line(emu_core *core)
{
    tvp5150_state *chip = tvp5150_state_of(core);
    if (chip->standard != core->state.status.standard) {
        chip->standard = core->state.status.standard;
        tvp5150_place_hsync(core);
    }
    tvp5150_update_status(core);
    if (core->state.setup.stopped) {
        emu_format_still(&core->state.out);
        return;
    }
    uint16_t packet[EMU_MAX_ANCILLARY];
    size_t packet_size = tvp5150_vdp_line(&chip->vdp, core, packet);
    tvp5150_draw_data(core, packet, packet_size);
    tvp5150_draw_pins(core);
    chip->send_phase_reset = false;
}

static bool standby(const emu_core *core)
{
    return !(core->outside & TVPEMU_PIN_BIT(TVPEMU_PIN_PDN));
}

static void review(emu_core *core)
{
    tvp5150_review(core);
    tvp5150_review_pin_27(core);
}

const emu_binding tvp5150_binding = {
    .reset = reset,
    .write = write,
    .peek = peek,
    .after_read = after_read,
    .configure = tvp5150_configure,
    .line = line,
    .drive = tvp5150_drive,
    .standby = standby,
    .review = review,
};
