/* One channel of samples in a stream. */
#ifndef BOARD_SIGNALS_FILES_SAMPLES_TRACK_H
#define BOARD_SIGNALS_FILES_SAMPLES_TRACK_H

#include "board/signals/files/samples/format.h"
#include "board/signals/files/samples/stream.h"

enum { TRACK_MAX_CHANNELS = 16, TRACK_MAX_GROUP = 2048, LONGEST_HEADER_BYTES = 1 << 30 };

typedef struct {
    stream *bytes; /* not owned */
    sample_format format;
    bool big_endian;
    unsigned spare_bits; /* at the top of each word; they are shifted out */
    unsigned channels;   /* interleaved in the stream, unless `planar` */
    unsigned channel;
    bool planar;           /* each channel's `most_samples` lie together */
    uint64_t header_bytes; /* before the first sample */
    uint64_t most_samples; /* 0 if they run to the end of the stream */
    bool envelope;         /* track_read_sums gives the magnitude of this channel and the next */
} track;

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

/* Whether the two take the same numbers from a stream. */
bool track_same_layout(const track *a, const track *b);

static inline size_t track_read_values(const track *self, uint64_t position, double *values,
                                       size_t count)
{
    return track_read_sums(self, position, 1, values, count);
}

#endif
