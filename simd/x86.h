/* What AVX2 and AVX-512 share. The including file defines `vec`, KERNEL, and OP, which names an
 * intrinsic of its width. */

#define BINARY(name, result)                                                                       \
    KERNEL vec name(vec a, vec b)                                                                  \
    {                                                                                              \
        return result;                                                                             \
    }

#define SHIFT(name, instruction)                                                                   \
    KERNEL vec name(vec value, int bits)                                                           \
    {                                                                                              \
        return OP(instruction)(value, (uint8_t)bits);                                              \
    }

KERNEL vec load(const int16_t *from)
{
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

/* A load across two cache lines costs two, so filters are limited by their loads. */
KERNEL vec load_near(const int16_t *from, int offset)
{
#define SLIDE(by)                                                                                  \
    case by:                                                                                       \
        return OP(alignr_epi8)(load(from + SIMD_GROUP_LANES), load(from), 2 * (by))
    switch (offset) {
        SLIDE(1);
        SLIDE(2);
        SLIDE(3);
        SLIDE(4);
        SLIDE(5);
        SLIDE(6);
        SLIDE(7);
    default:
        return load(from);
    }
}

KERNEL void store(int16_t *to, vec value)
{
    memcpy(to, &value, sizeof value);
}

KERNEL vec splat(int16_t value)
{
    return OP(set1_epi16)(value);
}

KERNEL vec magnitude(vec value)
{
    return OP(abs_epi16)(value);
}

SHIFT(shift_left, slli_epi16)
SHIFT(shift_right, srai_epi16)
SHIFT(shift_right_unsigned, srli_epi16)
BINARY(add, OP(add_epi16)(a, b))
BINARY(subtract, OP(sub_epi16)(a, b))
BINARY(multiply, OP(mullo_epi16)(a, b))
BINARY(min, OP(min_epi16)(a, b))
BINARY(max, OP(max_epi16)(a, b))
BINARY(add_saturating, OP(adds_epi16)(a, b))
BINARY(subtract_saturating, OP(subs_epi16)(a, b))
BINARY(multiply_q15, OP(mulhrs_epi16)(a, b))

typedef vec wide;

KERNEL wide wide_zero(void)
{
    return splat(0);
}

KERNEL wide add_products(wide sum, vec a, vec b)
{
    return OP(add_epi32)(sum, OP(madd_epi16)(a, b));
}

KERNEL int64_t wide_total(wide sum)
{
    const __m128i quarters = folded(sum);
    const __m128i halves = _mm_add_epi64(_mm_cvtepi32_epi64(quarters),
                                         _mm_cvtepi32_epi64(_mm_srli_si128(quarters, 8)));
    return _mm_cvtsi128_si64(halves) + _mm_extract_epi64(halves, 1);
}

KERNEL vec group_fractions(simd_groups groups)
{
    return OP(shuffle_epi8)(group_positions(groups), splat(0x0302));
}

/* The shuffle takes the two bytes' numbers, and gives zero for one whose top bit is set. Adding 70h
 * sets that bit in every number outside the eight elements in hand. */
KERNEL vec pick(const int16_t *table, simd_groups groups, vec index, int span)
{
    const vec bytes = shift_left(index, 9) | shift_left(index, 1) | splat(0x0100);
    if (span == SIMD_GROUP_LANES) {
        return OP(shuffle_epi8)(load_groups(table, groups), bytes);
    }
    vec picked = splat(0);
    UNROLLED
    for (int first = 0; first < span; first += SIMD_GROUP_LANES) {
        const vec in_hand = add(bytes ^ splat((int16_t)(first * 0x0202)), splat(0x7070));
        picked |= OP(shuffle_epi8)(load_groups(table + first, groups), in_hand);
    }
    return picked;
}
