#include "board/capture/bt656/reader.h"

#include <string.h>
#include <unistd.h>

#include "util/file.h"
#include "util/memory.h"
#include "util/text.h"

enum {
    BUFFER_BYTES = 1 << 16,
    FEED_CLOCKS = 2048,
    /* One feed can finish only the words that the receiver held, and its own. */
    QUEUE_CLOCKS = BT656_MAX_LINE_CLOCKS + FEED_CLOCKS,
    QUEUE_LINES = QUEUE_CLOCKS / BT656_CODE_CLOCKS,
    WIDE_BITS = 10,
};

struct bt656_reader {
    const char *name;
    int fd; /* -1 for memory */
    unsigned bits;
    const uint8_t *next;
    size_t left;
    bool ended;
    bool failed;
    error failure;
    uint64_t clocks;
    uint64_t leading_zeros;
    bt656_receiver receiver;

    size_t given;
    size_t queued;
    size_t queued_clocks;
    bt656_line lines[QUEUE_LINES];
    uint16_t words[QUEUE_CLOCKS];
    uint8_t bytes[QUEUE_CLOCKS];
    uint8_t buffer[BUFFER_BYTES];
};

static void queue_line(void *user, const bt656_line *line)
{
    bt656_reader *self = user;
    bt656_line *copy = &self->lines[self->queued++];
    *copy = *line;
    copy->words =
        memcpy(self->words + self->queued_clocks, line->words, line->length * sizeof *line->words);
    copy->bytes = memcpy(self->bytes + self->queued_clocks, line->bytes, line->length);
    self->queued_clocks += line->length;
}

static bt656_reader *create(unsigned bits, error *err)
{
    bt656_reader *self = allocate(sizeof *self, err);
    if (self) {
        self->fd = -1;
        self->bits = bits;
        self->next = self->buffer;
        bt656_init(&self->receiver, bits, queue_line, self);
    }
    return self;
}

bt656_reader *bt656_open_memory(const void *data, size_t size, error *err)
{
    bt656_reader *self = create(8, err);
    if (self) {
        self->next = data;
        self->left = size;
    }
    return self;
}

/* Reads until `least` bytes are waiting, or the file ends. */
static bool fill(bt656_reader *self, size_t least)
{
    for (size_t got = 1; self->fd >= 0 && self->left < least && got; self->left += got) {
        self->next = memmove(self->buffer, self->next, self->left);
        if (!file_read_some(self->fd, self->buffer + self->left, BUFFER_BYTES - self->left, &got,
                            &self->failure)) {
            error_prefix(&self->failure, "%s", self->name);
            self->failed = true;
            return false;
        }
    }
    return self->left >= least;
}

static bool check_start(bt656_reader *self, error *err)
{
    static const char *const others[] = {"YUV4MPEG", "\x89PNG", "$version"};
    const bool has_magic = fill(self, strlen(others[0]));
    for (size_t i = 0; has_magic && i < sizeof others / sizeof others[0]; i++) {
        if (!memcmp(self->next, others[i], strlen(others[i]))) {
            return FAIL(err, "%s: is not the bus's bytes; give a .656 or .y16 file", self->name);
        }
    }
    return bt656_read_ok(self, err) && (self->left || FAIL(err, "%s: is empty", self->name));
}

bt656_reader *bt656_open(const char *path, error *err)
{
    bt656_reader *self = create(text_ends_with(path, ".y16") ? WIDE_BITS : 8, err);
    if (self) {
        self->name = file_display_name(path);
        self->fd = file_open(path, err);
        if (self->fd < 0 || !check_start(self, err)) {
            bt656_close(self);
            return NULL;
        }
    }
    return self;
}

void bt656_close(bt656_reader *self)
{
    if (self && self->fd >= 0) {
        close(self->fd);
    }
    free(self);
}

static void feed(bt656_reader *self)
{
    const size_t width = self->bits > 8 ? 2 : 1;
    if (!fill(self, width)) {
        self->ended = true;
        bt656_flush(&self->receiver);
        return;
    }
    const uint8_t *data = self->next;
    const size_t count = self->left / width < FEED_CLOCKS ? self->left / width : FEED_CLOCKS;
    for (size_t i = 0; self->leading_zeros == self->clocks + i && i < count; i++) {
        self->leading_zeros += data[i * width + width - 1] == 0;
    }
    if (width == 1) {
        bt656_feed_bytes(&self->receiver, data, count);
    } else {
        uint16_t words[FEED_CLOCKS];
        for (size_t i = 0; i < count; i++) {
            words[i] = (uint16_t)((data[2 * i + 1] << 8 | data[2 * i]) >> (16 - WIDE_BITS));
        }
        bt656_feed_words(&self->receiver, words, count);
    }
    self->clocks += count;
    self->next += count * width;
    self->left -= count * width;
}

const bt656_line *bt656_read_line(bt656_reader *self)
{
    while (self->given == self->queued && !self->ended) {
        self->given = self->queued = self->queued_clocks = 0;
        feed(self);
    }
    return self->given < self->queued ? &self->lines[self->given++] : NULL;
}

bool bt656_read_ok(const bt656_reader *self, error *err)
{
    if (self->failed) {
        *err = self->failure;
    }
    return !self->failed;
}

unsigned bt656_bits(const bt656_reader *self)
{
    return self->bits;
}

uint64_t bt656_clocks(const bt656_reader *self)
{
    return self->clocks;
}

uint64_t bt656_leading_zeros(const bt656_reader *self)
{
    return self->leading_zeros;
}
