#include "tools/bridge/linux/frames.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    BLACK = 0x10,
    NO_COLOUR = 0x80,
    FIELD_LINES_525 = 240,
    FIELD_LINES_625 = 288,
    LONGEST_LINE_NS = 100000,
    OVERDUE_NS = 500000000 /* ample for a chip to power up and lock */
};

_Static_assert((int)LINK_NOT_WIRED == (int)TVPEMU_NOT_WIRED &&
                   (int)LINK_ACTIVE_HIGH == (int)TVPEMU_ACTIVE_HIGH &&
                   (int)LINK_ACTIVE_LOW == (int)TVPEMU_ACTIVE_LOW,
               "the link's polarities are the port's");

static uint32_t least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static void fill_black(uint8_t *row, uint32_t from, uint32_t to)
{
    for (uint32_t i = from; i < to; i++) {
        row[i] = i % 2 ? BLACK : NO_COLOUR;
    }
}

static void add_line(frames_field *field, const tvpemu_port_line *line, uint32_t row_bytes)
{
    if (field->lines < FRAMES_FIELD_LINES) {
        const uint32_t count = least(line->count, FRAMES_LINE_BYTES);
        memcpy(field->bytes[field->lines], line->bytes, count);
        fill_black(field->bytes[field->lines], count, row_bytes);
        field->least_bytes = field->lines++ ? least(field->least_bytes, count) : count;
    }
}

/* BT.656 makes a few more than 480 lines active. The picture's are 23 to 262, and 286 to 525. */
static uint32_t lines_above_picture(uint32_t lines)
{
    const bool of_525 = lines > FIELD_LINES_525 && lines < (FIELD_LINES_525 + FIELD_LINES_625) / 2;
    return of_525 ? lines - FIELD_LINES_525 : 0;
}

static void put_luma_first(guest_frame *frame)
{
    for (uint32_t i = 0; i < frame->size; i += 2) {
        const uint8_t chroma = frame->bytes[i];
        frame->bytes[i] = frame->bytes[i + 1];
        frame->bytes[i + 1] = chroma;
    }
}

static void weave(const frames *self, uint32_t skipped, guest_frame *frame)
{
    const uint32_t row_bytes = 2U * self->stream.width;
    for (uint32_t row = 0; row < self->stream.height; row++) {
        uint8_t *to = frame->bytes + row * row_bytes;
        if (row < self->sent_height) {
            memcpy(to, self->fields[row % 2].bytes[skipped + row / 2], row_bytes);
        } else {
            fill_black(to, 0, row_bytes);
        }
    }
    frame->size = row_bytes * self->stream.height;
    if (self->stream.luma_first) {
        put_luma_first(frame);
    }
}

static void finish_frame(frames *self, uint64_t time_ns)
{
    const uint32_t lines = least(self->fields[0].lines, self->fields[1].lines);
    const uint32_t skipped = lines_above_picture(lines);
    self->sent_height = 2 * (lines - skipped);
    self->sent_width = least(self->fields[0].least_bytes, self->fields[1].least_bytes) / 2;
    if (self->waiting == FRAMES_QUEUED) {
        frames_take(self, false);
    }
    guest_frame *frame = &self->queue[(self->first + self->waiting++) % FRAMES_QUEUED];
    frame->time_ns = time_ns;
    frame->sequence = self->sequence++ & ~LINK_FRAME_SHORT;
    frame->whole =
        self->sent_width >= self->stream.width && self->sent_height >= self->stream.height;
    self->any_whole |= frame->whole;
    weave(self, skipped, frame);
}

/* A frame is a first field and then a second, each from its first line, with no line missing. */
static void on_line(void *user, const tvpemu_port_line *line)
{
    frames *self = user;
    frames_field *first = &self->fields[0];
    frames_field *second = &self->fields[1];
    if (line->time_ns > self->last_line_ns + LONGEST_LINE_NS) {
        first->lines = second->lines = 0;
        self->after_blanking = false;
    }
    self->last_line_ns = line->time_ns;
    if (second->lines && (line->blanking || !line->second_field)) {
        finish_frame(self, line->time_ns);
        first->lines = second->lines = 0;
    }
    const bool begins = self->after_blanking && !line->blanking && !line->second_field;
    first->lines = begins ? 0 : first->lines;
    if (!line->blanking && (begins || first->lines)) {
        add_line(&self->fields[line->second_field], line, 2U * self->stream.width);
    }
    self->after_blanking = line->blanking;
}

static uint64_t now_ns(const frames *self)
{
    return tvpemu_time_ns(tvpemu_board_chip(self->board));
}

bool frames_start(frames *self, const struct link_stream *stream)
{
    const tvpemu_port_options options = {.size = sizeof options,
                                         .model = tvpemu_board_model(self->board),
                                         .discrete_syncs = stream->discrete_syncs,
                                         .chroma_bus = stream->chroma_bus,
                                         .hsync = stream->hsync,
                                         .vsync = stream->vsync,
                                         .fid = stream->fid,
                                         .avid = stream->avid,
                                         .user = self,
                                         .line = on_line};
    frames_stop(self);
    self->stream = *stream;
    self->started_ns = now_ns(self);
    self->any_whole = self->warned = self->after_blanking = false;
    self->sequence = self->fields[0].lines = self->fields[1].lines = 0;
    return stream->width > 0 && stream->width <= LINK_MAX_WIDTH && stream->height > 0 &&
           stream->height <= LINK_MAX_HEIGHT &&
           tvpemu_port_create(&options, &self->port) == TVPEMU_OK;
}

void frames_feed(frames *self, const tvpemu_span *span)
{
    tvpemu_port_feed(self->port, span);
}

typedef struct {
    const char *name;
    char problem[256];
    char fix[384];
} reason;

static void describe_sizes(const frames *self, reason *why)
{
    why->name = "port-frame-size";
    snprintf(why->problem, sizeof why->problem,
             "the guest's buffers are %ux%u, and the chip sends %" PRIu32 "x%" PRIu32,
             self->stream.width, self->stream.height, self->sent_width, self->sent_height);
    snprintf(why->fix, sizeof why->fix,
             "set the signal's standard first, as with v4l2-ctl --set-standard, and make the "
             "driver's pad format agree with the chip's window");
}

static bool is_starved(const frames *self, reason *why)
{
    if (!self->port || self->any_whole || now_ns(self) < self->started_ns + OVERDUE_NS) {
        return false;
    }
    const tvpemu_cause *cause = tvpemu_port_why_no_lines(self->port);
    if (cause) {
        why->name = cause->name;
        snprintf(why->problem, sizeof why->problem, "%s", cause->problem);
        snprintf(why->fix, sizeof why->fix, "%s%s", cause->fix,
                 strstr(cause->fix, "the port") ? "; the tree's endpoint sets the port" : "");
    } else if (self->sequence > 0) {
        describe_sizes(self, why);
    }
    return cause || self->sequence > 0;
}

void frames_stop(frames *self)
{
    reason why;
    if (is_starved(self, &why)) {
        tvpemu_board_explain(self->board, why.name, why.problem, why.fix, false);
    }
    tvpemu_port_destroy(self->port);
    self->port = NULL;
    self->waiting = 0;
}

static void warn(frames *self, const char *effect, const reason *why)
{
    char text[TVPEMU_MESSAGE_BYTES];
    snprintf(text, sizeof text, "%s: %s; %s", effect, why->problem, why->fix);
    if (strcmp(text, self->last_warning) != 0) {
        tvpemu_board_warn(self->board, text);
        memcpy(self->last_warning, text, strlen(text) + 1);
    }
    self->warned = true;
}

bool frames_ready(frames *self, uint64_t time_ns)
{
    reason why;
    if (!self->warned && is_starved(self, &why)) {
        warn(self, "the guest is waiting for a whole frame", &why);
    }
    return self->waiting > 0 && self->queue[self->first].time_ns <= time_ns;
}

const guest_frame *frames_take(frames *self, bool has_buffer)
{
    if (self->waiting == 0) {
        return NULL;
    }
    const guest_frame *frame = &self->queue[self->first];
    self->first = (self->first + 1) % FRAMES_QUEUED;
    self->waiting--;
    ++*(!has_buffer ? &self->dropped : frame->whole ? &self->delivered : &self->short_frames);
    if (!self->warned && self->stream.height == 2 * FIELD_LINES_525 &&
        self->sent_height == 2 * FIELD_LINES_625) {
        reason why;
        describe_sizes(self, &why);
        warn(self, "the bottom of the picture is cut off", &why);
    }
    return frame;
}
