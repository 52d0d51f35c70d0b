/* The analog video output (.s16): a little-endian sample for each clock, in the pins' units. */
#include <endian.h>
#include <inttypes.h>

#include "board/outputs/files/sink.h"

typedef struct {
    sink base;
    uint64_t samples;
} analog_file;

static void take_span(void *state, const tvpemu_span *span)
{
    analog_file *self = state;
    if (span->analog) {
        uint16_t words[BT656_MAX_LINE_CLOCKS];
        for (size_t i = 0; i < span->count; i++) {
            words[i] = htole16((uint16_t)span->analog[i]);
        }
        fwrite_unlocked(words, sizeof words[0], span->count, self->base.out);
        self->samples += span->count;
    }
}

static bool finish(void *state, bool keep, char *description, size_t size, error *err)
{
    (void)keep;
    (void)err;
    const analog_file *self = state;
    if (self->samples) {
        snprintf(description, size,
                 "%" PRIu64 " samples of the analog output, at 27 MHz, %d to a volt", self->samples,
                 TVPEMU_UNITS_PER_VOLT);
    }
    return true;
}

const sink_kind s16_sink = {
    .extension = "s16",
    .size = sizeof(analog_file),
    .why_empty = "no analog output was on; if the chip has one, 'tvpemu regs' lists its enable bit",
    .watcher = {.span = take_span},
    .finish = finish,
};
