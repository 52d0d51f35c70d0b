/* The .y4m output, which starts with the first frame that has lock. */
#include <inttypes.h>
#include <string.h>

#include "board/outputs/files/sink.h"
#include "board/outputs/files/y4m_writer.h"

typedef struct {
    sink base;
    y4m_writer writer;
    uint64_t before_lock;
    uint64_t unlocked; /* among those written */
} y4m_file;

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
    if (self->writer.written == 0) {
        if (!frame->whole || (!locked && anything_plugged(self->base.owner))) {
            self->before_lock++;
            return;
        }
        self->writer.out = self->base.out;
    }
    y4m_write(&self->writer, frame);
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
    const picture *canvas = &self->writer.canvas;
    if (self->writer.written) {
        snprintf(description, size, "%" PRIu64 " frame%s, %ux%u, %u-bit, %s field first%s",
                 self->writer.written, self->writer.written == 1 ? "" : "s", canvas->width,
                 canvas->height, canvas->bits,
                 picture_second_field_on_top(canvas) ? "bottom" : "top",
                 canvas->from_sync_pins ? ", framed by the sync pins" : "");
        add_count(description, size, self->before_lock, "from before lock left out");
        add_count(description, size, self->unlocked, "without lock");
        add_count(description, size, self->writer.repeated, "repeated in place of dropped ones");
        add_count(description, size, self->writer.refitted, "of another size centred in this one");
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
