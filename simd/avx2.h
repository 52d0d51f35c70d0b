/* The vector layer on AVX2. portable.h defines the operations. */
#ifndef SIMD_AVX2_H
#define SIMD_AVX2_H

#include <immintrin.h>
#include <string.h>

#include "simd/common.h"

#define KERNEL static inline __attribute__((always_inline, target("avx2")))
#define OP(name) _mm256_##name

typedef __m256i vec;
enum { LANES = 16 };

KERNEL vec greater(vec a, vec b)
{
    return _mm256_cmpgt_epi16(a, b);
}

/* Shuffles work within groups, so moving lanes takes one of these two as well. */
KERNEL vec first_groups(vec a, vec b)
{
    return _mm256_inserti128_si256(a, _mm256_castsi256_si128(b), 1);
}

KERNEL vec second_groups(vec a, vec b)
{
    return _mm256_permute2x128_si256(a, b, 0x31);
}

/* In each group, the even lanes and then the odd ones. */
KERNEL vec by_parity(vec value)
{
    const __m128i order = _mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
    return _mm256_shuffle_epi8(value, _mm256_broadcastsi128_si256(order));
}

KERNEL vec even_lanes(vec a, vec b)
{
    return _mm256_unpacklo_epi64(by_parity(first_groups(a, b)), by_parity(second_groups(a, b)));
}

KERNEL vec odd_lanes(vec a, vec b)
{
    return _mm256_unpackhi_epi64(by_parity(first_groups(a, b)), by_parity(second_groups(a, b)));
}

KERNEL vec delayed(vec a, vec b)
{
    return _mm256_alignr_epi8(b, _mm256_permute2x128_si256(a, b, 0x21), 14);
}

KERNEL vec zip_low(vec a, vec b)
{
    return first_groups(_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b));
}

KERNEL vec zip_high(vec a, vec b)
{
    return second_groups(_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b));
}

/* The sum of the groups, in 32-bit lanes. */
KERNEL __m128i folded(vec sum)
{
    return _mm_add_epi32(_mm256_castsi256_si128(sum), _mm256_extracti128_si256(sum, 1));
}

/* The fraction of each group's position, in its first 32 bits. */
KERNEL vec group_positions(simd_groups groups)
{
    return _mm256_add_epi32(_mm256_set1_epi32((int)groups.position),
                            _mm256_setr_epi32(0, 0, 0, 0, (int)groups.stride, 0, 0, 0));
}

KERNEL vec load_groups(const int16_t *table, simd_groups groups)
{
    return _mm256_loadu2_m128i((const void *)(table + simd_group_start(groups, 1)),
                               (const void *)(table + simd_group_start(groups, 0)));
}

#include "simd/x86.h"

#endif
