/* The registers, as settings of the signal path. A reserved value acts as the default. */
#include "dsp/fixed.h"
#include "emu/chips/ti/codes.h"
#include "emu/chips/tvp5147/binding.h"

enum { ADC_BITS = 11, COMB_LINES = 5, BLACK_Q4 = 16 * 16, CODE_Q4 = 4 /* one 10-bit code */ };

/* 02h counts the standards from 1 in the order of dsp_standard, and 04h has a bit for each. */
static uint8_t allowed_standards(const emu_core *core, bool component)
{
    const unsigned always = 1U << DSP_NTSC | 1U << DSP_PAL;
    const unsigned possible = component ? always : (1U << DSP_STANDARD_COUNT) - 1;
    unsigned forced = (1U << emu_get(core, TVP5147_FORCED_STANDARD) >> 1) & possible;
    return (uint8_t)(forced ? forced
                            : (always | emu_byte(core, TVP5147_AUTOSWITCH_MASK)) & possible);
}

static void set_timing(const emu_core *core, bool component, dsp_timing_controls *controls)
{
    enum { MACROVISION_FRAMES = 4, SLOW_LOCK_FIELDS = 8 };
    static const dsp_line_response response[] = {DSP_LINES_ADAPTIVE, DSP_LINES_ADAPTIVE,
                                                 DSP_LINES_FAST, DSP_LINES_SLOW};
    controls->standards = allowed_standards(core, component);
    controls->macrovision_on_frames = MACROVISION_FRAMES;
    controls->macrovision_off_frames = MACROVISION_FRAMES;
    controls->response = response[emu_get(core, TVP5147_HPLL_RESPONSE)];
    controls->free_run = emu_get(core, TVP5147_HPLL_FREE_RUN);
    controls->skip_head_switch = emu_get(core, TVP5147_SWITCH_HEADER);
    controls->extra_lock_fields = emu_get(core, TVP5147_FAST_LOCK) ? 0 : SLOW_LOCK_FIELDS;
    /* The reset values, 10 and 100, stand for the usual. */
    controls->shake.limit = 10 * emu_get(core, TVP5147_SHAKE_THRESHOLD);
    controls->shake.weight = emu_get(core, TVP5147_SHAKE_INCREMENT);
}

/* Tables 2-22, 2-23 and 2-44. */
static void set_luma_levels(const emu_core *core, dsp_luma_controls *luma)
{
    int step = emu_get(core, TVP5147_BRIGHTNESS_MULTIPLIER) + 1;
    int contrast = emu_get(core, TVP5147_CONTRAST);
    int gain_q7 = emu_get(core, TVP5147_CONTRAST_MULTIPLIER) ? contrast : 2 * contrast - 128;
    luma->black_q4 =
        (int16_t)(BLACK_Q4 + CODE_Q4 * step * (emu_get(core, TVP5147_BRIGHTNESS) - 128));
    luma->gain_q7 = (uint16_t)(gain_q7 > 0 ? gain_q7 : 0);
}

static void set_luma(const emu_core *core, dsp_luma_controls *controls)
{
    enum { TRAP = 1, BYPASS = 2 };
    controls->pedestal = !emu_get(core, TVP5147_NO_PEDESTAL);
    controls->trap = emu_get(core, TVP5147_LUMA_FILTER) == TRAP;
    controls->notch = (dsp_notch)emu_get(core, TVP5147_TRAP_SELECT);
    controls->bypass = emu_get(core, TVP5147_LUMA_FILTER) == BYPASS;
    controls->peaking = ti_peaking_halves(emu_get(core, TVP5147_PEAKING));
    controls->delay_pixels = (int8_t)(tvp5147_get_signed(core, TVP5147_LUMA_DELAY) +
                                      tvp5147_get_signed(core, TVP5147_CTI_DELAY));
}

static void set_chroma(const emu_core *core, dsp_chroma_controls *controls)
{
    enum { FASTEST = 9, SLOWEST = 11 };
    unsigned speed = emu_get(core, TVP5147_COLOR_PLL_SPEED);
    controls->comb = !emu_get(core, TVP5147_CHROMA_COMB_OFF);
    controls->comb_lines = COMB_LINES;
    controls->wideband = emu_get(core, TVP5147_WIDEBAND_CHROMA);
    controls->notch = (dsp_notch)emu_get(core, TVP5147_CHROMA_FILTER);
    controls->gain = ti_colour_gain_mode(emu_get(core, TVP5147_COLOR_GAIN_CONTROL));
    controls->pll_slowness = (uint8_t)(speed > FASTEST && speed <= SLOWEST ? speed - FASTEST : 0);
    controls->killer = ti_override(emu_get(core, TVP5147_KILLER_MODE));
    controls->killer_level_q12 =
        dsp_decibels_down_q12(ti_killer_db(emu_get(core, TVP5147_KILLER_THRESHOLD)));
    controls->saturation_q7 = emu_get(core, TVP5147_SATURATION);
    controls->hue = ti_hue(emu_get(core, TVP5147_HUE));
    controls->pal_delay_line =
        emu_get(core, TVP5147_PAL_COMPENSATION) ? DSP_FORCE_ON : DSP_FORCE_OFF;
    controls->transients.gain_q4 = emu_get(core, TVP5147_CTI_GAIN);
    controls->transients.coring_q2 = (uint8_t)(4 * emu_get(core, TVP5147_CTI_CORING));
}

/* Tables 2-28 to 2-31. */
static void set_component_levels(const emu_core *core, dsp_controls *controls)
{
    controls->luma.black_q4 =
        (int16_t)(BLACK_Q4 + CODE_Q4 * (emu_get(core, TVP5147_Y_OFFSET) - 128));
    controls->luma.gain_q7 = emu_get(core, TVP5147_Y_GAIN);
    controls->chroma.saturation_q7 = emu_get(core, TVP5147_PB_GAIN);
    controls->chroma.cr_trim_q7 =
        (int16_t)(emu_get(core, TVP5147_PR_GAIN) - emu_get(core, TVP5147_PB_GAIN));
}

static tvpemu_format format(const emu_core *core)
{
    enum { WIDE = 1, DISCRETE = 3 };
    unsigned code = emu_get(core, TVP5147_OUTPUT_FORMAT);
    return code == WIDE       ? TVPEMU_FORMAT_WIDE
           : code == DISCRETE ? TVPEMU_FORMAT_DISCRETE
                              : TVPEMU_FORMAT_BT656;
}

void tvp5147_configure(const emu_core *core, emu_setup *setup)
{
    dsp_controls *controls = &setup->controls;
    *controls = dsp_default_controls;
    controls->front_end.adc_bits = ADC_BITS;
    controls->front_end.nominal_sync = core->model->info.nominal_sync;
    tvp5147_select_inputs(core, setup);
    tvp5147_configure_gains(core, setup);
    bool component = controls->front_end.kind == DSP_COMPONENT;
    set_timing(core, component, &controls->timing);
    set_luma(core, &controls->luma);
    set_chroma(core, &controls->chroma);
    if (component) {
        set_component_levels(core, controls);
    } else {
        set_luma_levels(core, &controls->luma);
    }
    controls->output.bits = core->model->info.bus_bits;
    controls->output.extended = emu_get(core, TVP5147_EXTENDED_RANGE);
    setup->format = format(core);
    setup->stopped = emu_get(core, TVP5147_POWER_SAVE);
}
