#include "board/signals/files/samples/convert.h"

#include <float.h>
#include <math.h>

#include "util/processor.h"

/* Leaves room for the rounding of the gain and the bias. */
enum { LIMIT = INT16_MAX - 3 };

static double clamp(double value, double lowest, double highest)
{
    return fmin(fmax(value, lowest), highest);
}

static int16_t wrap(int64_t value)
{
    return (int16_t)(uint16_t)value;
}

converter converter_for(sample_format format, double zero, double gain)
{
    converter result = {.format = format,
                        .zero = (float)zero,
                        .gain = (float)clamp(gain, -FLT_MAX, FLT_MAX),
                        .wide_zero = zero,
                        .wide_gain = gain};
    if (sample_bytes(format) > 2) {
        return result;
    }
    if (format == SAMPLES_U16 || format == SAMPLES_S8) {
        result.sign_flip = format == SAMPLES_U16 ? 0x8000 : 0x80;
        zero += format == SAMPLES_U16 ? -0x8000 : 0x80;
    }
    const int64_t gain_q16 = llround(clamp(gain, -LIMIT, LIMIT) * 0x1p16);
    gain = (double)gain_q16 / 0x1p16;
    const double reach = gain_q16 == 0 ? 0x1p16 : LIMIT / fabs(gain);
    result.lowest = (int16_t)clamp(ceil(zero - reach), INT16_MIN, INT16_MAX);
    result.highest = (int16_t)clamp(floor(zero + reach), INT16_MIN, INT16_MAX);
    result.gain_fraction = wrap(gain_q16);
    result.gain_whole = wrap((gain_q16 - result.gain_fraction) / 0x10000);
    result.bias = wrap((int64_t)ceil(-zero * gain));
    return result;
}

static inline int16_t scale_code(const converter *with, int16_t code)
{
    code = (int16_t)(code < with->lowest ? with->lowest : code);
    code = (int16_t)(code > with->highest ? with->highest : code);
    const int16_t fraction = (int16_t)((code * with->gain_fraction) >> 16);
    return (int16_t)(code * with->gain_whole + fraction + with->bias);
}

FOR_EACH_PROCESSOR
static void convert_8_bits(converter with, const uint8_t *restrict codes, int16_t *restrict samples,
                           size_t count)
{
    for (size_t i = 0; i < count; i++) {
        samples[i] = scale_code(&with, (int16_t)(codes[i] ^ with.sign_flip));
    }
}

FOR_EACH_PROCESSOR
static void convert_16_bits(converter with, const uint16_t *restrict codes,
                            int16_t *restrict samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        samples[i] = scale_code(&with, (int16_t)(codes[i] ^ with.sign_flip));
    }
}

static inline int16_t scale_value(const converter *with, float value)
{
    value = (value - with->zero) * with->gain;
    value = value > -LIMIT ? value : -LIMIT;
    value = value < LIMIT ? value : LIMIT;
    return (int16_t)((int32_t)(value + 32768.5F) - 32768);
}

FOR_EACH_PROCESSOR
static void convert_32_bits(converter with, const int32_t *restrict codes,
                            int16_t *restrict samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        samples[i] = scale_value(&with, (float)codes[i]);
    }
}

FOR_EACH_PROCESSOR
static bool convert_floats(converter with, const float *restrict values, int16_t *restrict samples,
                           size_t count)
{
    int32_t damaged = 0;
    for (size_t i = 0; i < count; i++) {
        const int32_t finite = fabsf(values[i]) <= FLT_MAX;
        damaged |= finite ^ 1;
        samples[i] = scale_value(&with, finite ? values[i] : with.zero);
    }
    return !damaged;
}

static bool convert_any_format(const converter *with, const uint8_t *codes, int16_t *samples,
                               size_t count)
{
    const size_t width = sample_bytes(with->format);
    bool all_finite = true;
    for (size_t i = 0; i < count; i++) {
        const double code = sample_value(with->format, codes + i * width);
        const bool finite = fabs(code) <= DBL_MAX;
        double value = finite ? (code - with->wide_zero) * with->wide_gain : 0;
        value = value > -LIMIT ? value : -LIMIT;
        value = value < LIMIT ? value : LIMIT;
        samples[i] = (int16_t)((int32_t)(value + 32768.5) - 32768);
        all_finite &= finite;
    }
    return all_finite;
}

bool convert_samples(const converter *self, const void *codes, int16_t *samples, size_t count)
{
    switch (self->format) {
    case SAMPLES_F32:
        return convert_floats(*self, codes, samples, count);
    case SAMPLES_S32:
        convert_32_bits(*self, codes, samples, count);
        break;
    case SAMPLES_U16:
    case SAMPLES_S16:
        convert_16_bits(*self, codes, samples, count);
        break;
    case SAMPLES_U8:
    case SAMPLES_S8:
        convert_8_bits(*self, codes, samples, count);
        break;
    default:
        return convert_any_format(self, codes, samples, count);
    }
    return true;
}
