/* The vector layer on AVX-512. portable.h defines the operations. */
#ifndef SIMD_AVX512_H
#define SIMD_AVX512_H

#include <immintrin.h>
#include <string.h>

#include "simd/common.h"

#define KERNEL static inline __attribute__((always_inline, target("avx512bw")))
#define OP(name) _mm512_##name

typedef __m512i vec;
enum { LANES = 32 };

KERNEL vec greater(vec a, vec b)
{
    return _mm512_movm_epi16(_mm512_cmpgt_epi16_mask(a, b));
}

/* Of a followed by b: the lanes `numbers` + `plus`. */
KERNEL vec lanes_of(vec a, vec b, vec numbers, int16_t plus)
{
    return _mm512_permutex2var_epi16(a, _mm512_add_epi16(numbers, _mm512_set1_epi16(plus)), b);
}

/* 0 2 4 6 ... */
KERNEL vec every_second(void)
{
    return _mm512_slli_epi16(_mm512_loadu_si512(simd_ramp), 1);
}

/* 0 32 1 33 ... */
KERNEL vec in_turn(void)
{
    return _mm512_srli_epi16(_mm512_loadu_si512(simd_ramp), 1) | _mm512_set1_epi32(LANES << 16);
}

KERNEL vec even_lanes(vec a, vec b)
{
    return lanes_of(a, b, every_second(), 0);
}

KERNEL vec odd_lanes(vec a, vec b)
{
    return lanes_of(a, b, every_second(), 1);
}

KERNEL vec delayed(vec a, vec b)
{
    return lanes_of(a, b, _mm512_loadu_si512(simd_ramp), LANES - 1);
}

KERNEL vec zip_low(vec a, vec b)
{
    return lanes_of(a, b, in_turn(), 0);
}

KERNEL vec zip_high(vec a, vec b)
{
    return lanes_of(a, b, in_turn(), LANES / 2);
}

/* The sum of the groups, in 32-bit lanes. */
KERNEL __m128i folded(vec sum)
{
    const __m256i half =
        _mm256_add_epi32(_mm512_castsi512_si256(sum), _mm512_extracti64x4_epi64(sum, 1));
    return _mm_add_epi32(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
}

/* The fraction of each group's position, in its first 32 bits. */
KERNEL vec group_positions(simd_groups groups)
{
    const long long stride = (uint32_t)groups.stride;
    return _mm512_add_epi32(_mm512_set1_epi32((int)groups.position),
                            _mm512_setr_epi64(0, 0, stride, 0, 2 * stride, 0, 3 * stride, 0));
}

KERNEL __m128i load_group(const int16_t *table, simd_groups groups, unsigned group)
{
    return _mm_loadu_si128((const void *)(table + simd_group_start(groups, group)));
}

KERNEL vec load_groups(const int16_t *table, simd_groups groups)
{
    vec value = _mm512_castsi128_si512(load_group(table, groups, 0));
    value = _mm512_inserti32x4(value, load_group(table, groups, 1), 1);
    value = _mm512_inserti32x4(value, load_group(table, groups, 2), 2);
    return _mm512_inserti32x4(value, load_group(table, groups, 3), 3);
}

#include "simd/x86.h"

#endif
