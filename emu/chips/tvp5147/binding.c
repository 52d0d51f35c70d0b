/* The side effects of each access, and the order of work in each line. */
#include "emu/chips/tvp5147/binding.h"

static const emu_rule no_such_route = {
    .id = EMU_RESERVED_VALUE,
    .field = "input_select",
    .section = "2.11, table 2-13",
    .problem = "this combination of inputs is not supported, so none is selected",
    .fix = "use a value from table 2-13: there is no 03h, 07h or 0Bh, for one",
};

static const emu_rule not_captured = {
    .id = EMU_STATUS_NOT_CAPTURED,
    .problem = "the line count was read with no finished capture, so it is stale",
    .fix = "write 01h to 97h, and read 97h until it is 00h, before each reading",
};

static bool is_within(uint8_t address, unsigned first, unsigned count)
{
    return address >= first && address < first + count;
}

static bool is_vbus_port(uint8_t address)
{
    return is_within(address, TVP5147_VBUS_DATA, 3);
}

static void reset(emu_core *core)
{
    tvp5147_reset_gains(core);
    tvp5147_reset_positions(core);
    tvp5147_vbus_reset(core);
    emu_set(core, TVP5147_STANDARD, DSP_NTSC + 1);
}

static void operation_mode_written(emu_core *core)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    bool power_save = emu_get(core, TVP5147_POWER_SAVE);
    chip->initialized |= chip->was_in_power_save && !power_save;
    chip->was_in_power_save = power_save;
    /* However short it is, it stops the ADCs. */
    core->state.requests.restart |= power_save;
}

static void write_range(emu_core *core, uint8_t address, uint8_t value)
{
    if (is_within(address, TVP5147_AVID_START, 2 * TVP5147_POSITIONS)) {
        tvp5147_position_written(core, address);
    } else if (is_within(address, TVP5147_FORMATTER_2, 5)) {
        tvp5147_redraw_pins(core);
    } else if (is_within(address, TVP5147_COARSE_GAIN, TVP5147_CHANNELS + 2 * TVP5147_FINE_GAINS)) {
        tvp5147_gain_written(core, address);
    } else if (is_within(address, TVP5147_VBUS_DATA, 2)) {
        tvp5147_vbus_write(core, address, value);
    } else if (is_within(address, TVP5147_INTERRUPT_CLEAR, 2)) {
        core->state.regs.value[TVP5147_RAW_STATUS + address - TVP5147_INTERRUPT_CLEAR] &=
            (uint8_t)~value;
    }
}

static void write(emu_core *core, uint8_t address, uint8_t value)
{
    tvp5147_state *chip = tvp5147_state_of(core);
    switch (address) {
    case TVP5147_INPUT_SELECT:
        emu_report_if(core, !tvp5147_route(core), &no_such_route, address);
        break;
    case TVP5147_GAIN_CONTROL:
        tvp5147_gain_control_written(core);
        break;
    case TVP5147_VIDEO_STANDARD:
        tvp5147_show_bank(core);
        break;
    case TVP5147_OPERATION_MODE:
        operation_mode_written(core);
        break;
    case TVP5147_CHROMA_CONTROL_1:
        chip->send_phase_reset |= regs_extract(TVP5147_COLOR_PLL_RESET, value);
        core->state.requests.subcarrier = chip->send_phase_reset;
        break;
    case TVP5147_CLEAR_LOST_LOCK:
        emu_set(core, TVP5147_LOST_LOCK, emu_get(core, TVP5147_LOST_LOCK) && !(value & 1));
        break;
    case TVP5147_STATUS_REQUEST:
        tvp5147_capture_written(core);
        break;
    case TVP5147_FIFO_RESET:
        chip->vdp.processor = (vbi_processor){0};
        break;
    default:
        write_range(core, address, value);
    }
}

static uint8_t peek(const emu_core *core, uint8_t address)
{
    if (is_vbus_port(address)) {
        return tvp5147_vbus_peek(core, address);
    }
    if (is_within(address, TVP5147_INTERRUPT_STATUS, 2)) {
        return tvp5147_masked_interrupts(core, address - (unsigned)TVP5147_INTERRUPT_STATUS);
    }
    return address == TVP5147_FIFO_WORD_COUNT
               ? vbi_fifo_words(&tvp5147_state_of(core)->vdp.processor.fifo)
               : emu_byte(core, address);
}

static void after_read(emu_core *core, uint8_t address)
{
    const tvp5147_state *chip = tvp5147_state_of(core);
    if (is_vbus_port(address)) {
        tvp5147_vbus_after_read(core, address);
    } else if (is_within(address, TVP5147_LINE_COUNT, 2) &&
               (!chip->has_captured || chip->lines_to_capture)) {
        emu_report(core, &not_captured, TVP5147_LINE_COUNT, EMU_NONE);
    }
}

static void line(emu_core *core)
{
    tvp5147_show_bank(core);
    tvp5147_update_status(core);
    tvp5147_update_analog_output(core);
    if (core->state.setup.stopped) {
        emu_format_still(&core->state.out);
    } else {
        vbi_packet packet;
        packet.size = 0;
        tvp5147_vdp_line(core, &packet);
        tvp5147_draw_data(core, &packet);
    }
    tvp5147_draw_pins(core);
    tvp5147_read_pins(core);
    tvp5147_state_of(core)->send_phase_reset = false;
}

static bool standby(const emu_core *core)
{
    return core->outside & TVPEMU_PIN_BIT(TVPEMU_PIN_PDN);
}

const emu_binding tvp5147_binding = {
    .reset = reset,
    .write = write,
    .peek = peek,
    .after_read = after_read,
    .configure = tvp5147_configure,
    .line = line,
    .drive = tvp5147_drive,
    .standby = standby,
    .review = tvp5147_review,
};
