/* The kernels, written once on the vector layer (simd/portable.h). The including file has included
 * a version of that, and defined TABLE, the name of the table. */

#include <string.h>

#include "dsp/fixed.h"

/* Where the bits depend on how the work is divided, it goes in blocks, which no width changes. */
enum { BLOCK = DSP_VECTOR_SLACK, BLOCK_VECTORS = BLOCK / LANES };

KERNEL vec limit(vec value, vec low, vec high)
{
    return min(max(value, low), high);
}

KERNEL vec scaled(vec value, int16_t weight_q15)
{
    return multiply_q15(value, splat(weight_q15));
}

/* In the order of the signal. */
#include "dsp/kernels/sampling.h"

#include "dsp/kernels/subcarrier.h"

#include "dsp/kernels/picture.h"

const dsp_kernels TABLE = {
    .resample = resample,
    .convert = convert,
    .peak = peak,
    .split = split,
    .half_band = half_band,
    .oscillate = oscillate,
    .mix = mix,
    .low_pass = low_pass,
    .remodulate = remodulate,
    .discriminate = discriminate,
    .fir = fir,
    .comb = comb,
    .combine = combine,
    .multiplex = multiplex,
};
