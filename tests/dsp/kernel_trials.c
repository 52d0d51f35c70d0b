#include "tests/dsp/kernel_trials.h"

#include <string.h>

#include "dsp/fixed.h"
#include "tests/support/random.h"

enum { LENGTH = 20 * DSP_VECTOR_SLACK, MARGIN = 64, INPUTS = 10, ROUNDS = 100 };

typedef struct {
    int16_t in[INPUTS][MARGIN + 3 * LENGTH + MARGIN];
    int16_t out[3][4 * LENGTH + 2];
    uint64_t seed;
    const dsp_kernels *dsp;
    const vbi_kernels *vbi;
} trial;

static int16_t any_sample(uint64_t *seed)
{
    static const int16_t extremes[] = {INT16_MIN, INT16_MIN + 1, -1, 0, 1, INT16_MAX};
    const uint32_t random = test_random(seed);
    return (int16_t)(random % 8 == 0 ? extremes[random / 8 % 6] : (int16_t)(random >> 16));
}

static int16_t any_weight(uint64_t *seed)
{
    return (int16_t)dsp_max(any_sample(seed), -INT16_MAX);
}

static int16_t below(trial *t, int limit)
{
    return (int16_t)(test_random(&t->seed) % (uint32_t)limit);
}

/* Quiet rounds reach the arithmetic that saturation would hide. Inputs 0 and 1 hold no -32768. */
static void fill(trial *t, int round)
{
    memset(t, 0, sizeof *t);
    t->seed = (uint64_t)round;
    for (int i = 0; i < INPUTS; i++) {
        for (int j = 0; j < (int)(sizeof t->in[0] / sizeof t->in[0][0]); j++) {
            t->in[i][j] = (int16_t)((i < 2 ? any_weight : any_sample)(&t->seed) >> round % 4 * 2);
        }
    }
}

#define IN(i) (t->in[i] + MARGIN + (i) % 3)

static void resample(trial *t)
{
    const uint64_t position = test_random(&t->seed);
    const uint64_t step = (uint64_t)test_random(&t->seed) * DSP_MOST_STEP_Q8 / 256;
    t->dsp->resample(IN(2), position, step, LENGTH, t->out[0]);
}

static void convert(trial *t)
{
    int16_t s[5];
    for (int i = 0; i < (int)(sizeof s / sizeof *s); i++) {
        s[i] = any_weight(&t->seed);
    }
    const dsp_adc_setting setting = {
        s[0], (int16_t)(s[1] & INT16_MAX), (int16_t)(s[2] & 7), s[3], s[4], -8192, 16383, -8};
    t->dsp->convert(IN(2), &setting, LENGTH, t->out[0]);
}

static void peak(trial *t)
{
    memset(t->in[2], 0x80, sizeof t->in[2]);
    IN(2)[below(t, LENGTH)] = 7;
    t->out[0][0] = t->dsp->peak(IN(2), LENGTH);
    t->out[0][1] = t->dsp->peak(IN(3), LENGTH);
}

static void split(trial *t)
{
    t->dsp->split(IN(2), LENGTH, t->out[0], t->out[1]);
}

static void half_band(trial *t)
{
    t->dsp->half_band(IN(2), IN(3), LENGTH, t->out[0]);
}

static void fir(trial *t)
{
    dsp_fir filter = {.reach = below(t, DSP_FIR_MAX_REACH + 1)};
    memcpy(filter.taps, IN(0), sizeof filter.taps);
    t->dsp->fir(IN(2), &filter, LENGTH, t->out[0]);
}

static void oscillate(trial *t)
{
    dsp_oscillator oscillator = {.phase = test_random(&t->seed)};
    oscillator.step = test_random(&t->seed) << below(t, 2) * 30;
    oscillator.invert_v = below(t, 2);
    t->dsp->oscillate(&oscillator, LENGTH, t->out[0], t->out[1]);
}

static void mix(trial *t)
{
    t->dsp->mix(IN(2), any_sample(&t->seed), (dsp_chroma){{IN(0), IN(1)}}, LENGTH, t->out[0],
                t->out[1]);
}

static void low_pass(trial *t)
{
    dsp_colour_low_pass filter;
    memcpy(filter.pairs, IN(0), sizeof filter.pairs);
    t->dsp->low_pass(IN(2), IN(3), &filter, LENGTH, t->out[0]);
}

static void discriminate(trial *t)
{
    t->dsp->discriminate((dsp_chroma){{IN(2), IN(3)}}, LENGTH, t->out[0] + 1, t->out[1]);
}

static void comb(trial *t)
{
    const dsp_comb_taps taps = {
        {{IN(0), IN(1)}},
        {{{{IN(2), IN(3)}}, {{IN(4), IN(5)}}}, {{{IN(6), IN(7)}}, {{IN(8), IN(9)}}}},
        (dsp_comb_rule)below(t, 4),
    };
    memcpy(t->out[2], IN(9), LENGTH * sizeof t->out[2][0]);
    t->dsp->comb(&taps, LENGTH, t->out[2], t->out[0], t->out[1]);
}

static void remodulate(trial *t)
{
    const dsp_chroma carrier[2] = {{{IN(0), IN(1)}}, {{IN(1) + LENGTH, IN(0) + LENGTH}}};
    t->dsp->remodulate(IN(2), (dsp_chroma){{IN(3), IN(4)}}, carrier, LENGTH, t->out[0]);
}

static void combine(trial *t)
{
    dsp_weights weights = {IN(0)[0], IN(0)[1], (int16_t)(below(t, 6) / 2), IN(2)[0]};
    if (below(t, 2)) {
        *(below(t, 2) ? &weights.a_q15 : &weights.b_q15) = 0;
    }
    t->dsp->combine(IN(2), IN(3), &weights, LENGTH, t->out[0]);
}

static void multiplex(trial *t)
{
    const dsp_code_range range = {16, 3760, 4079, below(t, 5)};
    t->dsp->multiplex(IN(2), IN(3), IN(4), &range, LENGTH, t->out[0]);
}

static void average(trial *t)
{
    int16_t offsets[20];
    for (int k = 0; k < 20; k++) {
        offsets[k] = below(t, LENGTH);
    }
    const int taps = 1 + below(t, 20);
    t->vbi->average(IN(2), offsets, taps, below(t, LENGTH), t->out[0]);
}

static void sample(trial *t)
{
    vbi_run run = {
        .threshold = IN(3)[0], .before = IN(3)[1], .count = 1 + below(t, VBI_RUN_SYMBOLS)};
    run.start_q16 = test_random(&t->seed) >> 8;
    run.step_q16 = test_random(&t->seed) % VBI_LONGEST_RUN_SYMBOL_Q16;
    int16_t points[2][VBI_VECTOR_SLACK];
    const int32_t lateness = t->vbi->sample(IN(2), &run, points[0], points[1]);
    memcpy(t->out[0], points[0], (size_t)run.count * sizeof **points);
    memcpy(t->out[1], points[1], (size_t)run.count * sizeof **points);
    memcpy(t->out[2], &lateness, sizeof lateness);
}

static void sum_levels(trial *t)
{
    const vbi_level_sums sums = t->vbi->sum_levels(IN(2), below(t, 865), IN(3)[0]);
    memcpy(t->out[0], &sums, sizeof sums);
}

static void fit(trial *t)
{
    const vbi_levels levels = {IN(4)[0], IN(4)[1], IN(4)[2]};
    const vbi_fit sums = t->vbi->fit(IN(2), IN(3), below(t, 865), levels);
    memcpy(t->out[0], &sums, sizeof sums);
}

static void (*const calls[])(trial *) = {
    resample,     convert, peak, split,   half_band, oscillate, mix,    low_pass,   remodulate,
    discriminate, fir,     comb, combine, multiplex, average,   sample, sum_levels, fit,
};
_Static_assert(sizeof calls / sizeof *calls == KERNEL_COUNT, "every kernel has a trial");

static void run(trial *t, simd_version version, int kernel)
{
    t->dsp = dsp_kernels_find(version);
    t->vbi = vbi_kernels_find(version);
    calls[kernel](t);
}

int kernel_first_difference(simd_version version, int kernel)
{
    static trial expected;
    static trial got;
    for (int round = 0; round < ROUNDS; round++) {
        fill(&expected, round);
        got = expected;
        run(&expected, SIMD_PORTABLE, kernel);
        run(&got, version, kernel);
        if (memcmp(&expected, &got, offsetof(trial, seed)) != 0) {
            return round;
        }
    }
    return -1;
}
