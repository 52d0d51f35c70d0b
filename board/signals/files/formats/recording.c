#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/kinds.h"
#include "board/signals/files/formats/sidecars.h"
#include "board/signals/files/formats/wave.h"
#include "util/file.h"
#include "util/text.h"

enum { HEAD_BYTES = 4096 };

static void hint_from_extension(const char *path, track *samples)
{
    const char *dot = strrchr(path, '.');
    samples->format = !dot                          ? SAMPLES_UNKNOWN
                      : text_ends_with(path, ".r8") ? SAMPLES_U8
                      : text_ends_with(path, ".r16")
                          ? SAMPLES_U16
                          : sample_format_named(dot + 1, &samples->big_endian);
}

static bool is_sound(const uint8_t *head, size_t size)
{
    return size >= 12 &&
           (memcmp(head, "fLaC", 4) == 0 || memcmp(head, "OggS\0", 5) == 0 || is_wave(head));
}

/* Samples can pass for text, but not for lines of digits. */
static bool is_table(const uint8_t *head, size_t size)
{
    size_t digits = 0;
    size_t lines = 0;
    size_t others = 0;
    for (size_t i = size / 2; i < size; i++) {
        digits += isdigit(head[i]) != 0;
        lines += head[i] == '\n' || head[i] == '\r';
        others += !isdigit(head[i]) && !strchr("+-.,;eE\" \t\r\n", head[i]);
    }
    return lines >= 4 && digits >= lines / 2 && others <= digits / 16 && digits > size / 20 &&
           text_is_plausible(head, size);
}

static bool read_by_sidecar(recording *self, const recording *first, error *err)
{
    const char *path = self->path;
    if (text_ends_with(path, ".tbc") || text_ends_with(path, ".tbcy") ||
        text_ends_with(path, ".tbcc")) {
        return read_tbc(self, first, err);
    }
    if (text_ends_with(path, ".sigmf-meta") || text_ends_with(path, ".sigmf-data")) {
        return read_sigmf(self, err);
    }
    hint_from_extension(path, &self->samples);
    return read_cvbs(self, err);
}

/* Flags win over a sidecar that cannot be used. */
static bool read_bare_samples(recording *self, const input_options *options, const recording *first,
                              error *err)
{
    const track bare = self->samples;
    const bool holds_samples = !text_ends_with(self->path, ".sigmf-meta");
    if (!find_chroma_file(self, !first, err)) {
        return false;
    }
    if (read_by_sidecar(self, first, err)) {
        return true;
    }
    if (!holds_samples) {
        return false;
    }
    const error cause = *err;
    if (options->samples.format == SAMPLES_UNKNOWN || options->rate_hz == 0) {
        return FAIL(err, "%s. To read it as bare samples, give --format and --rate", cause.text);
    }
    warn_to(&self->warnings, "%s. Reading it as bare samples, as told", cause.text);
    tbc_layout_free(&self->tbc);
    self->tbc = (tbc_layout){0};
    self->samples = bare;
    self->container = NULL;
    self->format_stated = false;
    return true;
}

static bool read_container(recording *self, const input_options *options, const recording *first,
                           error *err)
{
    const char *path = self->path;
    stream *bytes = self->samples.bytes;
    uint8_t head[HEAD_BYTES];
    const size_t size = bytes->read_at(bytes, 0, head, sizeof head);
    const bool guessing = options->samples.format == SAMPLES_UNKNOWN;
    if (bytes->failed) {
        return FAIL(err, "%s: %s", path, bytes->failure.text);
    }
    if (size == 0) {
        return FAIL(err, "%s: it is empty; check the program that should have written it", path);
    }
    const char *other_kind = guessing ? kind_that_is_not_video(path, bytes) : NULL;
    if (other_kind) {
        return FAIL(err, "%s: %s", path, other_kind);
    }
    const bool is_sidecar = text_ends_with(path, ".sigmf-meta");
    if (!guessing && options->skip.given && !is_sidecar) {
        return find_chroma_file(self, !first, err);
    }
    if (size >= 6 && memcmp(head, "\x93NUMPY", 6) == 0) {
        return read_npy(self, err);
    }
    if (is_sound(head, size) ||
        (guessing && (text_ends_with(path, ".flac") || text_ends_with(path, ".wav")))) {
        return read_sound(self, err);
    }
    const bool named_as_table = text_ends_with(path, ".csv") || text_ends_with(path, ".tsv");
    if (named_as_table || (guessing && !is_sidecar && is_table(head, size))) {
        return read_csv(self, err);
    }
    return read_bare_samples(self, options, first, err);
}

static void apply_layout_flags(recording *self, const input_options *options, bool is_first_wire)
{
    track *samples = &self->samples;
    const bool has_format = options->samples.format != SAMPLES_UNKNOWN;
    if (self->decoded) {
        if (is_first_wire && (has_format || options->skip.given || options->interleave > 0)) {
            recording_warn(self, "%s is not used, since %s says what its samples are",
                           has_format            ? "--format"
                           : options->skip.given ? "--skip"
                                                 : "--interleave",
                           self->container);
        }
        return;
    }
    const size_t stride = track_stride(samples);
    if (has_format) {
        samples->format = options->samples.format;
        samples->big_endian = options->samples.big_endian;
    }
    if (options->skip.given) {
        samples->header_bytes = options->skip.bytes;
    }
    if (options->interleave > 0 && is_first_wire) {
        samples->channels = options->interleave;
        samples->planar = false;
    }
    samples->most_samples = samples->most_samples * stride / track_stride(samples);
}

void recording_warn(const recording *self, const char *format, ...)
{
    error warning;
    va_list args;
    va_start(args, format);
    vsnprintf(warning.text, sizeof warning.text, format, args);
    va_end(args);
    warn_to(&self->warnings, "%s: %s", self->path, warning.text);
}

bool recording_read(recording *self, const char *path, stream *bytes, const input_options *options,
                    const recording *first, error *err)
{
    snprintf(self->path, sizeof self->path, "%s", file_display_name(path));
    self->warnings = options->warnings;
    self->files = options->files;
    self->samples = (track){.bytes = bytes, .channels = 1};
    if (!file_set_protect(self->files, path, err) || !protect_sidecars(self, err) ||
        !read_container(self, options, first, err)) {
        return false;
    }
    apply_layout_flags(self, options, !first);
    return true;
}

bool recording_open(recording *self, const char *path, const input_options *options,
                    const recording *first, error *err)
{
    stream *bytes = stream_open(path, err);
    return bytes && recording_read(self, path, bytes, options, first, err);
}

void recording_close(recording *self)
{
    stream_close(self->samples.bytes);
    tbc_layout_free(&self->tbc);
}
