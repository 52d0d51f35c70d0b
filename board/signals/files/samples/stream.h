/* Bytes that can be read at any offset, whether they come from a file, a pipe or a decoder. */
#ifndef BOARD_SIGNALS_FILES_SAMPLES_STREAM_H
#define BOARD_SIGNALS_FILES_SAMPLES_STREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

#define STREAM_SIZE_UNKNOWN UINT64_MAX

/* How far a one-pass stream may be read and still be read again from its start. */
enum { STREAM_KEEP_MIB = 1024 };
#define STREAM_KEEP_BYTES ((uint64_t)STREAM_KEEP_MIB << 20)

typedef struct stream stream;

/* An implementation embeds this as its first member. */
struct stream {
    /* Gives fewer than `count` only at the end or on failure. */
    size_t (*read_at)(stream *self, uint64_t offset, void *bytes, size_t count);
    void (*close)(stream *self);
    uint64_t size; /* unknown until a pipe or a decoder has ended */
    bool one_pass; /* going back means keeping what was read */
    bool keeping;  /* clear it once nothing will go back more than a few MiB */
    bool failed;
    error failure;
};

enum { STREAM_PULL_BYTES = 128 << 10 };

/* Bytes in order. */
typedef struct {
    /* Gives up to STREAM_PULL_BYTES; 0 at the end, or after setting self->failed. */
    size_t (*pull)(void *user, stream *self, void *bytes);
    /* NULL if it cannot. False beyond the end, and maybe before it, but not at 0. `offset` is a
     * multiple of `unit_bytes`. */
    bool (*seek)(void *user, uint64_t offset);
    void (*close)(void *user);
    size_t unit_bytes;
    void *user;
} stream_feed;

/* "-" is standard input. Each of these returns NULL on failure. */
stream *stream_open(const char *path, error *err);
/* `data` must outlive the stream. */
stream *stream_from_memory(const void *data, size_t size, error *err);
/* Takes the feed, and closes it on failure too. */
stream *stream_from_feed(const stream_feed *feed, error *err);
void stream_close(stream *self);

/* Finds `size`. False if a one-pass stream goes on past STREAM_KEEP_BYTES, or on failure. */
bool stream_find_size(stream *self);

/* For a stream made from another: takes on its failure, if it has one. */
void stream_inherit_failure(stream *self, const stream *inner);

#endif
