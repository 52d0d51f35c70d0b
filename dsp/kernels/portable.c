#include "simd/portable.h"
#include "dsp/kernels/tables.h"

#define TABLE dsp_kernels_portable
#include "dsp/kernels/loops.h"
