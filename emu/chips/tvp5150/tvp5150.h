/* The TVP5150AM1, the TVP5150A and the TVP5151. */
#ifndef EMU_CHIPS_TVP5150_TVP5150_H
#define EMU_CHIPS_TVP5150_TVP5150_H

#include "emu/model.h"

extern const emu_model tvp5150am1_model;
extern const emu_model tvp5150a_model;
extern const emu_model tvp5151_model;

/* Where they behave differently, beyond what their register tables say. */
typedef struct {
    bool has_indirect_registers; /* and the patch port */
    bool has_software_reset;
    bool has_comb_modes;
    bool has_command_ready;
    bool glco_always_driven;
    bool lock_bits_select_pins; /* LOCK23 and LOCK24B need no help from 03h */
    bool vblk_sign_and_magnitude;
    bool packed_wss;          /* on 625 lines, field 2 is at 96h and not at 97h */
    bool follows_sles209e;    /* which withdraws some fields */
    bool stores_gemstar;      /* line mode Dh shares the registers of VPS */
    bool avid_is_clock_input; /* until 05h says otherwise */
    bool contrast_in_doubt;
} tvp5150_variant;

static inline const tvp5150_variant *tvp5150_variant_of(const emu_core *core)
{
    return core->model->variant;
}

#endif
