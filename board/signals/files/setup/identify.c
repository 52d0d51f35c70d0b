#include "board/signals/files/setup/identify.h"

#include "board/signals/files/setup/diagnose.h"
#include "board/signals/files/setup/rate.h"
#include "board/signals/files/setup/reading.h"

static bool settle_layout(scanner *scan, const recording *file, const track *wire,
                          const input_options *options, identity *result, error *err)
{
    const bool outright = options->volts_per_unit > 0;
    const bool has_format = wire->format != SAMPLES_UNKNOWN;
    const bool all_given = outright && result->rate_hz > 0 && has_format;
    if (all_given && !options->loop) {
        /* Nothing depends on finding sync, so a pipe is not held up to look for it. */
        const line_hint hint = {.rate_hz = is_usable_rate(result->rate_hz) ? result->rate_hz : 0};
        result->video = sight_video(scan, wire, 0, hint);
        return true;
    }
    const bool is_video = find_video(scan, file, wire, options, result);
    if (wire->bytes->failed) {
        return FAIL(err, "%s", wire->bytes->failure.text);
    }
    if (is_video || all_given) {
        return check_layout(scan, file, options, result, err);
    }
    if (result->rate_hz > 0 && !is_usable_rate(result->rate_hz) && file->trust != RATE_OF_SOUND) {
        return true; /* the rate is the cause, and is refused next */
    }
    const bool has_rate = is_usable_rate(result->rate_hz);
    const char *missing = has_format ? (has_rate ? "" : "--rate")
                          : has_rate ? "--format"
                                     : "--format and --rate";
    if (outright) {
        return FAIL(err, "there are no sync pulses to work its %s out from; give %s",
                    has_rate ? "format" : "rate", missing);
    }
    explain_no_sync(scan, file, wire, missing, err);
    return false;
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
    if (!settle_layout(scan, file, wire, options, result, err) ||
        !settle_rate(scan, file, options, result, err)) {
        return false;
    }
    settle_polarity(file, options, result);
    return true;
}
