#include "board/signals/files/samples/track.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { CHUNK_BYTES = 32768 };

/* Larger floats are damage, and would swamp the sums that they went into. */
static const float LARGEST_VALUE = 1e12F;

static const struct {
    const char *name;
    size_t bytes;
    double full_scale;
} FORMATS[] = {
    [SAMPLES_UNKNOWN] = {"unknown", 1, 0x1p8},
    [SAMPLES_U8] = {"u8", 1, 0x1p8},
    [SAMPLES_S8] = {"s8", 1, 0x1p8},
    [SAMPLES_U16] = {"u16", 2, 0x1p16},
    [SAMPLES_S16] = {"s16", 2, 0x1p16},
    [SAMPLES_S32] = {"s32", 4, 0x1p32},
    [SAMPLES_F32] = {"f32", 4, 2},
};

size_t sample_bytes(sample_format format)
{
    return FORMATS[format].bytes;
}

const char *sample_format_name(sample_format format)
{
    return FORMATS[format].name;
}

sample_format sample_format_named(const char *name)
{
    for (sample_format format = SAMPLES_U8; format <= SAMPLES_F32; format++) {
        if (strcasecmp(name, FORMATS[format].name) == 0) {
            return format;
        }
    }
    return SAMPLES_UNKNOWN;
}

double sample_full_scale(sample_format format)
{
    return FORMATS[format].full_scale;
}

size_t track_stride(const track *self)
{
    return sample_bytes(self->format) * self->channels;
}

uint64_t track_length(const track *self)
{
    const uint64_t size = self->bytes->size;
    return size == STREAM_SIZE_UNKNOWN ? size : size / track_stride(self);
}

static inline void gather(uint8_t *to, const uint8_t *from, size_t count, size_t stride,
                          size_t width)
{
    for (size_t i = 0; i < count; i++) {
        memcpy(to + i * width, from + i * stride, width);
    }
}

static size_t read_interleaved(const track *self, uint64_t position, uint8_t *samples, size_t count)
{
    const size_t width = sample_bytes(self->format);
    const size_t stride = track_stride(self);
    uint8_t chunk[CHUNK_BYTES];
    const uint8_t *first = chunk + self->channel * width;
    size_t done = 0;
    for (size_t got = 1; got > 0 && done < count; done += got) {
        const size_t wanted =
            count - done < CHUNK_BYTES / stride ? count - done : CHUNK_BYTES / stride;
        got = self->bytes->read_at(self->bytes, (position + done) * stride, chunk, wanted * stride);
        got /= stride;
        /* A constant width turns the copy into one move. */
        if (width == 1) {
            gather(samples + done, first, got, stride, 1);
        } else if (width == 2) {
            gather(samples + 2 * done, first, got, stride, 2);
        } else {
            gather(samples + 4 * done, first, got, stride, 4);
        }
    }
    return done;
}

static void reverse_bytes(uint8_t *samples, size_t count, size_t width)
{
    for (uint8_t *sample = samples; sample < samples + count * width; sample += width) {
        for (size_t i = 0; i < width / 2; i++) {
            const uint8_t byte = sample[i];
            sample[i] = sample[width - 1 - i];
            sample[width - 1 - i] = byte;
        }
    }
}

size_t track_read(const track *self, uint64_t position, void *samples, size_t count)
{
    const size_t width = sample_bytes(self->format);
    const size_t got =
        self->channels > 1
            ? read_interleaved(self, position, samples, count)
            : self->bytes->read_at(self->bytes, position * width, samples, count * width) / width;
    if (self->big_endian != HOST_IS_BIG_ENDIAN) {
        reverse_bytes(samples, got, width);
    }
    return got;
}

typedef union {
    uint8_t u8[CHUNK_BYTES];
    int8_t s8[CHUNK_BYTES];
    uint16_t u16[CHUNK_BYTES / 2];
    int16_t s16[CHUNK_BYTES / 2];
    int32_t s32[CHUNK_BYTES / 4];
    float f32[CHUNK_BYTES / 4];
} chunk_of_samples;

static inline double sum_group(const chunk_of_samples *raw, sample_format format, size_t first,
                               size_t group)
{
    int32_t narrow = 0;
    double wide = 0;
    for (size_t i = first; i < first + group; i++) {
        if (format == SAMPLES_F32) {
            wide += fabsf(raw->f32[i]) < LARGEST_VALUE ? raw->f32[i] : 0;
        } else if (format == SAMPLES_S32) {
            wide += raw->s32[i];
        } else {
            narrow += format == SAMPLES_S16   ? raw->s16[i]
                      : format == SAMPLES_U16 ? raw->u16[i]
                      : format == SAMPLES_S8  ? raw->s8[i]
                                              : raw->u8[i];
        }
    }
    return wide + narrow;
}

static inline void sum_groups(const chunk_of_samples *raw, sample_format format, size_t group,
                              double *sums, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sums[i] = sum_group(raw, format, i * group, group);
    }
}

static size_t read_chunk_of_sums(const track *self, uint64_t position, size_t group, double *sums,
                                 size_t count)
{
    chunk_of_samples raw;
    const size_t most = sizeof raw / sample_bytes(self->format) / group;
    count = track_read(self, position, &raw, (count < most ? count : most) * group) / group;
    /* A constant format gives each a loop of its own. */
    switch (self->format) {
    case SAMPLES_F32:
        sum_groups(&raw, SAMPLES_F32, group, sums, count);
        break;
    case SAMPLES_S32:
        sum_groups(&raw, SAMPLES_S32, group, sums, count);
        break;
    case SAMPLES_S16:
        sum_groups(&raw, SAMPLES_S16, group, sums, count);
        break;
    case SAMPLES_U16:
        sum_groups(&raw, SAMPLES_U16, group, sums, count);
        break;
    case SAMPLES_S8:
        sum_groups(&raw, SAMPLES_S8, group, sums, count);
        break;
    default:
        sum_groups(&raw, SAMPLES_U8, group, sums, count);
        break;
    }
    return count;
}

static size_t read_chunk_of_envelope(const track *self, uint64_t position, size_t group,
                                     double *sums, size_t count)
{
    double in_phase[TRACK_MAX_GROUP] = {0};
    double quadrature[TRACK_MAX_GROUP] = {0};
    track next = *self;
    next.channel++;
    count = count < TRACK_MAX_GROUP / group ? count : TRACK_MAX_GROUP / group;
    count = read_chunk_of_sums(self, position, 1, in_phase, count * group) / group;
    count = read_chunk_of_sums(&next, position, 1, quadrature, count * group) / group;
    const bool is_unsigned = self->format == SAMPLES_U8 || self->format == SAMPLES_U16;
    const double zero = is_unsigned ? sample_full_scale(self->format) / 2 : 0;
    for (size_t i = 0; i < count; i++) {
        sums[i] = 0;
        for (size_t k = i * group; k < (i + 1) * group; k++) {
            sums[i] += hypot(in_phase[k] - zero, quadrature[k] - zero);
        }
    }
    return count;
}

size_t track_read_sums(const track *self, uint64_t position, size_t group, double *sums,
                       size_t count)
{
    size_t done = 0;
    for (size_t got = 1; got > 0 && done < count; done += got) {
        got = (self->envelope ? read_chunk_of_envelope : read_chunk_of_sums)(
            self, position + done * group, group, sums + done, count - done);
    }
    return done;
}
