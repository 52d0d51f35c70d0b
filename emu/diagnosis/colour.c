/* The symptoms of colour. A signal that has none has none of them, whatever the settings are. */
#include "dsp/fixed.h"
#include "emu/diagnosis/examine.h"

enum {
    WHOLE = 256,
    PALE = WHOLE / 2,
    GARISH = WHOLE * 3 / 2, /* takes 75% bars to the ends of the codes */
    MEASURING_ERROR = WHOLE / 16,
    MOST_HUE = 65536 * 30 / 360,
    MOST_DRIFT_PPM = 400, /* about 30 degrees by the end of a line */
    COLOUR_SEARCH_LINES = 3200,
};

static void examine_route(const emu_evidence *evidence, const emu_setup *setup, bool *has)
{
    static const emu_symptom mistakes[] = {[TVPEMU_COMPOSITE] = EMU_MISTAKES_COMPOSITE,
                                           [TVPEMU_SVIDEO] = EMU_MISTAKES_SVIDEO,
                                           [TVPEMU_COMPONENT] = EMU_MISTAKES_COMPONENT};
    const tvpemu_route *route = evidence->route;
    has[mistakes[route->kind]] =
        emu_pin_of(evidence->chip, route->input[0]).content >= EMU_PIN_LUMA &&
        !emu_route_is_selected(route, setup);
}

/* What the burst would be under these settings, as a part of nominal. */
static int32_t burst_q8(const emu_evidence *evidence, const dsp_front_end_controls *controls)
{
    const dsp_front_end_controls *own = &evidence->chip->core.state.setup.controls.front_end;
    const int64_t luma_q12 = dsp_max(evidence->status->gain_q12, 1);
    const bool two_wires = own->kind == DSP_SVIDEO;
    const int64_t now_q12 = two_wires && own->manual[1] ? own->manual_gain_q12[1] : luma_q12;
    int64_t then_q12 = luma_q12;
    if (two_wires && controls->manual[1]) {
        then_q12 = controls->manual_gain_q12[1];
    } else if (controls != own) {
        then_q12 = luma_q12 * emu_settled_gain_q8(evidence, controls) / WHOLE;
    }
    return (int32_t)(evidence->status->burst_level_q8 * then_q12 / dsp_max(now_q12, 1));
}

static void examine_burst(const emu_evidence *evidence, const emu_setup *setup, bool *has)
{
    const dsp_status *status = evidence->status;
    const dsp_chroma_controls *chroma = &setup->controls.chroma;
    const dsp_chroma_controls *own = &evidence->chip->core.state.setup.controls.chroma;
    const bool identified = status->seen != DSP_STANDARD_COUNT;
    if (identified && !status->colour_lock &&
        !(setup->controls.timing.standards >> status->seen & 1)) {
        has[emu_standard_is_forced(setup) ? EMU_FORCES_COLOUR : EMU_MASKS_COLOUR] = true;
    }
    const bool thawed = own->pll_frozen && !chroma->pll_frozen;
    has[EMU_MISSES_BURST] = evidence->watch->seeking_colour > COLOUR_SEARCH_LINES && !thawed;
    /* The killer lets go a little above its threshold. */
    has[EMU_KILLS_COLOUR] =
        status->colour_lock && status->colour_killed && own->killer == DSP_AUTO &&
        chroma->killer == DSP_AUTO &&
        burst_q8(evidence, &setup->controls.front_end) * 16 < chroma->killer_level_q12 * 5 / 4;
}

/* The subcarrier keeps to the line rate, but for a tape's. */
static bool drifts(const emu_evidence *evidence, const dsp_chroma_controls *chroma)
{
    const dsp_status *status = evidence->status;
    if (!chroma->fixed_frequency || !status->colour_lock || status->standard == DSP_SECAM) {
        return false;
    }
    const int64_t clock_millihz =
        (int64_t)status->line_rate_millihz * evidence->chip->core.line.clocks;
    const int64_t ppm = status->unsteady ? 0 : clock_millihz * 1000 / DSP_CLOCK_HZ - 1000000;
    return status->line_rate_millihz && dsp_abs(ppm - chroma->frequency_ppm) > MOST_DRIFT_PPM;
}

/* The strength of a wire's colour ahead of the saturation control, as a part of nominal. */
static int32_t strength_q8(const emu_evidence *evidence, const dsp_controls *controls, int wire)
{
    const dsp_status *status = evidence->status;
    const dsp_front_end_controls *front_end = &controls->front_end;
    const dsp_chroma_controls *chroma = &controls->chroma;
    int64_t strength = WHOLE;
    if (!evidence->knows_colour || !evidence->knows_levels) {
        return WHOLE;
    }
    if (front_end->kind == DSP_COMPONENT && front_end->manual[wire]) {
        strength = (int64_t)status->sync_level_q8 * front_end->manual_gain_q12[wire] /
                   dsp_max(status->gain_q12, 1);
    } else if (front_end->kind != DSP_COMPONENT && status->burst_level_q8) {
        const int32_t burst = (int32_t)dsp_max(burst_q8(evidence, front_end), 1);
        const int64_t gains_q8[] = {
            [DSP_LOOP_AUTO] =
                dsp_limit(WHOLE * WHOLE / burst, chroma->least_gain_q8, chroma->most_gain_q8),
            [DSP_LOOP_FIXED] = WHOLE,
            [DSP_LOOP_FROZEN] = status->colour_gain_q8,
        };
        strength = burst * gains_q8[chroma->gain] / WHOLE;
    }
    return dsp_abs(strength - WHOLE) <= MEASURING_ERROR ? WHOLE : (int32_t)strength;
}

static void examine_saturation(const emu_evidence *evidence, const dsp_controls *controls,
                               bool *has)
{
    const dsp_chroma_controls *chroma = &controls->chroma;
    const int32_t cb_q7 = chroma->saturation_q7;
    const int32_t cr_q7 = cb_q7 + chroma->cr_trim_q7;
    /* A wrong gain takes the colour with it, and is the root cause. */
    const bool off_level =
        has[EMU_CLIPS] || has[EMU_DIMS] || has[EMU_SETTLES_GAIN] || has[EMU_HAS_LARGE_SYNC];
    const int32_t cb_q8 = (off_level ? WHOLE : strength_q8(evidence, controls, 1)) * cb_q7 / 128;
    const int32_t cr_q8 = (off_level ? WHOLE : strength_q8(evidence, controls, 2)) * cr_q7 / 128;
    const bool grey = chroma->killer == DSP_FORCE_ON || (cb_q7 == 0 && cr_q7 == 0);
    const bool killed = has[EMU_KILLS_COLOUR] || grey;
    has[EMU_IS_GREY] = grey;
    has[EMU_IS_PALE] = !killed && dsp_min(cb_q8, cr_q8) < PALE;
    has[EMU_IS_GARISH] = !killed && dsp_max(cb_q8, cr_q8) > GARISH;
    /* At a strength that would clip nothing legal, only the colour gain can be at fault. */
    has[EMU_HAS_SMALL_BURST] =
        !killed && dsp_max(cb_q8, cr_q8) <= WHOLE && evidence->knows_colour &&
        evidence->status->colour_gain_q8 > GARISH &&
        emu_persists(evidence->watch->clipped_chroma) && !evidence->status->weak_signal;
}

static bool has_wrong_hue(const emu_evidence *evidence, const dsp_controls *controls)
{
    const dsp_status *status = evidence->status;
    const dsp_colour_system system = dsp_standard_describe(status->standard)->colour;
    if (controls->front_end.kind == DSP_COMPONENT || system == DSP_COLOUR_SECAM) {
        return false;
    }
    return dsp_abs(controls->chroma.hue) >= MOST_HUE ||
           (controls->chroma.pal_switch_inverted && system == DSP_COLOUR_PAL &&
            status->colour_lock);
}

void emu_examine_colour(const emu_evidence *evidence, const emu_setup *setup, bool *has)
{
    const dsp_controls *controls = &setup->controls;
    const dsp_signal_kind kind = controls->front_end.kind;
    const bool sees_burst = evidence->knows_colour && kind != DSP_COMPONENT;
    if (!evidence->has_colour) {
        has[EMU_HAS_NO_BURST] = sees_burst;
        return;
    }
    examine_route(evidence, setup, has);
    if (sees_burst) {
        examine_burst(evidence, setup, has);
        has[EMU_DRIFTS_IN_HUE] = drifts(evidence, &controls->chroma);
    }
    examine_saturation(evidence, controls, has);
    has[EMU_HAS_WRONG_HUE] = has_wrong_hue(evidence, controls);
}
