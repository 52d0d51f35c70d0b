/* One table for each instruction set. Each is defined only where the compiler can make it. */
#ifndef VBI_KERNELS_TABLES_H
#define VBI_KERNELS_TABLES_H

#include "vbi/kernels.h"

extern const vbi_kernels vbi_kernels_portable;
extern const vbi_kernels vbi_kernels_avx2;
extern const vbi_kernels vbi_kernels_avx512;
extern const vbi_kernels vbi_kernels_neon;

#endif
