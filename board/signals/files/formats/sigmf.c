/* A SigMF recording: NAME.sigmf-meta describes NAME.sigmf-data. Either may be named. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/setup/diagnose.h"
#include "util/json_reader.h"
#include "util/number.h"

static bool take_datatype(recording *self, const char *value, error *err)
{
    static const char *const names[] = {
        [SAMPLES_U8] = "ru8",   [SAMPLES_S8] = "ri8",   [SAMPLES_U16] = "ru16",
        [SAMPLES_S16] = "ri16", [SAMPLES_S32] = "ri32", [SAMPLES_F32] = "rf32"};
    if (value[0] == 'c' || value[0] == 'C') {
        return FAIL(err, "core:datatype is %.80s: " COMPLEX_ADVICE, value);
    }
    for (sample_format format = SAMPLES_U8; format <= SAMPLES_F32; format++) {
        const size_t length = strlen(names[format]);
        if (strncasecmp(value, names[format], length) != 0) {
            continue;
        }
        self->samples.big_endian = strcasecmp(value + length, "_be") == 0;
        if (self->samples.big_endian || !value[length] || strcasecmp(value + length, "_le") == 0) {
            self->samples.format = format;
            self->format_stated = true;
            return true;
        }
    }
    return FAIL(err,
                "core:datatype '%.80s' cannot be read; convert the data to ru8, ri8, ru16, "
                "ri16, ri32 or rf32",
                value);
}

static bool take_value(void *user, const char *path, const char *value, error *err)
{
    recording *self = user;
    bool ok = true;
    if (strcasecmp(path, "global.core:datatype") == 0) {
        return take_datatype(self, value, err);
    }
    if (strcasecmp(path, "captures[].core:header_bytes") == 0 && strcmp(value, "0") != 0) {
        return FAIL(err,
                    "core:header_bytes is %.80s, and a .sigmf-data file may hold only samples; "
                    "cut those bytes out, and remove the member",
                    value);
    }
    if (strcasecmp(path, "global.core:sample_rate") == 0) {
        ok = parse_rate(value, &self->rate_hz, err);
    } else if (strcasecmp(path, "global.core:num_channels") == 0) {
        uint64_t channels = 1;
        ok = parse_count(value, 1, TRACK_MAX_CHANNELS, &channels, err);
        self->samples.channels = (unsigned)channels;
    }
    if (!ok) {
        error_prefix(err, "%s", path);
    }
    return ok;
}

static bool read_metadata(recording *self, const char *path, error *err)
{
    text_reader *json = file_set_protect(self->files, path, err) ? text_open(path, err) : NULL;
    const bool ok = json && json_read(json, take_value, self, err);
    text_close(json);
    return ok &&
           (self->format_stated ||
            FAIL(err, "%s: it has no core:datatype in \"global\"; add one, such as ri16_le", path));
}

bool read_sigmf(recording *self, error *err)
{
    char other[PATH_MAX];
    if (text_ends_with(self->path, ".sigmf-data")) {
        if (!find_sibling(self->path, ".sigmf-data", ".sigmf-meta", other)) {
            warn_to(&self->warnings, "%s: there is no .sigmf-meta beside it; going by the signal",
                    self->path);
            return true;
        }
        self->container = "SigMF";
        return read_metadata(self, other, err);
    }
    if (!read_metadata(self, self->path, err)) {
        return false;
    }
    self->container = "SigMF";
    find_sibling(self->path, ".sigmf-meta", ".sigmf-data", other);
    memcpy(self->path, other, sizeof self->path);
    stream_close(self->samples.bytes);
    self->samples.bytes = stream_open(self->path, err);
    return self->samples.bytes && file_set_protect(self->files, self->path, err);
}
