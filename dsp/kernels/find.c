#include "dsp/kernels/tables.h"

const dsp_kernels *dsp_kernels_find(simd_version version)
{
    static const void *const tables[SIMD_COUNT] = SIMD_TABLES(dsp_kernels);
    return simd_choose(tables, version);
}
