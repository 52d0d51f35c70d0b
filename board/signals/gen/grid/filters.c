#include "board/signals/gen/grid/filters.h"

#include <string.h>

#include "board/signals/gen/grid/exact_math.h"

typedef float quad __attribute__((vector_size(16)));

static quad load(const float *from)
{
    quad value;
    memcpy(&value, from, sizeof value);
    return value;
}

/* Kaiser's window with beta 6.2, not normalised, for x from -1 to 1. */
static double window(double x)
{
    double quarter_square = 6.2 * 6.2 * (1 - x * x) / 4;
    double sum = 1;
    for (int term = 16; term > 0; term--) {
        sum = 1 + sum * (quarter_square / (term * term));
    }
    return sum;
}

static void design_low_pass(float *tap, unsigned count, double cutoff, double shift)
{
    double exact[FIR_TAPS];
    double half = count / 2.0;
    double sum = 0;
    for (unsigned i = 0; i < count; i++) {
        double t = i - (half - 1) - shift;
        double sinc = t == 0 ? 2 * cutoff : exact_sin(cutoff * t) / (EXACT_PI * t);
        exact[i] = t > -half && t < half ? sinc * window(t / half) : 0;
        sum += exact[i];
    }
    for (unsigned i = 0; i < count; i++) {
        tap[i] = (float)(exact[i] / sum);
    }
}

void fir_design(fir *filter, double cutoff, double shift)
{
    design_low_pass(filter->tap, FIR_TAPS, cutoff, shift);
}

void fir_run(const fir *filter, const float *in, float *out, size_t count)
{
    for (size_t i = 0; i < count; i += FIR_BLOCK) {
        quad a = {0}, b = {0}, c = {0}, d = {0};
        for (size_t k = 0; k < FIR_TAPS; k++) {
            float tap = filter->tap[k];
            a += tap * load(&in[i + k]);
            b += tap * load(&in[i + k + 4]);
            c += tap * load(&in[i + k + 8]);
            d += tap * load(&in[i + k + 12]);
        }
        const quad block[] = {a, b, c, d};
        memcpy(&out[i], block, sizeof block);
    }
}

void doubler_design(doubler *filter, double cutoff_hz)
{
    fir_design(&filter->phase[0], cutoff_hz / (GEN_GRID_HZ / 2.0), 0);
    fir_design(&filter->phase[1], cutoff_hz / (GEN_GRID_HZ / 2.0), 0.5);
}

void doubler_run(const doubler *filter, const float in[DOUBLER_INPUT], float out[GRID_LINE])
{
    float even[GRID_LINE / 2], odd[GRID_LINE / 2];
    fir_run(&filter->phase[0], in, even, GRID_LINE / 2);
    fir_run(&filter->phase[1], in, odd, GRID_LINE / 2);
    for (size_t i = 0; i < GRID_LINE / 2; i++) {
        out[2 * i] = even[i];
        out[2 * i + 1] = odd[i];
    }
}

void interpolator_design(interpolator *filter)
{
    for (unsigned phase = 0; phase <= 1 << INTERPOLATOR_BITS; phase++) {
        design_low_pass(filter->tap[phase], INTERPOLATOR_TAPS, 0.5,
                        (double)phase / (1 << INTERPOLATOR_BITS));
    }
}

void interpolator_run(const interpolator *filter, const float *in, uint64_t position_q32,
                      uint64_t step_q32, float *out, size_t count)
{
    if (step_q32 == UINT64_C(1) << 32 && (uint32_t)position_q32 == 0) {
        memcpy(out, &in[(position_q32 >> 32) + INTERPOLATOR_TAPS / 2 - 1], count * sizeof *out);
        return;
    }
    for (size_t i = 0; i < count; i++, position_q32 += step_q32) {
        const float *near = &in[position_q32 >> 32];
        const float *tap =
            filter->tap[(((uint32_t)position_q32 >> (31 - INTERPOLATOR_BITS)) + 1) / 2];
        quad sum = load(tap) * load(near) + load(tap + 4) * load(near + 4);
        out[i] = (sum[0] + sum[2]) + (sum[1] + sum[3]);
    }
}
