/* A vector kernel against the portable one, on random and extreme input. It needs only libc, so
 * that it can run on another processor. */
#ifndef TESTS_DSP_KERNEL_TRIALS_H
#define TESTS_DSP_KERNEL_TRIALS_H

#include "dsp/kernels.h"
#include "vbi/kernels.h"

enum { KERNEL_COUNT = (sizeof(dsp_kernels) + sizeof(vbi_kernels)) / sizeof(void (*)(void)) };

/* The first round in which that kernel of the version differs, or -1. */
int kernel_first_difference(simd_version version, int kernel);

#endif
