/* The state of a TVP5150 outside its registers, and the parts of its binding. */
#ifndef EMU_CHIPS_TVP5150_BINDING_H
#define EMU_CHIPS_TVP5150_BINDING_H

#include "emu/chips/access.h"
#include "emu/chips/tvp5150/tvp5150.h"
#include "emu/chips/tvp5150/vdp.h"
#include "regs/tvp5150.h"

enum { TVP5150_BANKS = 4, TVP5150_BANK_WORDS = 256, TVP5150_PATCH_BYTES = 16384 };

typedef struct {
    uint16_t bank[TVP5150_BANKS][TVP5150_BANK_WORDS];
    uint8_t patch[TVP5150_PATCH_BYTES];
    uint16_t patch_size;
    uint16_t patch_written; /* since the last unlock */
    uint16_t patch_read;
} tvp5150_indirect;

typedef struct {
    /* Offsets in pixels, latched by a write of the low bits. */
    int16_t crop_start;
    int16_t crop_stop;
    uint16_t hsync_pixel;  /* indirect register 34Dh; 0 is the first active pixel */
    dsp_standard standard; /* that of the last line */
    bool send_phase_reset; /* on GLCO, in the coming line */
    tvp5150_indirect indirect;
    tvp5150_vdp vdp;
} tvp5150_state;

extern const emu_binding tvp5150_binding;
extern const emu_slicer_driver tvp5150_slicer_driver;

static inline tvp5150_state *tvp5150_state_of(const emu_core *core)
{
    return core->binding;
}

/* controls.c: from the registers to the signal path. */
void tvp5150_configure(const emu_core *core, emu_setup *setup);

/* status.c: from the signal path to the registers. */
void tvp5150_update_status(emu_core *core);
bool tvp5150_interrupt_a(const emu_core *core);
bool tvp5150_interrupt_b(const emu_core *core);

/* output.c: YOUT. */
typedef enum { TVP5150_NO_BYPASS, TVP5150_FROM_DECIMATOR, TVP5150_FROM_ADC } tvp5150_bypass;
tvp5150_bypass tvp5150_bypass_of(const emu_core *core);
/* Whether 15h holds the F bit at 1. */
bool tvp5150_f_is_forced(const emu_core *core);
void tvp5150_draw_data(emu_core *core, const uint16_t *packet, size_t packet_size);
emu_sync_bits tvp5150_sync_bits(const emu_core *core, dsp_position position);
bool tvp5150_has_embedded_syncs(const emu_core *core);
emu_crop tvp5150_crop(const emu_core *core);

/* sync.c: the signals that move with the raster, each drawn on `pins`. */
void tvp5150_draw_hsync(emu_core *core, uint16_t pins);
void tvp5150_draw_vsync(emu_core *core, uint16_t pins);
void tvp5150_draw_fid(emu_core *core, uint16_t pins);
void tvp5150_draw_vblk(emu_core *core, uint16_t pins);
void tvp5150_draw_avid(emu_core *core, uint16_t pins);
void tvp5150_draw_genlock(emu_core *core, uint16_t pins);
/* Sets hsync_pixel from 16h and the standard. */
void tvp5150_place_hsync(emu_core *core);
/* Whether VBLK is high as a line starts. */
bool tvp5150_in_vblk(const emu_core *core, int line);

/* pins.c: which signal goes to which pin. */
void tvp5150_draw_pins(emu_core *core);
emu_drive tvp5150_drive(const emu_core *core);
/* Whether pin 26 waits for a clock, and cannot carry AVID. */
bool tvp5150_avid_is_an_input(const emu_core *core);

/* later_rules.c: what SLES209E and SLES241E ask of a driver, and the earlier manuals do not. */
void tvp5150_check_withdrawn(emu_core *core, uint8_t address, uint8_t value);
void tvp5150_review_pin_27(emu_core *core);

/* indirect.c: 21h-24h and the patch port. */
void tvp5150_indirect_write(emu_core *core, uint8_t address, uint8_t value);
uint8_t tvp5150_patch_peek(const emu_core *core);
void tvp5150_patch_after_read(emu_core *core, uint8_t address);

/* advice.c */
void tvp5150_review(emu_core *core);
extern const emu_advice tvp5150am1_advice;
extern const emu_advice tvp5150a_advice;

/* The signed offset in 11h-12h or 13h-14h, latched or not. */
int16_t tvp5150_written_crop(const emu_core *core, uint8_t msb_address);

#endif
