/* The vector layer in plain C. It defines what each operation means: avx2.h, avx512.h and neon.h
 * give the same bits with their own instructions. A file includes one of the four, and then loops
 * that are written on these operations.
 *
 * Each operation is a loop over eight lanes, which compilers turn into whatever vector instructions
 * every processor of the architecture has. */
#ifndef SIMD_PORTABLE_H
#define SIMD_PORTABLE_H

#include <string.h>

#include "simd/common.h"

#define KERNEL static inline __attribute__((always_inline))

enum { LANES = 8 };
typedef int16_t vec __attribute__((vector_size(2 * LANES)));
typedef uint16_t unsigned_vec __attribute__((vector_size(2 * LANES)));

#define EACH_LANE(result)                                                                          \
    vec lanes;                                                                                     \
    for (int i = 0; i < LANES; i++) {                                                              \
        lanes[i] = (int16_t)(result);                                                              \
    }                                                                                              \
    return lanes

KERNEL vec load(const int16_t *from)
{
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

/* The same as load(from + offset), for a constant offset from 0 to 7. Calls with the same `from`
 * may share two loads, the second of which is at from + 8. */
KERNEL vec load_near(const int16_t *from, int offset)
{
    return load(from + offset);
}

KERNEL void store(int16_t *to, vec value)
{
    memcpy(to, &value, sizeof value);
}

KERNEL vec splat(int16_t value)
{
    return (vec){0} + value;
}

/* ---- Arithmetic. It wraps, unless its name says that it saturates. ---- */

KERNEL vec add(vec a, vec b)
{
    return (vec)((unsigned_vec)a + (unsigned_vec)b);
}

KERNEL vec subtract(vec a, vec b)
{
    return (vec)((unsigned_vec)a - (unsigned_vec)b);
}

KERNEL vec multiply(vec a, vec b)
{
    return (vec)((unsigned_vec)a * (unsigned_vec)b);
}

KERNEL vec shift_left(vec value, int bits)
{
    return (vec)((unsigned_vec)value << bits);
}

KERNEL vec shift_right(vec value, int bits)
{
    return value >> bits;
}

KERNEL vec shift_right_unsigned(vec value, int bits)
{
    return (vec)((unsigned_vec)value >> bits);
}

/* All ones where it holds, and zero elsewhere. The operators &, | and ^ work on every `vec`. */
KERNEL vec greater(vec a, vec b)
{
    return a > b;
}

KERNEL vec min(vec a, vec b)
{
    EACH_LANE(a[i] < b[i] ? a[i] : b[i]);
}

KERNEL vec max(vec a, vec b)
{
    EACH_LANE(a[i] > b[i] ? a[i] : b[i]);
}

KERNEL vec magnitude(vec value)
{
    return max(value, subtract(splat(0), value));
}

KERNEL vec add_saturating(vec a, vec b)
{
    const vec least = subtract(splat(INT16_MIN), min(b, splat(0)));
    const vec most = subtract(splat(INT16_MAX), max(b, splat(0)));
    return add(min(max(a, least), most), b);
}

KERNEL vec subtract_saturating(vec a, vec b)
{
    return ~add_saturating(~a, b);
}

KERNEL vec high_product(vec a, vec b)
{
    EACH_LANE(a[i] * b[i] >> 16);
}

/* (a x b + 0x4000) >> 15. Processors differ on -32768 x -32768: avoid it. */
KERNEL vec multiply_q15(vec a, vec b)
{
    const vec quarters = shift_right_unsigned(multiply(a, b), 14);
    return add(shift_left(high_product(a, b), 1), shift_right(add(quarters, splat(1)), 1));
}

/* ---- 32-bit lanes, for sums of products. How the products share the lanes differs between
 * versions, so the magnitudes of any quarter of them must sum to less than 2^31. ---- */

typedef int64_t wide;

KERNEL wide wide_zero(void)
{
    return 0;
}

KERNEL wide add_products(wide sum, vec a, vec b)
{
    int32_t products = 0;
    for (int i = 0; i < LANES; i++) {
        products += a[i] * b[i];
    }
    return sum + products;
}

KERNEL int64_t wide_total(wide sum)
{
    return sum;
}

/* ---- Moving lanes ---- */

/* Of a followed by b. */
KERNEL vec even_lanes(vec a, vec b)
{
    return (vec){a[0], a[2], a[4], a[6], b[0], b[2], b[4], b[6]};
}

KERNEL vec odd_lanes(vec a, vec b)
{
    return (vec){a[1], a[3], a[5], a[7], b[1], b[3], b[5], b[7]};
}

/* The last lane of a, and then all of b's but the last. */
KERNEL vec delayed(vec a, vec b)
{
    return (vec){a[7], b[0], b[1], b[2], b[3], b[4], b[5], b[6]};
}

/* The two halves of a0 b0 a1 b1 ... */
KERNEL vec zip_low(vec a, vec b)
{
    return (vec){a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]};
}

KERNEL vec zip_high(vec a, vec b)
{
    return (vec){a[4], b[4], a[5], b[5], a[6], b[6], a[7], b[7]};
}

/* ---- Groups: see simd_groups ---- */

/* In each lane, the top 16 bits of the fraction of its group's position. */
KERNEL vec group_fractions(simd_groups groups)
{
    return splat((int16_t)(groups.position >> 16));
}

/* In each lane, the element of `table` that is `index` past its group's position. The index is
 * under `span`, which is 8, 16 or 24, and that many elements may be read. */
KERNEL vec pick(const int16_t *table, simd_groups groups, vec index, int span)
{
    (void)span;
    const int16_t *from = table + simd_group_start(groups, 0);
    return (vec){from[index[0]], from[index[1]], from[index[2]], from[index[3]],
                 from[index[4]], from[index[5]], from[index[6]], from[index[7]]};
}

#endif
