/* The output enables and the shared pins (SLES209E 3.21.4, 3.21.15 and figure 3-12). */
#include "emu/chips/tvp5150/binding.h"

enum {
    HSYNC_PIN = 1 << TVPEMU_PIN_HSYNC,
    AVID_PIN = 1 << TVPEMU_PIN_AVID,
    PIN_9 = 1 << TVPEMU_PIN_SCLK,
    PIN_23 = 1 << TVPEMU_PIN_FID,
    PIN_24 = 1 << TVPEMU_PIN_VSYNC,
    PIN_27 = 1 << TVPEMU_PIN_INTREQ,
};

static void draw_level(emu_core *core, uint16_t pins, bool high)
{
    emu_format_invert(&core->state.out, emu_pins_if(high, pins), 0, core->line.clocks);
}

/* Draws the pin's lock indicator if that is selected: `own` lock, or both if `both` is set. */
static bool draw_lock(emu_core *core, uint16_t pins, regs_bits both, bool own)
{
    const dsp_status *status = &core->state.status;
    bool shows_both = emu_get(core, both);
    bool selected = emu_get(core, TVP5150_LOCK_STATUS) ||
                    (shows_both && tvp5150_variant_of(core)->lock_bits_select_pins);
    draw_level(core, emu_pins_if(selected, pins),
               shows_both ? status->horizontal_lock && status->vertical_lock : own);
    return selected;
}

static void draw_pin_23(emu_core *core, uint16_t pins)
{
    if (emu_get(core, TVP5150_GLCO_SELECT)) {
        tvp5150_draw_genlock(core, pins);
    } else if (!draw_lock(core, pins, TVP5150_LOCK23, core->state.status.vertical_lock)) {
        tvp5150_draw_fid(core, pins);
    }
}

static void draw_pin_24(emu_core *core, uint16_t pins)
{
    if (!emu_get(core, TVP5150_PALI_SELECT)) {
        tvp5150_draw_vsync(core, pins);
    } else if (!draw_lock(core, pins, TVP5150_LOCK24B, core->state.status.horizontal_lock)) {
        draw_level(core, pins, !core->line.pal_inverted);
    }
}

bool tvp5150_avid_is_an_input(const emu_core *core)
{
    return tvp5150_variant_of(core)->avid_is_clock_input && !emu_get(core, TVP5151_AVID_SELECT);
}

/* All but INTREQ, which is driven as its state and polarity say. */
static uint16_t enabled_pins(const emu_core *core)
{
    bool glco = emu_get(core, TVP5150_GLCO_SELECT);
    bool gpcl = emu_get(core, TVP5150_GPCL_SELECT);
    uint16_t avid = emu_pins_if(!tvp5150_avid_is_an_input(core), AVID_PIN);
    return emu_pins_if(emu_get(core, TVP5150_SYNC_ENABLE), HSYNC_PIN | avid | PIN_23 | PIN_24) |
           emu_pins_if(glco && tvp5150_variant_of(core)->glco_always_driven, PIN_23) |
           emu_pins_if(gpcl && emu_get(core, TVP5150_GPCL_ENABLE), PIN_27) |
           emu_pins_if(emu_get(core, TVP5150_CLOCK_ENABLE), PIN_9);
}

void tvp5150_draw_pins(emu_core *core)
{
    uint16_t enabled = enabled_pins(core);
    bool vblk = emu_get(core, TVP5150_VBKO) && emu_get(core, TVP5150_VBLK_ON);
    tvp5150_draw_hsync(core, enabled & HSYNC_PIN);
    tvp5150_draw_avid(core, enabled & AVID_PIN);
    draw_pin_23(core, enabled & PIN_23);
    draw_pin_24(core, enabled & PIN_24);
    tvp5150_draw_vblk(core, emu_pins_if(vblk, enabled & PIN_27));
    emu_format_pixel_clock(&core->state.out,
                           emu_pins_if(emu_get(core, TVP5150_PCLK_SELECT), enabled & PIN_9));
}

/* Each interrupt has its own polarity. Active low is open drain, and wins over active high. */
static void drive_intreq(const emu_core *core, bool a, bool b, emu_drive *drive)
{
    bool a_high = emu_get(core, TVP5150_POLARITY_A);
    bool b_high = emu_get(core, TVP5150_POLARITY_B);
    bool pulled_low = (a && !a_high) || (b && !b_high);
    drive->driven |= emu_pins_if(pulled_low || a_high || b_high, PIN_27);
    drive->high |= emu_pins_if((a || b) && !pulled_low, PIN_27);
}

emu_drive tvp5150_drive(const emu_core *core)
{
    bool a = tvp5150_interrupt_a(core);
    bool b = tvp5150_interrupt_b(core);
    bool pclk = emu_get(core, TVP5150_PCLK_SELECT);
    emu_drive drive = {
        .high = emu_pins_if(!pclk && !core->state.setup.stopped, PIN_9),
        .driven = enabled_pins(core),
        .y_driven = emu_get(core, TVP5150_YCBCR_ENABLE) && emu_get(core, TVP5150_VDPOE),
        .interrupt = a || b,
        .clock_divider = pclk ? 2 : 1,
    };
    if (!emu_get(core, TVP5150_GPCL_ENABLE)) {
        return drive;
    }
    if (!emu_get(core, TVP5150_GPCL_SELECT)) {
        drive_intreq(core, a, b, &drive);
    } else if (!emu_get(core, TVP5150_VBKO)) {
        drive.high |= emu_pins_if(emu_get(core, TVP5150_GPCL), PIN_27);
    }
    return drive;
}
