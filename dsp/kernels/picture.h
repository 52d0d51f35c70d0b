/* Part of loops.h: filters, the comb, and the way out. */

/* A block at a time, so that each tap is fetched once for all of its vectors. */
KERNEL void fir(const int16_t *in, const dsp_fir *filter, int count, int16_t *out)
{
    for (int i = 0; i < count; i += BLOCK) {
        vec sum[BLOCK_VECTORS];
        UNROLLED
        for (int j = 0; j < BLOCK_VECTORS; j++) {
            sum[j] = scaled(load(in + i + j * LANES), filter->taps[0]);
        }
        for (int k = 1; k <= filter->reach; k++) {
            UNROLLED
            for (int j = 0; j < BLOCK_VECTORS; j++) {
                const int16_t *centre = in + i + j * LANES;
                const vec pair = add_saturating(load(centre - k), load(centre + k));
                sum[j] = add(sum[j], scaled(pair, filter->taps[k]));
            }
        }
        UNROLLED
        for (int j = 0; j < BLOCK_VECTORS; j++) {
            store(out + i + j * LANES, sum[j]);
        }
    }
}

KERNEL vec mean(vec a, vec b)
{
    return shift_right(add(a, b), 1);
}

/* How far the mean of a pair is from the line. */
KERNEL vec estimate(const dsp_chroma pair[2], int part, int i, vec line)
{
    return subtract(mean(load(pair[0].part[part] + i), load(pair[1].part[part] + i)), line);
}

KERNEL vec length(const vec a[2])
{
    return add_saturating(magnitude(a[0]), magnitude(a[1]));
}

KERNEL void comb_by(dsp_comb_rule rule, const dsp_comb_taps *taps, int count, int16_t *memory,
                    int16_t *const out[2])
{
    const dsp_comb_taps t = *taps;
    for (int i = 0; i < count; i += LANES) {
        const vec line[2] = {load(t.line.part[0] + i), load(t.line.part[1] + i)};
        const vec a[2] = {estimate(t.pairs[0], 0, i, line[0]), estimate(t.pairs[0], 1, i, line[1])};
        const vec b[2] = {estimate(t.pairs[1], 0, i, line[0]), estimate(t.pairs[1], 1, i, line[1])};
        const vec nearer = min(length(a), length(b));
        vec most = rule == DSP_COMB_FIXED ? splat(INT16_MAX) : nearer;
        if (rule == DSP_COMB_CAUTIOUS) {
            most = min(nearer, load(memory + i));
            store(memory + i, nearer);
        }
        UNROLLED
        for (int part = 0; part < 2; part++) {
            const vec move = rule == DSP_COMB_MEDIAN
                                 ? limit(splat(0), min(a[part], b[part]), max(a[part], b[part]))
                                 : limit(mean(a[part], b[part]), subtract(splat(0), most), most);
            store(out[part] + i, add(line[part], move));
        }
    }
}

/* Each rule gets a loop of its own. */
KERNEL void comb(const dsp_comb_taps *taps, int count, int16_t *memory, int16_t *u, int16_t *v)
{
    int16_t *const out[2] = {u, v};
    switch (taps->rule) {
    case DSP_COMB_FIXED:
        comb_by(DSP_COMB_FIXED, taps, count, memory, out);
        break;
    case DSP_COMB_MEDIAN:
        comb_by(DSP_COMB_MEDIAN, taps, count, memory, out);
        break;
    case DSP_COMB_ADAPTIVE:
        comb_by(DSP_COMB_ADAPTIVE, taps, count, memory, out);
        break;
    case DSP_COMB_CAUTIOUS:
        comb_by(DSP_COMB_CAUTIOUS, taps, count, memory, out);
        break;
    }
}

KERNEL vec doubled(vec value, int times)
{
    for (int k = 0; k < times; k++) {
        value = add_saturating(value, value);
    }
    return value;
}

KERNEL void weigh(const int16_t *a, const int16_t *b, dsp_weights w, int count, int16_t *out)
{
    for (int i = 0; i < count; i += LANES) {
        const vec sum = add_saturating(scaled(doubled(load(a + i), w.doublings), w.a_q15),
                                       scaled(doubled(load(b + i), w.doublings), w.b_q15));
        store(out + i, add_saturating(sum, splat(w.offset)));
    }
}

/* The usual weights, which are under 1 and often zero, get loops of their own. */
KERNEL void combine(const int16_t *a, const int16_t *b, const dsp_weights *weights, int count,
                    int16_t *out)
{
    const dsp_weights w = *weights;
    if (w.doublings != 0) {
        weigh(a, b, w, count, out);
    } else if (w.a_q15 != 0 && w.b_q15 != 0) {
        weigh(a, b, (dsp_weights){w.a_q15, w.b_q15, 0, w.offset}, count, out);
    } else {
        const int16_t *only = w.a_q15 ? a : b;
        const int16_t weight_q15 = (int16_t)(w.a_q15 + w.b_q15);
        for (int i = 0; i < count; i += LANES) {
            store(out + i, add_saturating(scaled(load(only + i), weight_q15), splat(w.offset)));
        }
    }
}

KERNEL vec code_of(const int16_t *in, const dsp_code_range *range, int16_t high)
{
    return shift_right(limit(load(in), splat(range->low), splat(high)), range->shift);
}

KERNEL void multiplex(const int16_t *y, const int16_t *cb, const int16_t *cr,
                      const dsp_code_range *range, int count, int16_t *out)
{
    const dsp_code_range r = *range;
    for (int i = 0; i < count; i += LANES) {
        const vec blue = code_of(cb + i, &r, r.chroma_high);
        const vec red = code_of(cr + i, &r, r.chroma_high);
        const vec chroma[2] = {zip_low(blue, red), zip_high(blue, red)};
        UNROLLED
        for (int half = 0; half < 2; half++) {
            const int pixel = 2 * i + half * LANES;
            const vec luma = code_of(y + pixel, &r, r.luma_high);
            store(out + 2 * pixel, zip_low(chroma[half], luma));
            store(out + 2 * pixel + LANES, zip_high(chroma[half], luma));
        }
    }
}
