/* One table for each instruction set. Each is defined only where the compiler can make it. */
#ifndef DSP_KERNELS_TABLES_H
#define DSP_KERNELS_TABLES_H

#include "dsp/kernels.h"

extern const dsp_kernels dsp_kernels_portable;
extern const dsp_kernels dsp_kernels_avx2;
extern const dsp_kernels dsp_kernels_avx512;
extern const dsp_kernels dsp_kernels_neon;

#endif
