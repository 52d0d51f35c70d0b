#include "tools/streams/convert.h"

#include <inttypes.h>
#include <string.h>

#include "board/outputs/files/png.h"
#include "board/outputs/files/y4m_writer.h"
#include "tools/streams/frames.h"
#include "util/file.h"
#include "util/interrupt.h"
#include "util/memory.h"

/* A chip that starts from reset has found its standard within this many frames. */
enum { SETTLING_FRAMES = 12 };

typedef struct {
    const convert_options *options;
    outfile *output;
    bool enough;
    uint64_t whole_frames;
    unsigned width, height; /* that the stream settles on, or 0 */
    uint64_t left_out, damaged;
    picture still;
    y4m_writer video;
} conversion;

static void note_size(void *user, const picture *frame)
{
    conversion *self = user;
    if (frame->whole) {
        self->width = frame->width;
        self->height = frame->height;
        self->enough = ++self->whole_frames == SETTLING_FRAMES;
    }
}

/* A video has one size, so this reads ahead. A pipe cannot be read twice. */
static bool find_size(conversion *self, const bt656_reader *input, error *err)
{
    const convert_options *options = self->options;
    if (options->to_png || options->frame || !strcmp(options->path, "-") ||
        !bt656_file_bytes(input)) {
        return true;
    }
    bt656_reader *ahead = bt656_open(options->path, err);
    const bool read = ahead && stream_frames(ahead, note_size, self, &self->enough, err);
    bt656_close(ahead);
    self->enough = false;
    self->whole_frames = 0;
    return read;
}

static void add_to_video(conversion *self, const picture *frame)
{
    const bool settled =
        !self->width || (frame->width == self->width && frame->height == self->height);
    if (self->video.written || (frame->whole && settled)) {
        y4m_write(&self->video, frame);
        self->damaged += !frame->whole;
    } else {
        self->left_out++;
    }
}

static void take_frame(void *user, const picture *frame)
{
    conversion *self = user;
    const uint64_t wanted = self->options->frame;
    self->whole_frames += frame->whole;
    const bool chosen = wanted && self->whole_frames == wanted;
    if (self->options->to_png && frame->whole) {
        self->still = *frame;
    } else if (!self->options->to_png && (chosen || !wanted)) {
        add_to_video(self, frame);
    }
    self->enough = chosen || outfile_stopped(self->output) || interrupt_requested();
}

static bool check_frames(const conversion *self, error *err)
{
    const char *name = file_display_name(self->options->path);
    if (self->whole_frames == 0) {
        return FAIL(err, "%s: holds no whole frame; tvpemu inspect says what is in it", name);
    }
    return self->whole_frames >= self->options->frame ||
           FAIL(err, "%s: has only %" PRIu64 " whole frames; give a lower --frame", name,
                self->whole_frames);
}

static void warn_of(uint64_t frames, const char *what)
{
    if (frames) {
        warn_user("%" PRIu64 " frame%s %s", frames, frames == 1 ? "" : "s", what);
    }
}

static bool finish(const conversion *self, char *summary, size_t size, error *err)
{
    if (self->options->to_png) {
        snprintf(summary, size, "frame %" PRIu64 ", %ux%u, fields woven", self->whole_frames,
                 self->still.width, self->still.height);
        return write_png(outfile_stream(self->output), &self->still, err);
    }
    const y4m_writer *video = &self->video;
    const int used = snprintf(summary, size, "%" PRIu64 " frame%s, %ux%u, %u-bit", video->written,
                              video->written == 1 ? "" : "s", video->canvas.width,
                              video->canvas.height, video->canvas.bits);
    if (self->left_out && (size_t)used < size) {
        snprintf(summary + used, size - (size_t)used,
                 "; %" PRIu64 " from before the stream settled left out", self->left_out);
    }
    warn_of(self->damaged, "lacked lines or pixels, which are black");
    warn_of(video->refitted, "had another size than the first, and had to be cut or padded");
    warn_of(video->repeated, "held only blanking, so the one before is repeated");
    return true;
}

bool convert_stream(const convert_options *options, outfile *output, char *summary, size_t size,
                    error *err)
{
    conversion *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->options = options;
    self->output = output;
    self->video.out = outfile_stream(output);
    bt656_reader *input = bt656_open(options->path, err);
    const bool done = input && find_size(self, input, err) &&
                      stream_frames(input, take_frame, self, &self->enough, err) &&
                      check_frames(self, err) && finish(self, summary, size, err);
    bt656_close(input);
    free(self);
    return done;
}
