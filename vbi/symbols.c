#include "vbi/symbols.h"

#include <stdlib.h>
#include <string.h>

enum {
    MIN_HEIGHT = VBI_WHITE_HEIGHT / 5,
    MAX_ZERO_OFFSET = VBI_WHITE_HEIGHT / 4, /* of the zeros from blanking */
};

/* `means` has the line's mean over a window, by the clock at which the window starts. */
static int16_t mean_from(const int16_t *means, uint32_t start_q16)
{
    const int16_t *mean = &means[start_q16 >> 16];
    return (int16_t)(mean[0] + ((mean[1] - mean[0]) * (uint8_t)(start_q16 >> 8) >> 8));
}

/* Samples a run of symbols, as the kernel does, and returns Gardner's measure of how late the clock
 * is: where the level changes, the boundary between two symbols should lie on the threshold. */
static int32_t sample_singly(const int16_t *means, const vbi_run *run, int16_t *edge,
                             int16_t *centre)
{
    int32_t was_high = run->before > run->threshold;
    int32_t lateness = 0;
    uint32_t start_q16 = run->start_q16;
    for (int32_t i = 0; i < run->count; i++, start_q16 += run->step_q16) {
        edge[i] = mean_from(means, start_q16);
        centre[i] = mean_from(means, start_q16 + run->step_q16 / 2);
        const int32_t high = centre[i] > run->threshold;
        lateness += (high - was_high) * (edge[i] - run->threshold);
        was_high = high;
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
    const bool in_vectors =
        family->track_symbols == VBI_RUN_SYMBOLS && step_q16 <= VBI_LONGEST_RUN_SYMBOL_Q16;
    const vbi_sample_fn sample = in_vectors ? wave->kernels->sample : sample_singly;
    _Alignas(64) int16_t means[VBI_MAX_LINE_CLOCKS + VBI_RUN_SLACK];
    vbi_waveform_smooth(wave, window, 0, wave->clocks - window.clocks + 1, means);

    vbi_run run = {.step_q16 = (uint32_t)step_q16,
                   .threshold = (int16_t)preamble->threshold,
                   .before = INT16_MIN};
    int32_t edge_q16 = preamble->symbols_q16;
    for (int32_t i = 0; i < line->count; i += run.count) {
        run.count = limited(line->count - i, family->track_symbols);
        const int32_t end_q16 = edge_q16 + run.count * step_q16;
        if (!vbi_waveform_holds(wave, window, edge_q16) ||
            !vbi_waveform_holds(wave, window, end_q16 - step_q16 / 2)) {
            return false;
        }
        run.start_q16 = (uint32_t)(edge_q16 - (window.clocks << 15));
        const int32_t lateness = sample(means, &run, line->edge + i, line->centre + i);
        run.before = line->centre[i + run.count - 1];
        edge_q16 = end_q16 - limited(lateness * gain_q24 >> 8, step_q16 / 2);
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
