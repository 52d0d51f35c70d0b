#include "board/signals/files/setup/rate.h"

#include <math.h>
#include <stdio.h>

#include "board/signals/files/sync/burst.h"
#include "board/signals/files/sync/field_sync.h"

enum { BURST_LINES = 160 };

/* Fractions of the line rate. Tapes and game consoles are up to 0.25% off it, and the two
 * standards are 0.7% apart. */
static const double SURELY_STANDARD = 0.0015;
static const double NEARLY_STANDARD = 0.0025;
static const double PLAINLY_WRONG = 0.015;

/* Fractions of the rate. The chip keeps colour with a clock that is 0.1% off. */
static const double LOSES_COLOUR = 0.0011;
static const double CRYSTAL_ERROR = 2e-4;
static const double MEASURING_ERROR = 4e-5;
static const double FURTHEST_SUGGESTION = 0.005;

static double difference(double rate_hz, double from_hz)
{
    return fabs(rate_hz / from_hz - 1);
}

/* Something repeats with the lines, but it is too doubtful to overrule a stated rate. */
static void discard_if_doubtful(const recording *file, identity *self)
{
    line_sync *sync = &self->video.sync;
    if (sync->found && is_usable_rate(self->rate_hz) && sync->misfit > MISFIT_PLAUSIBLE &&
        fabs(sync->line_samples * 15625 / self->rate_hz - 1) > LINE_SYNC_REACH - 1) {
        recording_warn(file, "its sync pulses are too damaged to measure; taking its span as 1 V");
        sync->found = false;
    }
}

static double rate_from_sync(const identity *self, unsigned frame_lines)
{
    return self->video.sync.line_samples * nominal_line_rate_hz(frame_lines);
}

static double rate_error(const identity *self, unsigned frame_lines, double rate_hz)
{
    return difference(rate_hz, rate_from_sync(self, frame_lines));
}

static double distance_to_known_rate(const identity *self, unsigned frame_lines)
{
    return rate_error(self, frame_lines,
                      well_known_rate(rate_from_sync(self, frame_lines), NEARLY_STANDARD));
}

/* Counting takes two fields of signal, so it is done only when the line rate cannot tell. */
static unsigned find_frame_lines(scanner *scan, const identity *self, bool must_count)
{
    const bool has_rate = self->rate_hz > 0;
    const double off_525 =
        has_rate ? rate_error(self, 525, self->rate_hz) : distance_to_known_rate(self, 525);
    const double off_625 =
        has_rate ? rate_error(self, 625, self->rate_hz) : distance_to_known_rate(self, 625);
    const unsigned nearest = off_525 < off_625 ? 525 : 625;
    if (has_rate && !must_count && fmin(off_525, off_625) < SURELY_STANDARD) {
        return nearest;
    }
    const unsigned counted =
        count_frame_lines(scan, &self->video.from, self->video.start, &self->video.sync);
    return counted > 0 ? counted : nearest;
}

static double likely_rate(const identity *self)
{
    const double measured = rate_from_sync(self, self->frame_lines);
    const double known = well_known_rate(measured, NEARLY_STANDARD);
    return known > 0 ? known : round(measured);
}

/* In a slow capture, the vertical intervals pass for line sync pulses. */
static bool pulses_are_fields(const identity *self, double rate_hz)
{
    const double pulse_rate_hz = rate_hz / self->video.sync.line_samples;
    return self->video.evidence != EVIDENCE_FIELDS &&
           fmin(difference(pulse_rate_hz, 50), difference(pulse_rate_hz, 60)) < PLAINLY_WRONG;
}

static bool is_in_other_unit(const identity *self)
{
    const double thousands = round(log10(likely_rate(self) / self->rate_hz) / 3);
    return difference(self->rate_hz * pow(1000, thousands), likely_rate(self)) < PLAINLY_WRONG;
}

static bool may_overrule(const recording *file, const identity *self)
{
    const bool is_too_slow = self->rate_hz < TVPEMU_MIN_RATE_HZ;
    return file->trust == RATE_OF_SOUND || (file->trust != RATE_FIRM && !is_too_slow) ||
           (file->trust == RATE_UNITLESS && is_in_other_unit(self));
}

static void compare_with_sync(const recording *file, bool from_flag, identity *self)
{
    const double likely = likely_rate(self);
    if (self->rate_hz > 0 && rate_error(self, self->frame_lines, self->rate_hz) < PLAINLY_WRONG) {
        return;
    }
    if (!from_flag && file->trust == RATE_OF_SOUND &&
        pulses_are_fields(self, self->rate_hz / 1e3)) {
        self->rate_hz /= 1e3; /* for once the header is in Hz */
    } else if (self->rate_hz == 0 || (!from_flag && may_overrule(file, self))) {
        if (self->rate_hz > 0) {
            recording_warn(file,
                           "it states a rate of %.9g MHz, which its sync pulses rule out; "
                           "--rate overrules them",
                           self->rate_hz / 1e6);
        }
        self->rate_hz = likely;
        self->rate_assumed = true;
    } else if (is_usable_rate(self->rate_hz)) {
        recording_warn(file,
                       "at the %.9g MHz %s, its lines last %.1f us, not %.1f; the sync pulses "
                       "suggest %s%.9g%s",
                       self->rate_hz / 1e6, from_flag ? "given" : "stated",
                       self->video.sync.line_samples / self->rate_hz * 1e6,
                       1e6 / nominal_line_rate_hz(self->frame_lines),
                       is_usable_rate(likely) ? "--rate " : "", likely / 1e6,
                       is_usable_rate(likely) ? "M" : " MHz, which the chip's input cannot take");
    }
}

static bool refuse_rate(const identity *self, error *err)
{
    char flag[96] = "";
    if (self->video.sync.found && self->video.evidence == EVIDENCE_FIELDS &&
        is_usable_rate(likely_rate(self))) {
        snprintf(flag, sizeof flag, ". If the file is wrong, its sync pulses suggest --rate %.9gM",
                 likely_rate(self) / 1e6);
    }
    return FAIL(err,
                "%s a rate of %.6g MHz, which is too %s: the chip's input takes 8 to 250 MHz; "
                "capture it within that range%s",
                self->rate_assumed ? "its sync pulses show" : "it states", self->rate_hz / 1e6,
                self->rate_hz < TVPEMU_MIN_RATE_HZ ? "slow" : "fast", flag);
}

bool settle_rate(scanner *scan, const recording *file, const input_options *options, identity *self,
                 error *err)
{
    discard_if_doubtful(file, self);
    if (self->video.sync.found) {
        self->frame_lines = file->tbc.width > 0 ? tbc_frame_lines(&file->tbc)
                                                : find_frame_lines(scan, self, options->loop);
        compare_with_sync(file, options->rate_hz > 0, self);
    }
    if (self->rate_hz == 0) {
        return FAIL(err, "there are no sync pulses to work its rate out from; give --rate");
    }
    return is_usable_rate(self->rate_hz) || refuse_rate(self, err);
}

static double burst_error(const burst_clock *burst, double rate_hz)
{
    return difference(burst_rate_near(burst, rate_hz), rate_hz);
}

/* The burst gives the rate only to a whole number of cycles a line. Of those rates, this is one
 * that capture hardware has, perhaps divided down, or else the nearest. */
static double rate_from_burst(const burst_clock *burst, double near_hz)
{
    const double step_hz = near_hz * near_hz / (burst->subcarrier_hz * burst->span_samples);
    const int most_steps = (int)(FURTHEST_SUGGESTION * near_hz / step_hz);
    for (int divider = 1; divider <= 8; divider *= 2) {
        for (int steps = -most_steps; steps <= most_steps; steps++) {
            const double rate_hz = burst_rate_near(burst, near_hz + steps * step_hz);
            const double known_hz = well_known_rate(rate_hz * divider, CRYSTAL_ERROR) / divider;
            if (known_hz > 0) {
                return known_hz;
            }
        }
    }
    return burst_rate_near(burst, near_hz);
}

/* The rate that the colour points to, or the one in use if nothing speaks against it. */
static double rate_from_colour(const burst_clock *burst, const identity *signal)
{
    const double by_sync = rate_from_sync(signal, signal->frame_lines);
    if (burst->subcarrier_hz == 0) {
        return burst->has_colour && signal->rate_assumed ? by_sync : signal->rate_hz;
    }
    if (burst_error(burst, by_sync) < MEASURING_ERROR) {
        return by_sync;
    }
    return burst_error(burst, signal->rate_hz) < CRYSTAL_ERROR
               ? signal->rate_hz
               : rate_from_burst(burst, signal->rate_hz);
}

void check_rate_by_colour(scanner *scan, const recording *file, const track *chroma,
                          const identity *signal)
{
    const sighting *video = &signal->video;
    if (!video->sync.found || video->garbled ||
        !follow_line_sync(scan, &video->from, video->start, BURST_LINES, &video->sync)) {
        return;
    }
    const double height = video->sync.height * sample_full_scale(chroma->format) /
                          sample_full_scale(video->from.format);
    const burst_clock burst =
        measure_burst(scan, chroma, height, signal->rate_hz, signal->frame_lines);
    const double likely = rate_from_colour(&burst, signal);
    if (difference(likely, signal->rate_hz) > LOSES_COLOUR && is_usable_rate(likely)) {
        recording_warn(file,
                       "its colour subcarrier may be off frequency at the %.9g MHz %s; if the "
                       "colour is missing or wrong, give the true rate, which may be --rate %.7gM",
                       signal->rate_hz / 1e6, signal->rate_assumed ? "assumed" : "stated",
                       likely / 1e6);
    }
}
