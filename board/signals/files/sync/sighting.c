/* Other things pass for line sync, such as a bar in the picture or every seventh line. Whole fields
 * and the pulse's shape tell them apart. */
#include "board/signals/files/sync/sighting.h"

#include <math.h>

#include "board/signals/files/sync/field_sync.h"

enum { SCALES = 14 }; /* 96 to 18,700 samples a line: wider than the chip's range */

static const double SHORTEST_LINE_SAMPLES = 96;
static const double SCALE_STEP = 1.5;
static const double MEAN_LINE_S = 63.8e-6;
static const double MUCH_LESS = 0.6;

/* What each state adds to the misfit. A perfect shape with nothing to back it is as doubtful as a
 * poor one that makes whole fields. */
static const double CONFIRMED_DOUBT = 0.1;
static const double UNCONFIRMED_DOUBT = 0.85;
static const double GARBLED_DOUBT = 2 * MISFIT_WORST;

double sighting_doubt(const sighting *video)
{
    if (!video->sync.found) {
        return INFINITY;
    }
    return video->sync.misfit + (video->garbled ? GARBLED_DOUBT : 0) +
           (sighting_is_confirmed(video) ? CONFIRMED_DOUBT : UNCONFIRMED_DOUBT);
}

bool is_much_less(double doubt, double than)
{
    return doubt < MUCH_LESS * than;
}

bool sighting_is_better(const sighting *next, const sighting *best)
{
    return is_much_less(sighting_doubt(next), sighting_doubt(best));
}

static bool is_well_shaped(const line_sync *sync)
{
    return sync->found && sync->misfit < MISFIT_GOOD;
}

bool sighting_is_convincing(const sighting *video)
{
    return sighting_is_confirmed(video) && is_well_shaped(&video->sync) && !video->garbled;
}

/* Whether the pulses of the other polarity are shaped nearly as well. */
static bool is_contested(const line_sync *sync, const line_sync *rival)
{
    return rival->found && rival->misfit < 2 * sync->misfit + MISFIT_GOOD;
}

static void look_for_fields(scanner *scan, sighting *video)
{
    const bool has_fields =
        video->sync.found && has_whole_field(scan, &video->from, video->start, &video->sync);
    video->evidence = has_fields ? EVIDENCE_FIELDS : EVIDENCE_SHAPE;
    video->sync.found &= has_fields || video->sync.misfit <= MISFIT_PLAUSIBLE;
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
        if (is_well_shaped(&seen[i].sync) && !is_contested(&seen[i].sync, &seen[!i].sync)) {
            seen[i].evidence = EVIDENCE_RATE;
            return seen[i];
        }
    }
    for (sighting *next = seen; next < seen + 2 && !sighting_is_convincing(&best); next++) {
        look_for_fields(scan, next);
        if (sighting_is_better(next, &best)) {
            best = *next;
        }
    }
    return best;
}

static bool could_find(double line_samples, line_hint hint)
{
    return hint.line_samples == 0 || fabs(log(line_samples / hint.line_samples)) < log(SCALE_STEP);
}

sighting sight_video(scanner *scan, const track *from, uint64_t start, line_hint hint)
{
    sighting best = {.from = *from, .start = start};
    if (hint.rate_hz > 0) {
        best = try_scale(scan, best, hint.rate_hz * MEAN_LINE_S, true);
    }
    double line_samples = SHORTEST_LINE_SAMPLES;
    for (unsigned scale = 0; scale < SCALES && !sighting_is_convincing(&best); scale++) {
        if (could_find(line_samples, hint)) {
            best = try_scale(scan, best, line_samples, false);
        }
        line_samples *= SCALE_STEP;
    }
    return best;
}
