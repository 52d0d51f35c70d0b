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

/* The even 64-bit parts, then the odd ones. */
KERNEL vec gathered(vec value)
{
    return _mm256_permute4x64_epi64(value, 0xD8);
}

/* The reverse, which with four parts is the same. */
KERNEL vec scattered(vec value)
{
    return gathered(value);
}

KERNEL vec each_group(__m128i group)
{
    return _mm256_broadcastsi128_si256(group);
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
