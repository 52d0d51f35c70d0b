/* Part of loops.h: from the pin to 13.5 MHz. */

/* The resampler is a Farrow filter. It fits a cubic to the signal between each sample and the next,
 * and then evaluates one of those cubics for each output. At a fraction f of the way, that is
 * sample + f x (rise + (1 - f) x (bow + (2f - 1) x twist)). */
enum {
    RESAMPLED_AT_ONCE = 18 * BLOCK,
    MOST_CUBICS = DSP_WHOLE_VECTORS(RESAMPLED_AT_ONCE * DSP_MOST_STEP_Q8 / 256 + BLOCK),
    PLACE_BITS = 12, /* of f */
};

typedef struct {
    _Alignas(64) int16_t rise[MOST_CUBICS];
    _Alignas(64) int16_t bow[MOST_CUBICS];
    _Alignas(64) int16_t twist[MOST_CUBICS];
} cubics;

/* Only differences are multiplied, so a flat signal passes exactly, whatever its level. */
KERNEL void fit_cubics(const int16_t *in, int count, cubics *fitted)
{
    const dsp_cubic_taps taps = dsp_short_interpolator;
    for (int i = 0; i < count; i += LANES) {
        const vec first = load(in + i + DSP_SHORT_PAIRS - 1);
        const vec second = load(in + i + DSP_SHORT_PAIRS);
        const vec rise = subtract(second, first);
        vec bow = splat(0);
        vec twist = scaled(rise, taps.twist[0]);
        UNROLLED
        for (int k = 1; k < DSP_SHORT_PAIRS; k++) {
            const vec before = subtract(load(in + i + DSP_SHORT_PAIRS - 1 - k), first);
            const vec after = subtract(load(in + i + DSP_SHORT_PAIRS + k), second);
            bow = add(bow, scaled(add(after, before), taps.bow[k]));
            twist = add(twist, scaled(subtract(after, before), taps.twist[k]));
        }
        store(fitted->rise + i, rise);
        store(fitted->bow + i, bow);
        store(fitted->twist + i, twist);
    }
}

/* Of each output, from its group's first sample. */
KERNEL vec places(simd_groups groups, vec along)
{
    return add(shift_right_unsigned(group_fractions(groups), 16 - PLACE_BITS), along);
}

KERNEL void evaluate_cubics(const int16_t *samples, const cubics *fitted, simd_groups groups,
                            int span, int count, int16_t *out)
{
    const uint64_t step = groups.stride / SIMD_GROUP_LANES;
    const vec lane = load(simd_ramp) & splat(SIMD_GROUP_LANES - 1);
    const vec along = add(multiply(lane, splat((int16_t)(step >> (32 - PLACE_BITS)))),
                          scaled(lane, (int16_t)(step >> (32 - PLACE_BITS - 15) & INT16_MAX)));
    /* Each vector's places are found a turn early, so that its long chain of work starts sooner. */
    vec next = places(groups, along);
    for (int i = 0; i < count; i += LANES, groups.position += LANES * step) {
        const vec place = next;
        next = places((simd_groups){groups.position + LANES * step, groups.stride}, along);
        const vec index = shift_right_unsigned(place, PLACE_BITS);
        const vec f = shift_left(place, 15 - PLACE_BITS) & splat(INT16_MAX);
        const vec rest = f ^ splat(INT16_MAX);
        vec sum = multiply_q15(pick(fitted->twist, groups, index, span), subtract(f, rest));
        sum = multiply_q15(add(sum, pick(fitted->bow, groups, index, span)), rest);
        sum = multiply_q15(add(sum, pick(fitted->rise, groups, index, span)), f);
        store(out + i, add_saturating(sum, pick(samples, groups, index, span)));
    }
}

KERNEL void resample(const int16_t *in, uint64_t position, uint64_t step, int count, int16_t *out)
{
    cubics fitted;
    for (int i = 0; i < count; i += RESAMPLED_AT_ONCE, position += RESAMPLED_AT_ONCE * step) {
        const int part = (int)dsp_min(count - i, RESAMPLED_AT_ONCE);
        const uint64_t fraction = (uint32_t)position;
        const int last = (int)((fraction + (uint64_t)part * step) >> 32);
        const int16_t *from = in + (position >> 32);
        const int16_t *samples = from + DSP_SHORT_PAIRS - 1;
        const simd_groups groups = {fraction, SIMD_GROUP_LANES * step};
        fit_cubics(from, last + 2, &fitted);
        if (step <= UINT64_C(1) << 32) {
            evaluate_cubics(samples, &fitted, groups, SIMD_GROUP_LANES, part, out + i);
        } else {
            evaluate_cubics(samples, &fitted, groups, 2 * SIMD_GROUP_LANES, part, out + i);
        }
    }
}

KERNEL void convert(const int16_t *in, const dsp_adc_setting *setting, int count, int16_t *out)
{
    const dsp_adc_setting s = *setting;
    const vec least = splat(dsp_saturate(s.zero - s.reach));
    const vec most = splat(dsp_saturate(s.zero + s.reach));
    for (int i = 0; i < count; i += LANES) {
        const vec x = subtract(limit(load(in + i), least, most), splat(s.zero));
        const vec gained = add(multiply(x, splat(s.gain_whole)), scaled(x, s.gain_q15));
        const vec code = limit(add(gained, splat(s.level)), splat(s.low), splat(s.high));
        store(out + i, code & splat(s.mask));
    }
}

KERNEL int16_t peak(const int16_t *in, int count)
{
    vec highest = splat(INT16_MIN);
    for (int i = 0; i < count; i += LANES) {
        highest = max(highest, load(in + i));
    }
    for (int lanes = LANES; lanes > 1; lanes /= 2) {
        highest = max(even_lanes(highest, highest), odd_lanes(highest, highest));
    }
    int16_t result[LANES];
    store(result, highest);
    return result[0];
}

KERNEL void split(const int16_t *in, int count, int16_t *even, int16_t *odd)
{
    for (int i = 0; i < count; i += LANES) {
        const vec first = load(in + 2 * i);
        const vec second = load(in + 2 * i + LANES);
        store(even + i, even_lanes(first, second));
        store(odd + i, odd_lanes(first, second));
    }
}

KERNEL void half_band(const int16_t *even, const int16_t *odd, int count, int16_t *out)
{
    int16_t taps[DSP_HALF_BAND_PAIRS];
    memcpy(taps, dsp_half_band, sizeof taps);
    for (int i = 0; i < count; i += LANES) {
        vec sum = shift_right(load(even + i), 1);
        UNROLLED
        for (int k = 0; k < DSP_HALF_BAND_PAIRS; k++) {
            sum = add(sum, scaled(add(load(odd + i - 1 - k), load_near(odd + i, k)), taps[k]));
        }
        store(out + i, sum);
    }
}
