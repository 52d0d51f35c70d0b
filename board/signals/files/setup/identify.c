#include "board/signals/files/setup/identify.h"

#include <math.h>

#include "board/signals/files/guess/guess.h"
#include "board/signals/files/setup/diagnose.h"
#include "board/signals/files/sync/field_sync.h"

/* Fractions of the line rate. Tapes and game consoles are up to 0.25% off it, and the two
 * standards are 0.7% apart. */
static const double SURELY_STANDARD = 0.0015;
static const double NEARLY_STANDARD = 0.0025;
static const double PLAINLY_WRONG = 0.015;

/* For a format that a flag or an extension gives. Returns a plainly better reading in another
 * format, if there is one. */
static sighting survey_with_second_opinion(scanner *scan, survey_request request, sighting *video)
{
    const sample_format named = request.from.format;
    sighting other = {0};
    survey_track(scan, &request, video);
    if (sighting_is_smooth(scan, video) &&
        guess_signedness(&video->from, video->start * track_stride(&video->from)) == named) {
        return other;
    }
    request.any_format = true;
    survey_track(scan, &request, &other);
    other.sync.found &= other.from.format != named && !sighting_is_better(video, &other) &&
                        (sighting_is_smooth(scan, &other) || sighting_is_convincing(&other));
    return other;
}

/* Returns whether it is video at all, even if not in the format that a flag insists on. */
static bool survey_file(scanner *scan, const recording *file, survey_request request,
                        bool from_flag, identity *result)
{
    const sample_format named = request.from.format;
    if (named == SAMPLES_UNKNOWN || (file->format_stated && !from_flag)) {
        request.any_format = result->format_assumed = named == SAMPLES_UNKNOWN;
        return survey_track(scan, &request, &result->video);
    }
    const sighting other = survey_with_second_opinion(scan, request, &result->video);
    if (other.sync.found && from_flag) {
        warn_to(&file->warnings,
                "%s: reading it as %s, as told, but it looks like %s; try without --format",
                file->path, sample_format_name(named), sample_format_name(other.from.format));
    } else if (other.sync.found) {
        warn_to(&file->warnings,
                "%s: despite its name, it looks like %s; --format %s overrules that", file->path,
                sample_format_name(other.from.format), sample_format_name(named));
        result->video = other;
        result->format_assumed = true;
    }
    return other.sync.found || result->video.sync.found;
}

static bool find_video(scanner *scan, const recording *file, const track *wire,
                       const input_options *options, identity *result, error *err)
{
    const bool from_flag = options->format != SAMPLES_UNKNOWN && !file->decoded;
    survey_request request = {.from = *wire,
                              .rate_hz = is_usable_rate(result->rate_hz) ? result->rate_hz : 0};
    request.from.format = from_flag ? options->format : wire->format;
    if (options->format != SAMPLES_UNKNOWN && file->decoded) {
        warn_to(&file->warnings, "%s: --format is not used, since %s says what its samples are",
                file->path, file->container);
    }
    const bool outright = options->volts_per_unit > 0;
    const bool all_given =
        outright && result->rate_hz > 0 && request.from.format != SAMPLES_UNKNOWN;
    if (all_given && !options->loop) {
        /* Nothing depends on finding sync, so a pipe is not held up to look for it. */
        result->video = sight_video(scan, &request.from, 0, request.rate_hz);
        return true;
    }
    const bool is_video = survey_file(scan, file, request, from_flag, result);
    if (wire->bytes->failed) {
        return FAIL(err, "%s", wire->bytes->failure.text);
    }
    if (is_video || all_given) {
        return true;
    }
    if (outright) {
        return FAIL(err,
                    "there are no sync pulses to work its %s out from; give --format and --rate",
                    result->rate_hz > 0 ? "format" : "rate");
    }
    explain_no_sync(scan, file, &request.from, err);
    return false;
}

/* Something repeats with the lines, but it is too doubtful to overrule a stated rate. */
static void discard_if_doubtful(const recording *file, identity *self)
{
    line_sync *sync = &self->video.sync;
    if (sync->found && self->rate_hz > 0 && sync->misfit > 1 &&
        fabs(sync->line_samples * 15625 / self->rate_hz - 1) > LINE_SYNC_REACH - 1) {
        warn_to(&file->warnings,
                "%s: its sync pulses are too damaged to measure; taking its span as 1 V",
                file->path);
        sync->found = false;
    }
}

static double rate_from_sync(const identity *self, unsigned frame_lines)
{
    return self->video.sync.line_samples * nominal_line_rate_hz(frame_lines);
}

static double rate_error(const identity *self, unsigned frame_lines, double rate_hz)
{
    return fabs(rate_hz / rate_from_sync(self, frame_lines) - 1);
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

static void settle_rate(const recording *file, const input_options *options, identity *self)
{
    const double measured = rate_from_sync(self, self->frame_lines);
    const double known = well_known_rate(measured, NEARLY_STANDARD);
    const double likely = known > 0 ? known : round(measured);
    if (self->rate_hz > 0 && rate_error(self, self->frame_lines, self->rate_hz) < PLAINLY_WRONG) {
        return;
    }
    const bool from_flag = options->rate_hz > 0;
    if (self->rate_hz == 0 || (!from_flag && file->rate_is_loose)) {
        if (self->rate_hz > 0) {
            warn_to(&file->warnings,
                    "%s: it states a rate of %.9g MHz, which its sync pulses rule out; "
                    "--rate overrules them",
                    file->path, self->rate_hz / 1e6);
        }
        self->rate_hz = likely;
        self->rate_assumed = true;
        return;
    }
    warn_to(&file->warnings,
            "%s: at the %.9g MHz %s, its lines last %.1f us, not %.1f; the sync pulses suggest "
            "--rate %.9gM",
            file->path, self->rate_hz / 1e6, from_flag ? "given" : "stated",
            self->video.sync.line_samples / self->rate_hz * 1e6,
            1e6 / nominal_line_rate_hz(self->frame_lines), likely / 1e6);
}

static void settle_polarity(const recording *file, const input_options *options, identity *self)
{
    const line_sync *sync = &self->video.sync;
    self->inverted = options->invert || (!options->no_invert && sync->found && sync->inverted);
    if (sync->found && self->inverted != sync->inverted) {
        warn_to(&file->warnings,
                "%s: its sync will point up at the pin, so the chip cannot lock; try without %s",
                file->path, options->invert ? "--invert" : "--no-invert");
    }
}

bool identify(scanner *scan, const recording *file, const track *wire, const input_options *options,
              identity *result, error *err)
{
    *result = (identity){.rate_hz = options->rate_hz > 0 ? options->rate_hz : file->rate_hz};
    if (!find_video(scan, file, wire, options, result, err)) {
        return false;
    }
    discard_if_doubtful(file, result);
    if (result->video.sync.found) {
        result->frame_lines = file->tbc.width > 0 ? tbc_frame_lines(&file->tbc)
                                                  : find_frame_lines(scan, result, options->loop);
        settle_rate(file, options, result);
    }
    settle_polarity(file, options, result);
    if (result->rate_hz == 0) {
        return FAIL(err, "there are no sync pulses to work its rate out from; give --rate");
    }
    if (!is_usable_rate(result->rate_hz)) {
        return FAIL(err,
                    "its %s a rate of %.6g MHz, and the chip's input takes 8 to 250 MHz; "
                    "capture it within that range, or give the true rate with --rate",
                    result->rate_assumed ? "sync pulses show" : "header states",
                    result->rate_hz / 1e6);
    }
    return true;
}
