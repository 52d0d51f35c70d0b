/* Registers 00h-30h, as settings of the signal path. A reserved value acts as the default. */
#include "dsp/fixed.h"
#include "emu/chips/ti/codes.h"
#include "emu/chips/tvp5150/binding.h"

enum { ADC_BITS = 9, COMB_LINES = 4 };

static void set_front_end(const emu_core *core, dsp_front_end_controls *controls)
{
    static const dsp_loop_mode loop[] = {DSP_LOOP_FIXED, DSP_LOOP_AUTO, DSP_LOOP_AUTO,
                                         DSP_LOOP_FROZEN};
    controls->kind = emu_get(core, TVP5150_SVIDEO) ? DSP_SVIDEO : DSP_COMPOSITE;
    controls->adc_bits = ADC_BITS;
    controls->nominal_sync = core->model->info.nominal_sync;
    controls->offset = loop[emu_get(core, TVP5150_OFFSET_CONTROL)];
    controls->gain = loop[emu_get(core, TVP5150_GAIN_CONTROL)];
    controls->references =
        dsp_reference_if(true, DSP_SYNC_HEIGHT) |
        dsp_reference_if(emu_get(core, TVP5150_BURST_REFERENCE), DSP_BURST_HEIGHT) |
        dsp_reference_if(!emu_get(core, TVP5150_WHITE_PEAK_DISABLE), DSP_COMPOSITE_PEAK) |
        dsp_reference_if(!emu_get(core, TVP5150_LUMA_PEAK_DISABLE), DSP_LUMA_PEAK);
}

static unsigned unless_masked(const emu_core *core, regs_bits mask, dsp_standard standard)
{
    return emu_get(core, mask) ? 0 : 1U << standard;
}

static unsigned allowed_standards(const emu_core *core)
{
    /* 28h lists the standards in the order of dsp_standard, at the even values from 2. */
    unsigned forced = emu_get(core, TVP5150_FORCED_STANDARD);
    if (forced >= 2 && forced % 2 == 0 && forced / 2 - 1 <= DSP_SECAM) {
        return 1U << (forced / 2 - 1);
    }
    return 1U << DSP_NTSC | 1U << DSP_PAL | unless_masked(core, TVP5150_PALM_OFF, DSP_PAL_M) |
           unless_masked(core, TVP5150_PALN_OFF, DSP_PAL_NC) |
           unless_masked(core, TVP5150_N443_OFF, DSP_NTSC_443) |
           unless_masked(core, TVP5150_SECAM_OFF, DSP_SECAM);
}

static void set_timing(const emu_core *core, dsp_timing_controls *controls)
{
    static const dsp_override pulses[] = {DSP_AUTO, DSP_AUTO, DSP_FORCE_OFF, DSP_FORCE_ON};
    controls->standards = (uint8_t)allowed_standards(core);
    controls->vcr = ti_override(emu_get(core, TVP5150_TV_VCR_MODE));
    controls->agc_pulses = pulses[emu_get(core, TVP5150_MAC_AGC)];
    controls->macrovision_on_frames = emu_get(core, TVP5150_MACROVISION_ON);
    controls->macrovision_off_frames = emu_get(core, TVP5150_MACROVISION_OFF);
}

static void set_luma(const emu_core *core, dsp_luma_controls *controls)
{
    int delay = emu_get(core, TVP5150_LUMA_DELAY);
    int brightness = emu_get(core, TVP5150_BRIGHTNESS);
    int contrast = emu_get(core, TVP5150_CONTRAST);
    controls->pedestal = !emu_get(core, TVP5150_NO_PEDESTAL);
    controls->trap = emu_get(core, TVP5150_LUMA_TRAP);
    controls->notch = (dsp_notch)emu_get(core, TVP5150_TRAP_SELECT);
    controls->peaking = ti_peaking_halves(emu_get(core, TVP5150_PEAKING));
    /* Not two's complement: 8 is -1 and 15 is -8. */
    controls->delay_pixels = (int8_t)(delay < 8 ? delay : 7 - delay);
    /* Contrast pivots on mid grey, 109.5 codes above black (SLES209E). */
    controls->black_q4 = (int16_t)(16 * (16 + brightness - 128) + 219 * (128 - contrast) / 16);
    controls->gain_q7 = (uint16_t)contrast;
}

static void set_chroma(const emu_core *core, dsp_chroma_controls *controls)
{
    controls->comb = emu_get(core, TVP5150_CHROMA_COMB);
    controls->adaptive = emu_get(core, TVP5150_ADAPTIVE_COMB);
    controls->comb_lines = COMB_LINES;
    controls->wideband = emu_get(core, TVP5150_WIDEBAND_CHROMA);
    controls->notch = (dsp_notch)emu_get(core, TVP5150_CHROMA_FILTER);
    controls->gain = ti_colour_gain_mode(emu_get(core, TVP5150_COLOR_GAIN_CONTROL));
    controls->pll_frozen = emu_get(core, TVP5150_COLOR_PLL_FROZEN);
    controls->killer = ti_override(emu_get(core, TVP5150_KILLER_MODE));
    controls->killer_level_q12 =
        dsp_decibels_down_q12(ti_killer_db(emu_get(core, TVP5150_KILLER_THRESHOLD)));
    controls->saturation_q7 = emu_get(core, TVP5150_SATURATION);
    controls->hue = ti_hue(emu_get(core, TVP5150_HUE));
}

/* The TVP5150A's table in 2.20.26. Its reset value stands for the default of each standard. */
static void choose_comb(const emu_core *core, dsp_chroma_controls *controls)
{
    enum { RESET_MODE = 1, NO_FALLBACK = 1, TWO_LINES = 8 };
    static const dsp_comb_shape shapes[] = {DSP_COMB_1_2_1, DSP_COMB_1_0_1, DSP_COMB_1_1_1_1,
                                            DSP_COMB_1_3_3_1};
    unsigned mode = emu_get(core, TVP5150_COMB_MODE);
    controls->comb |= controls->adaptive;
    if (controls->adaptive) {
        mode &= ~(unsigned)TWO_LINES;
        controls->two_line_fallback = !(mode & NO_FALLBACK);
    }
    if (mode != RESET_MODE) {
        controls->shape = mode & TWO_LINES ? DSP_COMB_2_LINE : shapes[mode >> 1];
    }
}

static tvpemu_format format(const emu_core *core)
{
    if (emu_get(core, TVP5150_LUMA_2X) || tvp5150_bypass_of(core) != TVP5150_NO_BYPASS) {
        return TVPEMU_FORMAT_OTHER;
    }
    return tvp5150_has_embedded_syncs(core) ? TVPEMU_FORMAT_BT656 : TVPEMU_FORMAT_DISCRETE;
}

void tvp5150_configure(const emu_core *core, emu_setup *setup)
{
    dsp_controls *controls = &setup->controls;
    *controls = dsp_default_controls;
    set_front_end(core, &controls->front_end);
    set_timing(core, &controls->timing);
    set_luma(core, &controls->luma);
    set_chroma(core, &controls->chroma);
    controls->output.extended = emu_get(core, TVP5150_EXTENDED_RANGE);
    if (tvp5150_variant_of(core)->has_comb_modes) {
        choose_comb(core, &controls->chroma);
    }
    setup->input[0] = emu_get(core, TVP5150_SVIDEO) ? 0 : emu_get(core, TVP5150_SOURCE);
    setup->input[1] = 1;
    setup->format = format(core);
    setup->stopped = emu_get(core, TVP5150_POWER_DOWN);
}
