#include "board/signals/files/setup/level.h"

#include <math.h>
#include <stdlib.h>

#include "board/signals/files/guess/check.h"
#include "board/signals/files/guess/tour.h"
#include "board/signals/files/sync/field_sync.h"

enum {
    CHROMA_LINE_STEP = 16,
    GLANCE_LINE_STEP = 24,
    MOST_BLOCK_SAMPLES = 512,
    WATCHED_SAMPLE_STEP = 97,
    LINES_BETWEEN_LOOKS = 211
};

/* In nominal amplitudes. The chip's gain follows a signal between these. */
static const double LOUDEST = 1.55;
static const double QUIETEST = 0.36;
static const double FAINTEST_SYNC = 0.2; /* that a working source gives */

static const double PEAK_OF_BARS = 4.0 / 3; /* in whites: 100% yellow (BT.470) */
static const double STEPS_PER_OCTAVE = 6;   /* so that noise seldom changes the level */
static const double LOOK_ERROR = 1.03;      /* a second look at what passed must pass too */
static const double REAL_CHANGE = 1.4;      /* of the sync's height */

/* In nominal amplitudes, with the first sync pulses at 1. Zeros where there is no video. */
typedef struct {
    double sync;
    double all; /* the most of the sync, the luma and the peaks of colour */
} loudness;

/* From the mean and power of each 2 us, which noise moves little. In codes above blanking. */
static double line_peak(const scanner *scan, const track *from, const sync_pulse *pulse)
{
    const double us = samples_per_us(scan->sync.line_samples);
    const size_t length = (size_t)fmin(2 * us, MOST_BLOCK_SAMPLES);
    double peak = 0;
    for (int from_us = 7; from_us < 56; from_us += 3) {
        double x[MOST_BLOCK_SAMPLES];
        const size_t count =
            track_read_values(from, (uint64_t)(pulse->edge + from_us * us), x, length);
        double mean = 0;
        double power = 0;
        for (size_t i = 0; i < count; i++) {
            const double level = scan->view.sign * x[i] - pulse->porch;
            mean += level / (double)count;
            power += level * level / (double)count;
        }
        peak = fmax(peak, mean + sqrt(2 * fmax(power - mean * mean, 0)));
    }
    return peak;
}

/* A peak must be on two lines, which a dropout seldom is. */
static double peak_with_colour(const scanner *scan, const track *from)
{
    double peak = 0;
    double before = 0;
    for (size_t i = 0; i < scan->pulse_count; i += CHROMA_LINE_STEP) {
        const double now = line_peak(scan, from, &scan->pulses[i]);
        peak = fmax(peak, fmin(now, before));
        before = now;
    }
    return peak;
}

static loudness measure_loudness(scanner *scan, const identity *signal, uint64_t place,
                                 unsigned lines)
{
    const sighting *video = &signal->video;
    if (!follow_line_sync(scan, &video->from, place, lines, &video->sync) ||
        scan->sync.misfit > video->sync.misfit + MISFIT_PLAUSIBLE) {
        return (loudness){0};
    }
    const double white = video->sync.height * nominal_white(signal->frame_lines);
    const double picture =
        fmax(peak_luma(scan), peak_with_colour(scan, &video->from) / PEAK_OF_BARS);
    const double sync = scan->sync.height / video->sync.height;
    return (loudness){sync, fmax(sync, picture / white)};
}

/* From the lowest to the highest sample of a few lines, in heights of the first sync pulses. */
static double glance_at_span(const sighting *video, uint64_t place)
{
    const double line_samples = video->sync.line_samples;
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (unsigned line = 0; line < TOUR_LINES; line += GLANCE_LINE_STEP) {
        for (size_t done = 0; (double)done < line_samples; done += MOST_BLOCK_SAMPLES) {
            double x[MOST_BLOCK_SAMPLES];
            const uint64_t at = place + (uint64_t)(line * line_samples) + done;
            const size_t count = track_read_values(&video->from, at, x, MOST_BLOCK_SAMPLES);
            for (size_t i = 0; i < count; i++) {
                lowest = x[i] < lowest ? x[i] : lowest;
                highest = x[i] > highest ? x[i] : highest;
            }
        }
    }
    return (highest - lowest) / video->sync.height;
}

/* Most files are, and are spared the measuring of whole fields. */
static bool is_plainly_nominal(const identity *signal, const tour *plan)
{
    const double white = nominal_white(signal->frame_lines);
    for (size_t i = 0; i < plan->count; i++) {
        const double span = glance_at_span(&signal->video, plan->at[i]);
        if (!(span > QUIETEST * (1 + PEAK_OF_BARS * white) && span < 1 + LOUDEST * white)) {
            return false;
        }
    }
    return true;
}

static double level_to_suit(double loud)
{
    return exp2(round(-log2(loud) * STEPS_PER_OCTAVE) / STEPS_PER_OCTAVE);
}

static bool level_is_assumed(const input_options *options, const identity *signal)
{
    return options->level == 0 && options->volts_per_unit == 0 && signal->video.sync.found &&
           !signal->video.garbled;
}

/* To two digits, so that --level gives the same samples again. */
static double as_flag(double level)
{
    const double unit = pow(10, 1 - floor(log10(level)));
    return fmin(fmax(round(level * unit) / unit, LEVEL_LEAST), LEVEL_MOST);
}

double choose_level(scanner *scan, const recording *file, const input_options *options,
                    const identity *signal)
{
    if (!level_is_assumed(options, signal)) {
        return options->level > 0 ? options->level : 1;
    }
    const tour plan = plan_tour(&signal->video);
    if (is_plainly_nominal(signal, &plan)) {
        return 1;
    }
    loudness most = {1, 1};
    loudness quietest = {INFINITY, INFINITY};
    for (size_t i = 0; i < plan.count; i++) {
        const loudness here = measure_loudness(scan, signal, plan.at[i], TOUR_LINES);
        most = (loudness){fmax(most.sync, here.sync), fmax(most.all, here.all)};
        quietest = here.sync > 0 && here.all < quietest.all ? here : quietest;
    }
    const double level = most.all > LOUDEST ? as_flag(level_to_suit(most.all)) : 1;
    if (quietest.all * level < QUIETEST && most.sync > REAL_CHANGE * quietest.sync) {
        recording_warn(file,
                       "its level changes %.1f-fold, which is more than the chip's gain follows, "
                       "so the quiet part "
                       "will be dim; --level %g suits that part, and clips the rest",
                       most.sync / quietest.sync, as_flag(level_to_suit(quietest.all)));
    }
    if (level * most.sync < FAINTEST_SYNC || (level < FAINTEST_SYNC && signal->layout_assumed)) {
        recording_warn(file,
                       "it peaks at %.1f times the level that its first sync pulses suggest; "
                       "assuming --level %g%s",
                       most.all, level,
                       signal->layout_assumed ? ", but check that --format is right" : "");
    }
    return level;
}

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
        return ldexp(options->volts_per_unit * TVPEMU_UNITS_PER_VOLT,
                     -(int)signal->video.from.spare_bits);
    }
    const double units_per_mv = options->nominal_sync / 300.0;
    if (!signal->video.sync.found) {
        return units_per_mv * 1000 / span(load_start(scan, &signal->video.from, signal));
    }
    /* BT.470: 525-line sync is 40 IRE. */
    return units_per_mv * (is_525_line_family(signal->frame_lines) ? 286 : 300) /
           signal->video.sync.height;
}

converter level_for_wire(scanner *scan, const track *from, bool is_first, double level,
                         const input_options *options, const identity *signal)
{
    const double wanted = level * (signal->inverted ? -1 : 1);
    const double gain = find_gain(scan, options, signal) * wanted *
                        sample_full_scale(signal->video.from.format) /
                        sample_full_scale(from->format);
    const double zero = is_first && signal->video.sync.found
                            ? signal->video.sync.blanking
                            : mean_level(load_start(scan, from, signal));
    return converter_for(from->format, zero, gain);
}

level_watch watch_level(const recording *file, const input_options *options, const identity *signal,
                        double level)
{
    return (level_watch){.file = level_is_assumed(options, signal) ? file : NULL,
                         .signal = *signal,
                         .level = level,
                         .suspicious = (int)(options->nominal_sync * nominal_white(625) *
                                             (LOUDEST + PEAK_OF_BARS) / 2)};
}

static void look_for_overload(level_watch *self, uint64_t position)
{
    const double back = PROBE_LINES * self->signal.video.sync.line_samples;
    scanner *scan = calloc(1, sizeof *scan);
    const uint64_t place = (uint64_t)fmax((double)position - back / 2, 0);
    const double loud = scan ? measure_loudness(scan, &self->signal, place, PROBE_LINES).all : 0;
    free(scan);
    if (loud * self->level > LOUDEST * LOOK_ERROR) {
        recording_warn(
            self->file,
            "by %.3f s it is %.1f times the nominal level, and the chip clips it; give --level %g",
            (double)position / self->signal.rate_hz, loud * self->level,
            as_flag(level_to_suit(loud)));
        self->file = NULL;
    }
}

void level_watch_samples(level_watch *self, const int16_t *samples, size_t count, uint64_t position)
{
    int highest = 0;
    for (size_t i = 0; self->file && i < count; i += WATCHED_SAMPLE_STEP) {
        highest = samples[i] > highest ? samples[i] : highest;
    }
    const double lines_on =
        fabs((double)position - (double)self->last_look) / self->signal.video.sync.line_samples;
    if (self->file && highest > self->suspicious && lines_on > LINES_BETWEEN_LOOKS) {
        self->last_look = position;
        look_for_overload(self, position);
    }
}
