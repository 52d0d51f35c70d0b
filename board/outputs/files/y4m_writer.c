#include "board/outputs/files/y4m_writer.h"

#include <endian.h>
#include <string.h>

static void write_header(y4m_writer *self, const picture *first)
{
    picture *canvas = &self->canvas;
    memcpy(canvas, first, offsetof(picture, rows));
    char depth[8] = "";
    if (first->bits > 8) {
        snprintf(depth, sizeof depth, "p%u", first->bits & 31);
    }
    fprintf(self->out, "YUV4MPEG2 W%u H%u F%s I%c A%u:%d C422%s XCOLORRANGE=LIMITED\n",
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

static void write_frame(y4m_writer *self, const picture *frame)
{
    fputs("FRAME\n", self->out);
    write_plane(self->out, frame, 1, 2);
    write_plane(self->out, frame, 0, 4);
    write_plane(self->out, frame, 2, 4);
    fflush(self->out);
    self->last = frame;
    self->written++;
}

void y4m_write(y4m_writer *self, const picture *frame)
{
    if (self->written == 0) {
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
}
