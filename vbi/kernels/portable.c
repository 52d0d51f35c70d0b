#include "simd/portable.h"
#include "vbi/kernels/tables.h"

#define TABLE vbi_kernels_portable
#include "vbi/kernels/loops.h"
