/* The rules that span registers, and the symptoms that only this family's registers show. */
#include "emu/diagnosis/advice.h"
#include "emu/chips/ti/codes.h"
#include "emu/chips/tvp5150/binding.h"

static const emu_rule clock_disabled = {
    .id = EMU_CLOCK_DISABLED,
    .field = "clock_output_enable",
    .problem = "YOUT is enabled and SCLK is not",
    .fix = "keep bit 0 of 03h set when you enable the outputs",
    .mends = {EMU_MEND(TVP5150_CLOCK_ENABLE, 1)},
};

static const emu_rule crop_order = {
    .id = EMU_CROP_ORDER,
    .problem = "the top bits of a cropping offset were written last, and have not taken effect",
    .fix = "write 11h before 12h, and 13h before 14h",
};

static const emu_rule odd_width = {
    .id = EMU_CROP_ODD_WIDTH,
    .problem = "cropping leaves an odd number of active pixels, which puts receivers out of step",
    .fix = "make the start and stop offsets even",
    .mends = {EMU_MEND(REGS_BIT(TVP5150_CROP_START_LSB, 0), 0),
              EMU_MEND(REGS_BIT(TVP5150_CROP_STOP_LSB, 0), 0)},
};

static const emu_rule odd_start = {
    .id = EMU_CROP_ODD_START,
    .problem = "the start offset is odd, so SAV is followed by Cr, where ITU-R BT.656 has Cb",
    .fix = "make the start and stop offsets even",
    .mends = {EMU_MEND(REGS_BIT(TVP5150_CROP_START_LSB, 0), 0),
              EMU_MEND(REGS_BIT(TVP5150_CROP_STOP_LSB, 0), 0)},
};

static const emu_rule crop_range = {
    .id = EMU_CROP_RANGE,
    .problem = "cropping puts SAV and EAV out of order",
    .fix = "the offsets are signed, and count from the normal start and end: full width is 0 and 0",
    .mends = {{TVP5150_CROP_START_MSB, 0, UINT8_MAX},
              EMU_MEND(TVP5150_CROP_START_LOW, 0),
              {TVP5150_CROP_STOP_MSB, 0, UINT8_MAX},
              EMU_MEND(TVP5150_CROP_STOP_LOW, 0)},
};

static const emu_rule polarity = {
    .id = EMU_INTERRUPT_POLARITY,
    .field = "polarity_b",
    .problem = "interrupts A and B share INTREQ, and have different polarities",
    .fix = "give bit 0 of 1Eh and bit 0 of C2h the same value",
};

static void review_latch(emu_core *core, int16_t latched, uint8_t msb_address)
{
    emu_rule rule = crop_order;
    rule.mends[0].address = msb_address + 1;
    emu_report_if(core, latched != tvp5150_written_crop(core, msb_address), &rule, msb_address);
}

static void review_crop(emu_core *core)
{
    const tvp5150_state *chip = tvp5150_state_of(core);
    review_latch(core, chip->crop_start, TVP5150_CROP_START_MSB);
    review_latch(core, chip->crop_stop, TVP5150_CROP_STOP_MSB);
    if (ti_crop_is_out_of_range(tvp5150_crop(core), core->line.clocks)) {
        emu_report_if(core, true, &crop_range, TVP5150_CROP_STOP_LSB);
    } else if ((chip->crop_stop - chip->crop_start) % 2) {
        emu_report_if(core, true, &odd_width, TVP5150_CROP_STOP_LSB);
    } else {
        emu_report_if(core, chip->crop_start % 2, &odd_start, TVP5150_CROP_START_LSB);
    }
}

static void review_polarity(emu_core *core)
{
    const uint8_t a = emu_get(core, TVP5150_POLARITY_A);
    emu_rule rule = polarity;
    rule.mends[0] = (tvpemu_change)EMU_MEND(TVP5150_POLARITY_B, a);
    emu_report_if(core, a != emu_get(core, TVP5150_POLARITY_B), &rule, TVP5150_INTERRUPT_CONFIG_B);
}

void tvp5150_review(emu_core *core)
{
    emu_report_if(core, emu_get(core, TVP5150_YCBCR_ENABLE) && !emu_get(core, TVP5150_CLOCK_ENABLE),
                  &clock_disabled, TVP5150_MISC_CONTROLS);
    review_polarity(core);
    review_crop(core);
    tvp5150_vdp_review(&tvp5150_state_of(core)->vdp, core);
}

static bool marks_fields(const emu_core *core)
{
    const bool lock_on_23 =
        emu_get(core, TVP5150_LOCK_STATUS) ||
        (emu_get(core, TVP5150_LOCK23) && tvp5150_variant_of(core)->lock_bits_select_pins);
    const bool fid = !emu_get(core, TVP5150_GLCO_SELECT) && !lock_on_23;
    const bool vblk = emu_get(core, TVP5150_GPCL_SELECT) && emu_get(core, TVP5150_GPCL_ENABLE) &&
                      emu_get(core, TVP5150_VBKO) && emu_get(core, TVP5150_VBLK_ON);
    return !emu_get(core, TVP5150_PALI_SELECT) || fid || vblk;
}

static void examine(const emu_core *core, emu_symptoms *symptoms, emu_framing *framing)
{
    bool *has = symptoms->has;
    const bool hsync = 2 * tvp5150_state_of(core)->hsync_pixel < core->line.clocks;
    has[EMU_IS_POWERED_DOWN] = emu_get(core, TVP5150_POWER_DOWN);
    has[EMU_SENDS_BLACK] = emu_get(core, TVP5150_BLACK_OUTPUT);
    has[EMU_SIGNS_CHROMA] = emu_get(core, TVP5150_SIGNED_CHROMA);
    has[EMU_SENDS_RAW_LINES] =
        emu_get(core, TVP5150_VBLK_BYPASS) && emu_vblk_covers_picture(core, tvp5150_in_vblk);
    framing->crop = tvp5150_crop(core);
    framing->sync_pins = emu_get(core, TVP5150_SYNC_ENABLE) && marks_fields(core) &&
                         (hsync || !tvp5150_avid_is_an_input(core));
}

static const tvpemu_cause causes[] = {
    {"powered-down", "bit 0 of 02h has powered the chip down", "clear bit 0 of 02h"},
    {"clock-disabled", "SCLK is not driven, so a receiver has no clock", "set bit 0 of 03h"},
    {"outputs-disabled", "YOUT is not driven: bit 3 of 03h or bit 2 of C2h is 0",
     "write 09h to 03h, and keep bit 2 of C2h set"},
    {"raw-output", "YOUT carries raw samples, and not a decoded picture",
     "clear bit 7 of 07h and bits 4:3 of 0Dh"},
    {"no-embedded-syncs", "0Dh does not select BT.656, and the sync pins do not frame the picture",
     "write 47h to 0Dh; or set bit 2 of 03h, and choose VSYNC or FID in 0Fh"},
    {"wrong-input", "the selected input has no video, but the other one has",
     "write 00h to 00h for AIP1A, or 02h for AIP1B"},
    {"forced-standard", "28h forces a standard that is not the signal's", "write 00h to 28h"},
    {"masked-standard", "04h masks the signal's standard, or the chip lacks it",
     "write C0h to 04h; this chip has no PAL-60"},
    {"forced-black", "bit 3 of 00h forces a black screen", "clear bit 3 of 00h"},
    {"crop-range", "11h-14h leave next to nothing, or put SAV and EAV out of order",
     "write 0 to 11h-14h for the full width"},
    {0},
};

/* clang-format off */
#define FAMILY \
    .examine = examine, \
    .causes = causes, \
    .last_control = TVP5150_INTERRUPT_CONFIG_A, \
    .latches = (const uint8_t[]){TVP5150_CROP_START_LSB, TVP5150_CROP_STOP_LSB, 0}, \
    .sync_pins_fix = "bit 2 of 03h set, and VSYNC or FID chosen in 0Fh", \
    .most_input_mv = 750
/* clang-format on */

const emu_advice tvp5150am1_advice = {
    FAMILY,
    .sections = {.input_range = "4.3.2",
                 .address = "3.15",
                 .reading = "3.15.2",
                 .reset = "3.18",
                 .start_up = "3.18 of SLES209E"},
};

const emu_advice tvp5150a_advice = {
    FAMILY,
    .sections = {.input_range = "3.3.2",
                 .address = "2.15",
                 .reading = "2.15.2",
                 .reset = "2.18",
                 .start_up = "3.18 of the TVP5150AM1's SLES209E"},
};
