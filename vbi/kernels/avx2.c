#include "vbi/kernels/tables.h"

#if defined(__x86_64__)
#include "simd/avx2.h"

#define TABLE vbi_kernels_avx2
#include "vbi/kernels/loops.h"
#endif
