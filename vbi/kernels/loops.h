/* The kernels, written once on the vector layer (simd/portable.h). The including file has included
 * a version of that, and defined TABLE, the name of the table. */

enum { BLOCK_VECTORS = VBI_VECTOR_SLACK / LANES };

KERNEL void average_of(const int16_t *in, const int16_t *offsets, int taps, int count, int16_t *out)
{
    const vec weight = splat((int16_t)(taps > 1 ? (32768 + taps / 2) / taps : INT16_MAX));
    for (int i = 0; i < count; i += VBI_VECTOR_SLACK) {
        vec sum[BLOCK_VECTORS] = {0};
        for (int k = 0; k < taps; k++) {
            UNROLLED
            for (int j = 0; j < BLOCK_VECTORS; j++) {
                sum[j] = add(sum[j], multiply_q15(load(in + i + offsets[k] + j * LANES), weight));
            }
        }
        UNROLLED
        for (int j = 0; j < BLOCK_VECTORS; j++) {
            store(out + i + j * LANES, sum[j]);
        }
    }
}

/* Teletext's window is two clocks, and gets a loop of its own. */
KERNEL void average(const int16_t *in, const int16_t *offsets, int taps, int count, int16_t *out)
{
    if (taps == 2) {
        average_of(in, (const int16_t[]){offsets[0], offsets[1]}, 2, count, out);
    } else {
        average_of(in, offsets, taps, count, out);
    }
}

/* All ones in the first `count` lanes. */
KERNEL vec first_lanes(int count)
{
    return greater(splat((int16_t)count), load(simd_ramp));
}

enum { PLACE_BITS = 11 }; /* of a point's fraction of a clock */

/* `along` is each lane's distance from the start of its group. */
KERNEL vec interpolate(const int16_t *in, simd_groups groups, vec along, int span)
{
    const vec place = add(shift_right_unsigned(group_fractions(groups), 16 - PLACE_BITS), along);
    const vec index = shift_right_unsigned(place, PLACE_BITS);
    const vec fraction = shift_left(place, 15 - PLACE_BITS) & splat(INT16_MAX);
    const vec before = pick(in, groups, index, span);
    return add(before, multiply_q15(subtract(pick(in + 1, groups, index, span), before), fraction));
}

KERNEL int32_t sample_within(const int16_t *in, vbi_run run, int span, int16_t *edge,
                             int16_t *centre)
{
    const uint64_t half_step = (uint64_t)run.step_q16 << 15;
    const vec along = multiply(load(simd_ramp) & splat(SIMD_GROUP_LANES - 1),
                               splat((int16_t)(half_step >> (32 - PLACE_BITS))));
    const vec threshold = splat(run.threshold);
    simd_groups groups = {(uint64_t)run.start_q16 << 16, SIMD_GROUP_LANES * half_step};
    wide lateness = wide_zero();
    vec before = greater(splat(run.before), threshold);
    for (int i = 0; i < VBI_RUN_SYMBOLS; i += LANES) {
        vec points[2];
        UNROLLED
        for (int j = 0; j < 2; j++, groups.position += LANES * half_step) {
            points[j] = interpolate(in, groups, along, span);
        }
        const vec edges = even_lanes(points[0], points[1]);
        const vec centres = odd_lanes(points[0], points[1]);
        store(edge + i, edges);
        store(centre + i, centres);
        const vec high = greater(centres, threshold);
        const vec rises = subtract(delayed(before, high), high) & first_lanes(run.count - i);
        lateness = add_products(lateness, rises, subtract(edges, threshold));
        before = high;
    }
    return (int32_t)wide_total(lateness);
}

KERNEL int32_t sample(const int16_t *in, const vbi_run *run, int16_t *edge, int16_t *centre)
{
    if (run->step_q16 <= 2 * (15 << 16) / 7) {
        return sample_within(in, *run, 2 * SIMD_GROUP_LANES, edge, centre);
    }
    return sample_within(in, *run, 3 * SIMD_GROUP_LANES, edge, centre);
}

KERNEL vbi_level_sums sum_levels(const int16_t *centre, int count, int16_t threshold)
{
    wide total = wide_zero();
    wide high_total = wide_zero();
    wide highs = wide_zero();
    for (int i = 0; i < count; i += LANES) {
        const vec level = load(centre + i);
        const vec counts = first_lanes(count - i) & splat(1);
        const vec high = greater(level, splat(threshold)) & counts;
        total = add_products(total, level, counts);
        high_total = add_products(high_total, level, high);
        highs = add_products(highs, high, high);
    }
    return (vbi_level_sums){(int32_t)wide_total(total), (int32_t)wide_total(high_total),
                            (int32_t)wide_total(highs)};
}

/* Errors lose two bits, and count as no more than the height of white, so that their sum fits. */
enum { ERROR_SHIFT = 2, MOST_ERROR = 2047 };

KERNEL wide add_error(wide power, vec counts, vec level, vec ideal)
{
    const vec error = shift_right(subtract_saturating(level, ideal), ERROR_SHIFT);
    const vec size = min(magnitude(error), splat(MOST_ERROR)) & counts;
    return add_products(power, size, size);
}

KERNEL vbi_fit fit(const int16_t *centre, const int16_t *edge, int count, vbi_levels levels)
{
    const vec low = splat(levels.low);
    const vec threshold = splat(levels.threshold);
    const vec half_height = splat((int16_t)((levels.high - levels.low) / 2));
    wide power = wide_zero();
    wide edge_distance = wide_zero();
    wide swing = wide_zero();
    for (int i = 1; i < count; i += LANES) {
        const vec counts = first_lanes(count - i);
        const vec now = load(centre + i);
        const vec before = load(centre + i - 1);
        const vec high = greater(now, threshold);
        const vec was_high = greater(before, threshold);
        const vec halfway = add(low, high & half_height);
        power = add_error(power, counts, now, add(halfway, high & half_height));
        power = add_error(power, counts, load(edge + i), add(halfway, was_high & half_height));
        const vec changes = (high ^ was_high) & counts & splat(1);
        edge_distance =
            add_products(edge_distance, magnitude(subtract(load(edge + i), threshold)), changes);
        swing = add_products(swing, magnitude(subtract(now, before)), changes);
    }
    return (vbi_fit){wide_total(power) << 2 * ERROR_SHIFT, (int32_t)wide_total(edge_distance),
                     (int32_t)wide_total(swing)};
}

const vbi_kernels TABLE = {
    .average = average,
    .sample = sample,
    .sum_levels = sum_levels,
    .fit = fit,
};
