#include "dsp/kernels/tables.h"

#if defined(__aarch64__)
#include "simd/neon.h"

#define TABLE dsp_kernels_neon
#include "dsp/kernels/loops.h"
#endif
