#include "dsp/burst.h"

enum {
    REACH = (DSP_BURST_WINDOW + DSP_BURST_SPACING) / 2, /* pixels either side of the middle */
    FALL_PIXELS = 2, /* from half of the burst's height to nothing */
    PIXELS = 64,     /* from the burst's first window to the end of the one after it */
    LEAST_LINES = 64,
};

static dsp_complex demodulate(const int16_t *u, const int16_t *v)
{
    /* Two bits less, since mixing leaves a quarter of the amplitude. */
    return (dsp_complex){
        (int32_t)dsp_shift(dsp_dot(u, dsp_burst_window, DSP_BURST_WINDOW), DSP_WEIGHT_BITS - 2),
        (int32_t)dsp_shift(dsp_dot(v, dsp_burst_window, DSP_BURST_WINDOW), DSP_WEIGHT_BITS - 2),
    };
}

void dsp_burst_measure(dsp_burst_probe *probe, const dsp_kernels *kernels,
                       const dsp_standard_info *standard, const int16_t *samples, int16_t zero,
                       uint32_t clock_ticks)
{
    _Alignas(64) int16_t u[PIXELS];
    _Alignas(64) int16_t v[PIXELS];
    const int first = standard->burst_clock / 2 - REACH;
    const uint32_t step = dsp_turn(standard->subcarrier_step, 2 * (uint64_t)clock_ticks);
    const dsp_oscillator oscillator = {.phase = probe->phase + (uint32_t)first * step,
                                       .step = step};
    kernels->oscillate(&oscillator, PIXELS, u, v);
    kernels->mix(samples + first, zero, (dsp_chroma){{u, v}}, PIXELS, u, v);

    probe->burst[2] = probe->burst[1];
    probe->burst[1] = probe->burst[0];
    dsp_burst *burst = &probe->burst[0];
    burst->early = demodulate(u, v);
    burst->late = demodulate(u + DSP_BURST_SPACING, v + DSP_BURST_SPACING);
    const int after = standard->burst_end_clock / 2 + FALL_PIXELS - first;
    burst->after = demodulate(u + after, v + after);
    burst->whole = (dsp_complex){(burst->early.re + burst->late.re) / 2,
                                 (burst->early.im + burst->late.im) / 2};
    burst->rise =
        (int32_t)dsp_limit(dsp_correlate(burst->late, burst->early).im, -INT32_MAX, INT32_MAX);
}

void dsp_burst_count(dsp_burst_probe *probe, dsp_position position)
{
    const dsp_burst *burst = probe->burst;
    dsp_burst_sums *sums = &probe->sums;
    sums->lines++;
    sums->power += dsp_correlate(burst->whole, burst->whole).re;
    for (int lag = 0; lag < 2; lag++) {
        const dsp_correlation product = dsp_correlate(burst->whole, burst[lag + 1].whole);
        sums->lag[lag].re += product.re;
        sums->lag[lag].im += product.im;
    }
    const int64_t change = (int64_t)burst->rise - burst[1].rise;
    sums->swing += position.row & 1 ? change : -change;
}

static int32_t square_root(int64_t value)
{
    int32_t root = 0;
    for (int32_t bit = 1 << 16; bit > 0; bit >>= 1) {
        root += (int64_t)(root + bit) * (root + bit) <= value ? bit : 0;
    }
    return root;
}

/* These tests hold at any frequency error. NTSC bursts repeat every line. PAL's swing 90 degrees
 * one way and back, so they repeat every second line and cancel between neighbours. SECAM's two
 * rest frequencies make `rise` swing by 0.57 of the power. */
static bool behaves_as(const dsp_burst_sums *sums, dsp_colour_system colour)
{
    const bool swings = 4 * dsp_abs(sums->swing) > sums->power;
    const int64_t next = dsp_magnitude(sums->lag[0].re, sums->lag[0].im);
    const int64_t second = dsp_magnitude(sums->lag[1].re, sums->lag[1].im);
    if (swings || colour == DSP_COLOUR_SECAM) {
        return swings && colour == DSP_COLOUR_SECAM;
    }
    return 5 * second > 2 * sums->power && (2 * next < second) == (colour == DSP_COLOUR_PAL);
}

dsp_burst_verdict dsp_burst_end_field(dsp_burst_probe *probe, const dsp_standard_info *standard)
{
    const dsp_burst_sums sums = probe->sums;
    probe->sums = (dsp_burst_sums){0};
    if (sums.lines < LEAST_LINES) {
        return (dsp_burst_verdict){0};
    }
    return (dsp_burst_verdict){
        .amplitude = square_root(sums.power / sums.lines),
        .matches = behaves_as(&sums, standard->colour),
        .drift = dsp_angle(sums.lag[1].re, sums.lag[1].im),
    };
}
