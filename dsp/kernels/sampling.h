/* Part of loops.h: from the pin to 13.5 MHz. */

/* The resampler is a Farrow filter. It fits a cubic to the signal between each sample and the next,
 * and then evaluates one of those cubics for each output. */
enum {
    RESAMPLED_AT_ONCE = 18 * BLOCK,
    MOST_CUBICS = DSP_WHOLE_VECTORS(RESAMPLED_AT_ONCE * DSP_MOST_STEP_Q8 / 256 + BLOCK),
    PLACE_BITS = 12, /* of an output's fraction of a sample */
};

typedef struct {
    _Alignas(64) int16_t of_power[DSP_CUBIC_TERMS][MOST_CUBICS];
} cubics;

/* Only differences are multiplied, so a flat signal passes exactly, whatever its level. */
KERNEL void fit_cubics(const int16_t *in, int count, cubics *fitted)
{
    for (int i = 0; i < count; i += LANES) {
        const int16_t *at = in + i + DSP_SHORT_PAIRS - 1;
        const vec rise = subtract(load(at + 1), load(at));
        const vec middle = add(load(at + 1), load(at));
        vec term[DSP_CUBIC_TERMS] = {shift_right(rise, 1), scaled(rise, dsp_cubic_taps[1][0]),
                                     splat(0), scaled(rise, dsp_cubic_taps[3][0])};
        UNROLLED
        for (int k = 1; k < DSP_SHORT_PAIRS; k++) {
            const vec bend = subtract(add(load(at + 1 + k), load(at - k)), middle);
            const vec slope = subtract(load(at + 1 + k), load(at - k));
            UNROLLED
            for (int power = 0; power < DSP_CUBIC_TERMS; power++) {
                term[power] =
                    add(term[power], scaled(power % 2 ? slope : bend, dsp_cubic_taps[power][k]));
            }
        }
        term[0] = add_saturating(load(at), term[0]);
        UNROLLED
        for (int power = 0; power < DSP_CUBIC_TERMS; power++) {
            store(fitted->of_power[power] + i, term[power]);
        }
    }
}

KERNEL void evaluate_cubics(const cubics *fitted, uint64_t position, uint64_t step, int span,
                            int count, int16_t *out)
{
    const vec lane = load(simd_ramp) & splat(SIMD_GROUP_LANES - 1);
    const vec along = add(multiply(lane, splat((int16_t)(step >> (32 - PLACE_BITS)))),
                          scaled(lane, (int16_t)(step >> (32 - PLACE_BITS - 15) & INT16_MAX)));
    simd_groups groups = {position, SIMD_GROUP_LANES * step};
    for (int i = 0; i < count; i += LANES, groups.position += LANES * step) {
        const vec place =
            add(shift_right_unsigned(group_fractions(groups), 16 - PLACE_BITS), along);
        const vec index = shift_right_unsigned(place, PLACE_BITS);
        /* From -1 to 1, and in the middle of its step, so never -32768. */
        const vec t = shift_left(place, 16 - PLACE_BITS) ^ splat(INT16_MIN + 8);
        vec sum = pick(fitted->of_power[3], groups, index, span);
        sum = add(multiply_q15(sum, t), pick(fitted->of_power[2], groups, index, span));
        sum = add(multiply_q15(sum, t), pick(fitted->of_power[1], groups, index, span));
        store(out + i,
              add_saturating(multiply_q15(sum, t), pick(fitted->of_power[0], groups, index, span)));
    }
}

KERNEL void resample(const int16_t *in, uint64_t position, uint64_t step, int count, int16_t *out)
{
    cubics fitted;
    for (int i = 0; i < count; i += RESAMPLED_AT_ONCE, position += RESAMPLED_AT_ONCE * step) {
        const int part = (int)dsp_min(count - i, RESAMPLED_AT_ONCE);
        const uint64_t fraction = (uint32_t)position;
        const int last = (int)((fraction + (uint64_t)part * step) >> 32);
        fit_cubics(in + (position >> 32), last + 2, &fitted);
        if (step <= UINT64_C(1) << 32) {
            evaluate_cubics(&fitted, fraction, step, SIMD_GROUP_LANES, part, out + i);
        } else {
            evaluate_cubics(&fitted, fraction, step, 2 * SIMD_GROUP_LANES, part, out + i);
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

/* On differences from the centre, as in fit_cubics. */
KERNEL void half_band(const int16_t *even, const int16_t *odd, int count, int16_t *out)
{
    for (int i = 0; i < count; i += LANES) {
        const vec centre = load(even + i);
        const vec twice = add(centre, centre);
        vec sum = splat(0);
        UNROLLED
        for (int k = 0; k < DSP_HALF_BAND_PAIRS; k++) {
            const vec pair = add(load(odd + i - 1 - k), load(odd + i + k));
            sum = add(sum, scaled(subtract(pair, twice), dsp_half_band[k]));
        }
        store(out + i, add_saturating(centre, sum));
    }
}
