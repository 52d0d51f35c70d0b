#include "dsp/adc.h"

#include "dsp/fixed.h"
#include "dsp/standard.h"

void dsp_adc_convert(const dsp_adc *adc, const dsp_kernels *kernels, const int16_t *in, int count,
                     int16_t *out)
{
    const int step = DSP_SAMPLE_RANGE >> adc->bits;
    const int low = adc->bipolar ? -DSP_SAMPLE_RANGE / 2 : 0;
    const int blank = adc->bipolar ? 0 : DSP_BLANK_LEVEL;
    const int16_t reach =
        dsp_saturate((int64_t)DSP_SAMPLE_RANGE * 65536 / dsp_max(adc->scale_q16, 1));
    const dsp_adc_setting setting = {
        .zero = adc->zero,
        .reach = reach,
        .gain_whole = (int16_t)(adc->scale_q16 >> 16),
        .gain_q15 = (int16_t)((adc->scale_q16 & 0xFFFF) >> 1),
        .level = (int16_t)(blank + step / 2),
        .low = (int16_t)low,
        .high = (int16_t)(low + DSP_SAMPLE_RANGE - 1),
        .mask = (int16_t)-step,
    };
    kernels->convert(in, &setting, DSP_WHOLE_VECTORS(count), out);
}
