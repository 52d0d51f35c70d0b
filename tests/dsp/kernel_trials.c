#include "tests/dsp/kernel_trials.h"

#include <string.h>

#include "dsp/fixed.h"
#include "tests/support/random.h"

enum { LENGTH = 20 * DSP_VECTOR_SLACK, MARGIN = 64, INPUTS = 10, ROUNDS = 100 };

typedef struct {
    int16_t in[INPUTS][MARGIN + 3 * LENGTH + MARGIN];
    int16_t out[3][4 * LENGTH + 2];
    uint64_t seed;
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

static void resample(const dsp_kernels *k, trial *t)
{
    const uint64_t position = test_random(&t->seed);
    const uint64_t step = (uint64_t)test_random(&t->seed) * DSP_MOST_STEP_Q8 / 256;
    k->resample(IN(2), position, step, LENGTH, t->out[0]);
}

static void convert(const dsp_kernels *k, trial *t)
{
    int16_t s[5];
    for (int i = 0; i < (int)(sizeof s / sizeof *s); i++) {
        s[i] = any_weight(&t->seed);
    }
    const dsp_adc_setting setting = {
        s[0], (int16_t)(s[1] & INT16_MAX), (int16_t)(s[2] & 7), s[3], s[4], -8192, 16383, -8};
    k->convert(IN(2), &setting, LENGTH, t->out[0]);
}

static void peak(const dsp_kernels *k, trial *t)
{
    memset(t->in[2], 0x80, sizeof t->in[2]);
    IN(2)[below(t, LENGTH)] = 7;
    t->out[0][0] = k->peak(IN(2), LENGTH);
    t->out[0][1] = k->peak(IN(3), LENGTH);
}

static void split(const dsp_kernels *k, trial *t)
{
    k->split(IN(2), LENGTH, t->out[0], t->out[1]);
}

static void half_band(const dsp_kernels *k, trial *t)
{
    k->half_band(IN(2), IN(3), LENGTH, t->out[0]);
}

static void fir(const dsp_kernels *k, trial *t)
{
    dsp_fir filter = {.reach = below(t, DSP_FIR_MAX_REACH + 1)};
    memcpy(filter.taps, IN(0), sizeof filter.taps);
    k->fir(IN(2), &filter, LENGTH, t->out[0]);
}

static void oscillate(const dsp_kernels *k, trial *t)
{
    dsp_oscillator oscillator = {.phase = test_random(&t->seed)};
    oscillator.step = test_random(&t->seed) << below(t, 2) * 30;
    oscillator.invert_v = below(t, 2);
    k->oscillate(&oscillator, LENGTH, t->out[0], t->out[1]);
}

static void mix(const dsp_kernels *k, trial *t)
{
    k->mix(IN(2), any_sample(&t->seed), (dsp_chroma){{IN(0), IN(1)}}, LENGTH, t->out[0], t->out[1]);
}

static void low_pass(const dsp_kernels *k, trial *t)
{
    dsp_colour_low_pass filter;
    memcpy(filter.pairs, IN(0), sizeof filter.pairs);
    k->low_pass(IN(2), IN(3), &filter, LENGTH, t->out[0]);
}

static void discriminate(const dsp_kernels *k, trial *t)
{
    k->discriminate((dsp_chroma){{IN(2), IN(3)}}, LENGTH, t->out[0] + 1, t->out[1]);
}

static void comb(const dsp_kernels *k, trial *t)
{
    const dsp_comb_taps taps = {
        {{IN(0), IN(1)}},
        {{{{IN(2), IN(3)}}, {{IN(4), IN(5)}}}, {{{IN(6), IN(7)}}, {{IN(8), IN(9)}}}},
        (dsp_comb_rule)below(t, 4),
    };
    memcpy(t->out[2], IN(9), LENGTH * sizeof t->out[2][0]);
    k->comb(&taps, LENGTH, t->out[2], t->out[0], t->out[1]);
}

static void remodulate(const dsp_kernels *k, trial *t)
{
    const dsp_chroma carrier[2] = {{{IN(0), IN(1)}}, {{IN(1) + LENGTH, IN(0) + LENGTH}}};
    k->remodulate(IN(2), (dsp_chroma){{IN(3), IN(4)}}, carrier, LENGTH, t->out[0]);
}

static void combine(const dsp_kernels *k, trial *t)
{
    dsp_weights weights = {IN(0)[0], IN(0)[1], (int16_t)(below(t, 6) / 2), IN(2)[0]};
    if (below(t, 2)) {
        *(below(t, 2) ? &weights.a_q15 : &weights.b_q15) = 0;
    }
    k->combine(IN(2), IN(3), &weights, LENGTH, t->out[0]);
}

static void multiplex(const dsp_kernels *k, trial *t)
{
    const dsp_code_range range = {16, 3760, 4079, below(t, 5)};
    k->multiplex(IN(2), IN(3), IN(4), &range, LENGTH, t->out[0]);
}

static void (*const calls[])(const dsp_kernels *, trial *) = {
    resample, convert,    peak,         split, half_band, oscillate, mix,
    low_pass, remodulate, discriminate, fir,   comb,      combine,   multiplex,
};
_Static_assert(sizeof calls == sizeof(dsp_kernels), "every kernel has a trial");

int kernel_first_difference(const dsp_kernels *table, int kernel)
{
    static trial expected;
    static trial got;
    for (int round = 0; round < ROUNDS; round++) {
        fill(&expected, round);
        got = expected;
        calls[kernel](dsp_kernels_find(DSP_KERNELS_SCALAR), &expected);
        calls[kernel](table, &got);
        if (memcmp(&expected, &got, sizeof got) != 0) {
            return round;
        }
    }
    return -1;
}
