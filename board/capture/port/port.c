/* A processor's parallel video input. With embedded syncs it knows only the bytes. With sync pins
 * it is taken to be programmed for the chip's timing: it gives lines while those pins are right,
 * and takes each line's number, and its window unless AVID is wired, from the chip's raster. */
#include <stdlib.h>
#include <string.h>

#include "board/capture/bt656/raster.h"
#include "board/capture/port/check.h"

struct tvpemu_port {
    tvpemu_port_options options;
    unsigned shift; /* from a word of the bus to its top 8 bits */
    port_tally tally;
    port_verdict verdict;
    bool judged;

    const tvpemu_span *span; /* while it is being fed */
    bt656_receiver codes;
    uint64_t words_before_span;

    uint32_t line_clock; /* the next that the line from sync pins needs */
    uint32_t count;
    uint8_t bytes[BT656_LINE_CLOCKS_625];
};

static uint64_t time_at_ns(const tvpemu_span *span, int64_t clock)
{
    return (span->time_ps + (uint64_t)(clock * span->period_fs / 1000)) / 1000;
}

static void give(const tvpemu_port *self, const tvpemu_port_line *line)
{
    if (self->options.line) {
        self->options.line(self->options.user, line);
    }
}

static void on_coded_line(void *user, const bt656_line *line)
{
    tvpemu_port *self = user;
    if (line->faults & BT656_UNFINISHED) {
        return;
    }
    const int64_t end = (int64_t)(line->offset + line->length - self->words_before_span);
    self->tally.coded_lines++;
    give(self, &(tvpemu_port_line){.time_ns = time_at_ns(self->span, end),
                                   .bytes = line->bytes + line->active,
                                   .count = line->length - line->active,
                                   .second_field = line->f,
                                   .blanking = line->v});
}

static void follow_codes(tvpemu_port *self, const tvpemu_span *span)
{
    if (!port_can_sample(&self->options, span)) {
        bt656_flush(&self->codes);
        return;
    }
    self->span = span;
    bt656_feed_words(&self->codes, span->y, span->count);
    self->words_before_span += span->count;
}

static bool is_active(const tvpemu_port *self, const tvpemu_span *span, uint32_t i)
{
    if (self->options.avid == TVPEMU_NOT_WIRED) {
        return span->line_clock + i + BT656_ACTIVE_CLOCKS >= span->line_clocks;
    }
    const bool high = (span->timing[i] | span->steady) & TVPEMU_PIN_BIT(TVPEMU_PIN_AVID);
    return high == (self->options.avid == TVPEMU_ACTIVE_HIGH);
}

static void follow_pins(tvpemu_port *self, const tvpemu_span *span)
{
    if (span->line_clock == 0) {
        self->line_clock = self->count = 0;
    }
    if (!self->judged || self->verdict.cause.name || !port_can_sample(&self->options, span) ||
        span->line_clock != self->line_clock ||
        self->line_clock + span->count > sizeof self->bytes) {
        return;
    }
    for (uint32_t i = 0; i < span->count; i++) {
        /* On two buses each sample lasts two clocks, so chroma can take the first of them. */
        const bool chroma = self->options.chroma_bus && self->count % 2 == 0;
        if (is_active(self, span, i)) {
            self->bytes[self->count++] = (uint8_t)((chroma ? span->c : span->y)[i] >> self->shift);
        }
    }
    self->line_clock += span->count;
    if (self->line_clock == span->line_clocks) {
        const raster *lines = raster_of(span->line_clocks);
        give(self, &(tvpemu_port_line){.time_ns = time_at_ns(span, span->count),
                                       .bytes = self->bytes,
                                       .count = self->count,
                                       .second_field = raster_f(lines, span->line),
                                       .blanking = raster_v(lines, span->line)});
    }
}

void tvpemu_port_feed(tvpemu_port *port, const tvpemu_span *span)
{
    if (!port || !span) {
        return;
    }
    (port->options.discrete_syncs ? follow_pins : follow_codes)(port, span);
    if (port_tally_span(&port->tally, &port->options, span)) {
        port_judge(&port->tally, &port->options, &port->verdict);
        port->tally = (port_tally){0};
        port->judged = true;
    }
}

const tvpemu_cause *tvpemu_port_why_no_lines(const tvpemu_port *port)
{
    return port && port->verdict.cause.name ? &port->verdict.cause : NULL;
}

static bool are_valid(const tvpemu_port_options *options)
{
    const unsigned polarities[] = {options->hsync, options->vsync, options->fid, options->avid};
    for (size_t i = 0; i < sizeof polarities / sizeof *polarities; i++) {
        if (polarities[i] > TVPEMU_ACTIVE_LOW) {
            return false;
        }
    }
    const bool finds_lines = options->vsync && (options->hsync || options->avid);
    return tvpemu_describe(options->model) && (finds_lines || !options->discrete_syncs);
}

tvpemu_result tvpemu_port_create(const tvpemu_port_options *options, tvpemu_port **port)
{
    enum { MAX_STRUCT_BYTES = 4096 };
    if (!port) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    *port = NULL;
    if (!options || options->size < offsetof(tvpemu_port_options, line) + sizeof options->line ||
        options->size > MAX_STRUCT_BYTES || !are_valid(options)) {
        return TVPEMU_ERROR_ARGUMENT;
    }
    tvpemu_port *self = calloc(1, sizeof *self);
    if (!self) {
        return TVPEMU_ERROR_MEMORY;
    }
    const unsigned bus_bits = tvpemu_describe(options->model)->bus_bits;
    self->options = *options;
    self->shift = bus_bits - 8;
    bt656_init(&self->codes, bus_bits, on_coded_line, self);
    *port = self;
    return TVPEMU_OK;
}

void tvpemu_port_destroy(tvpemu_port *port)
{
    free(port);
}
