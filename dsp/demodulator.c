#include "dsp/demodulator.h"

/* The filter keeps every second result, so it wants the even pixels and the odd ones apart. */
void dsp_demodulate(const dsp_kernels *kernels, const dsp_oscillator *subcarrier, bool wideband,
                    const int16_t *samples, int16_t zero, dsp_stored_line *line)
{
    const int first = line->first_pixel - 2 * DSP_GUARD;
    dsp_chroma_line pixels[2];
    dsp_chroma_line mixed[2][2];
    kernels->split(samples + first, DSP_PADDED_CHROMA, pixels[0].padded, pixels[1].padded);
    for (int odd = 0; odd < 2; odd++) {
        const dsp_oscillator oscillator = {
            .phase = subcarrier->phase + (uint32_t)(first + odd) * subcarrier->step,
            .step = 2 * subcarrier->step,
            .invert_v = subcarrier->invert_v,
        };
        dsp_chroma_line *carrier = line->carrier[odd];
        kernels->oscillate(&oscillator, DSP_PADDED_CHROMA, carrier[0].padded, carrier[1].padded);
        kernels->mix(pixels[odd].padded, zero, (dsp_chroma){{carrier[0].padded, carrier[1].padded}},
                     DSP_PADDED_CHROMA, mixed[odd][0].padded, mixed[odd][1].padded);
    }
    for (int part = 0; part < 2; part++) {
        kernels->low_pass(DSP_WORK(mixed[0][part]), DSP_WORK(mixed[1][part]),
                          &dsp_colour_low_passes[wideband], DSP_WORK_CHROMA,
                          DSP_WORK(line->chroma[part]));
    }
}

void dsp_take_component(const dsp_kernels *kernels, const int16_t *samples, int part,
                        dsp_stored_line *line)
{
    dsp_decimate(kernels, samples + line->first_pixel, DSP_WORK_CHROMA,
                 DSP_WORK(line->chroma[part]));
}
