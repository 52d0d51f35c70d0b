#include "dsp/kernels/tables.h"
#include "simd/portable.h"

#define TABLE dsp_kernels_scalar
#include "dsp/kernels/loops.h"
