#include "board/signals/files/samples/track.h"

#include <math.h>
#include <string.h>

enum { CHUNK_BYTES = 32768 };

/* Larger floats are damage, and would swamp the sums that they went into. */
static const float LARGEST_VALUE = 1e12F;

size_t track_stride(const track *self)
{
    return sample_bytes(self->format) * (self->planar ? 1 : self->channels);
}

static uint64_t first_byte(const track *self)
{
    return self->header_bytes +
           (self->planar ? self->channel * self->most_samples * track_stride(self) : 0);
}

uint64_t track_length(const track *self)
{
    const uint64_t size = self->bytes->size;
    if (size == STREAM_SIZE_UNKNOWN) {
        return size;
    }
    const uint64_t length =
        size > first_byte(self) ? (size - first_byte(self)) / track_stride(self) : 0;
    return self->most_samples > 0 && self->most_samples < length ? self->most_samples : length;
}

bool track_same_layout(const track *a, const track *b)
{
    return a->format == b->format && a->big_endian == b->big_endian &&
           a->spare_bits == b->spare_bits && a->channels == b->channels &&
           a->header_bytes == b->header_bytes;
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
        got = self->bytes->read_at(self->bytes, first_byte(self) + (position + done) * stride,
                                   chunk, wanted * stride);
        got /= stride;
        /* A constant width turns the copy into one move. */
        if (width == 1) {
            gather(samples + done, first, got, stride, 1);
        } else if (width == 2) {
            gather(samples + 2 * done, first, got, stride, 2);
        } else if (width == 4) {
            gather(samples + 4 * done, first, got, stride, 4);
        } else {
            gather(samples + width * done, first, got, stride, width);
        }
    }
    return done;
}

static inline void reverse_bytes(uint8_t *samples, size_t count, size_t width)
{
    for (uint8_t *sample = samples; sample < samples + count * width; sample += width) {
        for (size_t i = 0; i < width / 2; i++) {
            const uint8_t byte = sample[i];
            sample[i] = sample[width - 1 - i];
            sample[width - 1 - i] = byte;
        }
    }
}

static void shift_left(uint8_t *samples, size_t count, size_t width, unsigned bits)
{
    const size_t low_end = HOST_IS_BIG_ENDIAN ? sizeof(uint64_t) - width : 0;
    for (uint8_t *sample = samples; sample < samples + count * width; sample += width) {
        uint64_t word = 0;
        memcpy((uint8_t *)&word + low_end, sample, width);
        word <<= bits;
        memcpy(sample, (uint8_t *)&word + low_end, width);
    }
}

size_t track_read(const track *self, uint64_t position, void *samples, size_t count)
{
    if (self->most_samples > 0 && position + count > self->most_samples) {
        count = position < self->most_samples ? (size_t)(self->most_samples - position) : 0;
    }
    const size_t width = sample_bytes(self->format);
    const uint64_t offset = first_byte(self) + position * width;
    const size_t got =
        track_stride(self) > width
            ? read_interleaved(self, position, samples, count)
            : self->bytes->read_at(self->bytes, offset, samples, count * width) / width;
    if (self->big_endian != HOST_IS_BIG_ENDIAN && width == 2) {
        reverse_bytes(samples, got, 2);
    } else if (self->big_endian != HOST_IS_BIG_ENDIAN) {
        reverse_bytes(samples, got, width);
    }
    if (self->spare_bits > 0) {
        shift_left(samples, got, width, self->spare_bits);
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
    /* Single samples are the commonest, and a constant group has no inner loop. */
    for (size_t i = 0; group == 1 && i < count; i++) {
        sums[i] = sum_group(raw, format, i, 1);
    }
    for (size_t i = 0; group > 1 && i < count; i++) {
        sums[i] = sum_group(raw, format, i * group, group);
    }
}

static void sum_groups_of_any_format(const uint8_t *samples, sample_format format, size_t group,
                                     double *sums, size_t count)
{
    const size_t width = sample_bytes(format);
    const double largest = sample_kind(format) == NUMBER_FLOAT ? LARGEST_VALUE : INFINITY;
    for (size_t i = 0; i < count; i++) {
        sums[i] = 0;
        for (size_t k = i * group; k < (i + 1) * group; k++) {
            const double value = sample_value(format, samples + k * width);
            sums[i] += fabs(value) < largest ? value : 0;
        }
    }
}

static size_t read_chunk_of_sums(const track *self, uint64_t position, size_t group, double *sums,
                                 size_t count)
{
    chunk_of_samples raw;
    const size_t most = sizeof raw / sample_bytes(self->format) / group;
    count = track_read(self, position, &raw, (count < most ? count : most) * group) / group;
    /* A constant format gives each common one a loop of its own. */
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
    case SAMPLES_U8:
    case SAMPLES_UNKNOWN:
        sum_groups(&raw, SAMPLES_U8, group, sums, count);
        break;
    default:
        sum_groups_of_any_format(raw.u8, self->format, group, sums, count);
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
    const bool is_unsigned = sample_kind(self->format) == NUMBER_UNSIGNED;
    const double zero = is_unsigned ? sample_full_scale(self->format) / 2 : 0;
    for (size_t i = 0; i < count; i++) {
        sums[i] = 0;
        for (size_t k = i * group; k < (i + 1) * group; k++) {
            sums[i] += sqrt(pow(in_phase[k] - zero, 2) + pow(quadrature[k] - zero, 2));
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
