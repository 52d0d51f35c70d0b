#include "board/signals/files/samples/stream.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/file.h"
#include "util/memory.h"

enum { PIPE_BUFFER_BYTES = 1 << 20 };

typedef struct {
    stream base;
    int fd;
    uint64_t origin; /* a redirected standard input may have been read in part already */
    const uint8_t *memory;
} plain_stream;

static size_t read_file_at(stream *self, uint64_t offset, void *bytes, size_t count)
{
    const plain_stream *file = (const plain_stream *)self;
    size_t done = 0;
    self->failed |=
        !file_read_at(file->fd, file->origin + offset, bytes, count, &done, &self->failure);
    return done;
}

static size_t read_memory_at(stream *self, uint64_t offset, void *bytes, size_t count)
{
    if (offset >= self->size) {
        return 0;
    }
    count = count < self->size - offset ? count : (size_t)(self->size - offset);
    memcpy(bytes, ((const plain_stream *)self)->memory + offset, count);
    return count;
}

static void close_plain(stream *self)
{
    const plain_stream *plain = (const plain_stream *)self;
    if (plain->fd >= 0) {
        close(plain->fd);
    }
    free(self);
}

static plain_stream *create_plain(int fd, error *err)
{
    plain_stream *plain = allocate(sizeof *plain, err);
    if (plain) {
        plain->base.close = close_plain;
        plain->fd = fd;
    } else if (fd >= 0) {
        close(fd);
    }
    return plain;
}

static size_t pull_pipe(void *user, stream *self, void *bytes)
{
    const plain_stream *pipe = user;
    size_t got;
    self->failed |= !file_read_some(pipe->fd, bytes, STREAM_PULL_BYTES, &got, &self->failure);
    return got;
}

static void close_pipe(void *user)
{
    close_plain(user);
}

stream *stream_open(const char *path, error *err)
{
    const int fd = file_open(path, err);
    plain_stream *file = fd < 0 ? NULL : create_plain(fd, err);
    if (!file) {
        return NULL;
    }
    if (isatty(fd)) {
        error_set(err, "%s: this is a terminal; pipe samples in, or name a file",
                  file_display_name(path));
        close_plain(&file->base);
        return NULL;
    }
    struct stat status;
    const off_t origin = lseek(fd, 0, SEEK_CUR);
    if (fstat(fd, &status) != 0 || !S_ISREG(status.st_mode) || origin < 0) {
        fcntl(fd, F_SETPIPE_SZ, PIPE_BUFFER_BYTES); /* only for speed, so failure is fine */
        const stream_feed feed = {.pull = pull_pipe, .close = close_pipe, .user = file};
        return stream_from_feed(&feed, err);
    }
    file->origin = (uint64_t)origin;
    file->base.size = status.st_size > origin ? (uint64_t)(status.st_size - origin) : 0;
    file->base.read_at = read_file_at;
    return &file->base;
}

stream *stream_from_memory(const void *data, size_t size, error *err)
{
    plain_stream *plain = create_plain(-1, err);
    if (!plain) {
        return NULL;
    }
    plain->memory = data;
    plain->base.size = size;
    plain->base.read_at = read_memory_at;
    return &plain->base;
}

void stream_close(stream *self)
{
    if (self) {
        self->close(self);
    }
}

bool stream_find_size(stream *self)
{
    /* A stream learns its size from a read beyond its end. */
    if (self->size == STREAM_SIZE_UNKNOWN && !self->failed) {
        uint8_t byte;
        self->read_at(self, self->one_pass ? STREAM_KEEP_BYTES : UINT64_C(1) << 50, &byte, 1);
    }
    return self->size != STREAM_SIZE_UNKNOWN && !self->failed;
}

void stream_inherit_failure(stream *self, const stream *inner)
{
    if (inner->failed) {
        self->failed = true;
        self->failure = inner->failure;
    }
}
