/* The comparison of tests/dsp/test_kernels.c, for builds that have no Check library. Prints the
 * name of each kernel table that this processor can run. */
#include <stdio.h>

#include "tests/dsp/kernel_trials.h"

int main(void)
{
    static const char *const names[] = {[SIMD_PORTABLE] = "scalar",
                                        [SIMD_AVX2] = "avx2",
                                        [SIMD_AVX512] = "avx512",
                                        [SIMD_NEON] = "neon"};
    int status = 0;
    for (simd_version id = SIMD_PORTABLE; id <= SIMD_NEON; id++) {
        const dsp_kernels *table = dsp_kernels_find(id);
        for (int kernel = 0; table && id != SIMD_PORTABLE && kernel < KERNEL_COUNT; kernel++) {
            const int round = kernel_first_difference(id, kernel);
            if (round >= 0) {
                fprintf(stderr, "%s: kernel %d differs in round %d\n", names[id], kernel, round);
                status = 1;
            }
        }
        if (table) {
            puts(names[id]);
        }
    }
    return status;
}
