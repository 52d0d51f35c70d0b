/* The symptoms of the gain, the clamp, brightness and contrast. docs/findings.md has the limits. */
#include "dsp/fixed.h"
#include "emu/diagnosis/examine.h"

enum {
    /* Parts of nominal, Q8. */
    WHOLE = 256,
    DIM = WHOLE * 75 / 100,
    CLIPPED = WHOLE * 120 / 100,
    HIGH_CONTRAST = WHOLE * 140 / 100,
    LUMA_PEAK_LIMIT = WHOLE * 108 / 100,
    /* Codes. */
    LUMA_SPAN = 219,
    MID_GREY_Q4 = 16 * 16 + LUMA_SPAN * 8,
    MOST_OFFSET_Q4 = 16 * 48,
    MOST_DELAY_PIXELS = 3,
};

static bool is_automatic(const dsp_front_end_controls *controls)
{
    return controls->gain == DSP_LOOP_AUTO && !controls->manual[0];
}

/* The change of gain that would bring each of the AGC's references to its height. */
static int64_t least_vote_q8(const dsp_status *status, const dsp_front_end_controls *controls)
{
    const int64_t peak = (int64_t)status->peak_height * status->gain_q12 * DSP_SYNC_HEIGHT_300_MV /
                         ((int64_t)controls->nominal_sync * controls->nominal_gain_q12);
    const int64_t levels_q8[DSP_REFERENCE_COUNT] = {
        [DSP_SYNC_HEIGHT] = status->sync_level_q8,
        [DSP_BURST_HEIGHT] = status->burst_level_q8,
        [DSP_COMPOSITE_PEAK] =
            peak * WHOLE / dsp_max(controls->composite_limit - DSP_BLANK_LEVEL, 1),
        [DSP_LUMA_PEAK] = status->white_level_q8 * WHOLE / LUMA_PEAK_LIMIT,
    };
    /* The AGC does not go by the peaks of noise. */
    const unsigned references =
        controls->references & ~(unsigned)dsp_reference_if(status->weak_signal, DSP_COMPOSITE_PEAK);
    int64_t highest_q8 = 0;
    for (unsigned i = 0; i < DSP_REFERENCE_COUNT; i++) {
        highest_q8 = dsp_max(highest_q8, references >> i & 1 ? levels_q8[i] : 0);
    }
    return highest_q8 ? WHOLE * WHOLE / highest_q8 : WHOLE;
}

int32_t emu_settled_gain_q8(const emu_evidence *evidence, const dsp_front_end_controls *controls)
{
    const int64_t now_q12 = dsp_max(evidence->status->gain_q12, 1);
    int64_t gain_q12 = now_q12;
    if (controls->manual[0]) {
        gain_q12 = controls->manual_gain_q12[0];
    } else if (controls->gain == DSP_LOOP_FIXED) {
        gain_q12 = controls->nominal_gain_q12;
    } else if (controls->gain == DSP_LOOP_AUTO) {
        gain_q12 = dsp_limit(now_q12 * least_vote_q8(evidence->status, controls) / WHOLE,
                             controls->least_gain_q12, controls->most_gain_q12);
    }
    return (int32_t)(gain_q12 * WHOLE / now_q12);
}

/* White shows a high gain unless the scene is dark. Then sync does, if it has not set the gain. */
static bool clips(const dsp_status *status, int32_t gain_q8, bool follows_sync)
{
    return status->white_level_q8 * gain_q8 / WHOLE > CLIPPED ||
           (!follows_sync && status->sync_level_q8 * gain_q8 / WHOLE > 2 * WHOLE);
}

/* A dark scene has its full sync, and a signal with small sync its full white. */
static bool dims(const dsp_status *status, int32_t gain_q8)
{
    return dsp_max(status->white_level_q8, status->sync_level_q8) * gain_q8 / WHOLE < DIM;
}

/* A symptom is told only while it is seen, and is due to settings under which it would last. */
static void examine_gain(const emu_evidence *evidence, const dsp_front_end_controls *controls,
                         bool *has)
{
    const dsp_status *status = evidence->status;
    const dsp_front_end_controls *own = &evidence->chip->core.state.setup.controls.front_end;
    const int32_t gain_q8 = emu_settled_gain_q8(evidence, controls);
    const bool gains_back_end = is_automatic(controls) && controls->back_end.references &&
                                !controls->back_end.yields_to &&
                                (!own->back_end.references || own->back_end.yields_to);
    const bool clips_now = clips(status, WHOLE, is_automatic(own));
    const bool dims_now = dims(status, WHOLE);
    has[EMU_CLIPS] = clips_now && clips(status, gain_q8, is_automatic(controls));
    has[EMU_DIMS] = dims_now && dims(status, gains_back_end ? 2 * gain_q8 : gain_q8);
    /* The burst tells this from a dark scene. */
    has[EMU_HAS_LARGE_SYNC] = status->burst_level_q8 &&
                              status->sync_level_q8 >= WHOLE - WHOLE / 16 &&
                              dsp_max(status->white_level_q8, status->burst_level_q8) < DIM &&
                              status->sync_height * DIM > controls->nominal_sync * WHOLE;
    has[EMU_SETTLES_GAIN] = (clips_now || dims_now) && !has[EMU_CLIPS] && !has[EMU_DIMS] &&
                            is_automatic(own) && !status->drowned;
}

static void examine_adjustments(const dsp_luma_controls *luma, bool *has)
{
    const int contrast_q8 = 2 * luma->gain_q7;
    const int offset_q4 = luma->black_q4 + LUMA_SPAN * luma->gain_q7 / 16 - MID_GREY_Q4;
    has[EMU_HAS_NO_CONTRAST] = contrast_q8 == 0;
    has[EMU_HAS_LOW_CONTRAST] = contrast_q8 > 0 && contrast_q8 < DIM;
    has[EMU_HAS_HIGH_CONTRAST] = contrast_q8 > HIGH_CONTRAST;
    /* Some chips' contrast pivots on black, and that alone is no matter of brightness. */
    const int black_offset_q4 = luma->black_q4 - 16 * 16;
    has[EMU_IS_DARK] = offset_q4 <= -MOST_OFFSET_Q4 && black_offset_q4 <= -MOST_OFFSET_Q4 / 4;
    has[EMU_IS_BRIGHT] = offset_q4 >= MOST_OFFSET_Q4 && black_offset_q4 >= MOST_OFFSET_Q4 / 4;
}

void emu_examine_luma(const emu_evidence *evidence, const dsp_controls *controls, bool *has)
{
    const dsp_front_end_controls *front_end = &controls->front_end;
    if (evidence->knows_levels) {
        has[EMU_CLAMPS_WRONG] =
            emu_persists(evidence->watch->off_black) &&
            (front_end->offset != DSP_LOOP_AUTO || front_end->clamp != DSP_CLAMP_EACH_LINE);
        examine_gain(evidence, front_end, has);
    }
    has[EMU_IS_NOISY] = evidence->status->drowned;
    examine_adjustments(&controls->luma, has);
    has[EMU_DELAYS_LUMA] = dsp_abs(controls->luma.delay_pixels) > MOST_DELAY_PIXELS;
}
