/* What TI's later manuals ask of a driver. A field that they withdrew still acts as it did. */
#include "emu/chips/tvp5150/binding.h"

typedef struct {
    regs_bits bits;
    emu_rule rule;
} withdrawn_field;

static const withdrawn_field withdrawn[] = {
    {TVP5150_OFFSET_CONTROL,
     {.id = EMU_RESERVED_BITS,
      .field = "offset_control",
      .section = "3.21.2 of SLES209E",
      .problem = "offset control was changed; TI has withdrawn it, so it may not act on a chip",
      .fix = "keep bits 3:2 of 01h at 01b: 14h fixes the gain, and 17h freezes it"}},
    {TVP5150_PCLK_SELECT,
     {.id = EMU_RESERVED_BITS,
      .field = "sclk_pclk",
      .section = "3.21.15 of SLES209E",
      .problem = "the 13.5 MHz clock was selected; TI has withdrawn it, so a chip may not give it",
      .fix = "keep bit 0 of 0Fh at 0, and divide SCLK in the receiver"}},
    {REGS_BITS(TVP5150_INTERRUPT_ENABLE_A, 5, 4),
     {.id = EMU_RESERVED_BITS,
      .section = "3.21.63 of SLES209E",
      .problem = "the cycle complete or bus error interrupt was enabled; TI has withdrawn both",
      .fix = "keep bits 5:4 of C1h at 0"}},
};

static const withdrawn_field contrast = {
    TVP5150_CONTRAST,
    {.id = EMU_RESERVED_REGISTER,
     .field = "contrast",
     .section = "1.1 of SLES241E",
     .problem = "contrast was changed; the TVP5151's list of controls leaves it out, so it may "
                "not act on a chip",
     .fix = "leave 0Ch at 80h, or try it on a chip and silence this finding"},
};

static const emu_rule intreq_disabled = {
    .id = EMU_INTREQ_DISABLED,
    .field = "gpcl_output_enable",
    .section = "3.21.4 of SLES209E",
    .problem = "an interrupt is unmasked, but pin 27's output is off, so INTREQ never moves",
    .fix = "set bit 5 of 03h, unless the driver only polls",
    .mends = {EMU_MEND(TVP5150_GPCL_ENABLE, 1)},
};

static const emu_rule gpcl_disabled = {
    .id = EMU_GPCL_DISABLED,
    .field = "gpcl_output_enable",
    .section = "3.21.4 of SLES209E",
    .problem = "pin 27 is set to show VBLK or a high GPCL, but its output is off, so it floats",
    .fix = "set bit 5 of 03h, or clear bits 7:6 if the pin is not used",
    .mends = {EMU_MEND(TVP5150_GPCL_ENABLE, 1)},
};

static void check(emu_core *core, const withdrawn_field *field, uint8_t address, uint8_t value)
{
    if (address == regs_address_of(field->bits)) {
        const uint8_t reset = regs_describe(core->model->registers, address).reset;
        emu_rule rule = field->rule;
        rule.mends[0] = (tvpemu_change){address, reset, regs_mask_of(field->bits)};
        emu_report_if(core, (value ^ reset) & regs_mask_of(field->bits), &rule, address);
    }
}

void tvp5150_check_withdrawn(emu_core *core, uint8_t address, uint8_t value)
{
    const tvp5150_variant *variant = tvp5150_variant_of(core);
    for (size_t i = 0; variant->follows_sles209e && i < EMU_COUNT(withdrawn); i++) {
        check(core, &withdrawn[i], address, value);
    }
    if (variant->contrast_in_doubt) {
        check(core, &contrast, address, value);
    }
}

/* The pin may be off in any role. That is a mistake only if the driver has put something on it. */
void tvp5150_review_pin_27(emu_core *core)
{
    enum { SOURCES_A = 0x47, SOURCES_B = 0xDF };
    if (emu_get(core, TVP5150_GPCL_ENABLE)) {
        return;
    }
    if (emu_get(core, TVP5150_GPCL_SELECT)) {
        const bool used = emu_get(core, TVP5150_VBKO) || emu_get(core, TVP5150_GPCL);
        emu_report_if(core, used && tvp5150_variant_of(core)->follows_sles209e, &gpcl_disabled,
                      TVP5150_MISC_CONTROLS);
    } else {
        const bool unmasked = emu_byte(core, TVP5150_INTERRUPT_ENABLE_A) & SOURCES_A ||
                              emu_byte(core, TVP5150_INTERRUPT_ENABLE_B) & SOURCES_B;
        emu_report_if(core, unmasked, &intreq_disabled, TVP5150_MISC_CONTROLS);
    }
}
