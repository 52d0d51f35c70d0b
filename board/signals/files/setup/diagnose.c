#include "board/signals/files/setup/diagnose.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/formats/kinds.h"
#include "board/signals/files/guess/edges.h"
#include "board/signals/files/guess/sign.h"
#include "board/signals/files/guess/survey.h"

enum {
    STRETCH_SAMPLES = 16384,
    FEWEST_SAMPLES = 2048,
    LONGEST_LAG = 24,
    HEAD_BYTES = 4096,
    LDF_SEARCH_BYTES = 4 << 20
};

/* In sync heights. */
static const double BUSY = 0.15;
static const double SLIGHT_NOISE = 0.02;
static const double NO_NOISIER = 1.5;

typedef struct {
    size_t count;
    double lowest, highest;
    double power;   /* the mean, about the mean */
    double next;    /* correlation with the next sample */
    double opposed; /* the most negative correlation with any sample nearby */
} statistics;

static statistics measure(const track *from, uint64_t offset)
{
    double x[STRETCH_SAMPLES];
    statistics seen = {.lowest = INFINITY, .highest = -INFINITY};
    seen.count = track_read_values(from, offset / track_stride(from), x, STRETCH_SAMPLES);
    double mean = 0;
    for (size_t i = 0; i < seen.count; i++) {
        mean += x[i] / (double)seen.count;
        seen.lowest = fmin(seen.lowest, x[i]);
        seen.highest = fmax(seen.highest, x[i]);
    }
    double power = 0;
    for (size_t lag = 0; lag <= LONGEST_LAG && seen.highest > seen.lowest; lag++) {
        double product = 0;
        for (size_t i = lag; i < seen.count; i++) {
            product += (x[i] - mean) * (x[i - lag] - mean);
        }
        power = lag == 0 ? product : power;
        seen.power = power / (double)seen.count;
        seen.next = lag == 1 ? product / power : seen.next;
        seen.opposed = fmin(seen.opposed, product / power);
    }
    return seen;
}

/* Half a cycle on, a carrier is its own opposite. Noise and video never are. */
static bool is_carrier(const statistics *seen)
{
    return seen->opposed < -0.5 && seen->next > -0.8;
}

/* As pairs, the magnitude is either steady (FM) or video (AM). */
static bool is_complex(scanner *scan, const track *from, uint64_t offset)
{
    track pairs = *from;
    pairs.channels = 2;
    const statistics part = measure(&pairs, offset);
    pairs.envelope = true;
    const statistics magnitude = measure(&pairs, offset);
    if (magnitude.lowest > 0.6 * magnitude.highest &&
        part.highest - part.lowest > 1.5 * magnitude.highest) {
        return true;
    }
    const sighting video = sight_video(scan, &pairs, offset / track_stride(&pairs), (line_hint){0});
    return sighting_is_convincing(&video);
}

/* Most transmitters send sync at the peak of the envelope. Beside a quiet channel, or with the two
 * halves of one number, the envelope is only a likeness of the video, or a noisier one. */
static bool is_modulated_pair(scanner *scan, track pair, uint64_t offset, double line_bytes,
                              double video_noise)
{
    pair.format = guess_signedness(&pair, offset);
    double least_power = INFINITY;
    for (pair.channel = 0; pair.channel < 2; pair.channel++) {
        least_power = fmin(least_power, measure(&pair, offset).power);
    }
    pair.channel = 0;
    pair.envelope = true;
    const line_hint hint = {.line_samples = line_bytes / (double)track_stride(&pair)};
    sighting envelope = sight_video(scan, &pair, offset / track_stride(&pair), hint);
    return sighting_is_convincing(&envelope) && envelope.sync.inverted &&
           sqrt(least_power) > BUSY * envelope.sync.height &&
           check_reading(scan, &envelope).noise < NO_NOISIER * video_noise + SLIGHT_NOISE;
}

bool is_modulated(scanner *scan, sighting *video)
{
    const size_t stride = track_stride(&video->from);
    const uint64_t offset = (video->start + FEWEST_SAMPLES) * stride; /* clear of any header */
    const reading_check check = check_reading(scan, video);
    /* A carrier that is off tune beats with the lines, and the beat passes for longer ones. */
    const bool is_video = sighting_is_convincing(video);
    const double line_bytes = is_video ? video->sync.line_samples * (double)stride : 0;
    if (video->from.channels == 2) {
        track other = video->from;
        other.channel = !other.channel;
        return (!is_video || moves_with_sync(scan, &other)) &&
               is_modulated_pair(scan, video->from, offset, line_bytes, check.noise);
    }
    /* Pairs may also pass for one wide number, or for several channels, but never a clean one. */
    const track bytes = {.bytes = video->from.bytes, .channels = 2};
    for (size_t pair_bytes = 2;
         pair_bytes <= stride && pair_bytes <= 2 * WIDEST_SAMPLE_BYTES && !reading_is_clean(&check);
         pair_bytes *= 2) {
        const parse_list parses =
            guess_words(&bytes, (layout_freedom){.format = true}, offset, pair_bytes);
        if (is_modulated_pair(scan, parses.at[0], offset, line_bytes, check.noise)) {
            return true;
        }
    }
    return false;
}

static bool explain_radio(scanner *scan, const track *from, uint64_t offset, error *err)
{
    const statistics seen = measure(from, offset);
    /* Neighbours are alike in a real signal, and unrelated in one of pairs. */
    if (from->channels == 1 && seen.next < 0.15 && is_complex(scan, from, offset)) {
        error_set(err, COMPLEX_ADVICE);
        return true;
    }
    if (is_carrier(&seen)) {
        error_set(err,
                  "it is a carrier at %.2f of the sample rate: radio frequency (FM from a tape "
                  "or disc), " RF_ADVICE ". If it is the C wire of S-video, give it with --chroma",
                  acos(seen.next) / (2 * M_PI));
        return true;
    }
    return false;
}

static bool explain_radio_in_any_format(scanner *scan, track from, uint64_t offset, error *err)
{
    const layout_freedom may_change = {.format = true};
    for (size_t width = 1; width <= WIDEST_SAMPLE_BYTES; width *= 2) {
        const parse_list parses = guess_words(&from, may_change, offset, width * from.channels);
        for (size_t i = 0; i < 2 * parses.count; i++) {
            track trial = parses.at[i / 2];
            trial.format = guess_signedness(&trial, offset);
            trial.format = i % 2 ? other_signedness(trial.format) : trial.format;
            if (explain_radio(scan, &trial, offset, err)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_mostly_nan(const track *from, uint64_t offset)
{
    float values[FEWEST_SAMPLES];
    const size_t count = from->format == SAMPLES_F32
                             ? track_read(from, offset / track_stride(from), values, FEWEST_SAMPLES)
                             : 0;
    size_t damaged = 0;
    for (size_t i = 0; i < count; i++) {
        damaged += isfinite(values[i]) ? 0 : 1;
    }
    return damaged > count / 2;
}

static bool is_text(stream *bytes)
{
    uint8_t head[HEAD_BYTES];
    const size_t size = bytes->read_at(bytes, 0, head, sizeof head);
    return text_is_plausible(head, size) && (memchr(head, '\n', size) || memchr(head, ' ', size));
}

static void describe_samples(const recording *file, const track *from, uint64_t offset, error *err)
{
    const statistics seen = measure(from, offset);
    if (!file->decoded && is_text(from->bytes)) {
        error_set(err, "it is text");
    } else if (is_mostly_nan(from, offset)) {
        error_set(err, "its floats are not numbers (NaN or infinite)");
    } else if (track_length(from) < FEWEST_SAMPLES) {
        error_set(err, "it is only %" PRIu64 " samples long, and five lines are needed",
                  track_length(from));
    } else if (seen.highest <= seen.lowest) {
        error_set(err, "it is flat, at %g", seen.lowest);
    } else {
        error_set(err, "it looks like %s, from %g to %g",
                  fabs(seen.next) < 0.3 ? "noise or compressed data" : "sound or some other signal",
                  seen.lowest, seen.highest);
    }
}

survey_request video_search(const recording *file, const track *from)
{
    /* Nearly every .ldf holds hours of radio frequency. */
    return (survey_request){
        .from = *from, .most_bytes = text_ends_with(file->path, ".ldf") ? LDF_SEARCH_BYTES : 0};
}

void explain_no_sync(scanner *scan, const recording *file, const track *from,
                     const char *missing_flags, error *err)
{
    const survey_request request = video_search(file, from);
    const uint64_t searched = survey_extent(&request);
    const bool any_format = !file->format_stated;
    /* The middle, since captures often start before their signal. */
    const uint64_t offset = searched > 8 * STRETCH_SAMPLES ? searched / 2 : 0;
    const char *kind = file->decoded ? NULL : kind_of_decoder_output(from->bytes, offset);
    kind = kind ? kind : kind_that_may_hide_video(file->path, from->bytes);
    if (kind) {
        error_set(err, "%s", kind);
        return;
    }
    const bool is_sound = file->decoded && (file->rate_hz == 44100e3 || file->rate_hz == 48000e3);
    const bool radio = searched >= FEWEST_SAMPLES && !is_sound &&
                       (file->decoded || !is_text(from->bytes)) &&
                       (any_format ? explain_radio_in_any_format(scan, *from, offset, err)
                                   : explain_radio(scan, from, offset, err));
    if (is_sound) {
        error_set(err, "its header gives the rate of sound, %.0f Hz", file->rate_hz / 1e3);
    } else if (!radio) {
        describe_samples(file, from, offset, err);
    }
    const error cause = *err;
    char extent[48] = "";
    if (searched < from->bytes->size) {
        snprintf(extent, sizeof extent, " in its first %" PRIu64 " MiB", searched >> 20);
    }
    error_set(err,
              "not video: there are no sync pulses%s; %s. To feed it to the chip anyway, give "
              "--volts-per-unit%s%s",
              extent, cause.text, *missing_flags ? " with " : "", missing_flags);
}
