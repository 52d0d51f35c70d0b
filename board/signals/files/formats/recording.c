#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/setup/diagnose.h"
#include "util/file.h"
#include "util/text.h"

enum { HEAD_BYTES = 4096 };

bool find_sibling(const char *path, const char *ending, const char *new_ending,
                  char sibling[PATH_MAX])
{
    if (!text_ends_with(path, ending)) {
        sibling[0] = '\0';
        return false;
    }
    const size_t stem = strlen(path) - strlen(ending);
    snprintf(sibling, PATH_MAX, "%.*s%s", (int)stem, path, new_ending);
    if (access(sibling, F_OK) == 0) {
        return true;
    }
    char upper[PATH_MAX];
    for (size_t i = 0; i <= strlen(sibling); i++) {
        upper[i] = (char)(i < stem ? sibling[i] : toupper((unsigned char)sibling[i]));
    }
    return access(upper, F_OK) == 0 && memcpy(sibling, upper, strlen(upper) + 1);
}

static sample_format format_by_extension(const char *path)
{
    const char *dot = strrchr(path, '.');
    return !dot                           ? SAMPLES_UNKNOWN
           : text_ends_with(path, ".r8")  ? SAMPLES_U8
           : text_ends_with(path, ".r16") ? SAMPLES_U16
                                          : sample_format_named(dot + 1);
}

static bool is_sound(const uint8_t *head, size_t size)
{
    static const char *const signatures[] = {"fLaC", "RF64", "riff"};
    for (size_t i = 0; size >= 12 && i < sizeof signatures / sizeof *signatures; i++) {
        if (memcmp(head, signatures[i], 4) == 0) {
            return true;
        }
    }
    return size >= 12 && memcmp(head, "RIFF", 4) == 0 && memcmp(head + 8, "WAVE", 4) == 0;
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

static bool read_container(recording *self, const input_options *options, const recording *first,
                           error *err)
{
    const char *path = self->path;
    stream *bytes = self->samples.bytes;
    uint8_t head[HEAD_BYTES];
    const size_t size = bytes->read_at(bytes, 0, head, sizeof head);
    const bool guessing = options->format == SAMPLES_UNKNOWN;
    if (bytes->failed) {
        return FAIL(err, "%s: %s", path, bytes->failure.text);
    }
    if (size == 0) {
        return FAIL(err, "%s: it is empty; check the program that should have written it", path);
    }
    if (guessing && !check_kind_of_file(path, head, size, err)) {
        return false;
    }
    if (is_sound(head, size) ||
        (guessing && (text_ends_with(path, ".flac") || text_ends_with(path, ".wav")))) {
        return read_sound(self, err);
    }
    if (text_ends_with(path, ".tbc")) {
        return read_tbc(self, first, err);
    }
    if (text_ends_with(path, ".sigmf-meta") || text_ends_with(path, ".sigmf-data")) {
        return read_sigmf(self, err);
    }
    if (text_ends_with(path, ".csv") || text_ends_with(path, ".tsv") ||
        (guessing && is_table(head, size))) {
        return read_csv(self, err);
    }
    self->samples.format = format_by_extension(path);
    return read_composite(self, err);
}

bool recording_read(recording *self, const char *path, stream *bytes, const input_options *options,
                    const recording *first, error *err)
{
    snprintf(self->path, sizeof self->path, "%s", file_display_name(path));
    self->warnings = options->warnings;
    self->files = options->files;
    self->samples = (track){.bytes = bytes, .channels = 1};
    return file_set_protect(self->files, path, err) && read_container(self, options, first, err);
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
