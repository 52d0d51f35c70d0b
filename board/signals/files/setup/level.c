#include "board/signals/files/setup/level.h"

#include <math.h>

#include "board/signals/files/sync/field_sync.h"

static const window *load_start(scanner *scan, const track *from, const identity *signal)
{
    window_load(&scan->view, from, signal->video.start, signal->rate_hz / 15625, PROBE_LINES);
    return &scan->view;
}

static double mean_level(const window *view)
{
    return view->bins > 0 ? window_mean(view, view->start, view->end) : 0;
}

static double span(const window *view)
{
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t bin = 0; bin < view->bins; bin++) {
        const double level = (view->sums[bin + 1] - view->sums[bin]) / (double)view->bin_samples;
        lowest = fmin(lowest, level);
        highest = fmax(highest, level);
    }
    return highest > lowest ? highest - lowest : 1;
}

/* From the first wire's codes to the chip's sample units. */
static double find_gain(scanner *scan, const input_options *options, const identity *signal)
{
    if (options->volts_per_unit > 0) {
        return options->volts_per_unit * TVPEMU_UNITS_PER_VOLT;
    }
    const double units_per_mv = options->nominal_sync / 300.0;
    if (!signal->video.sync.found) {
        return units_per_mv * 1000 / span(load_start(scan, &signal->video.from, signal));
    }
    /* BT.470: 525-line sync is 40 IRE. */
    return units_per_mv * (is_525_line_family(signal->frame_lines) ? 286 : 300) /
           signal->video.sync.height;
}

converter level_for_wire(scanner *scan, const track *from, bool is_first,
                         const input_options *options, const identity *signal)
{
    const double wanted = (options->level > 0 ? options->level : 1) * (signal->inverted ? -1 : 1);
    const double gain = find_gain(scan, options, signal) * wanted *
                        sample_full_scale(signal->video.from.format) /
                        sample_full_scale(from->format);
    const double zero = is_first && signal->video.sync.found
                            ? signal->video.sync.blanking
                            : mean_level(load_start(scan, from, signal));
    return converter_for(from->format, zero, gain);
}
