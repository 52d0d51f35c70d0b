/* The vector layer on NEON. portable.h defines the operations. */
#ifndef SIMD_NEON_H
#define SIMD_NEON_H

#include <arm_neon.h>

#include "simd/common.h"

#define KERNEL static inline __attribute__((always_inline))

typedef int16x8_t vec;
enum { LANES = 8 };

#define load vld1q_s16
#define store vst1q_s16
#define splat vdupq_n_s16
#define min vminq_s16
#define max vmaxq_s16
#define magnitude vabsq_s16
#define add_saturating vqaddq_s16
#define subtract_saturating vqsubq_s16
#define multiply_q15 vqrdmulhq_s16
#define even_lanes vuzp1q_s16
#define odd_lanes vuzp2q_s16
#define zip_low vzip1q_s16
#define zip_high vzip2q_s16

/* Unsigned, because the compiler may take it that signed lanes never overflow. */
#define WRAPPING(name, instruction)                                                                \
    KERNEL vec name(vec a, vec b)                                                                  \
    {                                                                                              \
        return (vec)instruction((uint16x8_t)a, (uint16x8_t)b);                                     \
    }

WRAPPING(add, vaddq_u16)
WRAPPING(subtract, vsubq_u16)
WRAPPING(multiply, vmulq_u16)

KERNEL vec load_near(const int16_t *from, int offset)
{
    return load(from + offset);
}

KERNEL vec shift_left(vec value, int bits)
{
    return (vec)((uint16x8_t)value << bits);
}

KERNEL vec shift_right(vec value, int bits)
{
    return value >> bits;
}

KERNEL vec shift_right_unsigned(vec value, int bits)
{
    return (vec)((uint16x8_t)value >> bits);
}

KERNEL vec greater(vec a, vec b)
{
    return (vec)vcgtq_s16(a, b);
}

typedef int32x4_t wide;

#define wide_total vaddlvq_s32

KERNEL wide wide_zero(void)
{
    return vdupq_n_s32(0);
}

KERNEL wide add_products(wide sum, vec a, vec b)
{
    return vmlal_high_s16(vmlal_s16(sum, vget_low_s16(a), vget_low_s16(b)), a, b);
}

KERNEL vec delayed(vec a, vec b)
{
    return vextq_s16(a, b, 7);
}

KERNEL vec group_fractions(simd_groups groups)
{
    return splat((int16_t)(groups.position >> 16));
}

KERNEL vec pick(const int16_t *table, simd_groups groups, vec index, int span)
{
    const uint8_t *from = (const uint8_t *)(table + simd_group_start(groups, 0));
    const uint8x16_t bytes = (uint8x16_t)add(multiply(index, splat(0x0202)), splat(0x0100));
    if (span == SIMD_GROUP_LANES) {
        return (vec)vqtbl1q_u8(vld1q_u8(from), bytes);
    }
    if (span == 2 * SIMD_GROUP_LANES) {
        return (vec)vqtbl2q_u8(vld1q_u8_x2(from), bytes);
    }
    return (vec)vqtbl3q_u8(vld1q_u8_x3(from), bytes);
}

#endif
