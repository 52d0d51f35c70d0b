#include "board/capture/bt656/picture.h"

#include <stdlib.h>
#include <string.h>

#include "board/capture/bt656/raster.h"
#include "board/capture/bt656/sync_pins.h"
#include "board/capture/bt656/unpack.h"

enum {
    BLACK_Y = 16,
    ZERO_C = 128,
    SLACK_LINES = 4,     /* a tape's or a console's fields may be this short, and still whole */
    EARLY_BLANKING = 12, /* no more lines of V = 1 than this means BT.656-3 */
    GAP_CLOCKS = 2 * BT656_MAX_LINE_CLOCKS, /* with no line for this long, a frame is abandoned */
};

struct framer {
    picture_fn on_picture;
    picture_fn on_first_field;
    void *user;
    bt656_receiver receiver;
    sync_pins pins;
    uint64_t coded_until_clock; /* the sync pins are ignored until then */
    uint64_t last_offset;
    tvpemu_format format;

    unsigned blank_lines;  /* since the last active one */
    unsigned active_lines; /* since the last blank one */
    bool seen_active;
    bool last_f; /* of the field before */
    bool collecting;
    unsigned field;   /* 0 or 1: the place in the frame, whatever F says */
    int field_row;    /* of the coming line; negative above the picture */
    int last_rows[2]; /* that each field of the frame before had */
    unsigned current;
    picture frames[2];
};

static void fill_black(uint16_t *row, unsigned from, unsigned to, unsigned bits)
{
    for (unsigned i = from; i < to; i++) {
        row[i] = (uint16_t)((i & 1 ? BLACK_Y : ZERO_C) << (bits - 8));
    }
}

static uint16_t *row_of(framer *self, int field_row)
{
    picture *frame = &self->frames[self->current];
    return frame->rows[2 * field_row + (int)(self->field ^ picture_second_field_on_top(frame))];
}

static void end_field(framer *self)
{
    picture *frame = &self->frames[self->current];
    const int rows = (int)frame->height / 2;
    /* The same shortage twice running is a crop. */
    if (self->field_row < rows - SLACK_LINES && self->field_row != self->last_rows[self->field]) {
        frame->whole = false;
    }
    self->last_rows[self->field] = self->field_row;
    for (int row = self->field_row > 0 ? self->field_row : 0; row < rows; row++) {
        fill_black(row_of(self, row), 0, 2 * frame->width, frame->bits);
    }
    self->collecting = false;
    self->field ^= 1;
    if (self->field == 0) {
        self->current ^= 1;
        self->on_picture(self->user, frame);
    } else if (self->on_first_field) {
        self->on_first_field(self->user, frame);
    }
}

/* The second field has not come in its time, so the first stands for it. */
static void repeat_first_field(framer *self)
{
    picture *frame = &self->frames[self->current];
    for (self->field_row = 0; self->field_row < (int)frame->height / 2; self->field_row++) {
        uint16_t *row = row_of(self, self->field_row);
        const int twin = 2 * self->field_row + picture_second_field_on_top(frame);
        memcpy(row, frame->rows[twin], sizeof *row * 2 * frame->width);
    }
    end_field(self);
}

static unsigned field_rows(const raster *lines, bool f, bool is_480)
{
    return is_480 ? RASTER_480_FIELD_LINES : lines->active_end[f] - lines->active_start[f] + 1U;
}

/* Blanking that hides a change of raster says nothing of the size of the picture after it. */
static bool is_whole_fields(const raster *lines, unsigned blank_lines)
{
    const unsigned half_lines = 2 * (blank_lines + field_rows(lines, 1, false));
    return (half_lines + 2) % lines->frame_lines <= 4;
}

static packed_line active_part(const framer *self, const bt656_line *line)
{
    return (packed_line){self->format, line->words + line->active, line->length - line->active,
                         self->active_lines};
}

static void begin_field(framer *self, const bt656_line *line, const raster *lines)
{
    picture *frame = &self->frames[self->current];
    if (self->field == 1 && frame->frame_lines != lines->frame_lines) {
        self->field = 0;
    }
    /* A frame opens with F = 0, unless F stands still, as it may with no interlace. */
    const bool opens_frame = !line->f || self->last_f;
    self->last_f = line->f;
    const bool is_480 = self->seen_active && raster_is_480(lines, self->blank_lines);
    if (self->field == 0) {
        const packed_line active = active_part(self, line);
        const unsigned width = unpacked_count(&active) / 4 * 2;
        if (!opens_frame || width == 0) {
            return;
        }
        frame->width = width < PICTURE_MAX_WIDTH ? width : PICTURE_MAX_WIDTH;
        frame->height = 2 * field_rows(lines, 1, is_480);
        frame->frame_lines = lines->frame_lines;
        frame->first_on_top = is_480 && raster_480_is_on_top(self->blank_lines);
        frame->dropped = self->seen_active ? self->blank_lines / lines->frame_lines : 0;
        frame->whole = !frame->dropped || is_480 || is_whole_fields(lines, self->blank_lines);
        frame->from_sync_pins = !line->bytes;
        frame->first_clock = line->offset;
    }
    const int active_lines = (int)field_rows(lines, line->f, is_480);
    const bool early = self->seen_active && self->blank_lines <= EARLY_BLANKING;
    self->field_row = (int)frame->height / 2 - active_lines - (early ? lines->early_lines : 0);
    self->collecting = true;
}

static void take_row(framer *self, const bt656_line *line)
{
    picture *frame = &self->frames[self->current];
    if (self->field_row >= 0) {
        const packed_line active = active_part(self, line);
        const unsigned given = unpacked_count(&active);
        const unsigned count = given < 2 * frame->width ? given : 2 * frame->width;
        uint16_t *row = row_of(self, self->field_row);
        uint16_t *above = self->field_row ? row_of(self, self->field_row - 1) : NULL;
        unpack_line(&active, row, above, count);
        fill_black(row, count, 2 * frame->width, frame->bits);
        frame->whole &= count == 2 * frame->width;
    }
    if (++self->field_row == (int)frame->height / 2) {
        end_field(self);
    }
}

static void take_line(framer *self, const bt656_line *line, const raster *lines)
{
    if (line->offset - self->last_offset > GAP_CLOCKS) {
        self->collecting = self->seen_active = self->last_f = false;
        self->field = self->blank_lines = 0;
    }
    self->last_offset = line->offset;
    if (line->v) {
        if (self->collecting) {
            end_field(self);
        }
        if (++self->blank_lines > lines->frame_lines / 2U && self->field == 1) {
            repeat_first_field(self);
        }
        self->active_lines = 0;
        return;
    }
    if (self->blank_lines) {
        begin_field(self, line, lines);
    }
    self->blank_lines = 0;
    self->seen_active = true;
    if (self->collecting) {
        take_row(self, line);
    }
    self->active_lines++;
}

void framer_feed_line(framer *self, const bt656_line *line)
{
    self->coded_until_clock = line->offset + GAP_CLOCKS;
    take_line(self, line, raster_of(line->length));
}

static void receive_line(void *self, const bt656_line *line)
{
    framer_feed_line(self, line);
}

void framer_feed_span(framer *self, const tvpemu_span *span)
{
    bt656_receiver *receiver = &self->receiver;
    receiver->line.offset = span->first_clock - receiver->filled; /* count in the chip's clocks */
    self->format = span->format;
    bt656_feed_words(receiver, span->y, span->count);
    bt656_line line;
    if (span->first_clock >= self->coded_until_clock && sync_pins_feed(&self->pins, span, &line)) {
        take_line(self, &line, raster_of(span->line_clocks));
    }
}

framer *framer_create(unsigned bus_bits, picture_fn on_picture, void *user)
{
    framer *self = calloc(1, sizeof *self);
    if (self) {
        self->on_picture = on_picture;
        self->user = user;
        self->frames[0].bits = self->frames[1].bits = bus_bits;
        bt656_init(&self->receiver, bus_bits, receive_line, self);
    }
    return self;
}

void framer_watch_first_fields(framer *self, picture_fn on_first_field)
{
    self->on_first_field = on_first_field;
}

void framer_destroy(framer *self)
{
    free(self);
}

void picture_blank(picture *frame)
{
    for (unsigned row = 0; row < frame->height; row++) {
        fill_black(frame->rows[row], 0, 2 * frame->width, frame->bits);
    }
}
