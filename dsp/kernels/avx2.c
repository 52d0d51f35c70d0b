#include "dsp/kernels/tables.h"

#if defined(__x86_64__)
#include "simd/avx2.h"

#define TABLE dsp_kernels_avx2
#include "dsp/kernels/loops.h"
#endif
