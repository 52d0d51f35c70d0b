/* One channel of samples in a stream. */
#ifndef BOARD_SIGNALS_FILES_SAMPLES_TRACK_H
#define BOARD_SIGNALS_FILES_SAMPLES_TRACK_H

#include "board/signals/files/input.h"
#include "board/signals/files/samples/stream.h"

enum { TRACK_MAX_CHANNELS = 16, TRACK_MAX_GROUP = 2048 };
#define HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

typedef struct {
    stream *bytes; /* not owned */
    sample_format format;
    bool big_endian;
    unsigned channels; /* interleaved in the stream */
    unsigned channel;
    bool envelope; /* track_read_sums gives the magnitude of this channel and the next */
} track;

size_t sample_bytes(sample_format format);
const char *sample_format_name(sample_format format);
/* SAMPLES_UNKNOWN if it is none. */
sample_format sample_format_named(const char *name);
/* The span of its codes; 2 for floats. */
double sample_full_scale(sample_format format);

/* The stream's bytes for each sample of the track. */
size_t track_stride(const track *self);
/* In samples, or STREAM_SIZE_UNKNOWN. */
uint64_t track_length(const track *self);

/* Samples in the track's format and this machine's byte order. Fewer than `count` only at the
 * end. */
size_t track_read(const track *self, uint64_t position, void *samples, size_t count);
/* The sums of `count` runs of `group` samples. A float that is not a usable number counts as 0. */
size_t track_read_sums(const track *self, uint64_t position, size_t group, double *sums,
                       size_t count);

static inline size_t track_read_values(const track *self, uint64_t position, double *values,
                                       size_t count)
{
    return track_read_sums(self, position, 1, values, count);
}

#endif
