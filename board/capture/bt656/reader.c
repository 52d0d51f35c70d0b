#include "board/capture/bt656/reader.h"

#include <string.h>
#include <sys/stat.h>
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

/* How a file holds each clock. */
typedef struct {
    uint8_t bytes;
    uint8_t high;  /* which of them is the more significant */
    uint8_t spare; /* bits above the bus */
} word_layout;

/* The first two are a .656 and a .y16. */
static const word_layout layouts[] = {{1, 0, 0}, {2, 1, 0}, {2, 1, 6}, {2, 0, 0}, {2, 0, 6}};

/* XY with H = 0, and what changing H does to it (BT.656 table 3). */
static const uint8_t sav_words[] = {0x80, 0xab, 0xc7, 0xec};
enum { XY_H_CHANGE = 0x1d };

struct bt656_reader {
    const char *name;
    int fd; /* -1 for memory */
    word_layout layout;
    bool has_codes;
    bool savs_only;  /* the dump kept no EAV, so each SAV stands in for one */
    uint32_t recent; /* the last four bytes of such a dump */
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
    if (self->savs_only) {
        copy->active = line->length < BT656_CODE_CLOCKS ? line->length : BT656_CODE_CLOCKS;
        copy->faults &= ~(unsigned)BT656_NO_SAV;
    }
    self->queued_clocks += line->length;
}

static bt656_reader *create(word_layout layout, error *err)
{
    bt656_reader *self = allocate(sizeof *self, err);
    if (self) {
        self->fd = -1;
        self->layout = layout;
        self->next = self->buffer;
        bt656_init(&self->receiver, bt656_bits(self), queue_line, self);
    }
    return self;
}

bt656_reader *bt656_open_memory(const void *data, size_t size, error *err)
{
    bt656_reader *self = create(layouts[0], err);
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

/* With the bus in its top bits. */
static uint16_t word_at(word_layout layout, const uint8_t *at)
{
    const unsigned low = layout.bytes == 1 ? 0 : at[!layout.high];
    return (uint16_t)(((unsigned)at[layout.high] << 8 | low) << layout.spare);
}

static bool is_sav(unsigned xy)
{
    return memchr(sav_words, (int)xy, sizeof sav_words) != NULL;
}

/* Takes this layout, from byte `start`, if the waiting bytes have timing codes in it. */
static bool try_layout(bt656_reader *self, word_layout layout, size_t start)
{
    enum { LEAST_CODES = 4 };
    const size_t step = layout.bytes;
    unsigned savs = 0, eavs = 0;
    for (size_t i = start; i + BT656_CODE_CLOCKS * step <= self->left; i += step) {
        const uint8_t *at = self->next + i;
        if (word_at(layout, at) >> 8 == 0xff && !word_at(layout, at + step) &&
            !word_at(layout, at + 2 * step)) {
            const unsigned xy = word_at(layout, at + 3 * step) >> 8U;
            savs += is_sav(xy);
            eavs += is_sav(xy ^ XY_H_CHANGE);
        }
    }
    self->has_codes = savs + eavs >= LEAST_CODES;
    if (self->has_codes) {
        self->layout = layout;
        self->savs_only = eavs == 0;
        self->next += start;
        self->left -= start;
        bt656_init(&self->receiver, bt656_bits(self), queue_line, self);
    }
    return self->has_codes;
}

static void find_layout(bt656_reader *self)
{
    fill(self, BUFFER_BYTES);
    for (size_t i = 0; i < sizeof layouts / sizeof layouts[0]; i++) {
        for (size_t start = 0; start < layouts[i].bytes; start++) {
            if (try_layout(self, layouts[i], start)) {
                return;
            }
        }
    }
}

bool bt656_starts_with(bt656_reader *self, const char *magic)
{
    return fill(self, strlen(magic)) && !memcmp(self->next, magic, strlen(magic));
}

static bool check_start(bt656_reader *self, bool may_be_y4m, error *err)
{
    if (bt656_starts_with(self, "YUV4MPEG")
            ? !may_be_y4m
            : bt656_starts_with(self, "\x89PNG") || bt656_starts_with(self, "$version")) {
        return FAIL(err, "%s: is not the bus's bytes; give a .656 or .y16 file", self->name);
    }
    if (!bt656_starts_with(self, "YUV4MPEG")) {
        find_layout(self);
    }
    return bt656_read_ok(self, err) && (self->left || FAIL(err, "%s: is empty", self->name));
}

static bt656_reader *open_file(const char *path, bool may_be_y4m, error *err)
{
    bt656_reader *self = create(layouts[text_ends_with(path, ".y16")], err);
    if (self) {
        self->name = file_display_name(path);
        self->fd = file_open(path, err);
        if (self->fd < 0 || !check_start(self, may_be_y4m, err)) {
            bt656_close(self);
            return NULL;
        }
    }
    return self;
}

bt656_reader *bt656_open(const char *path, error *err)
{
    return open_file(path, false, err);
}

bt656_reader *bt656_open_any(const char *path, error *err)
{
    return open_file(path, true, err);
}

void bt656_close(bt656_reader *self)
{
    if (self && self->fd >= 0) {
        close(self->fd);
    }
    free(self);
}

static void turn_savs_to_eavs(bt656_reader *self, uint16_t *words, size_t count)
{
    const unsigned shift = bt656_bits(self) - 8;
    for (size_t i = 0; i < count; i++) {
        self->recent = self->recent << 8 | (uint32_t)words[i] >> shift;
        if (self->recent >> 8 == 0xff0000) {
            words[i] ^= (uint16_t)(XY_H_CHANGE << shift);
        }
    }
}

static void feed(bt656_reader *self)
{
    const word_layout layout = self->layout;
    const size_t width = layout.bytes;
    if (!fill(self, width)) {
        self->ended = true;
        bt656_flush(&self->receiver);
        return;
    }
    const uint8_t *data = self->next;
    const size_t count = self->left < FEED_CLOCKS * width ? self->left >> (width - 1) : FEED_CLOCKS;
    for (size_t i = 0; self->leading_zeros == self->clocks + i && i < count; i++) {
        self->leading_zeros += word_at(layout, data + i * width) >> 8 == 0;
    }
    if (width == 1 && !self->savs_only) {
        bt656_feed_bytes(&self->receiver, data, count);
    } else {
        uint16_t words[FEED_CLOCKS];
        const unsigned unused = 16 - bt656_bits(self);
        for (size_t i = 0; i < count; i++) {
            words[i] = (uint16_t)(word_at(layout, data + i * width) >> unused);
        }
        if (self->savs_only) {
            turn_savs_to_eavs(self, words, count);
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
    return self->layout.bytes == 1 ? 8 : WIDE_BITS;
}

uint64_t bt656_clocks(const bt656_reader *self)
{
    return self->clocks;
}

uint64_t bt656_leading_zeros(const bt656_reader *self)
{
    return self->leading_zeros;
}

bool bt656_opens_with_codes(const bt656_reader *self)
{
    return self->has_codes;
}

const char *bt656_name(const bt656_reader *self)
{
    return self->name ? self->name : "the stream";
}

size_t bt656_read_bytes(bt656_reader *self, void *bytes, size_t count)
{
    size_t given = 0;
    while (given < count && fill(self, 1)) {
        const size_t part = count - given < self->left ? count - given : self->left;
        memcpy((uint8_t *)bytes + given, self->next, part);
        given += part;
        self->next += part;
        self->left -= part;
    }
    return given;
}

uint64_t bt656_file_bytes(const bt656_reader *self)
{
    struct stat file;
    const bool regular = self->fd >= 0 && fstat(self->fd, &file) == 0 && S_ISREG(file.st_mode);
    return regular ? (uint64_t)file.st_size : 0;
}

bool bt656_read_at(const bt656_reader *self, uint64_t offset, void *bytes, size_t count)
{
    size_t got = 0;
    error ignored;
    return file_read_at(self->fd, offset, bytes, count, &got, &ignored) && got == count;
}
