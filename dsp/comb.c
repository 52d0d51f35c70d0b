#include "dsp/comb.h"

static dsp_chroma run(dsp_comb *comb, const dsp_kernels *kernels, const dsp_comb_taps *taps,
                      dsp_chroma_line out[2])
{
    kernels->comb(taps, DSP_WORK_CHROMA, DSP_WORK(comb->memory), DSP_WORK(out[0]),
                  DSP_WORK(out[1]));
    return dsp_pair(out);
}

static dsp_chroma row(dsp_aperture line, int offset)
{
    return dsp_pair(line[offset]->chroma);
}

/* Luma cancels between lines that are half a subcarrier cycle apart: neighbours in NTSC, and every
 * second line otherwise. Detail differs from the estimates above and below alike, and a colour
 * edge from one only. Four lines leave no room to look two ahead, so there the second estimate is
 * from the lines either side, and the first line of a new colour looks like detail. Only that one
 * line does, which is how the cautious rule tells them apart. */
dsp_chroma dsp_comb_run(dsp_comb *comb, const dsp_kernels *kernels,
                        const dsp_chroma_controls *controls, dsp_standard standard,
                        dsp_aperture line)
{
    const int apart = standard == DSP_NTSC ? 1 : 2;
    const bool cramped = apart == 2 && controls->comb_lines < 5;
    const dsp_comb_taps taps = {
        .line = row(line, 0),
        .pairs = {{row(line, 0), row(line, -apart)},
                  {row(line, cramped ? -1 : 0), row(line, cramped ? 1 : apart)}},
        .rule = !controls->adaptive ? DSP_COMB_FIXED
                : cramped           ? DSP_COMB_CAUTIOUS
                                    : DSP_COMB_ADAPTIVE,
    };
    return run(comb, kernels, &taps, comb->chroma);
}

/* The mean of four lines, which may repeat. */
static dsp_chroma mean_of(dsp_comb *comb, const dsp_kernels *kernels, dsp_chroma a, dsp_chroma b,
                          dsp_chroma c, dsp_chroma d, dsp_chroma_line out[2])
{
    return run(comb, kernels, &(dsp_comb_taps){a, {{a, b}, {c, d}}, DSP_COMB_FIXED}, out);
}

static dsp_chroma weighted(dsp_comb *comb, const dsp_kernels *kernels, dsp_comb_shape shape,
                           dsp_aperture line)
{
    static const int8_t rows[][4] = {
        [DSP_COMB_2_LINE] = {-1, -1, 0, 0},  [DSP_COMB_1_2_1] = {-1, 0, 0, 1},
        [DSP_COMB_1_0_1] = {-1, -1, 1, 1},   [DSP_COMB_1_1_1_1] = {-2, -1, 0, 1},
        [DSP_COMB_1_3_3_1] = {-2, -1, 0, 1},
    };
    const int8_t *at = rows[shape];
    const dsp_chroma sum = mean_of(comb, kernels, row(line, at[0]), row(line, at[1]),
                                   row(line, at[2]), row(line, at[3]), comb->shaped);
    if (shape != DSP_COMB_1_3_3_1) {
        return sum;
    }
    return mean_of(comb, kernels, sum, sum, row(line, -1), row(line, 0), comb->shaped);
}

dsp_chroma dsp_comb_reshape(dsp_comb *comb, const dsp_kernels *kernels,
                            const dsp_chroma_controls *controls, dsp_chroma combed,
                            dsp_aperture line)
{
    const bool own_shape = controls->shape != DSP_COMB_DEFAULT;
    const dsp_chroma sum = own_shape ? weighted(comb, kernels, controls->shape, line) : combed;
    if (!controls->adaptive || !(own_shape || controls->two_line_fallback)) {
        return sum;
    }
    const dsp_chroma now = row(line, 0);
    const dsp_chroma other = controls->two_line_fallback ? row(line, -1) : now;
    const dsp_chroma fallback = mean_of(comb, kernels, now, now, other, other, comb->averaged);
    const dsp_chroma full = own_shape ? sum : weighted(comb, kernels, DSP_COMB_1_2_1, line);
    const dsp_comb_taps taps = {fallback, {{combed, combed}, {full, full}}, DSP_COMB_MEDIAN};
    return run(comb, kernels, &taps, comb->shaped);
}

/* The median leaves a horizontal edge sharp, where a plain delay line would smear it downwards. */
dsp_chroma dsp_comb_average_pal(dsp_comb *comb, const dsp_kernels *kernels, dsp_chroma chroma,
                                dsp_aperture line)
{
    const dsp_comb_taps taps = {
        chroma, {{chroma, row(line, -1)}, {chroma, row(line, 1)}}, DSP_COMB_MEDIAN};
    return run(comb, kernels, &taps, comb->averaged);
}
