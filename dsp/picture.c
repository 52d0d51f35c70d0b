#include "dsp/picture.h"

#include "dsp/levels.h"
#include "dsp/secam.h"
#include "dsp/transients.h"

/* One line's work. */
typedef struct {
    dsp_picture *picture;
    const dsp_kernels *kernels;
    const dsp_controls *controls;
    const dsp_picture_conditions *conditions;
    const dsp_standard_info *standard;
    dsp_aperture line;
} line_job;

static dsp_chroma notched(const line_job *job, dsp_notch notch, dsp_chroma chroma)
{
    if (notch == DSP_NO_NOTCH) {
        return chroma;
    }
    for (int i = 0; i < 2; i++) {
        job->kernels->fir(chroma.part[i], &dsp_notch_filters[notch], DSP_WORK_CHROMA,
                          DSP_WORK(job->picture->notched[i]));
    }
    return dsp_pair(job->picture->notched);
}

/* The composite less `chroma`. */
static const int16_t *luma_without(const line_job *job, const int16_t *composite, dsp_chroma chroma)
{
    int16_t *luma = job->picture->luma + DSP_LUMA_GUARD;
    const dsp_stored_line *line = job->line[0];
    const dsp_chroma carrier[2] = {dsp_pair(line->carrier[0]), dsp_pair(line->carrier[1])};
    job->kernels->remodulate(composite, chroma, carrier, DSP_WORK_CHROMA, luma);
    return luma;
}

/* Returns luma, and refines `chroma`. */
static const int16_t *separate(const line_job *job, const int16_t *composite, dsp_chroma *chroma)
{
    const dsp_controls *controls = job->controls;
    dsp_comb *comb = &job->picture->comb;
    if (!job->conditions->has_burst && !controls->luma.trap) {
        return composite;
    }
    if (job->standard->colour == DSP_COLOUR_SECAM) {
        /* Figure 3-1: no comb, and no choice of trap. */
        return luma_without(job, composite, *chroma);
    }
    const bool comb_luma = job->conditions->combable && !controls->luma.trap;
    const bool comb_chroma = job->conditions->combable && controls->chroma.comb;
    dsp_chroma removed = *chroma;
    if (comb_luma || comb_chroma) {
        removed = dsp_comb_run(comb, job->kernels, &controls->chroma, job->conditions->standard,
                               job->line);
    }
    if (comb_chroma) {
        *chroma = dsp_comb_reshape(comb, job->kernels, &controls->chroma, removed, job->line);
    }
    if (!comb_luma) {
        removed = notched(job, controls->luma.notch, dsp_pair(job->line[0]->chroma));
    }
    return luma_without(job, composite, removed);
}

/* What takes a second line: SECAM's other colour difference, and the PAL delay line. */
static dsp_chroma join_lines(const line_job *job, dsp_chroma chroma)
{
    dsp_picture *picture = job->picture;
    const dsp_chroma_controls *controls = &job->controls->chroma;
    if (job->standard->colour == DSP_COLOUR_SECAM) {
        const bool blue = job->line[0]->inverted;
        dsp_secam_demodulate(job->kernels, chroma, blue, &picture->secam[!blue]);
        return dsp_pair(picture->secam);
    }
    const bool delay_line = controls->pal_delay_line == DSP_AUTO
                                ? controls->comb
                                : controls->pal_delay_line == DSP_FORCE_ON;
    if (job->standard->colour == DSP_COLOUR_PAL && delay_line) {
        return dsp_comb_average_pal(&picture->comb, job->kernels, chroma, job->line);
    }
    return chroma;
}

/* To Cb and Cr in 8-bit codes, Q4. A gain of 0 gives neutral. */
static void process_chroma(const line_job *job, dsp_chroma chroma, int32_t gain_q12,
                           int16_t out[2][DSP_WORK_CHROMA])
{
    const dsp_chroma_controls *controls = &job->controls->chroma;
    dsp_weights weights[2];
    if (job->controls->front_end.kind == DSP_COMPONENT) {
        /* Pb and Pr keep their bandwidth, and have no burst to set their gain by. */
        gain_q12 = gain_q12 ? job->conditions->back_end_gain_q12 : 0;
    } else {
        chroma = notched(job, controls->notch, join_lines(job, chroma));
    }
    dsp_chroma_weights(job->controls, job->standard, gain_q12, weights);
    for (int i = 0; i < 2; i++) {
        job->kernels->combine(chroma.part[0], chroma.part[1], &weights[i], DSP_WORK_CHROMA, out[i]);
        if (controls->transients.gain_q4) {
            dsp_improve_transients(&controls->transients, out[i]);
        }
    }
}

/* To Y in 8-bit codes, Q4. */
static void process_luma(const line_job *job, const int16_t *luma, int16_t *out)
{
    const dsp_luma_controls *controls = &job->controls->luma;
    const dsp_weights weights =
        dsp_luma_weights(job->controls, job->standard, job->conditions->back_end_gain_q12);
    const int16_t *delayed = luma - controls->delay_pixels;
    const int16_t *detail = delayed;
    if (controls->peaking) {
        job->kernels->fir(delayed, &dsp_peaking_filters[controls->peaking_band], DSP_WORK_PIXELS,
                          out);
        detail = out;
    }
    job->kernels->combine(delayed, detail, &weights, DSP_WORK_PIXELS, out);
}

const uint16_t *dsp_picture_run(dsp_picture *picture, const dsp_kernels *kernels,
                                const dsp_controls *controls,
                                const dsp_picture_conditions *conditions, dsp_aperture line)
{
    const dsp_standard_info *standard = dsp_standard_describe(conditions->standard);
    const line_job job = {picture, kernels, controls, conditions, standard, line};
    /* Data in the vertical interval passes untouched, and has no colour. */
    const bool is_picture = dsp_is_picture(standard->raster, line[0]->position);
    const int16_t *luma = line[0]->decimated + line[0]->first_pixel;
    dsp_chroma chroma = dsp_pair(line[0]->chroma);
    if (is_picture && controls->front_end.kind == DSP_COMPOSITE) {
        const int16_t *separated = separate(&job, luma, &chroma);
        luma = controls->luma.bypass ? luma : separated;
    }

    _Alignas(64) int16_t y[DSP_WORK_PIXELS];
    _Alignas(64) int16_t c[2][DSP_WORK_CHROMA];
    process_luma(&job, luma, y);
    process_chroma(&job, chroma,
                   is_picture && !conditions->killed ? conditions->colour_gain_q12 : 0, c);
    const dsp_code_range range = dsp_code_range_of(&controls->output);
    kernels->multiplex(y, c[0], c[1], &range, DSP_WORK_CHROMA, (int16_t *)picture->words);
    return picture->words + 2 * DSP_MARGIN_PIXELS;
}
