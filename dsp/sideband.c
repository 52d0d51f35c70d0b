#include "dsp/sideband.h"

enum {
    LEAST_LINES = 64,
    SURE_DEVIATIONS = 4,
    MOST_ROUNDING = DSP_SAMPLE_RANGE / 512 / 2, /* half a step of a 9-bit ADC */
    FADE_DIVISOR = 4,
    RISE_DIVISOR = 256,                             /* keeps a sum of squares within 64 bits */
    RADIAN = (int64_t)DSP_DEGREES(180) * 113 / 355, /* as an angle */
};

void dsp_sideband_count(dsp_sideband_detector *detector, const dsp_burst *burst, bool inverted)
{
    const dsp_correlation turn = dsp_correlate(burst->late, burst->early);
    const dsp_correlation echo = dsp_correlate(burst->after, burst->whole);
    detector->lines++;
    detector->power += dsp_correlate(burst->whole, burst->whole).re;
    detector->rise_squared += turn.im / RISE_DIVISOR * (turn.im / RISE_DIVISOR);
    detector->turn.re += turn.re;
    detector->turn.im += turn.im;
    detector->echo.re += echo.re;
    detector->echo.im += echo.im;
    if (inverted) {
        detector->inverted_echo.re += echo.re;
        detector->inverted_echo.im += echo.im;
    }
}

static int64_t faded(int64_t sum)
{
    return sum - sum / FADE_DIVISOR;
}

static void fade(dsp_sideband_detector *d)
{
    *d = (dsp_sideband_detector){
        .lines = (int32_t)faded(d->lines),
        .power = faded(d->power),
        .rise_squared = faded(d->rise_squared),
        .turn = {faded(d->turn.re), faded(d->turn.im)},
        .echo = {faded(d->echo.re), faded(d->echo.im)},
        .inverted_echo = {faded(d->inverted_echo.re), faded(d->inverted_echo.im)},
    };
}

/* `excess` is the part of the sum of the rises that the loop's frequency does not explain. */
static bool stands_out_of_noise(const dsp_sideband_detector *detector, int64_t excess)
{
    const int64_t mean = detector->turn.im / RISE_DIVISOR / detector->lines;
    const int64_t variance = detector->rise_squared / detector->lines - mean * mean;
    const int64_t mean_excess = excess / RISE_DIVISOR / detector->lines;
    return mean_excess * mean_excess * detector->lines >=
           SURE_DEVIATIONS * SURE_DEVIATIONS * variance;
}

/* Without noise, the ADC rounds every burst alike, and that turns a faint one. */
static bool rounding_explains(const dsp_sideband_detector *detector, int64_t excess)
{
    const int64_t mean_excess = excess / detector->lines;
    return mean_excess * mean_excess <=
           MOST_ROUNDING * MOST_ROUNDING * detector->power / detector->lines;
}

/* A ghost or a tape's narrow filters turn the phase too, but they leave subcarrier after the burst,
 * and more of it than they turn. That swings with PAL's burst. The picture's first edge does not,
 * and so correlates differently on the two kinds of line. */
static bool echo_explains(const dsp_sideband_detector *detector, bool pal, int64_t excess)
{
    const dsp_correlation all = detector->echo;
    const dsp_correlation inverted = detector->inverted_echo;
    const int64_t edge =
        pal ? dsp_magnitude(all.re - 2 * inverted.re, all.im - 2 * inverted.im) : 0;
    return 2 * (dsp_magnitude(all.re, all.im) - edge) > excess;
}

bool dsp_sideband_end_field(dsp_sideband_detector *detector, const dsp_standard_info *standard,
                            int32_t step)
{
    enum { SPACING_CLOCKS = 2 * DSP_BURST_SPACING };
    const dsp_sideband_detector sums = *detector;
    fade(detector);
    if (standard->colour == DSP_COLOUR_SECAM || sums.lines < LEAST_LINES) {
        return false;
    }
    /* Angles turned between the halves of a burst. The loop's own search is ambiguous by half the
     * line rate in every standard, so a quarter of it is the boundary. */
    const int64_t boundary =
        (int64_t)DSP_DEGREES(90) * SPACING_CLOCKS / standard->raster->line_clocks;
    const int64_t error =
        dsp_abs((int32_t)(dsp_angle(sums.turn.re, sums.turn.im) - (uint32_t)step * SPACING_CLOCKS));
    const int64_t excess = sums.power / 1024 * error / (RADIAN / 1024);
    return error > boundary && stands_out_of_noise(&sums, excess) &&
           !rounding_explains(&sums, excess) &&
           !echo_explains(&sums, standard->colour == DSP_COLOUR_PAL, excess);
}
