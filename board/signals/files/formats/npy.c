/* NumPy's .npy: a Python dictionary of descr, fortran_order and shape, and then the array. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "board/signals/files/formats/containers.h"
#include "board/signals/files/formats/kinds.h"

enum { VERSION_AT = 6, LENGTH_AT = 8, LONGEST_DICTIONARY = 4096, LONGEST_TYPE = 16, MOST_AXES = 3 };

static const uint64_t MOST_ELEMENTS = UINT64_C(1) << 50;

/* Axes of length 1 are left out. */
typedef struct {
    size_t axes;
    uint64_t length[MOST_AXES]; /* from the slowest to change in the file */
    uint64_t elements;
    bool is_fortran;
} array_shape;

static const char *value_of(const char *dictionary, const char *key)
{
    const char *at = strstr(dictionary, key);
    return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

static bool read_type(const char *descr, track *samples, error *err)
{
    const int length = (int)strcspn(descr, "'\"");
    const bool is_plain = length >= 3 && strchr("<>|=", descr[0]);
    const size_t width = is_plain ? strtoul(descr + 2, NULL, 10) : 0;
    if (is_plain && descr[1] == 'c') {
        return FAIL(err, "its NumPy type is %.*s: " COMPLEX_ADVICE, length, descr);
    }
    if (is_plain && strchr("iuf", descr[1])) {
        /* No converter needs the top bit of 64. */
        const number_kind kind = descr[1] == 'f'                 ? NUMBER_FLOAT
                                 : descr[1] == 'i' || width == 8 ? NUMBER_SIGNED
                                                                 : NUMBER_UNSIGNED;
        samples->format = sample_format_of(kind, width);
        samples->big_endian = descr[0] == '>';
    }
    if (descr[0] == '[') {
        return FAIL(err, "its NumPy type is a record; save the one member that is the video");
    }
    return samples->format != SAMPLES_UNKNOWN ||
           FAIL(err, "its NumPy type, %.*s, cannot be read; save array.astype('float32')",
                length < LONGEST_TYPE ? length : LONGEST_TYPE, descr);
}

static bool read_shape(const char *dictionary, array_shape *shape, error *err)
{
    *shape =
        (array_shape){.elements = 1, .is_fortran = *value_of(dictionary, "fortran_order") == 'T'};
    const char *at = value_of(dictionary, "shape");
    while (*(at += strspn(at, "(, L")) != ')') {
        char *end;
        const uint64_t length = strtoull(at, &end, 10);
        if (end == at || length == 0 || length > MOST_ELEMENTS / shape->elements ||
            (length > 1 && shape->axes == MOST_AXES)) {
            return FAIL(err, "its NumPy shape is empty, damaged or has more than three axes; "
                             "save the samples as one row");
        }
        at = end;
        shape->elements *= length;
        if (length > 1 && shape->is_fortran) {
            memmove(shape->length + 1, shape->length, shape->axes++ * sizeof length);
            shape->length[0] = length;
        } else if (length > 1) {
            shape->length[shape->axes++] = length;
        }
    }
    return true;
}

/* A short axis of two is channels. Otherwise the rows are lines or fields, end to end. */
static bool apply_shape(const array_shape *shape, track *samples, error *err)
{
    const bool has_short_rows =
        shape->axes > 1 && shape->length[shape->axes - 1] <= TRACK_MAX_CHANNELS;
    if (shape->axes == 2 && (has_short_rows || shape->length[0] <= TRACK_MAX_CHANNELS)) {
        samples->planar = !has_short_rows;
        samples->channels = (unsigned)shape->length[has_short_rows];
    } else if (has_short_rows) {
        return FAIL(err, "this NumPy array has the shape of a picture, not of a video signal");
    } else if (shape->axes > 1 && shape->is_fortran) {
        return FAIL(err, "this NumPy array is in Fortran order, so its lines are not end to end; "
                         "save array.ravel()");
    }
    samples->most_samples = shape->elements / samples->channels;
    return true;
}

static bool read_header(track *samples, error *err)
{
    stream *file = samples->bytes;
    uint8_t head[LENGTH_AT + 4] = {0};
    char dictionary[LONGEST_DICTIONARY] = "";
    file->read_at(file, 0, head, sizeof head);
    const unsigned version = head[VERSION_AT];
    if (version < 1 || version > 3) {
        return FAIL(err, "this is version %u of NumPy's format, and only 1 to 3 are read", version);
    }
    const size_t length_bytes = version == 1 ? 2 : 4;
    uint64_t length = 0;
    for (size_t i = length_bytes; i-- > 0;) {
        length = length << 8 | head[LENGTH_AT + i];
    }
    file->read_at(file, LENGTH_AT + length_bytes, dictionary,
                  length < sizeof dictionary ? (size_t)length : sizeof dictionary - 1);
    samples->header_bytes = LENGTH_AT + length_bytes + length;
    array_shape shape;
    return read_type(value_of(dictionary, "descr"), samples, err) &&
           read_shape(dictionary, &shape, err) && apply_shape(&shape, samples, err);
}

bool read_npy(recording *self, error *err)
{
    if (!read_header(&self->samples, err)) {
        error_prefix(err, "%s", self->path);
        return false;
    }
    self->container = "NumPy";
    self->format_stated = true;
    self->stated_length = self->samples.most_samples;
    track last = self->samples;
    last.channel = last.channels - 1;
    if (track_length(&last) < last.most_samples) {
        recording_warn(self, "it is cut short: %" PRIu64 " of %" PRIu64 " samples; using those",
                       track_length(&last), last.most_samples);
    }
    const uint64_t size = last.bytes->size;
    const uint64_t end =
        last.header_bytes + last.most_samples * last.channels * sample_bytes(last.format);
    if (size != STREAM_SIZE_UNKNOWN && size > end) {
        recording_warn(self,
                       "%" PRIu64 " bytes follow its array, as when several are saved to one "
                       "file; they are not played, so save numpy.concatenate(arrays)",
                       size - end);
    }
    return true;
}
