/* The last whole frame, as a PNG. A frame with lock beats a later one without. */
#include "board/outputs/files/png.h"
#include "board/outputs/files/sink.h"

typedef enum { RANK_NONE, RANK_SHORT, RANK_UNLOCKED, RANK_LOCKED } rank;

typedef struct {
    sink base;
    rank best;
    const picture *latest; /* the best, while it is also the last that was given */
    picture saved;         /* and otherwise */
} still_file;

static void take_picture(void *state, const picture *frame, bool locked)
{
    still_file *self = state;
    const rank given = !frame->whole ? RANK_SHORT : locked ? RANK_LOCKED : RANK_UNLOCKED;
    if (given >= self->best) {
        self->best = given;
        self->latest = frame;
    } else if (self->latest) {
        self->saved = *self->latest;
        self->latest = NULL;
    }
}

static bool finish(void *state, bool keep, char *description, size_t size, error *err)
{
    static const char *const which[] = {
        [RANK_SHORT] = "the last frame, which lacks lines",
        [RANK_UNLOCKED] = "the last whole frame, without lock",
        [RANK_LOCKED] = "the last whole frame",
    };
    const still_file *self = state;
    const picture *frame = self->latest ? self->latest : &self->saved;
    if (!keep || self->best == RANK_NONE) {
        return true;
    }
    snprintf(description, size, "%s%s, %ux%u, fields woven, pixel aspect %u:%d%s",
             which[self->best], self->latest ? "" : " before lock was lost", frame->width,
             frame->height, picture_pixel_width(frame), PICTURE_PIXEL_HEIGHT,
             frame->from_sync_pins ? ", framed by the sync pins" : "");
    return write_png(self->base.out, frame, err);
}

const sink_kind png_sink = {
    .extension = "png",
    .size = sizeof(still_file),
    .is_still = true,
    .why_empty = "no frame came out of the pins",
    .watcher = {.picture = take_picture},
    .finish = finish,
};
