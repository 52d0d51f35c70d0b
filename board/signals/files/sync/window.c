#include "board/signals/files/sync/window.h"

#include <math.h>

void window_load(window *self, const track *from, uint64_t start, double line_samples,
                 unsigned lines)
{
    const size_t step = (size_t)fmin(fmax(line_samples / WINDOW_LINE_BINS, 1), TRACK_MAX_GROUP);
    const size_t wanted = (size_t)fmin(line_samples * lines / (double)step, WINDOW_MAX_BINS);
    const size_t bins = track_read_sums(from, start, step, self->sums + 1, wanted);
    self->sums[0] = 0;
    self->base = sample_bytes(from->format) == WIDEST_SAMPLE_BYTES ? self->sums[(bins + 1) / 2] : 0;
    for (size_t bin = 0; bin < bins; bin++) {
        self->sums[bin + 1] += self->sums[bin] - self->base;
    }
    self->start = (double)start;
    self->end = (double)(start + bins * step);
    self->bin_samples = step;
    self->bins = bins;
    self->sign = 1;
}

static double sum_before(const window *self, double position)
{
    const double place = (position - self->start) / (double)self->bin_samples;
    if (place <= 0 || place >= (double)self->bins) {
        return self->sums[place <= 0 ? 0 : self->bins];
    }
    const size_t bin = (size_t)place;
    return self->sums[bin] + (self->sums[bin + 1] - self->sums[bin]) * (place - (double)bin);
}

double window_mean(const window *self, double from, double to)
{
    const double above_base = (sum_before(self, to) - sum_before(self, from)) / (to - from);
    return self->sign * (above_base + self->base / (double)self->bin_samples);
}
