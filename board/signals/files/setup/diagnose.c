#include "board/signals/files/setup/diagnose.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/guess/guess.h"
#include "board/signals/files/guess/survey.h"

enum { STRETCH_SAMPLES = 16384, FEWEST_SAMPLES = 2048, LONGEST_LAG = 24, HEAD_BYTES = 4096 };

#define RF_ADVICE                                                                                  \
    "not baseband video; demodulate it with ld-decode or vhs-decode, and give the .tbc"

static const char LASERDISC[] = "this is FM radio frequency from a LaserDisc, " RF_ADVICE;
static const char PICTURE[] =
    "this is a picture, not a video signal; 'tvpemu gen' makes one from a PNG";
static const char MOVIE[] =
    "this is digital video, not a sampled video signal; hacktv makes one from it";
static const char ARCHIVE[] = "this is an archive, not a video signal; unpack it first";
static const char SIDECAR[] = "this is a sidecar, not the signal; name the file that it describes";

static const struct {
    const char *ending;
    const char *what;
} ENDINGS[] = {
    {".lds", LASERDISC},
    {".ldf", LASERDISC},
    {".cu8", COMPLEX_ADVICE},
    {".cs8", COMPLEX_ADVICE},
    {".cs16", COMPLEX_ADVICE},
    {".cf32", COMPLEX_ADVICE},
    {".cfile", COMPLEX_ADVICE},
    {".iq", COMPLEX_ADVICE},
    {".tbc.json", SIDECAR},
    {".tbc.db", SIDECAR},
    {".meta", SIDECAR},
    {".sigmf", ARCHIVE},
    {".656", "this is a decoder's output, not a video signal; 'tvpemu inspect' reads it"},
};

/* Each is too long, or too jagged, to be the start of a signal. */
static const struct {
    size_t at;
    const char *bytes;
    const char *what;
} SIGNATURES[] = {
    {0, "\x89PNG\r\n", PICTURE},
    {0, "\xFF\xD8\xFF\xE0", PICTURE},
    {0, "\xFF\xD8\xFF\xE1", PICTURE},
    {4, "ftyp", MOVIE},
    {8, "AVI LIST", MOVIE},
    {0, "\x1A\x45\xDF\xA3", MOVIE},
    {0, "YUV4MPEG2", MOVIE},
    {0, "PK\3\4", ARCHIVE},
    {0, "\x1F\x8B\x08", ARCHIVE},
    {0,
     "\xFD"
     "7zXZ",
     ARCHIVE},
    {0, "\x28\xB5\x2F\xFD", ARCHIVE},
    {0, "7z\xBC\xAF", ARCHIVE},
    {0, "SQLite format 3", SIDECAR},
};

bool check_kind_of_file(const char *path, const uint8_t *head, size_t size, error *err)
{
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++) {
        if (text_ends_with(path, ENDINGS[i].ending)) {
            return FAIL(err, "%s: %s", path, ENDINGS[i].what);
        }
    }
    for (size_t i = 0; i < sizeof SIGNATURES / sizeof *SIGNATURES; i++) {
        const size_t length = strlen(SIGNATURES[i].bytes);
        if (size >= SIGNATURES[i].at + length &&
            memcmp(head + SIGNATURES[i].at, SIGNATURES[i].bytes, length) == 0) {
            return FAIL(err, "%s: %s", path, SIGNATURES[i].what);
        }
    }
    return true;
}

typedef struct {
    size_t count;
    double lowest, highest;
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
    const sighting video = sight_video(scan, &pairs, offset / track_stride(&pairs), 0);
    return sighting_is_convincing(&video);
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
    const format_list formats = guess_formats(&from, offset);
    for (size_t i = 0; i < GUESSED_FORMATS; i++) {
        from.format = formats.at[i];
        if (explain_radio(scan, &from, offset, err)) {
            return true;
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

void explain_no_sync(scanner *scan, const recording *file, const track *from, error *err)
{
    const uint64_t searched = survey_extent(from->bytes);
    const bool any_format = !file->format_stated;
    /* The middle, since captures often start before their signal. */
    const uint64_t offset = searched > 8 * STRETCH_SAMPLES ? searched / 2 : 0;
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
              "--volts-per-unit%s",
              extent, cause.text, file->format_stated ? "" : " with --format and --rate");
}
