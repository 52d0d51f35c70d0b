/* YUV4MPEG2: interlaced 4:2:2 at the bus's depth. A file has one size and rate, so it starts with
 * the first frame that has lock, and later frames of another size are centred in that. */
#include <endian.h>
#include <inttypes.h>
#include <string.h>

#include "board/outputs/files/sink.h"

typedef struct {
    sink base;
    uint64_t written;
    uint64_t before_lock;
    uint64_t refitted;
    uint64_t unlocked;   /* among those written */
    uint64_t repeated;   /* in place of frames that the chip dropped */
    const picture *last; /* as written */
    picture canvas;      /* it has the file's size */
} y4m_file;

static void write_header(y4m_file *self, const picture *first)
{
    picture *canvas = &self->canvas;
    memcpy(canvas, first, offsetof(picture, rows));
    char depth[8] = "";
    if (first->bits > 8) {
        snprintf(depth, sizeof depth, "p%u", first->bits & 31);
    }
    fprintf(self->base.out, "YUV4MPEG2 W%u H%u F%s I%c A%u:%d C422%s XCOLORRANGE=LIMITED\n",
            first->width, first->height, first->frame_lines == 525 ? "30000:1001" : "25:1",
            picture_second_field_on_top(first) ? 'b' : 't', picture_pixel_width(first),
            PICTURE_PIXEL_HEIGHT, depth);
}

/* Where the shorter of two lengths starts in the longer; even, to keep chroma and field in step. */
static unsigned margin(unsigned length, unsigned other)
{
    return length > other ? (length - other) / 4 * 2 : 0;
}

static const picture *refit(picture *canvas, const picture *frame)
{
    const unsigned width = frame->width < canvas->width ? frame->width : canvas->width;
    const unsigned height = frame->height < canvas->height ? frame->height : canvas->height;
    const unsigned swap = picture_second_field_on_top(frame) != picture_second_field_on_top(canvas);
    picture_blank(canvas);
    for (unsigned row = swap; row < height; row++) {
        memcpy(
            &canvas->rows[margin(canvas->height, height) + row][2 * margin(canvas->width, width)],
            &frame->rows[margin(frame->height, height) + row - swap]
                        [2 * margin(frame->width, width)],
            sizeof frame->rows[0][0] * 2 * width);
    }
    return canvas;
}

/* Inline, so that each caller's step is a constant to the vectoriser. */
static inline void write_plane(FILE *out, const picture *frame, size_t first, size_t step)
{
    const size_t count = 2 * (size_t)frame->width / step;
    for (unsigned row = 0; row < frame->height; row++) {
        const uint16_t *samples = frame->rows[row] + first;
        if (frame->bits == 8) {
            uint8_t bytes[PICTURE_MAX_WIDTH];
            for (size_t i = 0; i < count; i++) {
                bytes[i] = (uint8_t)samples[i * step];
            }
            fwrite_unlocked(bytes, sizeof bytes[0], count, out);
        } else {
            uint16_t words[PICTURE_MAX_WIDTH];
            for (size_t i = 0; i < count; i++) {
                words[i] = htole16(samples[i * step]);
            }
            fwrite_unlocked(words, sizeof words[0], count, out);
        }
    }
}

static void write_frame(y4m_file *self, const picture *frame)
{
    fputs("FRAME\n", self->base.out);
    write_plane(self->base.out, frame, 1, 2);
    write_plane(self->base.out, frame, 0, 4);
    write_plane(self->base.out, frame, 2, 4);
    fflush(self->base.out);
    self->last = frame;
    self->written++;
}

static bool anything_plugged(const session *owner)
{
    for (unsigned i = 0; tvpemu_input_name(session_model(owner), i); i++) {
        if (session_input_description(owner, i)) {
            return true;
        }
    }
    return false;
}

static void take_picture(void *state, const picture *frame, bool locked)
{
    y4m_file *self = state;
    if (self->written == 0) {
        if (!frame->whole || (!locked && anything_plugged(self->base.owner))) {
            self->before_lock++;
            return;
        }
        write_header(self, frame);
    }
    /* The file's rate is fixed, so a dropped frame's time must be filled. */
    for (unsigned i = 0; self->last && i < frame->dropped; i++, self->repeated++) {
        write_frame(self, self->last);
    }
    if (frame->width != self->canvas.width || frame->height != self->canvas.height) {
        frame = refit(&self->canvas, frame);
        self->refitted++;
    }
    write_frame(self, frame);
    self->unlocked += !locked;
}

static void add_count(char *description, size_t size, uint64_t count, const char *what)
{
    const size_t used = strlen(description);
    if (count) {
        snprintf(description + used, size - used, "; %" PRIu64 " %s", count, what);
    }
}

static bool finish(void *state, bool keep, char *description, size_t size, error *err)
{
    (void)keep;
    (void)err;
    const y4m_file *self = state;
    const picture *canvas = &self->canvas;
    if (self->written) {
        snprintf(description, size, "%" PRIu64 " frame%s, %ux%u, %u-bit, %s field first%s",
                 self->written, self->written == 1 ? "" : "s", canvas->width, canvas->height,
                 canvas->bits, picture_second_field_on_top(canvas) ? "bottom" : "top",
                 canvas->from_sync_pins ? ", framed by the sync pins" : "");
        add_count(description, size, self->before_lock, "from before lock left out");
        add_count(description, size, self->unlocked, "without lock");
        add_count(description, size, self->repeated, "repeated in place of dropped ones");
        add_count(description, size, self->refitted, "of another size centred in this one");
    }
    return true;
}

const sink_kind y4m_sink = {
    .extension = "y4m",
    .size = sizeof(y4m_file),
    .why_empty = "no whole frame with lock came out of the pins",
    .watcher = {.picture = take_picture},
    .finish = finish,
};
