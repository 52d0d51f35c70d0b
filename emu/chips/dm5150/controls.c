/* The registers, as settings of the signal path. Some depend on what the decoder has found, so this
 * runs once a field as well as after each write. */
#include "dsp/fixed.h"
#include "emu/chips/dm5150/binding.h"

enum {
    ADC_BITS = 10,
    /* The 12 dB of gain cover 1 V down to 0.25 V at the pin, and a nominal signal is 0.5 V. */
    NOMINAL_GAIN_Q12 = 2 * DSP_UNIT_GAIN_Q12,
    LEAST_GAIN_Q12 = DSP_UNIT_GAIN_Q12 * 700 / 714, /* 1 V of NTSC has 714 mV of white */
    COMB_LINES = 5,
    GAIN_LOCK_FIELDS = 2 * 16,
    COLOUR_GAIN_LOCK_FIELDS = 2 * 15,
    SYNC_CLOCKS = 127,
    BURST_CYCLES = 9,
    ALL_MODES = 0xFF,
};

static void set_manual_gains(const emu_core *core, dsp_front_end_controls *controls)
{
    uint16_t *gain_q12 = controls->manual_gain_q12;
    controls->manual[1] = emu_get(core, DM5150_SWGAIN_EN);
    controls->manual[0] = controls->manual[1] || !emu_get(core, DM5150_HWAGCEN);
    if (controls->manual[1]) {
        const bool on_a = dm5150_luma_input(core) == DM5150_AIP1A;
        gain_q12[1] = dm5150_analog_gain_q12(emu_get(core, DM5150_SW_GAINB));
        gain_q12[0] = on_a ? dm5150_analog_gain_q12(emu_get(core, DM5150_SW_GAINA)) : gain_q12[1];
    } else {
        gain_q12[0] = dm5150_analog_gain_q12(emu_get(core, DM5150_AGC_GAIN));
    }
}

static uint8_t channels_off(const emu_core *core)
{
    const bool blind = dm5150_clock_of(core) != DM5150_CLOCK_RIGHT ||
                       emu_get(core, DM5150_SW_VADCBYPASSEN) ||
                       dm5150_adc_is_unready(core, dm5150_luma_input(core));
    return (uint8_t)(blind | dm5150_adc_is_unready(core, DM5150_AIP1B) << 1);
}

/* 4Bh counts back from the rising edge of sync, which puts its default on the front porch. */
static uint16_t blank_end_clock(const emu_core *core)
{
    enum { HALF_WINDOW = 8 };
    const int clock = SYNC_CLOCKS - emu_get(core, DM5150_BLANK1TIP) + HALF_WINDOW;
    return (uint16_t)(clock > 0 ? clock : clock + core->line.clocks);
}

static dsp_clamp_mode clamp_mode(const emu_core *core)
{
    if (emu_get(core, DM5150_HMIDTRACK)) {
        return emu_get(core, DM5150_SWBLANKTIP) ? DSP_CLAMP_AT_CLOCK : DSP_CLAMP_EACH_LINE;
    }
    const bool tracks = emu_get(core, DM5150_LOWTRACK) || emu_get(core, DM5150_AGC_DTRACKEN) ||
                        emu_get(core, DM5150_BLANK_SHIFTEN);
    return tracks ? DSP_CLAMP_EACH_LINE : DSP_CLAMP_EACH_FIELD;
}

static void set_front_end(const emu_core *core, dsp_front_end_controls *controls)
{
    const bool held = emu_get(core, DM5150_GAINLOCK_OPT) &&
                      dm5150_state_of(core)->video.fields >= GAIN_LOCK_FIELDS;
    const int most_code =
        emu_get(core, DM5150_AGCDOWNTH_HIGH) << 8 | emu_get(core, DM5150_AGCDOWNTH_LOW);
    controls->kind = emu_get(core, DM5150_S_VIDEO) ? DSP_SVIDEO : DSP_COMPOSITE;
    controls->adc_bits = ADC_BITS;
    controls->channels_off = channels_off(core);
    controls->nominal_sync = core->model->info.nominal_sync;
    controls->nominal_gain_q12 = NOMINAL_GAIN_Q12;
    controls->clamp = clamp_mode(core);
    controls->blank_end_clock = blank_end_clock(core);
    controls->gain = held ? DSP_LOOP_FROZEN : DSP_LOOP_AUTO;
    controls->references = 1 << DSP_SYNC_HEIGHT | 1 << DSP_COMPOSITE_PEAK;
    controls->composite_limit = (int16_t)(dm5150_sample_of(most_code) + 1);
    controls->least_gain_q12 = LEAST_GAIN_Q12;
    controls->most_gain_q12 = (uint16_t)(dm5150_analog_gain_q12(emu_get(core, DM5150_AGC_LMT)) *
                                         (16 + emu_get(core, DM5150_DAGC_LMT)) / 16);
    set_manual_gains(core, controls);
}

uint8_t dm5150_mode_of(dsp_standard standard)
{
    static const uint8_t modes[DSP_STANDARD_COUNT] = {
        [DSP_PAL_NC] = 0x80, [DSP_PAL] = 0x40,      [DSP_PAL_M] = 0x20,
        [DSP_PAL_60] = 0x10, [DSP_NTSC_443] = 0x08, [DSP_NTSC] = 0x04,
    };
    return modes[standard];
}

static uint8_t allowed_standards(const emu_core *core)
{
    const unsigned written = emu_byte(core, DM5150_VD_STATUS);
    const unsigned forced = written ? written : ALL_MODES;
    unsigned allowed = (forced & DM5150_MONO_525 ? 1U << DSP_NTSC : 0) | //
                       (forced & DM5150_MONO_625 ? 1U << DSP_PAL : 0);
    for (dsp_standard standard = DSP_NTSC; standard < DSP_STANDARD_COUNT; standard++) {
        allowed |= forced & dm5150_mode_of(standard) ? 1U << standard : 0;
    }
    return (uint8_t)allowed;
}

/* A pulse is seen if it crosses the slicing level, at the nominal gain, for long enough. */
static int16_t least_sync(const emu_core *core)
{
    const int nominal_codes = dm5150_code_of(DSP_SYNC_HEIGHT_300_MV);
    int codes = emu_get(core, DM5150_HSYNCTH);
    if (emu_get(core, DM5150_FIXHSYNC_MDL)) {
        codes = dm5150_code_of(DSP_BLANK_LEVEL) - codes;
    } else if (emu_get(core, DM5150_TRHSYNCTH) && !emu_get(core, DM5150_TRHSYNCOPT)) {
        codes = 0;
    }
    if (codes < 0 || emu_get(core, DM5150_HSYNCLOWCYC) >= SYNC_CLOCKS) {
        return INT16_MAX;
    }
    return (int16_t)(codes * core->model->info.nominal_sync / nominal_codes);
}

static void set_timing(const emu_core *core, dsp_timing_controls *controls)
{
    const bool ntsc = emu_get(core, DM5150_NTSCBLPANL) && !emu_get(core, DM5150_PALBLPANL);
    const dsp_idle_raster panel = ntsc ? DSP_IDLE_525 : DSP_IDLE_625;
    controls->standards = allowed_standards(core);
    controls->least_sync = least_sync(core);
    controls->idle_raster = emu_get(core, DM5150_BLACKOUT) ? panel : DSP_IDLE_AS_LAST;
}

static void set_luma(const emu_core *core, dsp_luma_controls *controls)
{
    const unsigned sharpness = emu_get(core, DM5150_Y_SHARP_GAIN);
    const unsigned gain_steps = emu_get(core, DM5150_AAGC_GAIN) + emu_get(core, DM5150_DAGC_GAIN);
    const bool mono = core->state.status.colour_killed;
    const bool bypass =
        mono && emu_get(core, DM5150_MONO_EN) && gain_steps < emu_get(core, DM5150_MONO_TH);
    controls->pedestal = emu_get(core, DM5150_SETUP_7_5IRE);
    controls->trap = !bypass && (mono || emu_get(core, DM5150_DIS_VCOMB));
    controls->notch = emu_get(core, DM5150_NOTCHFLTSEL) ? DSP_NOTCH_700_KHZ : DSP_NOTCH_1200_KHZ;
    controls->bypass = bypass;
    controls->peaking = (uint8_t)(1U << sharpness >> 1);
    controls->peaking_band = DSP_PEAKING_UNIT;
    controls->black_q4 = (int16_t)(16 * (16 + (int8_t)emu_get(core, DM5150_BRIGHTNESS)));
    controls->gain_q7 = emu_get(core, DM5150_CONTRAST);
}

static dsp_loop_mode colour_gain(const emu_core *core)
{
    if (!emu_get(core, DM5150_CAGCEN) && !emu_get(core, DM5150_CAGCOPT)) {
        return DSP_LOOP_FIXED;
    }
    const bool tracks = emu_get(core, DM5150_SYNCCAGCEN) && emu_get(core, DM5150_CAGCTRACKEN) &&
                        dm5150_state_of(core)->video.colour_fields < COLOUR_GAIN_LOCK_FIELDS;
    return tracks ? DSP_LOOP_AUTO : DSP_LOOP_FROZEN;
}

static dsp_override killer(const emu_core *core)
{
    if (emu_get(core, DM5150_FORCE_MONO) ||
        emu_byte(core, DM5150_VD_STATUS) & (DM5150_MONO_525 | DM5150_MONO_625)) {
        return DSP_FORCE_ON;
    }
    if (emu_get(core, DM5150_DISCOLKILL) || emu_get(core, DM5150_COLBSTCYC) == 0) {
        return DSP_FORCE_OFF;
    }
    const int last_cycle =
        emu_get(core, DM5150_BRST_DLY) + (emu_get(core, DM5150_COLR2CYC) ? 2 : 4);
    return last_cycle > BURST_CYCLES ? DSP_FORCE_ON : DSP_AUTO;
}

/* 39h gives the burst's least height as a fraction of the sync's, as the ADC sees both. */
static uint16_t killer_level_q12(const emu_core *core)
{
    static const uint8_t sixty_fourths[] = {8, 16, 24, 32, 6, 5, 4, 2, 0};
    const dsp_status *status = &core->state.status;
    const dsp_standard_info *standard = dsp_standard_describe(status->standard);
    const int64_t code = dsp_min(emu_get(core, DM5150_COLBSTHSEL), EMU_COUNT(sixty_fourths) - 1);
    const int64_t level_q12 = sixty_fourths[code] * status->sync_level_q8 / 4;
    return (uint16_t)dsp_min(level_q12 * standard->raster->sync_q12 / standard->burst_q12,
                             UINT16_MAX);
}

static void set_chroma(const emu_core *core, dsp_chroma_controls *controls)
{
    const bool uncompensated = emu_get(core, DM5150_LLFAR4FSOPT);
    const bool tracks = emu_get(core, DM5150_CLKOFF_TRACKEN) && !emu_get(core, DM5150_CLKOFFDIS) &&
                        !emu_get(core, DM5150_SWFIXCLOCKOFF);
    const int hue = emu_get(core, DM5150_HUE_HIGH) << 8 | emu_get(core, DM5150_HUE_LOW);
    controls->comb = !emu_get(core, DM5150_DIS_VCOMB);
    controls->comb_lines = COMB_LINES;
    controls->gain = colour_gain(core);
    controls->least_gain_q8 = 256;
    controls->most_gain_q8 = 63 * 64;
    controls->killer = killer(core);
    controls->killer_level_q12 = killer_level_q12(core);
    controls->saturation_q7 =
        emu_get(core, DM5150_MONOUT) ? 0 : 8 * emu_get(core, DM5150_SATURATION);
    controls->hue = (int16_t)(hue < 512 ? hue * 64 : (hue - 1024) * 64);
    controls->pal_delay_line = DSP_FORCE_OFF; /* 35h averages the finished lines */
    controls->pal_switch_inverted =
        emu_get(core, DM5150_PALSWOPT) && emu_get(core, DM5150_PALSWINV);
    controls->fixed_frequency = uncompensated || !tracks;
    controls->frequency_ppm = uncompensated ? 0 : dm5150_clock_offset(core);
}

static tvpemu_format format(const emu_core *core)
{
    if (dm5150_in_test_mode(core)) {
        return TVPEMU_FORMAT_OTHER;
    }
    return emu_get(core, DM5150_PIX420EN)   ? TVPEMU_FORMAT_420
           : emu_get(core, DM5150_PIX411EN) ? TVPEMU_FORMAT_411
                                            : TVPEMU_FORMAT_BT656;
}

void dm5150_configure(const emu_core *core, emu_setup *setup)
{
    const int shift = emu_get(core, DM5150_ACTSHIFT);
    dsp_controls *controls = &setup->controls;
    *controls = dsp_default_controls;
    set_front_end(core, &controls->front_end);
    set_timing(core, &controls->timing);
    set_luma(core, &controls->luma);
    set_chroma(core, &controls->chroma);
    controls->output.extended = emu_get(core, DM5150_EXT_COLOR);
    controls->output.shift_pixels = (int8_t)(shift < 16 ? shift : shift - 32);
    setup->input[0] = (uint8_t)dm5150_luma_input(core);
    setup->input[1] = DM5150_AIP1B;
    setup->format = format(core);
    setup->stopped = dm5150_is_stopped(core);
}
