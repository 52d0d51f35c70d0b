/* A line of samples, and its mean over any stretch. */
#ifndef VBI_WAVEFORM_H
#define VBI_WAVEFORM_H

#include "vbi/slicer.h"

typedef struct {
    _Alignas(64) int16_t adc[VBI_MAX_LINE_CLOCKS + VBI_VECTOR_SLACK];
    int32_t clocks;
    const vbi_kernels *kernels;
} vbi_waveform;

/* A boxcar filter. */
typedef struct {
    int32_t clocks;
    int32_t reciprocal_q16;
} vbi_window;

void vbi_waveform_load(vbi_waveform *wave, const vbi_kernels *kernels, const int16_t *adc,
                       unsigned clocks);

/* The nearest whole number of clocks to `part_q8` of a length, and at least one. */
static inline vbi_window vbi_window_of(int32_t length_q16, int32_t part_q8)
{
    const int32_t rounded = ((length_q16 >> 8) * part_q8 + 0x8000) >> 16;
    const int32_t clocks = rounded > 1 ? rounded : 1;
    return (vbi_window){clocks, 0x10000 / clocks};
}

static inline bool vbi_waveform_holds(const vbi_waveform *wave, vbi_window window,
                                      int32_t centre_q16)
{
    const int32_t start_q16 = centre_q16 - (window.clocks << 15);
    return start_q16 >= 0 && (start_q16 >> 16) + window.clocks < wave->clocks;
}

/* The mean level in a window that the line holds. */
int32_t vbi_waveform_mean(const vbi_waveform *wave, vbi_window window, int32_t centre_q16);

/* The same for `count` windows, which start on each clock from `first`, and end within the line.
 * Writes up to VBI_VECTOR_SLACK more. */
void vbi_waveform_smooth(const vbi_waveform *wave, vbi_window window, int32_t first, int32_t count,
                         int16_t *means);

#endif
