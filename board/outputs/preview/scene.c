#include "board/outputs/preview/scene.h"

#include <string.h>

#include "board/capture/bt656/raster.h"
#include "util/memory.h"

/* A picture that has not been renewed for this long has stopped. */
enum { STALE_NS = 70000000 };

static void take_field(scene *self, const picture *frame, unsigned field)
{
    picture *kept = &self->frame;
    bool same_shape = kept->width == frame->width && kept->height == frame->height;
    memcpy(kept, frame, offsetof(picture, rows));
    if (!same_shape) {
        picture_blank(kept);
    }
    self->newest_parity = field ^ picture_second_field_on_top(frame);
    for (unsigned row = self->newest_parity; row < frame->height; row += 2) {
        memcpy(kept->rows[row], frame->rows[row], 2 * frame->width * sizeof(uint16_t));
    }
    self->frame_ns = self->time_ns;
}

static void take_first_field(void *self, const picture *frame)
{
    take_field(self, frame, 0);
}

static void take_second_field(void *self, const picture *frame)
{
    take_field(self, frame, 1);
}

scene *scene_create(unsigned bus_bits, error *err)
{
    scene *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->frame.bits = bus_bits;
    self->frame_lines = 525;
    self->line_clocks = BT656_LINE_CLOCKS_525;
    self->framer = framer_create(bus_bits, take_second_field, self);
    if (!self->framer) {
        free(self);
        error_set(err, "out of memory");
        return NULL;
    }
    framer_watch_first_fields(self->framer, take_first_field);
    return self;
}

void scene_destroy(scene *self)
{
    if (self) {
        framer_destroy(self->framer);
        free(self);
    }
}

/* A field is counted as its last picture line ends. NULL if there is no such line. */
static scene_line *begin_line(scene *self, const raster *lines, unsigned number, bool blanking)
{
    self->frame_lines = lines->frame_lines;
    self->line_clocks = lines->line_clocks;
    self->fields += blanking && !self->in_blanking;
    self->in_blanking = blanking;
    return number >= 1 && number <= lines->frame_lines ? &self->lines[number - 1] : NULL;
}

void scene_feed_span(scene *self, const tvpemu_span *span)
{
    self->time_ns += (uint64_t)span->count * span->period_fs / 1000000;
    self->chip.driven_pins = span->driven;
    framer_feed_span(self->framer, span);

    const raster *lines = raster_of(span->line_clocks);
    scene_line *line = begin_line(self, lines, span->line, raster_v(lines, span->line));
    if (!line || span->line_clock + span->count > BT656_LINE_CLOCKS_625) {
        return;
    }
    uint8_t *bytes = &line->bytes[span->line_clock];
    unsigned shift = self->frame.bits - 8;
    bt656_top_bytes(bytes, span->y, span->count, shift);
    /* With two buses a sample lasts two clocks, so chroma can take the first of them. */
    for (uint32_t i = span->line_clock % 2; span->c_driven && i < span->count; i += 2) {
        bytes[i] = (uint8_t)(span->c[i] >> shift);
    }
    uint8_t *pins = &line->pins[span->line_clock];
    for (uint32_t i = 0; i < span->count; i++) {
        pins[i] = (uint8_t)(span->timing[i] | span->steady);
    }
}

void scene_feed_line(scene *self, const bt656_line *line)
{
    const raster *lines = raster_of(line->length);
    framer_feed_line(self->framer, line);
    vbi_monitor_feed(&self->vbi, line);
    /* A file's last line has no EAV to end it, so its length says nothing. */
    if (line->faults & BT656_UNFINISHED) {
        return;
    }
    self->faulty_lines += line->faults != 0;

    scene_line *kept =
        begin_line(self, lines, raster_line_number(lines, line->f, line->field_line), line->v);
    if (kept) {
        size_t length = line->length < sizeof kept->bytes ? line->length : sizeof kept->bytes;
        memcpy(kept->bytes, line->bytes, length);
        memset(&kept->bytes[length], 0, sizeof kept->bytes - length);
    }
}

bool scene_has_picture(const scene *self)
{
    return self->frame.width && self->time_ns < self->frame_ns + STALE_NS;
}
