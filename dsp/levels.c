#include "dsp/levels.h"

#include "dsp/fixed.h"

enum {
    CODE_BITS = 12,
    PEDESTAL = DSP_WHITE_HEIGHT * 75 / 1000,
    /* Codes, Q4, for a signal as high as white. Cb = 224 (B-Y) / 1.772 with U = 0.492 (B-Y), and
     * Cr = 224 (R-Y) / 1.402 with V = 0.877 (R-Y). */
    Y_SPAN = 219 * 16,
    U_SPAN = 4110,
    V_SPAN = 2914,
    COMPONENT_SPAN = 224 * 16,
};

static int32_t pedestal(const dsp_controls *controls, const dsp_standard_info *standard)
{
    return controls->luma.pedestal && standard->raster->frame_lines == 525 ? PEDESTAL : 0;
}

/* Pb and Pr span 700 mV, even where white is at 714 mV (EIA-770.1). */
static int32_t component_height(const dsp_standard_info *standard)
{
    return DSP_WHITE_HEIGHT * 700 / standard->raster->white_mv;
}

static int half_step(const dsp_output_controls *controls)
{
    return 1 << (CODE_BITS - controls->bits - 1);
}

/* Weights of 1 and more become doublings of the inputs. */
static dsp_weights weigh(int64_t a_q15, int64_t b_q15, int64_t offset)
{
    int16_t doublings = 0;
    for (; dsp_max(dsp_abs(a_q15), dsp_abs(b_q15)) > INT16_MAX; doublings++) {
        a_q15 /= 2;
        b_q15 /= 2;
    }
    return (dsp_weights){(int16_t)a_q15, (int16_t)b_q15, doublings, dsp_saturate(offset)};
}

dsp_weights dsp_luma_weights(const dsp_controls *controls, const dsp_standard_info *standard,
                             int32_t gain_q12)
{
    const dsp_luma_controls *luma = &controls->luma;
    const int32_t lift = pedestal(controls, standard);
    const int64_t gain_q15 =
        (int64_t)Y_SPAN * luma->gain_q7 * gain_q12 / (16 * (DSP_WHITE_HEIGHT - lift));
    const int64_t black = dsp_shift((DSP_BLANK_LEVEL + lift * 4096 / gain_q12) * gain_q15, 15);
    return weigh(gain_q15, gain_q15 * luma->peaking / 2,
                 luma->black_q4 - black + half_step(&controls->output));
}

void dsp_chroma_weights(const dsp_controls *controls, const dsp_standard_info *standard,
                        int32_t gain_q12, dsp_weights weights[2])
{
    const bool component = controls->front_end.kind == DSP_COMPONENT;
    const bool has_hue = !component && standard->colour != DSP_COLOUR_SECAM;
    const uint32_t hue = has_hue ? (uint32_t)controls->chroma.hue << 16 : 0;
    const int64_t u_q19 = (int64_t)gain_q12 * controls->chroma.saturation_q7;
    const int64_t v_q19 = u_q19 + (int64_t)gain_q12 * controls->chroma.cr_trim_q7;
    const int64_t height =
        component ? component_height(standard) : DSP_WHITE_HEIGHT - pedestal(controls, standard);
    const int64_t u_q15 = u_q19 * (component ? COMPONENT_SPAN : U_SPAN) / (height * 16);
    const int64_t v_q15 = v_q19 * (component ? COMPONENT_SPAN : V_SPAN) / (height * 16);
    const int64_t cosine = dsp_cosine_q15(hue);
    const int64_t sine = dsp_sine_q15(hue);
    const bool mirrored =
        controls->chroma.pal_switch_inverted && standard->colour == DSP_COLOUR_PAL;
    const int v_sign = mirrored ? -1 : 1;
    const int neutral = 128 * 16 + half_step(&controls->output);
    weights[0] =
        weigh(dsp_shift(u_q15 * cosine, 15), dsp_shift(-u_q15 * sine * v_sign, 15), neutral);
    weights[1] =
        weigh(dsp_shift(v_q15 * sine, 15), dsp_shift(v_q15 * cosine * v_sign, 15), neutral);
}

dsp_code_range dsp_code_range_of(const dsp_output_controls *controls)
{
    return (dsp_code_range){
        .low = controls->extended ? 1 * 16 : 16 * 16,
        .luma_high = controls->extended ? 254 * 16 : 235 * 16,
        .chroma_high = controls->extended ? 254 * 16 : 240 * 16,
        .shift = (int16_t)(CODE_BITS - controls->bits),
    };
}
