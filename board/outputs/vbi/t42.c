/* The .t42 output: each 42-byte packet of 625-line teletext in the stream, and nothing else. */
#include <inttypes.h>

#include "board/outputs/files/sink.h"
#include "board/outputs/vbi/monitor.h"

typedef struct {
    sink base;
    vbi_monitor monitor;
} t42;

static void write_packet(void *user, const ancillary *packet, bool is_new)
{
    const t42 *self = user;
    (void)is_new;
    if (!packet->fault && packet->service == SERVICE_TELETEXT_B_625) {
        fwrite(packet->data, 1, packet->count, self->base.out);
    }
}

static void see_line(void *state, const bt656_line *line)
{
    t42 *self = state;
    self->monitor.user = self;
    self->monitor.on_packet = write_packet;
    vbi_monitor_feed(&self->monitor, line);
}

static bool finish(void *state, bool keep, char *description, size_t size, error *err)
{
    const t42 *self = state;
    const uint64_t packets = self->monitor.services[SERVICE_TELETEXT_B_625].packets;
    (void)keep;
    (void)err;
    if (packets > 0) {
        snprintf(description, size, "%" PRIu64 " teletext packets", packets);
    }
    return true;
}

const sink_kind t42_sink = {
    .extension = "t42",
    .size = sizeof(t42),
    .why_empty = "the stream carried no packets of 625-line teletext (system B)",
    .watcher = {.line = see_line},
    .finish = finish,
};
