#include "dsp/kernels/tables.h"

#if defined(__x86_64__)
#include "simd/avx512.h"

#define TABLE dsp_kernels_avx512
#include "dsp/kernels/loops.h"
#endif
