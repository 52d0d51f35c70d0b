#include "dsp/colour.h"

#include "dsp/autoswitch.h"

enum {
    KILLER_HYSTERESIS_DIVISOR = 8, /* about 1 dB */
    SETTLE_FIELDS = 4, /* until the gain has settled, the killer's verdict does not stick */
    LOSE_FIELDS = 2,
    RIVAL_ROWS = 96, /* enough for another standard to show itself while this one is locked */
    MOST_CLOCK_ERROR_DIVISOR = 500, /* a line rate further off than this is not a clock's error */
};

void dsp_colour_reset(dsp_colour *colour, dsp_standard standard)
{
    *colour = (dsp_colour){
        .standard = standard, .seen = DSP_STANDARD_COUNT, .gain_q12 = DSP_UNIT_GAIN_Q12};
}

void dsp_colour_run_line(dsp_colour *colour, const dsp_kernels *kernels,
                         const dsp_chroma_controls *controls, bool vcr, const dsp_burst_line *line)
{
    const dsp_standard_info *current = dsp_standard_describe(colour->standard);
    if (line->position.row < DSP_FIRST_PLAIN_ROW) {
        dsp_colour_pll_skip(&colour->pll);
        return;
    }
    const bool counts = line->aligned && dsp_is_picture(current->raster, line->position);
    const bool rivals_listen = !colour->locked.on || line->position.row < RIVAL_ROWS;
    for (dsp_standard i = DSP_NTSC; i < DSP_STANDARD_COUNT; i++) {
        const dsp_standard_info *standard = dsp_standard_describe(i);
        if (standard->raster == current->raster && (i == colour->standard || rivals_listen)) {
            dsp_burst_measure(&colour->probes[i], kernels, standard, line->samples, line->zero,
                              line->clock_ticks);
            if (counts) {
                dsp_burst_count(&colour->probes[i], line->position);
            }
        }
    }
    const dsp_burst_memory memory = controls->pll_frozen ? DSP_BURST_HELD
                                    : vcr                ? DSP_BURST_FAST
                                                         : DSP_BURST_NORMAL;
    dsp_colour_pll_update(&colour->pll, current, colour->probes[colour->standard].burst,
                          (int)memory * (2 + controls->pll_slowness) / 2);
    if (counts && !colour->pll.striped) {
        dsp_sideband_count(&colour->sideband, colour->probes[colour->standard].burst,
                           colour->pll.inverted);
    }
    const int64_t fixed_step =
        (int64_t)current->subcarrier_step * controls->frequency_ppm / 1000000;
    colour->detuning = controls->fixed_frequency ? (int32_t)(fixed_step - colour->pll.step) : 0;
}

dsp_oscillator dsp_colour_subcarrier(const dsp_colour *colour, uint32_t clock_ticks)
{
    const dsp_standard_info *standard = dsp_standard_describe(colour->standard);
    const dsp_colour_pll *pll = &colour->pll;
    const int64_t step = pll->step + colour->detuning;
    const uint32_t before_burst = dsp_turn(step, (uint64_t)clock_ticks * standard->burst_clock);
    return (dsp_oscillator){
        .phase = colour->probes[colour->standard].phase + pll->offset - before_burst,
        .step = dsp_turn((int64_t)standard->subcarrier_step + step, 2 * (uint64_t)clock_ticks),
        .invert_v = standard->colour == DSP_COLOUR_PAL && pll->inverted,
    };
}

void dsp_colour_advance(dsp_colour *colour, uint64_t ticks)
{
    for (dsp_standard i = DSP_NTSC; i < DSP_STANDARD_COUNT; i++) {
        colour->probes[i].phase += dsp_turn(dsp_standard_describe(i)->subcarrier_step, ticks);
    }
    dsp_colour_pll_advance(&colour->pll, dsp_standard_describe(colour->standard)->colour, ticks);
}

/* How far the subcarrier would be off if it kept to the line rate, as a source's clock error makes
 * it do. A tape's does not. */
static int64_t step_from_line_rate(const dsp_standard_info *standard, int64_t period_ticks)
{
    const int64_t nominal = (int64_t)standard->raster->line_clocks * DSP_NOMINAL_CLOCK_TICKS;
    return (nominal - period_ticks) / 256 * standard->subcarrier_step / (period_ticks / 256);
}

static void retune(dsp_colour *colour, uint32_t drift, int64_t period_ticks)
{
    const dsp_standard_info *standard = dsp_standard_describe(colour->standard);
    const int64_t step = step_from_line_rate(standard, period_ticks);
    const bool plausible = dsp_abs(step) < standard->subcarrier_step / MOST_CLOCK_ERROR_DIVISOR;
    colour->try_line_rate = !colour->try_line_rate;
    dsp_colour_pll_retune(&colour->pll, drift,
                          plausible && colour->try_line_rate ? (int32_t)step : 0, period_ticks);
}

static void judge_killer(dsp_colour *colour, const dsp_chroma_controls *controls, int32_t nominal)
{
    int64_t threshold_q12 = (int64_t)nominal * controls->killer_level_q12;
    const bool settled = colour->good_fields == SETTLE_FIELDS;
    threshold_q12 += settled && colour->faint ? threshold_q12 / KILLER_HYSTERESIS_DIVISOR : 0;
    colour->faint = (int64_t)colour->pll.amplitude * 4096 < threshold_q12;
}

static void follow_amplitude(dsp_colour *colour, const dsp_chroma_controls *controls, bool fresh)
{
    const dsp_standard_info *standard = dsp_standard_describe(colour->standard);
    const int32_t nominal = dsp_nominal_burst(standard);
    const int32_t amplitude = (int32_t)dsp_max(colour->pll.amplitude, 1);
    colour->good_fields = fresh ? 0 : (uint8_t)dsp_min(colour->good_fields + 1, SETTLE_FIELDS);
    judge_killer(colour, controls, nominal);
    if (standard->colour == DSP_COLOUR_SECAM) {
        return; /* frequency modulation needs no gain control */
    }
    colour->burst_q8 = amplitude * 256 / nominal;
    const int32_t wanted =
        (int32_t)dsp_limit(nominal * DSP_UNIT_GAIN_Q12 / amplitude, 16 * controls->least_gain_q8,
                           16 * controls->most_gain_q8);
    if (controls->gain == DSP_LOOP_AUTO) {
        colour->gain_q12 = wanted + (fresh ? 0 : (colour->gain_q12 - wanted) / 2);
    }
}

static void switch_standard(dsp_colour *colour, dsp_standard standard)
{
    colour->standard = standard;
    colour->pll = (dsp_colour_pll){0};
    colour->sideband = (dsp_sideband_detector){0};
    colour->locked = (dsp_debounce){0};
    colour->gain_q12 = DSP_UNIT_GAIN_Q12;
    colour->try_line_rate = false;
}

/* Whether the loop followed the field's bursts, and at their true frequency. */
static bool judge_loop(dsp_colour *colour, dsp_standard seen)
{
    const bool kept_up = dsp_colour_pll_end_field(&colour->pll);
    const bool sideband = dsp_sideband_end_field(
        &colour->sideband, dsp_standard_describe(colour->standard), colour->pll.step);
    colour->off_frequency = sideband && seen == colour->standard;
    return kept_up && !sideband && seen == colour->standard;
}

void dsp_colour_end_field(dsp_colour *colour, const dsp_controls *controls, int64_t period_ticks)
{
    dsp_burst_verdict verdicts[DSP_STANDARD_COUNT];
    for (dsp_standard i = DSP_NTSC; i < DSP_STANDARD_COUNT; i++) {
        verdicts[i] = dsp_burst_end_field(&colour->probes[i], dsp_standard_describe(i));
    }
    const dsp_standard seen = period_ticks ? dsp_autoswitch_identify(verdicts) : DSP_STANDARD_COUNT;
    const bool was_locked = colour->locked.on;
    const bool good = judge_loop(colour, seen);
    colour->seen = seen;
    colour->burst_q8 = 0;
    const int32_t nominal = dsp_nominal_burst(dsp_standard_describe(colour->standard));
    const bool strong = 2 * verdicts[colour->standard].amplitude > nominal;
    dsp_debounce_update(&colour->present, seen != DSP_STANDARD_COUNT || strong, 1, LOSE_FIELDS);
    dsp_debounce_update(&colour->locked, good, 1, LOSE_FIELDS);
    if (good) {
        follow_amplitude(colour, &controls->chroma, !was_locked);
        return;
    }
    if (seen == DSP_STANDARD_COUNT || !(controls->timing.standards >> seen & 1)) {
        return;
    }
    if (seen != colour->standard && !colour->locked.on) {
        switch_standard(colour, seen);
    }
    if (seen == colour->standard && seen != DSP_SECAM && !controls->chroma.pll_frozen) {
        retune(colour, verdicts[seen].drift, period_ticks);
    }
}

bool dsp_colour_incoherent(const dsp_colour *colour, int64_t period_ticks)
{
    const dsp_standard_info *standard = dsp_standard_describe(colour->standard);
    if (!colour->locked.on || standard->colour == DSP_COLOUR_SECAM || period_ticks == 0) {
        return false;
    }
    const int64_t excess = colour->pll.step - step_from_line_rate(standard, period_ticks);
    return dsp_abs(excess) * standard->raster->line_clocks > DSP_DEGREES(15);
}

bool dsp_colour_killed(const dsp_colour *colour, const dsp_chroma_controls *controls)
{
    if (controls->killer != DSP_AUTO) {
        return controls->killer == DSP_FORCE_ON;
    }
    return !colour->locked.on || colour->faint;
}

int32_t dsp_colour_gain_q12(const dsp_colour *colour, const dsp_chroma_controls *controls)
{
    return controls->gain == DSP_LOOP_FIXED ? DSP_UNIT_GAIN_Q12 : colour->gain_q12;
}
