/* The resets, the side effects of each access, and the order of work in each line. */
#include "emu/chips/dm5150/binding.h"

/* Line boundaries. The PLL's 1 ms is between 15 and 16 lines. */
enum { PLL_WAIT_LINES = 16, SELF_TEST_LINES = 4 };

static const emu_rule pll_settling = {
    .id = EMU_ACCESS_TOO_SOON,
    .section = "Address 8'h60",
    .problem = "a register was written while the chip waited for its PLL, and the write was lost",
    .fix = "wait 1 ms after setting bit 7 of 60h",
};

static void reset_registers(emu_core *core, unsigned last)
{
    for (unsigned address = 0; address <= last; address++) {
        core->state.regs.value[address] = regs_describe(&regs_dm5150, (uint8_t)address).reset;
    }
}

static void reset_decoder(emu_core *core)
{
    reset_registers(core, DM5150_DECODER_LAST);
    dm5150_state_of(core)->video = (dm5150_video){0};
    dm5150_state_of(core)->last_mode = 0;
    core->state.requests.restart = true;
}

static void reset_system(emu_core *core)
{
    reset_decoder(core);
    reset_registers(core, DM5150_PLL_CONTROL - 1);
    *dm5150_state_of(core) = (dm5150_state){0};
}

static bool sets(uint8_t address, uint8_t value, regs_bits strobe)
{
    return address == regs_address_of(strobe) && regs_extract(strobe, value);
}

static void write(emu_core *core, uint8_t address, uint8_t value)
{
    dm5150_state *chip = dm5150_state_of(core);
    if (chip->pll_wait_lines && address < DM5150_PLL_CONTROL) {
        emu_report(core, &pll_settling, EMU_NONE, EMU_NONE);
        reset_registers(core, DM5150_PLL_CONTROL - 1);
    } else if (sets(address, value, DM5150_SHRSTZ)) {
        core->state.requests.reset = true;
    } else if (sets(address, value, DM5150_TRSTZ)) {
        reset_system(core);
    } else if (sets(address, value, DM5150_SWPLLRST)) {
        reset_system(core);
        chip->pll_wait_lines = PLL_WAIT_LINES;
    } else if (sets(address, value, DM5150_SRSTZ)) {
        reset_decoder(core);
    } else if (sets(address, value, DM5150_BBRSTZ)) {
        core->state.requests.restart = true;
    } else if (address == DM5150_MBIST_CONTROL) {
        chip->test_lines = emu_get(core, DM5150_BISTGO) ? SELF_TEST_LINES : 0;
    }
}

static uint8_t peek(const emu_core *core, uint8_t address)
{
    if (address == DM5150_VD_STATUS) {
        return dm5150_state_of(core)->video.mode;
    }
    if (address >= DM5150_CLKOFF_FIRST && address <= DM5150_CLKOFF_LAST) {
        uint32_t bits = (uint32_t)dm5150_clock_offset(core) & ((1U << DM5150_CLKOFF_BITS) - 1);
        return (uint8_t)(bits >> 8 * (address - DM5150_CLKOFF_FIRST));
    }
    return emu_byte(core, address);
}

/* The emulated memories are never broken. */
static void run_self_test(emu_core *core)
{
    dm5150_state *chip = dm5150_state_of(core);
    if (chip->test_lines && dm5150_pclk_runs(core) && --chip->test_lines == 0) {
        emu_set(core, DM5150_BISTGO, 0);
        emu_set(core, DM5150_MBDONE, 1);
    }
}

static void line(emu_core *core)
{
    dm5150_state *chip = dm5150_state_of(core);
    const bool stopped = core->state.setup.stopped;
    if (chip->pll_wait_lines) {
        chip->pll_wait_lines--;
    }
    chip->frames += !stopped && core->line.position.row == 0 && core->line.position.field == 0;
    /* The PDN pin and the PLL's wait change this with no write. */
    core->state.requests.reconfigure |= dm5150_is_stopped(core) != stopped;
    run_self_test(core);
    dm5150_update_status(core);
    dm5150_draw_pins(core, dm5150_draw_data(core));
    chip->started = true;
}

/* PDN stops the decoder only: I2C carries on. */
static bool standby(const emu_core *core)
{
    (void)core;
    return false;
}

const emu_binding dm5150_binding = {
    .write = write,
    .peek = peek,
    .configure = dm5150_configure,
    .line = line,
    .drive = dm5150_drive,
    .standby = standby,
    .review = dm5150_review,
};
