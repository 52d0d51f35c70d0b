/* Other things pass for line sync: a bar in the picture, every seventh line, the low bytes of wide
 * samples. Whole fields, the pulse's shape and the flatness of its tip tell them apart. */
#include "board/signals/files/guess/sighting.h"

#include <math.h>

#include "board/signals/files/guess/guess.h"
#include "board/signals/files/sync/field_sync.h"

enum { SCALES = 14 }; /* 96 to 18,700 samples a line: wider than the chip's range */

static const double SHORTEST_LINE_SAMPLES = 96;
static const double SCALE_STEP = 1.5;
static const double MEAN_LINE_S = 63.8e-6;
static const double SHORTEST_USABLE_LINE_SAMPLES = 0.95 * TVPEMU_MIN_RATE_HZ * 64e-6;
static const double GOOD_MISFIT = 0.5;
/* The likelier is tried first, so only much less doubt displaces it. */
static const double MUCH_LESS = 0.6;
static const double SMOOTH_STEP = 0.08;

static double doubt(const sighting *video)
{
    return video->sync.found ? video->sync.misfit + (video->certain ? 0.1 : 0.85) : INFINITY;
}

bool sighting_is_better(const sighting *next, const sighting *best)
{
    return doubt(next) < MUCH_LESS * doubt(best);
}

bool sighting_is_convincing(const sighting *video)
{
    return video->sync.found && video->certain && video->sync.misfit < GOOD_MISFIT;
}

static sighting try_scale(scanner *scan, sighting best, double line_samples, bool expected)
{
    window_load(&scan->view, &best.from, best.start, line_samples, PROBE_LINES);
    sighting seen[2] = {best, best};
    for (int inverted = 0; inverted < 2; inverted++) {
        find_line_sync(scan, line_samples, inverted);
        seen[inverted].sync = scan->sync;
    }
    for (int i = 0; expected && i < 2; i++) {
        const line_sync *rival = &seen[!i].sync;
        if (seen[i].sync.found && seen[i].sync.misfit < GOOD_MISFIT &&
            !(rival->found && rival->misfit < 2 * seen[i].sync.misfit + GOOD_MISFIT)) {
            seen[i].certain = true;
            return seen[i];
        }
    }
    for (sighting *next = seen; next < seen + 2 && !sighting_is_convincing(&best); next++) {
        next->certain =
            next->sync.found && has_whole_field(scan, &next->from, next->start, &next->sync);
        next->sync.found &= next->certain || next->sync.misfit <= 1;
        if (sighting_is_better(next, &best)) {
            best = *next;
        }
    }
    return best;
}

sighting sight_video(scanner *scan, const track *from, uint64_t start, double rate_hz)
{
    sighting best = {.from = *from, .start = start};
    if (rate_hz > 0) {
        best = try_scale(scan, best, rate_hz * MEAN_LINE_S, true);
    }
    double line_samples = SHORTEST_LINE_SAMPLES;
    for (unsigned scale = 0; scale < SCALES && !sighting_is_convincing(&best); scale++) {
        best = try_scale(scan, best, line_samples, false);
        line_samples *= SCALE_STEP;
    }
    return best;
}

static double measure_step(scanner *scan, const sighting *video, size_t lag)
{
    return follow_line_sync(scan, &video->from, video->start, PROBE_LINES, &video->sync)
               ? flat_part_step(scan, &video->from, lag)
               : INFINITY;
}

/* As are I and Q, or the halves of wider samples. With no noise, those halves can happen to agree
 * in the flat parts, but not in the picture. Takes what measure_step found, and left in `scan`. */
static bool is_interleaved(const scanner *scan, const sighting *video, double step)
{
    const bool has_room = video->sync.line_samples > 2 * SHORTEST_USABLE_LINE_SAMPLES;
    return step > 2 * flat_part_step(scan, &video->from, 2) + 0.25 ||
           (has_room && alternation(scan, &video->from) > 2 * step + 0.03);
}

bool sighting_is_smooth(scanner *scan, const sighting *video)
{
    const double step = video->sync.found ? measure_step(scan, video, 1) : INFINITY;
    return step < SMOOTH_STEP && !is_interleaved(scan, video, step);
}

/* Read too wide, samples are no rougher than they should be, so the narrowest are tried first. */
sighting sight_video_in_any_format(scanner *scan, const track *from, uint64_t offset,
                                   double rate_hz)
{
    const format_list formats = guess_formats(from, offset);
    sighting best = {.from = *from};
    double best_cost = INFINITY;
    for (size_t i = 0; i < GUESSED_FORMATS && best_cost > SMOOTH_STEP; i++) {
        track trial = *from;
        trial.format = formats.at[i];
        const sighting next = sight_video(scan, &trial, offset / track_stride(&trial), rate_hz);
        if (!next.sync.found) {
            continue;
        }
        const double step = measure_step(scan, &next, 1);
        const double cost = step + doubt(&next) / 8;
        /* So few samples make noise look smoother than it is. */
        const bool too_slow = next.sync.line_samples < SHORTEST_USABLE_LINE_SAMPLES &&
                              step > SMOOTH_STEP && best.sync.found;
        if (!too_slow && cost < MUCH_LESS * best_cost && !is_interleaved(scan, &next, step)) {
            best = next;
            best_cost = cost;
        }
    }
    if (best.sync.found && best.from.format != from->format) {
        leave_room_for_white(&best.from, offset, &best.sync);
    }
    return best;
}
