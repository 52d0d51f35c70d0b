#include "board/signals/files/formats/average.h"

#include <math.h>

#include "util/memory.h"

typedef struct {
    track from;
    unsigned group;
    uint64_t position;
} averager;

static size_t pull(void *user, stream *out, void *bytes)
{
    averager *self = user;
    const unsigned channels = self->from.channels;
    float *means = bytes;
    float rows[STREAM_PULL_BYTES / sizeof(float)];
    const size_t group_bytes = self->group * track_stride(&self->from);
    const size_t groups = self->from.bytes->read_at(self->from.bytes, self->position * group_bytes,
                                                    rows, sizeof rows) /
                          group_bytes;
    for (size_t i = 0; i < groups * channels; i++) {
        const float *first = rows + i / channels * self->group * channels + i % channels;
        double sum = 0;
        for (unsigned k = 0; k < self->group; k++) {
            sum += first[k * channels];
        }
        means[i] = (float)(sum / self->group);
    }
    self->position += groups;
    stream_inherit_failure(out, self->from.bytes);
    return groups * channels * sizeof(float);
}

static void close_averager(void *user)
{
    stream_close(((averager *)user)->from.bytes);
    free(user);
}

bool average_down(recording *self, error *err)
{
    averager *means = allocate(sizeof *means, err);
    if (!means) {
        return false;
    }
    means->from = self->samples;
    means->group = (unsigned)ceil(self->rate_hz / TVPEMU_MAX_RATE_HZ - 1e-4);
    self->rate_hz = fmin(self->rate_hz / means->group, TVPEMU_MAX_RATE_HZ);
    self->stated_length = track_length(&self->samples) / means->group;
    const stream_feed feed = {.pull = pull, .close = close_averager, .user = means};
    self->samples.bytes = stream_from_feed(&feed, err);
    return self->samples.bytes != NULL;
}
