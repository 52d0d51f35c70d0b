/* The lowest 4 us of a line is its sync tip, whatever the picture, noise or hum. Tips that recur
 * evenly and have, on average, the shape of BT.470's pulse are sync. Times here are in
 * microseconds from the trailing edge. */
#include "board/signals/files/sync/line_sync.h"

#include <math.h>
#include <stdlib.h>

enum { FEWEST_PULSES = 3, FEW_PULSES = 24 };

static const double TIP_FROM_US = -3.3, TIP_TO_US = -0.7;
static const double PORCH_FROM_US = 0.5, PORCH_TO_US = 3.6; /* the whole burst, which sums to 0 */
static const double SPACING_TOLERANCE = 0.012;

/* BT.470's pulse, and the departures from it that make a misfit of 1. Levels are in sync heights.
 */
static const double PULSE_WIDTH_US = 4.7;
static const double WIDTH_TOLERANCE_US = 1.3;
static const double FRONT_PORCH_TOLERANCE = 0.8;
static const double TILT_TOLERANCE = 0.4;

static int compare(const void *a, const void *b)
{
    const double left = *(const double *)a;
    const double right = *(const double *)b;
    return (left > right) - (left < right);
}

/* The mean of the middle half, which dropouts and Macrovision's pulses do not move. Sorts. */
static double middle_mean(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare);
    const size_t skipped = count / 4;
    double sum = 0;
    for (size_t i = skipped; i < count - skipped; i++) {
        sum += values[i];
    }
    return sum / (double)(count - 2 * skipped);
}

static double median_spacing(const double *positions, size_t count)
{
    double spacings[MAX_PULSES];
    for (size_t i = 1; i < count; i++) {
        spacings[i - 1] = positions[i] - positions[i - 1];
    }
    qsort(spacings, count - 1, sizeof *spacings, compare);
    return spacings[(count - 1) / 2];
}

static double box(const window *view, size_t bin, size_t width)
{
    return view->sign * (view->sums[bin + width] - view->sums[bin]);
}

/* The centres of the stretches that are the lowest for most of a line either way. */
static size_t find_dips(const window *view, double line_samples, double *centres)
{
    const double line_bins = line_samples / (double)view->bin_samples;
    const size_t width = (size_t)(line_bins / 16) + 1;
    const size_t reach = (size_t)(line_bins * 0.7);
    size_t count = 0;
    for (size_t from = 0; from + width <= view->bins && count < MAX_PULSES;) {
        size_t best = from;
        double lowest = box(view, best, width);
        for (from++; from + width <= view->bins && from <= best + reach; from++) {
            if (box(view, from, width) < lowest) {
                best = from;
                lowest = box(view, best, width);
            }
        }
        size_t before = best > reach ? best - reach : 0;
        while (before < best && box(view, before, width) > lowest) {
            before++;
        }
        if (before == best) {
            centres[count++] = view->start + (double)((2 * best + width) * view->bin_samples) / 2;
        }
    }
    return count;
}

static double level(const scanner *self, double edge, double from_us, double to_us)
{
    const double us = samples_per_us(self->sync.line_samples);
    return window_mean(&self->view, edge + from_us * us, edge + to_us * us);
}

/* False for an equalising pulse, a broad pulse, or one that the window cuts. */
static bool measure_pulse(const scanner *self, double centre, sync_pulse *pulse)
{
    const double us = samples_per_us(self->sync.line_samples);
    if (centre - 9 * us < self->view.start || centre + 9 * us > self->view.end) {
        return false;
    }
    double steepest = -INFINITY;
    pulse->edge = centre;
    for (int quarter_us = 3; quarter_us <= 16; quarter_us++) {
        const double edge = centre + quarter_us * us / 4;
        const double rise = level(self, edge, 0, 1.5) - level(self, edge, -1.5, 0);
        if (rise > steepest) {
            steepest = rise;
            pulse->edge = edge;
        }
    }
    pulse->tip = level(self, pulse->edge, TIP_FROM_US, TIP_TO_US);
    pulse->porch = level(self, pulse->edge, PORCH_FROM_US, PORCH_TO_US);
    if (pulse->porch <= pulse->tip) {
        return false;
    }
    /* The mean across an edge places it to a fraction of a sample. */
    const double half = (pulse->tip + pulse->porch) / 2;
    const double late = (half - level(self, pulse->edge, -0.5, 0.5)) / (pulse->porch - pulse->tip);
    pulse->edge += fmin(fmax(late, -0.5), 0.5) * us;
    const bool longer_than_equalising = level(self, pulse->edge, -3.9, -2.6) < half;
    const bool shorter_than_broad = level(self, pulse->edge, -9, -5.4) > half;
    return longer_than_equalising && shorter_than_broad;
}

/* Keeps the pulses that are one line from a neighbour, and refines the spacing from them. */
static void keep_regular_pulses(scanner *self)
{
    const double nominal = self->sync.line_samples;
    size_t kept = 0;
    size_t spacings = 0;
    double total = 0;
    bool follows = false;
    for (size_t i = 0; i < self->pulse_count; i++) {
        const double spacing =
            i + 1 < self->pulse_count ? self->pulses[i + 1].edge - self->pulses[i].edge : 0;
        const bool leads = fabs(spacing - nominal) < nominal * SPACING_TOLERANCE;
        if (leads) {
            total += spacing;
            spacings++;
        }
        if (leads || follows) {
            self->pulses[kept++] = self->pulses[i];
        }
        follows = leads;
    }
    self->pulse_count = kept;
    self->sync.line_samples = spacings > 0 ? total / (double)spacings : nominal;
}

/* Counting lines over the whole window averages away the jitter of single edges. */
static void refine_spacing(scanner *self)
{
    double total = 0;
    double lines = 0;
    for (size_t i = 1; i < self->pulse_count; i++) {
        const double spacing = self->pulses[i].edge - self->pulses[i - 1].edge;
        const double count = spacing / self->sync.line_samples;
        if (fabs(count - round(count)) < 2 * SPACING_TOLERANCE) {
            total += spacing;
            lines += round(count);
        }
    }
    if (lines > 0) {
        self->sync.line_samples = total / lines;
    }
}

/* How far a part of the average pulse lies above its back porch, in sync heights. */
static double shape(const scanner *self, double from_us, double to_us)
{
    double sum = 0;
    for (size_t i = 0; i < self->pulse_count; i++) {
        sum += level(self, self->pulses[i].edge, from_us, to_us) - self->pulses[i].porch;
    }
    return sum / (double)self->pulse_count / self->sync.height;
}

static double measure_misfit(const scanner *self, pulse_part place)
{
    const double width_us = (place.from_us - 0.5) * shape(self, place.from_us, 0.5);
    const double front_level = shape(self, place.from_us, place.to_us);
    const double tip_tilt = shape(self, -3.3, -2) - shape(self, -2, -0.7);
    const double porch_tilt = 2 * shape(self, PORCH_FROM_US, (PORCH_FROM_US + PORCH_TO_US) / 2);
    return fmax(fmax(fabs(width_us - PULSE_WIDTH_US) / WIDTH_TOLERANCE_US,
                     fabs(front_level) / FRONT_PORCH_TOLERANCE),
                fmax(fabs(tip_tilt), fabs(porch_tilt)) / TILT_TOLERANCE);
}

/* False if there are so few pulses, so unlike each other, that they could be chance. */
static bool measure_levels(scanner *self)
{
    const size_t count = self->pulse_count;
    double heights[MAX_PULSES];
    double porches[MAX_PULSES];
    for (size_t i = 0; i < count; i++) {
        heights[i] = self->pulses[i].porch - self->pulses[i].tip;
        porches[i] = self->pulses[i].porch;
    }
    self->sync.height = middle_mean(heights, count);
    self->sync.scatter = (heights[count * 3 / 4] - heights[count / 4]) / self->sync.height;
    self->sync.blanking = self->view.sign * middle_mean(porches, count);
    const bool all_alike = heights[count - 1] - heights[0] < self->sync.height / 4;
    const bool none_faint = heights[0] > self->sync.height / 2;
    return count >= FEW_PULSES || all_alike || (count >= FEW_PULSES / 2 && none_faint);
}

bool find_line_sync(scanner *self, double line_samples, bool inverted)
{
    self->sync = (line_sync){.inverted = inverted};
    self->pulse_count = 0;
    self->view.sign = inverted ? -1 : 1;
    double centres[MAX_PULSES];
    const size_t dips = find_dips(&self->view, line_samples, centres);
    if (dips < FEWEST_PULSES) {
        return false;
    }
    const double spacing = median_spacing(centres, dips);
    if (spacing > line_samples * LINE_SYNC_REACH || spacing < line_samples / LINE_SYNC_REACH) {
        return false;
    }
    self->sync.line_samples = spacing;
    for (size_t i = 0; i < dips; i++) {
        self->pulse_count += measure_pulse(self, centres[i], &self->pulses[self->pulse_count]);
    }
    keep_regular_pulses(self);
    const double lines = (self->view.end - self->view.start) / spacing;
    const bool on_most_lines =
        self->pulse_count >= FEWEST_PULSES && (double)self->pulse_count >= lines / 2;
    if (!on_most_lines || !measure_levels(self)) {
        return false;
    }
    refine_spacing(self);
    self->sync.misfit = fmin(measure_misfit(self, EARLY_PORCH), measure_misfit(self, LATE_PORCH));
    self->sync.found = self->sync.misfit <= MISFIT_WORST;
    return self->sync.found;
}

bool follow_line_sync(scanner *self, const track *from, uint64_t start, unsigned lines,
                      const line_sync *known)
{
    window_load(&self->view, from, start, known->line_samples, lines);
    return find_line_sync(self, known->line_samples, known->inverted);
}
