/* A SigMF recording: NAME.sigmf-meta describes NAME.sigmf-data. Either may be named. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/kinds.h"
#include "board/signals/files/formats/sidecars.h"
#include "util/json_reader.h"
#include "util/number.h"

enum { NAME_BYTES = 256, MOST_EXTENSIONS = 32 };

/* A member of the capture segments, in those that have it. */
typedef struct {
    uint64_t count, first, last;
} series;

typedef struct {
    recording *file;
    char dataset[NAME_BYTES];
    bool metadata_only;
    uint64_t trailing_bytes, first_index;
    series starts, global_indexes, headers;
    /* Every extension has both members, in either order. */
    size_t names, flags;
    char extension[MOST_EXTENSIONS][NAME_BYTES];
    bool is_required[MOST_EXTENSIONS];
} metadata;

static bool take_datatype(recording *self, const char *value, error *err)
{
    if (value[0] == 'c' || value[0] == 'C') {
        return FAIL(err, "it is %.80s: " COMPLEX_ADVICE, value);
    }
    /* "ri16_le" is our "s16le". */
    char name[16] = "";
    if ((value[0] == 'r' || value[0] == 'R') && value[1]) {
        const size_t digits = strcspn(value + 2, "_");
        const char *order = value + 2 + digits;
        snprintf(name, sizeof name, "%c%.*s%.3s", strchr("iI", value[1]) ? 's' : value[1],
                 digits < 3 ? (int)digits : 3, value + 2, *order ? order + 1 : "");
    }
    self->samples.format = sample_format_named(name, &self->samples.big_endian);
    return self->samples.format != SAMPLES_UNKNOWN ||
           FAIL(err, "'%.80s' is not one of SigMF's types, such as ri16_le or rf32_le", value);
}

static bool take_count(const char *value, uint64_t *count, error *err)
{
    double number; /* many writers put 0.0 for 0 */
    if (!parse_real(value, &number, err) || number != floor(number) || number < 0 ||
        number > 0x1p62) {
        return FAIL(err, "'%.80s' is not a whole number of 0 or more", value);
    }
    *count = (uint64_t)number;
    return true;
}

static bool take_series(series *self, const char *value, error *err)
{
    const bool ok = take_count(value, &self->last, err);
    self->first = self->count++ == 0 ? self->last : self->first;
    return ok;
}

static bool take_global(metadata *meta, const char *name, const char *value, error *err)
{
    if (strcasecmp(name, "datatype") == 0) {
        return take_datatype(meta->file, value, err);
    }
    if (strcasecmp(name, "sample_rate") == 0) {
        return parse_rate(value, &meta->file->rate_hz, err);
    }
    if (strcasecmp(name, "trailing_bytes") == 0) {
        return take_count(value, &meta->trailing_bytes, err);
    }
    if (strcasecmp(name, "offset") == 0) {
        return take_count(value, &meta->first_index, err);
    }
    if (strcasecmp(name, "num_channels") == 0) {
        uint64_t channels = 1;
        const bool ok = parse_count(value, 1, TRACK_MAX_CHANNELS, &channels, err);
        meta->file->samples.channels = (unsigned)channels;
        return ok;
    }
    if (strcasecmp(name, "dataset") == 0) {
        snprintf(meta->dataset, NAME_BYTES, "%s", value);
        return !strchr(value, '/') ||
               FAIL(err, "'%.80s' must be a file in the same folder, with no '/'", value);
    }
    if (strcasecmp(name, "metadata_only") == 0) {
        meta->metadata_only = strcasecmp(value, "true") == 0;
    } else if (strcasecmp(name, "extensions[].name") == 0 && meta->names < MOST_EXTENSIONS) {
        snprintf(meta->extension[meta->names++], NAME_BYTES, "%s", value);
    } else if (strcasecmp(name, "extensions[].optional") == 0 && meta->flags < MOST_EXTENSIONS) {
        meta->is_required[meta->flags++] = strcasecmp(value, "false") == 0;
    }
    return true;
}

static bool take_member(metadata *meta, const char *path, const char *value, error *err)
{
    static const char global[] = "global.core:";
    if (strncasecmp(path, global, strlen(global)) == 0) {
        return take_global(meta, path + strlen(global), value, err);
    }
    if (strcasecmp(path, "captures[].core:sample_start") == 0) {
        return take_series(&meta->starts, value, err);
    }
    if (strcasecmp(path, "captures[].core:global_index") == 0) {
        return take_series(&meta->global_indexes, value, err);
    }
    return strcasecmp(path, "captures[].core:header_bytes") != 0 || strcmp(value, "0") == 0 ||
           take_series(&meta->headers, value, err);
}

static bool take_value(void *user, const char *path, const char *value, error *err)
{
    const bool ok = take_member(user, path, value, err);
    if (!ok) {
        error_prefix(err, "%s", path);
    }
    return ok;
}

static bool check_metadata(const metadata *meta, const char *path, error *err)
{
    if (meta->file->samples.format == SAMPLES_UNKNOWN) {
        return FAIL(err, "%s: it has no core:datatype in \"global\"; add one, such as ri16_le",
                    path);
    }
    for (size_t i = 0; i < meta->flags; i++) {
        if (meta->is_required[i]) {
            return FAIL(err,
                        "%s: core:extensions requires '%s', and no extension is supported; mark "
                        "it as optional if the samples can be read without it",
                        path, meta->extension[i]);
        }
    }
    const bool is_one_segment = meta->starts.count <= 1 && meta->starts.first <= meta->first_index;
    if (meta->headers.count > 0 && (!is_one_segment || meta->headers.last > LONGEST_HEADER_BYTES)) {
        return FAIL(err,
                    "%s: core:header_bytes is supported only for one capture segment that starts "
                    "the file; cut those bytes out, and remove the member",
                    path);
    }
    return true;
}

static bool read_metadata(metadata *meta, const char *path, error *err)
{
    text_reader *json = text_open(path, err);
    const bool ok = json && json_read(json, take_value, meta, err);
    text_close(json);
    return ok && check_metadata(meta, path, err);
}

static bool open_dataset(recording *self, const metadata *meta, error *err)
{
    char path[PATH_MAX];
    if (meta->dataset[0]) {
        const char *slash = strrchr(self->path, '/');
        snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - self->path) : 2,
                 slash ? self->path : "./", meta->dataset);
    } else if (!find_sibling(self->path, ".sigmf-meta", ".sigmf-data", path) &&
               meta->metadata_only) {
        return FAIL(err, "%s: core:metadata_only says that it comes with no samples", self->path);
    }
    stream *bytes = file_set_protect(self->files, path, err) ? stream_open(path, err) : NULL;
    if (bytes) {
        memcpy(self->path, path, sizeof self->path);
        stream_close(self->samples.bytes);
        self->samples.bytes = bytes;
    }
    return bytes != NULL;
}

static bool drop_trailer(recording *self, uint64_t trailing_bytes, error *err)
{
    track *samples = &self->samples;
    const uint64_t size = stream_find_size(samples->bytes) ? samples->bytes->size : 0;
    if (size < samples->header_bytes + track_stride(samples) + trailing_bytes) {
        return FAIL(err, "%s: core:trailing_bytes leaves it no samples", self->path);
    }
    samples->most_samples = (size - samples->header_bytes - trailing_bytes) / track_stride(samples);
    return true;
}

static bool has_lost_samples(const metadata *meta)
{
    const series *global = &meta->global_indexes;
    return global->count == meta->starts.count
               ? global->last - global->first != meta->starts.last - meta->starts.first
               : global->last > meta->starts.last;
}

bool read_sigmf(recording *self, error *err)
{
    char sidecar[PATH_MAX];
    const bool is_data = text_ends_with(self->path, ".sigmf-data");
    if (is_data && !find_sibling(self->path, ".sigmf-data", ".sigmf-meta", sidecar)) {
        recording_warn(self, "there is no .sigmf-meta beside it; going by the signal");
        return true;
    }
    metadata meta = {.file = self};
    if (!read_metadata(&meta, is_data ? sidecar : self->path, err) ||
        (!is_data && !open_dataset(self, &meta, err))) {
        return false;
    }
    self->container = "SigMF";
    self->format_stated = true;
    self->samples.header_bytes = meta.headers.last;
    if (has_lost_samples(&meta)) {
        recording_warn(self, "core:global_index shows that samples were lost between its capture "
                             "segments; the chip may lose lock there");
    }
    return meta.trailing_bytes == 0 || drop_trailer(self, meta.trailing_bytes, err);
}
