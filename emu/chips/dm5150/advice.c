/* The rules that span registers, and the symptoms that only this chip's registers show. */
#include "emu/diagnosis/advice.h"
#include "dsp/fixed.h"
#include "emu/chips/dm5150/binding.h"

static const emu_rule pll_range = {
    .id = EMU_PLL_SETTING,
    .section = "PLL",
    .problem = "M, N and OD are outside the PLL's range, so it gives no clock",
    .fix =
        "keep CLK_OUT x OD within 100-250 MHz, N below 26 and OD above 0; the default is M = 14, "
        "N = 0, OD = 2",
    .mends = {EMU_MEND(DM5150_SWPLL1, 0)},
};

static const emu_rule pll_frequency = {
    .id = EMU_PLL_SETTING,
    .section = "PLL",
    .problem = "the PLL is set to another frequency than the 54 MHz that the decoder needs",
    .fix = "make (M + 2) / ((N + 2) x OD) equal 4, or clear bit 0 of 60h",
    .mends = {EMU_MEND(DM5150_SWPLL1, 0)},
};

static const emu_rule adc_a = {
    .id = EMU_ADC_NOT_READY,
    .field = "pd_a",
    .problem = "00h selects AIP1A, whose ADC is powered down",
    .fix = "clear bit 0 of 54h",
    .mends = {EMU_MEND(DM5150_PD_A, 0)},
};

static const emu_rule adc_b = {
    .id = EMU_ADC_NOT_READY,
    .problem = "00h selects AIP1B, whose ADC is powered down or set for the other kind of signal",
    .fix = "clear bit 1 of 54h, and make bit 3 a 1 for S-video and a 0 for composite",
};

static const emu_rule two_formats = {
    .id = EMU_FORMAT_CONFLICT,
    .problem = "4:2:0 and 4:1:1 are both enabled",
    .fix = "set only one of bits 7 and 6 of 40h",
    .mends = {EMU_MEND(DM5150_PIX411EN, 0)},
};

static const emu_rule crop_range = {
    .id = EMU_CROP_RANGE,
    .problem = "the cropped line is empty, or runs past the 720 pixels that there are",
    .fix = "set 41h-43h before enabling cropping: the width is 960 after reset",
};

static const emu_rule odd_crop = {
    .id = EMU_CROP_ODD_WIDTH,
    .problem =
        "cropping splits the pixels that share a Cb and a Cr, which puts receivers out of step",
    .fix = "make the start even, and the width a multiple of 2, or of 4 for 4:1:1",
};

static bool crop_is_empty(const emu_core *core)
{
    const dm5150_window crop = dm5150_crop(core);
    return crop.first == crop.end || crop.first >= DSP_ACTIVE_PIXELS;
}

static void review_output(emu_core *core)
{
    const dm5150_window crop = dm5150_crop(core);
    const int group = emu_get(core, DM5150_PIX411EN) ? 4 : 2;
    emu_report_if(core, emu_get(core, DM5150_PIX411EN) && emu_get(core, DM5150_PIX420EN),
                  &two_formats, DM5150_OUTPUT_TYPE);
    emu_report_if(core, crop_is_empty(core) || crop.end > DSP_ACTIVE_PIXELS, &crop_range,
                  regs_address_of(DM5150_H_ACT_HIGH));
    emu_report_if(core, crop.first % 2 || (crop.end - crop.first) % group, &odd_crop,
                  regs_address_of(DM5150_H_ACT_LOW));
}

static void review_pll(emu_core *core)
{
    /* A PLL that is off or bypassed has no use for its divisors. */
    const bool in_use = emu_get(core, DM5150_SWPLL1) && !emu_get(core, DM5150_SWPLL1_OE) &&
                        !emu_get(core, DM5150_SWPLL1_PD) && !emu_get(core, DM5150_SWPLL1_BP) &&
                        !emu_get(core, DM5150_SW_PLL_BYPASSEN);
    emu_report_if(core, in_use && dm5150_clock_of(core) != DM5150_CLOCK_RIGHT,
                  dm5150_pll_is_in_range(core) ? &pll_frequency : &pll_range, DM5150_PLL_CONFIG);
}

void dm5150_review(emu_core *core)
{
    /* Powering everything down is no mistake. */
    const bool decodes = !dm5150_is_stopped(core);
    emu_report_if(core, decodes && dm5150_adc_is_unready(core, DM5150_AIP1A), &adc_a,
                  DM5150_VADC_CONFIG);
    emu_rule rule_b = adc_b;
    const bool takes_chroma = dm5150_luma_input(core) != DM5150_AIP1B;
    rule_b.mends[0] = (tvpemu_change)EMU_MEND(DM5150_B_SVIDEOC, takes_chroma);
    rule_b.mends[0].mask |= regs_mask_of(DM5150_PD_B);
    emu_report_if(core, decodes && dm5150_adc_is_unready(core, DM5150_AIP1B), &rule_b,
                  DM5150_VADC_CONFIG);
    review_output(core);
    review_pll(core);
}

static void examine_power(const emu_core *core, bool *has)
{
    has[EMU_AWAITS_PLL] = dm5150_state_of(core)->pll_wait_lines;
    has[EMU_OBEYS_PDN] = dm5150_pin_powers_down(core);
    has[EMU_IS_POWERED_DOWN] = emu_get(core, DM5150_SW_VDPWRDN);
    has[EMU_HAS_WRONG_CLOCK] = dm5150_clock_of(core) != DM5150_CLOCK_RIGHT;
    has[EMU_IS_DISABLED] = !emu_get(core, DM5150_EN);
    has[EMU_LACKS_LUMA_ADC] = dm5150_adc_is_unready(core, dm5150_luma_input(core));
    has[EMU_LACKS_CHROMA_ADC] =
        dm5150_luma_input(core) != DM5150_AIP1B && dm5150_adc_is_unready(core, DM5150_AIP1B);
}

static void examine(const emu_core *core, emu_symptoms *symptoms, emu_framing *framing)
{
    const unsigned one_in = emu_get(core, DM5150_FRDROPEN) ? emu_get(core, DM5150_FRDROP) : 0;
    const dm5150_window crop = dm5150_crop(core);
    bool *has = symptoms->has;
    examine_power(core, has);
    has[EMU_DRIVES_NO_PIN] = emu_get(core, DM5150_IODIS);
    has[EMU_BYPASSES_ADC] = emu_get(core, DM5150_SW_VADCBYPASSEN);
    has[EMU_SENDS_NO_DATA] = !emu_get(core, DM5150_OCCIREN);
    has[EMU_DROPS_ALL_FRAMES] = one_in == 1;
    has[EMU_DROPS_SOME_FIELDS] = one_in > 1 || emu_get(core, DM5150_FIELD_ONLY);
    has[EMU_REJECTS_LINES] = core->state.status.vertical_lock && !dm5150_lines_are_in_margin(core);
    has[EMU_SENDS_BLACK] =
        emu_get(core, DM5150_MASKALL) || emu_get(core, DM5150_OBFTH) >= DM5150_BUFFER_WORDS;
    has[EMU_SWAPS_FIELDS] = emu_get(core, DM5150_FIELD_INV) && !emu_get(core, DM5150_FIELD_ONLY) &&
                            !core->state.status.progressive;
    has[EMU_MIRRORS] = emu_get(core, DM5150_INVEN);
    framing->crop = (emu_crop){(int16_t)(2 * dsp_min(crop.first, DSP_ACTIVE_PIXELS)),
                               (int16_t)(2 * dsp_min(crop.end - DSP_ACTIVE_PIXELS, 0))};
}

/* After reset the width is past the end of the line, and the gain is held for good once found. */
static void prefer(const emu_core *core, regs_file *working)
{
    (void)core;
    regs_set(working, DM5150_H_ACT_HIGH, DSP_ACTIVE_PIXELS >> 8);
    regs_set(working, DM5150_H_ACT_LOW, DSP_ACTIVE_PIXELS);
    regs_set(working, DM5150_GAINLOCK_OPT, 0);
}

static const tvpemu_cause causes[] = {
    {"in-reset", "RESETB is low, or bit 7 of 60h has reset the chip, which waits for its PLL",
     "drive RESETB high; after a PLL reset, wait 1 ms and set the registers again"},
    {"powered-down", "bit 0 of 52h has powered the decoder down", "clear bit 0 of 52h"},
    {"wrong-clock", "the PLL is off, bypassed, or not set to 54 MHz",
     "clear bit 0 of 60h and bit 5 of 5Ah"},
    {"decoder-disabled", "the decoder sends no data and no syncs", "set bit 1 of 00h"},
    {"outputs-disabled", "bit 7 of 52h has made every pin an input, or bit 1 of 06h is 0",
     "clear bit 7 of 52h, and set bit 1 of 06h"},
    {"raw-output", "5Ah has given Y7-Y0 to a test mode", "write 00h to 5Ah"},
    {"frames-dropped", "3Eh drops every frame", "make bits 7:1 of 3Eh 2 or more, or clear bit 0"},
    {"wrong-input", "00h selects no input, or one that has no video",
     "write 0Ah to 00h for AIP1A; for AIP1B, write A0h to 54h and 02h to 00h"},
    {"adc-not-ready", "a selected input's ADC is powered down, or set for the wrong signal",
     "write A0h to 54h for composite, or A8h for S-video"},
    {"sync-threshold", "the sync pulses are smaller than 05h, 15h and 4Ch ask for",
     "write 30h to 05h, 0Ch to 15h and 14h to 4Ch, and check the signal's level"},
    {"line-length", "the lines are further from their standard length than 4Dh and 4Eh allow",
     "write 50h to 4Dh and 4Eh, and check the sample rate"},
    {"forced-standard", "10h forces a standard that is not the signal's", "write 00h to 10h"},
    {"masked-standard", "the signal is SECAM, or 10h has ruled its standard out",
     "write 00h to 10h; for SECAM's colour, use another chip"},
    {"forced-black", "36h masks every line, or 3Fh waits for more words than the buffer holds",
     "clear bit 1 of 36h, and write 1Ah to 3Fh"},
    {"crop-range", "41h-43h leave next to nothing", "clear bit 4 of 40h for the full width"},
    {0},
};

const emu_advice dm5150_advice = {
    .examine = examine,
    .prefer = prefer,
    .causes = causes,
    .last_control = DM5150_PLL_LAST,
    .most_input_mv = 1000,
    .sections = {.input_range = "Recommended Operating Conditions",
                 .address = "Host Interface",
                 .reading = "Host Interface",
                 .reset = "Power-On Reset Timing",
                 .start_up = "Power-On Reset Timing"},
};
