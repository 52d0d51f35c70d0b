#include "dsp/secam.h"

#include "dsp/fixed.h"

/* Turns in two 6.75 MHz samples, Q16: what the discriminator gives. */
#define TURNS_Q16(hertz) ((int32_t)((int64_t)(hertz)*2 * 65536 / 6750000))

enum { ONE_Q15 = 1 << 15, BELL_HZ = 4286000, MEMORY_SAMPLES = 64 };

/* Both filters are a pole and a zero: a part passes straight through, the rest is low-passed. The
 * pole is at (1 - t) / (1 + t), with t = tan(pi x corner / 6.75 MHz). */
typedef struct {
    int16_t pole_q15;
    int16_t through_q15;
} shelf;

/* The bell, (1 + 1.26jF) / (1 + 16jF), has its corner 134 kHz either side of its centre. */
static const shelf bell = {.pole_q15 = 28918, .through_q15 = ONE_Q15 * 126 / 1600};
/* (1 + jf / 255 kHz) / (1 + jf / 85 kHz) */
static const shelf de_emphasis = {.pole_q15 = 30272, .through_q15 = ONE_Q15 * 85 / 255};

typedef struct {
    int32_t rest_q16;
    int32_t scale_q15;
} colour_difference;

/* Dr = -1.902 (R-Y) at 280 kHz and V = 0.877 (R-Y); Db = 1.505 (B-Y) at 230 kHz and U = 0.492
 * (B-Y). */
static const colour_difference differences[2] = {
    {TURNS_Q16(4406250 - BELL_HZ), -DSP_WHITE_HEIGHT *ONE_Q15 / TURNS_Q16(280000 * 1902 / 877)},
    {TURNS_Q16(4250000 - BELL_HZ), DSP_WHITE_HEIGHT *ONE_Q15 / TURNS_Q16(230000 * 1505 / 492)},
};

/* A line, and what is taken to have come before it. */
typedef struct {
    _Alignas(64) int16_t padded[MEMORY_SAMPLES + DSP_WORK_CHROMA];
} history;

static int16_t *begin_with(history *line, int16_t before)
{
    for (int i = 0; i < MEMORY_SAMPLES; i++) {
        line->padded[i] = before;
    }
    return line->padded + MEMORY_SAMPLES;
}

static void blend(const dsp_kernels *kernels, const int16_t *a, const int16_t *b, int32_t b_q15,
                  int16_t *out)
{
    const dsp_weights weights = {(int16_t)(ONE_Q15 - b_q15), (int16_t)b_q15, 0, 0};
    kernels->combine(a, b, &weights, DSP_WORK_CHROMA, out);
}

/* A recursion cannot use vectors, so the pole is taken as a product of short filters:
 * 1 / (1 - a/z) = (1 + a/z) (1 + a^2/z^2) (1 + a^4/z^4) ... */
static void filter(const dsp_kernels *kernels, const shelf *shape, const int16_t *in, int16_t *out)
{
    history lines[2];
    int16_t *low = begin_with(&lines[0], in[-1]);
    int16_t *spare = begin_with(&lines[1], in[-1]);
    blend(kernels, in, in - 1, ONE_Q15 / 2, low);
    int32_t power_q15 = shape->pole_q15;
    for (int delay = 1; delay <= MEMORY_SAMPLES && power_q15 > ONE_Q15 / 1024; delay *= 2) {
        int16_t *const next = spare;
        blend(kernels, low, low - delay, power_q15 * ONE_Q15 / (ONE_Q15 + power_q15), next);
        spare = low;
        low = next;
        power_q15 = (int32_t)dsp_shift(power_q15 * power_q15, 15);
    }
    blend(kernels, low, in, shape->through_q15, out);
}

/* The subcarrier is small, so it is raised four times to keep its phase through the rounding. */
static void undo_bell(const dsp_kernels *kernels, const int16_t *in, dsp_chroma_line *out)
{
    dsp_chroma_line line;
    int16_t *raised = DSP_WORK(line);
    kernels->combine(in, in, &(dsp_weights){INT16_MAX, INT16_MAX, 1, 0}, DSP_WORK_CHROMA, raised);
    raised[-1] = raised[0];
    filter(kernels, &bell, raised, DSP_WORK(*out));
}

void dsp_secam_demodulate(const dsp_kernels *kernels, dsp_chroma mixed, bool blue,
                          dsp_chroma_line *out)
{
    enum { SETTLE_SAMPLES = 3 };
    const colour_difference *difference = &differences[blue];
    dsp_chroma_line parts[2];
    dsp_chroma_line angles;
    dsp_chroma_line line;
    int16_t *level = DSP_WORK(line);
    undo_bell(kernels, mixed.part[0], &parts[0]);
    undo_bell(kernels, mixed.part[1], &parts[1]);
    DSP_WORK(angles)[-1] = DSP_WORK(angles)[DSP_WORK_CHROMA] = 0;
    kernels->discriminate(dsp_pair(parts), DSP_WORK_CHROMA, DSP_WORK(angles), level);

    const int64_t at_rest = dsp_shift(difference->rest_q16 * difference->scale_q15, 15);
    const dsp_weights scale = {.a_q15 = (int16_t)difference->scale_q15,
                               .offset = (int16_t)-at_rest};
    kernels->combine(level, level, &scale, DSP_WORK_CHROMA, level);
    for (int i = -1; i < SETTLE_SAMPLES; i++) {
        level[i] = 0;
    }
    level[DSP_WORK_CHROMA - 1] = 0;
    filter(kernels, &de_emphasis, level, DSP_WORK(*out));
}
