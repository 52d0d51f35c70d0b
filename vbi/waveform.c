#include "vbi/waveform.h"

#include <string.h>

void vbi_waveform_load(vbi_waveform *wave, const vbi_kernels *kernels, const int16_t *adc,
                       unsigned clocks)
{
    const size_t count = clocks < VBI_MAX_LINE_CLOCKS ? clocks : VBI_MAX_LINE_CLOCKS;
    wave->clocks = (int32_t)count;
    wave->kernels = kernels;
    memcpy(wave->adc, adc, count * sizeof *adc);
    memset(wave->adc + count, 0, VBI_VECTOR_SLACK * sizeof *adc);
}

int32_t vbi_waveform_mean(const vbi_waveform *wave, vbi_window window, int32_t centre_q16)
{
    const int32_t start_q16 = centre_q16 - (window.clocks << 15);
    const int16_t *first = &wave->adc[start_q16 >> 16];
    int32_t sum = (first[window.clocks] - first[0]) * (start_q16 >> 8 & 0xFF) >> 8;
    for (int32_t i = 0; i < window.clocks; i++) {
        sum += first[i];
    }
    return (int32_t)((int64_t)sum * window.reciprocal_q16 >> 16);
}

void vbi_waveform_smooth(const vbi_waveform *wave, vbi_window window, int32_t first, int32_t count,
                         int16_t *means)
{
    int16_t offsets[VBI_MAX_LINE_CLOCKS];
    for (int32_t k = 0; k < window.clocks; k++) {
        offsets[k] = (int16_t)k;
    }
    wave->kernels->average(wave->adc + first, offsets, window.clocks, count, means);
}
