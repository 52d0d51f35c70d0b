#include "board/signals/files/player.h"

static void finish(player *self)
{
    const stream *bytes = self->from.bytes;
    if (bytes->failed) {
        self->owner->failed = true;
        error_set(&self->owner->failure, "%s: %s", self->name, bytes->failure.text);
    } else if (!self->owner->ended && self->is_first && bytes->size != STREAM_SIZE_UNKNOWN &&
               bytes->size % track_stride(&self->from) != 0) {
        warn_to(self->warnings, "%s: it is cut short, in the middle of a sample", self->name);
    }
    self->owner->ended |= self->is_first || bytes->failed;
}

static bool refill(player *self)
{
    size_t wanted = PLAYER_BUFFER_BYTES / sample_bytes(self->from.format);
    if (self->loop.frames > 0) {
        if (self->position == self->loop.end) {
            self->position = self->loop.start;
        }
        if (wanted > self->loop.end - self->position) {
            wanted = (size_t)(self->loop.end - self->position);
        }
    }
    self->next = 0;
    self->count = track_read(&self->from, self->position, self->buffer, wanted);
    self->position += self->count;
    if (self->count == 0) {
        finish(self);
    }
    return self->count > 0;
}

size_t player_read(void *user, int16_t *samples, size_t capacity)
{
    player *self = user;
    if (self->next == self->count && !refill(self)) {
        return 0;
    }
    const size_t count = capacity < self->count - self->next ? capacity : self->count - self->next;
    const uint8_t *codes = self->buffer + self->next * sample_bytes(self->from.format);
    if (!convert_samples(&self->scale, codes, samples, count) && !self->warned) {
        warn_to(self->warnings,
                "%s: some floats are not numbers (NaN or infinite); they read as blanking level",
                self->name);
        self->warned = true;
    }
    self->next += count;
    return count;
}
