#include "board/signals/samples/samples.h"

#include <string.h>
#include <unistd.h>

#include "util/file.h"
#include "util/memory.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "saved samples are little-endian");

typedef struct samples samples;

/* One of `read`, `array` and `fd` gives its samples. */
typedef struct {
    samples *owner;
    tvpemu_read_fn read;
    void *user;
    int16_t *array;
    int fd;
    uint64_t next; /* in the array or the file */
    FILE *copy;
} sample_wire;

struct samples {
    source base;
    size_t count; /* of each array */
    bool loop;
    sample_wire wires[SOURCE_MAX_WIRES];
};

static size_t read_stored(sample_wire *wire, int16_t *to, size_t capacity)
{
    samples *self = wire->owner;
    size_t count = 0;
    if (wire->array) {
        count = self->count - wire->next < capacity ? (size_t)(self->count - wire->next) : capacity;
        memcpy(to, wire->array + wire->next, count * sizeof *to);
    } else if (file_read_at(wire->fd, wire->next * sizeof *to, to, capacity * sizeof *to, &count,
                            &self->base.failure)) {
        count /= sizeof *to;
    } else {
        self->base.failed = true;
        count = 0;
    }
    wire->next += count;
    return count;
}

static size_t read_wire(void *user, int16_t *to, size_t capacity)
{
    sample_wire *wire = user;
    samples *self = wire->owner;
    size_t count =
        wire->read ? wire->read(wire->user, to, capacity) : read_stored(wire, to, capacity);
    if (count == 0 && self->loop) {
        wire->next = 0;
        count = read_stored(wire, to, capacity);
    }
    count = count < capacity ? count : capacity;
    if (wire->copy) {
        fwrite(to, sizeof *to, count, wire->copy);
    }
    self->base.ended |= count == 0 && wire == self->wires;
    return count;
}

static void close_samples(source *signal)
{
    samples *self = (samples *)signal;
    for (unsigned i = 0; i < SOURCE_MAX_WIRES; i++) {
        free(self->wires[i].array);
        if (self->wires[i].fd >= 0) {
            close(self->wires[i].fd);
        }
    }
    free(self);
}

static samples *create(tvpemu_signal_kind kind, uint64_t rate_millihz, bool loop, error *err)
{
    const double rate_hz = (double)rate_millihz / 1e3;
    if (rate_hz < TVPEMU_MIN_RATE_HZ || rate_hz > TVPEMU_MAX_RATE_HZ) {
        error_set(err,
                  "the samples' rate is %.10g Hz, and must be from 8 to 250 MHz; it is given in "
                  "millihertz, so 27 MHz is 27000000000",
                  rate_hz);
        return NULL;
    }
    samples *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->base.kind = kind;
    self->base.close = close_samples;
    self->loop = loop;
    snprintf(self->base.description, sizeof self->base.description,
             "the host's samples at %.9g MHz%s", rate_hz / 1e6, loop ? ", looped" : "");
    for (unsigned i = 0; i < SOURCE_MAX_WIRES; i++) {
        self->wires[i] = (sample_wire){.owner = self, .fd = -1};
        self->base.wire[i] =
            (tvpemu_signal){sizeof(tvpemu_signal), rate_millihz, read_wire, &self->wires[i]};
    }
    return self;
}

static bool copy_array(sample_wire *wire, const int16_t *array, size_t count, error *err)
{
    if (!array || count == 0) {
        return FAIL(err, "a wire has no samples; give sample_count, and an array for each wire: "
                         "one for composite, two for S-video and three for component");
    }
    wire->array = calloc(count, sizeof *array);
    if (wire->array) {
        memcpy(wire->array, array, count * sizeof *array);
    }
    return wire->array || FAIL(err, "out of memory");
}

source *samples_of_host(const tvpemu_source *given, error *err)
{
    if ((unsigned)given->kind > TVPEMU_COMPONENT) {
        error_set(err, "a signal's kind is composite, S-video or component, not %d",
                  (int)given->kind);
        return NULL;
    }
    if (given->read && given->loop) {
        error_set(err, "a signal from a callback cannot be looped; repeat it in the callback");
        return NULL;
    }
    samples *self = create(given->kind, given->rate_millihz, given->loop != 0, err);
    if (!self) {
        return NULL;
    }
    self->count = given->sample_count;
    for (unsigned i = 0; i < source_wire_count(&self->base); i++) {
        self->wires[i].read = given->read;
        self->wires[i].user = given->user[i];
        if (!given->read && !copy_array(&self->wires[i], given->samples[i], self->count, err)) {
            close_samples(&self->base);
            return NULL;
        }
    }
    if (!given->read && !given->loop) {
        self->base.length_ns = (uint64_t)((double)self->count * 1e12 / (double)given->rate_millihz);
    }
    return &self->base;
}

source *samples_of_files(const saved_samples *saved, error *err)
{
    if (saved->paths[2] && !saved->paths[1]) {
        error_set(err, "--third needs --second");
        return NULL;
    }
    const tvpemu_signal_kind kind = saved->paths[2]   ? TVPEMU_COMPONENT
                                    : saved->paths[1] ? TVPEMU_SVIDEO
                                                      : TVPEMU_COMPOSITE;
    samples *self = create(kind, saved->rate_millihz, saved->loop, err);
    for (unsigned i = 0; self && i < source_wire_count(&self->base); i++) {
        self->wires[i].fd = file_open(saved->paths[i], err);
        if (self->wires[i].fd < 0) {
            close_samples(&self->base);
            return NULL;
        }
    }
    return (source *)self;
}

void samples_save(source *signal, unsigned wire, FILE *out)
{
    samples *self = (samples *)signal;
    if (self->wires[wire].array) {
        fwrite(self->wires[wire].array, sizeof(int16_t), self->count, out);
    } else {
        self->wires[wire].copy = out;
    }
}

#define AT(member) offsetof(saved_samples, member)

static const option_row rows[] = {
    {"millihertz", "N", "the sample rate", option_count, AT(rate_millihz), 0},
    {"second", "FILE", "the C or Pb wire", option_text, AT(paths[1]), 0},
    {"third", "FILE", "the Pr wire", option_text, AT(paths[2]), 0},
    {"loop", NULL, "repeat the samples", option_flag, AT(loop), 0},
    {0},
};

const option_group saved_samples_group = {NULL, rows, NULL};
