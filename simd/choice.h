/* Which version of the vector layer to run. */
#ifndef SIMD_CHOICE_H
#define SIMD_CHOICE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    SIMD_BEST,
    SIMD_PORTABLE,
    SIMD_AVX2,
    SIMD_AVX512,
    SIMD_NEON,
    SIMD_COUNT
} simd_version;

static inline bool simd_runs_here(simd_version version)
{
#if defined(__x86_64__)
    if (version == SIMD_AVX512 || version == SIMD_AVX2) {
        return version == SIMD_AVX2 ? __builtin_cpu_supports("avx2")
                                    : __builtin_cpu_supports("avx512bw");
    }
#elif defined(__aarch64__)
    if (version == SIMD_NEON) {
        return true;
    }
#endif
    return version == SIMD_PORTABLE;
}

/* From a table for each version that the compiler could make. NULL if this processor cannot run
 * the one asked for. */
static inline const void *simd_choose(const void *const tables[SIMD_COUNT], simd_version version)
{
    if (version == SIMD_BEST) {
        for (version = SIMD_COUNT - 1; !simd_runs_here(version); version--) {
        }
    }
    return simd_runs_here(version) ? tables[version] : NULL;
}

#if defined(__x86_64__)
#define SIMD_TABLES(name)                                                                          \
    {                                                                                              \
        [SIMD_PORTABLE] = &name##_portable, [SIMD_AVX2] = &name##_avx2,                            \
        [SIMD_AVX512] = &name##_avx512                                                             \
    }
#elif defined(__aarch64__)
#define SIMD_TABLES(name)                                                                          \
    {                                                                                              \
        [SIMD_PORTABLE] = &name##_portable, [SIMD_NEON] = &name##_neon                             \
    }
#else
#define SIMD_TABLES(name)                                                                          \
    {                                                                                              \
        [SIMD_PORTABLE] = &name##_portable                                                         \
    }
#endif

#endif
