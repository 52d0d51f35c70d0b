#include "vbi/kernels/tables.h"

#if defined(__aarch64__)
#include "simd/neon.h"

#define TABLE vbi_kernels_neon
#include "vbi/kernels/loops.h"
#endif
