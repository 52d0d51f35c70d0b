#include "dsp/input.h"

#include <string.h>

#include "dsp/decimator.h"
#include "dsp/fixed.h"
#include "dsp/standard.h"

#define SPARSE_BELOW_MILLIHZ UINT64_C(13000000000)
/* The line PLL can stretch a clock by 11%, and the step must still be under DSP_MOST_STEP_Q8. */
#define HALVE_ABOVE_MILLIHZ UINT64_C(50000000000)

enum {
    TAP_REACH = DSP_LONG_TAPS / 2,
    HISTORY = DSP_INPUT_HALVING_HISTORY,
    RAW_CHUNK = 2 * DSP_DECIMATOR_MAX_COUNT,
};

void dsp_input_unplug(dsp_input *input)
{
    memset(input, 0, sizeof *input);
}

void dsp_input_plug(dsp_input *input, uint64_t rate_millihz)
{
    dsp_input_unplug(input);
    input->live = true;
    input->sparse = rate_millihz < SPARSE_BELOW_MILLIHZ;
    while (rate_millihz > HALVE_ABOVE_MILLIHZ << input->halvings) {
        input->halvings++;
    }
    /* 27e9 is 2^9 x 52734375, which keeps the quotient within 64 bits. */
    const uint64_t divisor = (uint64_t)DSP_CLOCK_HZ * 1000 >> 9;
    input->step_q32 = ((rate_millihz << (32 - 9 - input->halvings)) + divisor / 2) / divisor;
    input->filled = TAP_REACH;
    input->position_q32 = (uint64_t)TAP_REACH << 32;
}

/* Takes exactly `count`, so what the source has given depends on time alone. */
static void read_source(dsp_input *input, const dsp_source *source, int16_t *samples, size_t count)
{
    size_t have = 0;
    while (have < count && !input->ended) {
        const size_t given = source->read(source->user, samples + have, count - have);
        input->ended = given == 0;
        have += given < count - have ? given : count - have;
    }
    if (have > 0) {
        input->last = samples[have - 1];
    }
    while (have < count) {
        samples[have++] = input->last;
    }
}

static void scale(const dsp_kernels *kernels, int16_t *samples, size_t count, const dsp_weights *by)
{
    kernels->combine(samples, samples, by, DSP_WHOLE_VECTORS((int)count), samples);
}

/* The decimator takes 15 bits, so the samples are halved for it, and doubled afterwards. */
static void read_halved(dsp_input *input, const dsp_kernels *kernels, const dsp_source *source,
                        int16_t *samples, size_t count)
{
    int16_t work[HISTORY + DSP_DECIMATOR_READS(RAW_CHUNK / 2)] = {0};
    size_t length = count << input->halvings;
    read_source(input, source, work + HISTORY, length);
    scale(kernels, work + HISTORY, length, &(dsp_weights){.a_q15 = 1 << 14});
    for (int stage = 0; stage < input->halvings; stage++, length /= 2) {
        memcpy(work, input->history[stage], sizeof input->history[stage]);
        memcpy(input->history[stage], work + length, sizeof input->history[stage]);
        dsp_decimate(kernels, work + DSP_DECIMATOR_BEFORE, (int)length / 2, work + HISTORY);
    }
    scale(kernels, work + HISTORY, count, &(dsp_weights){1 << 14, 1 << 14, 1, 0});
    memcpy(samples, work + HISTORY, count * sizeof *samples);
}

/* Buffers what the interpolator needs for instants up to `position_q32`. */
static void fill_to(dsp_input *input, const dsp_kernels *kernels, const dsp_source *source,
                    uint64_t position_q32)
{
    const uint32_t needed = (uint32_t)(position_q32 >> 32) + TAP_REACH + 1;
    while (input->filled < needed) {
        int16_t *end = input->buffer + input->filled;
        uint32_t count = needed - input->filled;
        if (input->halvings == 0) {
            read_source(input, source, end, count);
        } else {
            count = (uint32_t)dsp_min(count, RAW_CHUNK >> input->halvings);
            read_halved(input, kernels, source, end, count);
        }
        input->filled += count;
    }
}

static uint64_t clock_step_q32(const dsp_input *input, uint32_t clock_ticks)
{
    return (uint64_t)dsp_shift((int64_t)(input->step_q32 * clock_ticks), DSP_TICK_BITS);
}

static void resample_sparse(const int16_t *in, uint64_t position, uint64_t step, int count,
                            int16_t *out)
{
    for (int i = 0; i < count; i++, position += step) {
        const int16_t *samples = in + (position >> 32);
        const int16_t *taps =
            dsp_long_interpolator[(uint32_t)position >> (32 - DSP_LONG_PHASE_BITS)];
        out[i] = dsp_saturate(dsp_shift(dsp_dot(samples, taps, DSP_LONG_TAPS), DSP_WEIGHT_BITS));
    }
}

void dsp_input_sample(dsp_input *input, const dsp_kernels *kernels, const dsp_source *source,
                      uint32_t clock_ticks, uint16_t clocks, int16_t *samples)
{
    const int count = DSP_WHOLE_VECTORS(clocks);
    if (!input || !input->live) {
        memset(samples, 0, (size_t)count * sizeof *samples);
        return;
    }
    const uint64_t step = clock_step_q32(input, clock_ticks);
    fill_to(input, kernels, source, input->position_q32 + step * clocks);
    const uint64_t lead = (input->sparse ? DSP_LONG_TAPS / 2 : DSP_SHORT_PAIRS) - 1;
    (input->sparse ? resample_sparse : kernels->resample)(
        input->buffer, input->position_q32 - (lead << 32), step, count, samples);
}

void dsp_input_advance(dsp_input *input, const dsp_kernels *kernels, const dsp_source *source,
                       uint32_t clock_ticks, uint16_t clocks)
{
    if (!input->live) {
        return;
    }
    input->position_q32 += clock_step_q32(input, clock_ticks) * clocks;
    fill_to(input, kernels, source, input->position_q32);
    const uint32_t spent = (uint32_t)(input->position_q32 >> 32) - TAP_REACH;
    input->filled -= spent;
    input->position_q32 -= (uint64_t)spent << 32;
    memmove(input->buffer, input->buffer + spent, input->filled * sizeof *input->buffer);
    input->live = !input->ended;
}
