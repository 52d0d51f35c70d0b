#include "vbi/symbols.h"

#include <stdlib.h>
#include <string.h>

enum {
    MIN_HEIGHT = VBI_WHITE_HEIGHT / 5,
    MAX_ZERO_OFFSET = VBI_WHITE_HEIGHT / 4, /* of the zeros from blanking */
};

/* The line's means over a window, by the clock at which the window starts. */
typedef struct {
    _Alignas(64) int16_t from[VBI_MAX_LINE_CLOCKS + VBI_RUN_SLACK];
    const vbi_kernels *kernels;
} window_means;

static int32_t mean_from(const window_means *means, uint32_t start_q16)
{
    const int16_t *mean = &means->from[start_q16 >> 16];
    return mean[0] + ((mean[1] - mean[0]) * (uint8_t)(start_q16 >> 8) >> 8);
}

/* Samples the symbols from `first` to before `end`. Returns Gardner's measure of how late the clock
 * is: where the level changes, the boundary between two symbols should lie on the threshold. */
static int32_t sample_run(const window_means *means, vbi_run run, int32_t first, int32_t end,
                          vbi_symbols *line)
{
    if (first > 0 && end - first == VBI_RUN_SYMBOLS && run.step_q16 <= VBI_LONGEST_RUN_SYMBOL_Q16) {
        return means->kernels->sample(means->from, run, line->edge + first, line->centre + first);
    }
    int32_t was_high = first > 0 && line->centre[first - 1] > run.threshold;
    int32_t lateness = 0;
    for (int32_t i = first; i < end; i++, run.start_q16 += run.step_q16) {
        const int32_t edge = mean_from(means, run.start_q16);
        const int32_t centre = mean_from(means, run.start_q16 + run.step_q16 / 2);
        const int32_t high = centre > run.threshold;
        lateness += (high - was_high) * (edge - run.threshold);
        was_high = high;
        line->edge[i] = (int16_t)edge;
        line->centre[i] = (int16_t)centre;
    }
    return lateness;
}

static int32_t limited(int64_t value, int32_t most)
{
    return (int32_t)(value > most ? most : value < -most ? -most : value);
}

static bool track_and_sample(const vbi_service *service, const vbi_waveform *wave,
                             const vbi_preamble *preamble, vbi_symbols *line)
{
    const vbi_family *family = service->family;
    const int32_t step_q16 = (int32_t)service->chip_q16 * family->symbol_chips;
    const vbi_window window = vbi_window_of(step_q16, family->window_q8);
    /* An edge takes about one window to climb the height. */
    const int64_t gain_q24 =
        ((int64_t)window.clocks * family->track_gain_q8 << 16) / preamble->height;
    int32_t edge_q16 = preamble->symbols_q16;
    window_means means;
    means.kernels = wave->kernels;
    vbi_waveform_smooth(wave, window, 0, wave->clocks - window.clocks + 1, means.from);
    for (int32_t i = 0; i < line->count; i += family->track_symbols) {
        const int32_t end =
            i + family->track_symbols < line->count ? i + family->track_symbols : line->count;
        const int32_t last_q16 = edge_q16 + (end - i - 1) * step_q16 + step_q16 / 2;
        if (!vbi_waveform_holds(wave, window, edge_q16) ||
            !vbi_waveform_holds(wave, window, last_q16)) {
            return false;
        }
        const vbi_run run = {(uint32_t)(edge_q16 - (window.clocks << 15)), (uint32_t)step_q16,
                             (int16_t)preamble->threshold};
        const int64_t late_q16 = sample_run(&means, run, i, end, line) * gain_q24 >> 8;
        edge_q16 += (end - i) * step_q16 - limited(late_q16, step_q16 / 2);
    }
    line->end_q16 = edge_q16;
    return true;
}

/* The whole line gives a better threshold than its preamble did. */
static bool measure_levels(const vbi_kernels *kernels, vbi_symbols *line, int32_t first_threshold)
{
    memset(line->centre + line->count, 0, VBI_VECTOR_SLACK * sizeof *line->centre);
    memset(line->edge + line->count, 0, VBI_VECTOR_SLACK * sizeof *line->edge);
    const vbi_level_sums sums =
        kernels->sum_levels(line->centre, line->count, (int16_t)first_threshold);
    if (sums.highs == 0 || sums.highs == line->count) {
        return false;
    }
    line->high = sums.high_total / sums.highs;
    line->low = (sums.total - sums.high_total) / (line->count - sums.highs);
    line->threshold = (line->high + line->low) / 2;
    const vbi_levels levels = {(int16_t)line->low, (int16_t)line->high, (int16_t)line->threshold};
    line->fit = kernels->fit(line->centre, line->edge, line->count, levels);
    return line->high - line->low >= MIN_HEIGHT &&
           abs(line->low - VBI_BLANK_LEVEL) <= MAX_ZERO_OFFSET;
}

/* A late run-in covers the first half of the first symbol, so that is judged by its second half. */
static void resample_first(const vbi_service *service, const vbi_waveform *wave,
                           const vbi_preamble *preamble, vbi_symbols *line)
{
    const int32_t step_q16 = (int32_t)service->chip_q16 * service->family->symbol_chips;
    const vbi_window half = vbi_window_of(step_q16, 128);
    const int32_t centre_q16 = preamble->symbols_q16 + step_q16 * 3 / 4;
    if (vbi_waveform_holds(wave, half, centre_q16)) {
        line->centre[0] = (int16_t)vbi_waveform_mean(wave, half, centre_q16);
    }
}

bool vbi_sample_symbols(const vbi_service *service, const vbi_waveform *wave,
                        const vbi_preamble *preamble, int32_t count, vbi_symbols *line)
{
    line->count = count;
    line->start_q16 = preamble->start_q16;
    if (count > VBI_MAX_SYMBOLS || !track_and_sample(service, wave, preamble, line)) {
        return false;
    }
    if (service->family->loose_run_in) {
        resample_first(service, wave, preamble, line);
    }
    return measure_levels(wave->kernels, line, preamble->threshold);
}
