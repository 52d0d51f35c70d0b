/* The output bus, clock by clock with nothing added: its top 8 bits (.656), or all of it as
 * little-endian 16-bit words with the bits at the top (.y16; .yc16 adds a word for the C bus). */
#include <endian.h>
#include <inttypes.h>

#include "board/outputs/files/sink.h"

typedef struct {
    sink base;
    unsigned bus_bits;
    uint64_t clocks;
    bool driven;
} bus_file;

static bool start(void *state, const output_options *options, error *err)
{
    (void)options;
    (void)err;
    bus_file *self = state;
    self->bus_bits = tvpemu_describe(session_model(self->base.owner))->bus_bits;
    return true;
}

static void write_span(bus_file *self, const tvpemu_span *span, const void *data, size_t size)
{
    fwrite_unlocked(data, 1, size * span->count, self->base.out);
    self->clocks += span->count;
    self->driven |= span->y_driven;
}

static void take_bytes(void *state, const tvpemu_span *span)
{
    bus_file *self = state;
    uint8_t bytes[BT656_MAX_LINE_CLOCKS];
    bt656_top_bytes(bytes, span->y, span->count, self->bus_bits - 8);
    write_span(self, span, bytes, sizeof bytes[0]);
}

static uint16_t stored(const bus_file *self, uint16_t word)
{
    return htole16((uint16_t)(word << (16 - self->bus_bits)));
}

static void take_words(void *state, const tvpemu_span *span)
{
    uint16_t words[BT656_MAX_LINE_CLOCKS];
    for (size_t i = 0; i < span->count; i++) {
        words[i] = stored(state, span->y[i]);
    }
    write_span(state, span, words, sizeof words[0]);
}

static void take_pairs(void *state, const tvpemu_span *span)
{
    uint16_t pairs[BT656_MAX_LINE_CLOCKS][2];
    for (size_t i = 0; i < span->count; i++) {
        pairs[i][0] = stored(state, span->y[i]);
        pairs[i][1] = span->c_driven ? stored(state, span->c[i]) : 0;
    }
    write_span(state, span, pairs, sizeof pairs[0]);
}

static bool finish(void *state, bool keep, char *description, size_t size, error *err)
{
    (void)keep;
    (void)err;
    const bus_file *self = state;
    if (self->clocks) {
        snprintf(description, size, "%" PRIu64 " clocks of the bus%s", self->clocks,
                 self->driven ? "" : ", all 00 because it was never driven");
    }
    return true;
}

#define BUS_SINK(name, take)                                                                       \
    {                                                                                              \
        .extension = (name), .size = sizeof(bus_file), .why_empty = "no time passed",              \
        .start = start, .watcher = {.span = (take)}, .finish = finish                              \
    }

const sink_kind bt656_sink = BUS_SINK("656", take_bytes);
const sink_kind y16_sink = BUS_SINK("y16", take_words);
const sink_kind yc16_sink = BUS_SINK("yc16", take_pairs);
