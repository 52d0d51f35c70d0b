#include "vbi/kernels/tables.h"

#if defined(__x86_64__)
#include "simd/avx512.h"

#define TABLE vbi_kernels_avx512
#include "vbi/kernels/loops.h"
#endif
