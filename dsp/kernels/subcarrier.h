/* Part of loops.h: off the subcarrier, and back on to it. */

/* As dsp_cosine_q15, of turns in Q16. Never -32768, which multiply_q15 does not take twice. */
KERNEL vec cosine(vec angle)
{
    const vec half = subtract(splat(0x4000), magnitude(angle));
    const vec t = max(add_saturating(half, half), splat(-INT16_MAX));
    const vec square = multiply_q15(t, t);
    const vec inner = subtract(splat(DSP_SINE_B), scaled(square, DSP_SINE_C));
    const vec outer = subtract(splat(DSP_SINE_A), multiply_q15(inner, square));
    return max(add_saturating(t, multiply_q15(t, outer)), splat(-INT16_MAX));
}

KERNEL vec sine(vec angle)
{
    return cosine(subtract(angle, splat(0x4000)));
}

/* Turns, Q16, for the lanes from `first` on. The phase and the step are Q32. */
KERNEL vec angles(uint32_t phase, uint32_t step, int first)
{
    const vec place = load(simd_ramp + first);
    const vec turned = add(multiply(place, splat((int16_t)(step >> 16))),
                           scaled(place, (int16_t)((step & 0xFFFF) >> 1)));
    return add(splat((int16_t)((phase + 0x8000) >> 16)), turned);
}

/* One block of the carrier is worked out, and then turned to the phase at which each block starts,
 * so that no error builds up along the line. */
KERNEL void oscillate(const dsp_oscillator *oscillator, int count, int16_t *u, int16_t *v)
{
    const dsp_oscillator o = *oscillator;
    const int blocks = count / BLOCK;
    int16_t start_sine[BLOCK] = {0};
    int16_t start_cosine[BLOCK] = {0};
    for (int i = 0; i < blocks; i += LANES) {
        const vec start = angles(o.phase, BLOCK * o.step, i);
        store(start_sine + i, scaled(sine(start), 0x4000));
        store(start_cosine + i, scaled(cosine(start), 0x4000));
    }
    const vec v_sign = splat(o.invert_v ? -1 : 1);
    for (int j = 0; j < BLOCK; j += LANES) {
        const vec within = angles(0, o.step, j);
        const vec s = sine(within);
        const vec c = cosine(within);
        const vec v_s = multiply(s, v_sign);
        const vec v_c = multiply(c, v_sign);
        for (int i = 0; i < blocks; i++) {
            store(u + i * BLOCK + j, add(scaled(c, start_sine[i]), scaled(s, start_cosine[i])));
            store(v + i * BLOCK + j,
                  subtract(scaled(v_c, start_cosine[i]), scaled(v_s, start_sine[i])));
        }
    }
}

KERNEL void mix(const int16_t *in, int16_t zero, dsp_chroma carrier, int count, int16_t *u,
                int16_t *v)
{
    for (int i = 0; i < count; i += LANES) {
        const vec x = subtract(load(in + i), splat(zero));
        store(u + i, multiply_q15(x, load(carrier.part[0] + i)));
        store(v + i, multiply_q15(x, load(carrier.part[1] + i)));
    }
}

/* A block at a time, so that each tap is fetched once for all of its vectors. */
KERNEL void low_pass(const int16_t *even, const int16_t *odd, const dsp_colour_low_pass *filter,
                     int count, int16_t *out)
{
    const dsp_colour_low_pass f = *filter;
    for (int i = 0; i < count; i += BLOCK) {
        vec sum[BLOCK_VECTORS] = {0};
        UNROLLED
        for (int k = 0; k < DSP_COLOUR_PAIRS; k++) {
            const vec tap = splat(f.pairs[k]);
            UNROLLED
            for (int j = 0; j < BLOCK_VECTORS; j++) {
                const int16_t *at = (k % 2 ? odd : even) + i + j * LANES;
                const vec pair = add(load(at - (k + 1) / 2), load_near(at, k / 2));
                sum[j] = add(sum[j], multiply_q15(pair, tap));
            }
        }
        UNROLLED
        for (int j = 0; j < BLOCK_VECTORS; j++) {
            store(out + i + j * LANES, sum[j]);
        }
    }
}

/* The interpolator, [1 4 6 4 1] / 8 after zero-stuffing, is [1 6 1] / 8 for an even pixel and
 * [4 4] / 8 for an odd one. Both are doubled here, since the carrier is Q14. */
KERNEL void remodulate(const int16_t *in, dsp_chroma chroma, const dsp_chroma carrier[2], int count,
                       int16_t *out)
{
    const dsp_chroma even_carrier = carrier[0];
    const dsp_chroma odd_carrier = carrier[1];
    for (int i = 0; i < count; i += LANES) {
        vec even = splat(0);
        vec odd = splat(0);
        UNROLLED
        for (int part = 0; part < 2; part++) {
            const int16_t *at = chroma.part[part] + i;
            const vec twice = add(load(at), load(at));
            const vec bend = subtract(add(load(at - 1), load(at + 1)), twice);
            even = add(even, multiply_q15(add(twice, shift_right(bend, 2)),
                                          load(even_carrier.part[part] + i)));
            odd = add(odd,
                      multiply_q15(add(load(at), load(at + 1)), load(odd_carrier.part[part] + i)));
        }
        store(out + 2 * i, subtract(load(in + 2 * i), zip_low(even, odd)));
        store(out + 2 * i + LANES, subtract(load(in + 2 * i + LANES), zip_high(even, odd)));
    }
}

/* `mask` is all ones or zero in each lane. */
KERNEL vec negated_where(vec mask, vec value)
{
    return subtract(value ^ mask, mask);
}

/* CORDIC: turns the point on to the real axis in ever smaller steps, and sums them. Turns, Q16. */
KERNEL vec angle_of(vec re, vec im)
{
    enum { MOST = 14000, STEPS = 12 }; /* the point grows 1.65 times on the way */
    /* The arctangents of 1, 1/2, 1/4 and so on. */
    static const int16_t turns[STEPS] = {8192, 4836, 2555, 1297, 651, 326, 163, 81, 41, 20, 10, 5};
    const vec left = shift_right(re, 15);
    vec x = negated_where(left, limit(re, splat(-MOST), splat(MOST)));
    vec y = negated_where(left, limit(im, splat(-MOST), splat(MOST)));
    vec angle = left & splat(INT16_MIN);
    UNROLLED
    for (int k = 0; k < STEPS; k++) {
        const vec below = shift_right(y, 15);
        const vec growth = shift_right(magnitude(y), k);
        y = subtract(y, negated_where(below, shift_right(x, k)));
        x = add(x, growth);
        angle = add(angle, negated_where(below, splat(turns[k])));
    }
    return angle;
}

KERNEL void discriminate(dsp_chroma in, int count, int16_t *angle, int16_t *out)
{
    for (int i = 0; i < count; i += LANES) {
        store(angle + i, angle_of(load(in.part[0] + i), load(in.part[1] + i)));
    }
    for (int i = 0; i < count; i += LANES) {
        store(out + i, subtract(load(angle + i + 1), load(angle + i - 1)));
    }
}
