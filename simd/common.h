/* What every version of the vector layer shares. portable.h describes the layer. */
#ifndef SIMD_COMMON_H
#define SIMD_COMMON_H

#include <stdint.h>

#define UNROLLED _Pragma("GCC unroll 16")

enum { SIMD_GROUP_LANES = 8, SIMD_MOST_LANES = 32 };

/* Processors can look up a table only within eight lanes. So a vector is taken as groups of eight,
 * each with its own position in the table, Q32. */
typedef struct {
    uint64_t position; /* of the first group */
    uint64_t stride;
} simd_groups;

static inline uint64_t simd_group_position(simd_groups groups, unsigned group)
{
    return groups.position + group * groups.stride;
}

static inline uint32_t simd_group_start(simd_groups groups, unsigned group)
{
    return (uint32_t)(simd_group_position(groups, group) >> 32);
}

/* Each lane's number. */
static const int16_t simd_ramp[SIMD_MOST_LANES] = {0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                                   11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                                   22, 23, 24, 25, 26, 27, 28, 29, 30, 31};

#endif
