#include "vbi/kernels/tables.h"

const vbi_kernels *vbi_kernels_find(simd_version version)
{
    static const void *const tables[SIMD_COUNT] = SIMD_TABLES(vbi_kernels);
    return simd_choose(tables, version);
}
