#include "board/signals/files/player.h"

/* A file that has a header may have a trailer too. Where the layout is guessed, odd bytes may as
 * well be a header that changed nothing, so only an ending or a plain layout is trusted. */
static bool ends_in_a_sample(const player *self)
{
    const track *from = &self->from;
    const size_t unit = self->file->format_stated ? track_stride(from) : sample_bytes(from->format);
    const bool is_plain = from->channels == 1 && !from->big_endian && unit != 3 && unit != 8;
    return (is_plain || self->file->samples.format != SAMPLES_UNKNOWN) && from->header_bytes == 0 &&
           from->most_samples == 0 && from->bytes->size != STREAM_SIZE_UNKNOWN &&
           from->bytes->size % unit != 0;
}

static void finish(player *self)
{
    const stream *bytes = self->from.bytes;
    if (bytes->failed) {
        self->owner->failed = true;
        error_set(&self->owner->failure, "%s: %s", self->file->path, bytes->failure.text);
    } else if (!self->owner->ended && self->is_first && ends_in_a_sample(self)) {
        recording_warn(self->file, "it is cut short, in the middle of a sample%s",
                       self->file->format_stated ? "" : ", or has a header or trailer");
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
        recording_warn(
            self->file,
            "some floats are not numbers (NaN or infinite); they read as blanking level");
        self->warned = true;
    }
    self->next += count;
    level_watch_samples(&self->overload, samples, count,
                        self->position - (self->count - self->next));
    return count;
}
