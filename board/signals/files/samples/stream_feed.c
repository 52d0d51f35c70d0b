/* Gives a feed random access. The newest bytes stay in a ring. Older ones come from a seek where
 * the feed has one, and otherwise from a temporary file that they were moved to. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board/signals/files/samples/stream.h"
#include "util/file.h"
#include "util/memory.h"

enum { RING_BYTES = 8 << 20, PULL_BYTES = STREAM_PULL_BYTES };

typedef struct {
    stream base;
    stream_feed feed;
    uint64_t oldest; /* the ring holds the offsets from here up to `newest` */
    uint64_t newest;
    bool ended;
    int spill_fd;
    uint64_t spilled;                                   /* the file holds the offsets below this */
    _Alignas(16) uint8_t ring[RING_BYTES + PULL_BYTES]; /* a pull may run over the end */
} fed_stream;

static size_t smaller(size_t count, uint64_t limit)
{
    return count < limit ? count : (size_t)limit;
}

static const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static bool spill(fed_stream *fed, const uint8_t *bytes, size_t count)
{
    if (fed->spill_fd < 0) {
        char path[4096];
        snprintf(path, sizeof path, "%s/tvpemu-XXXXXX", temporary_folder());
        if ((fed->spill_fd = mkostemp(path, O_CLOEXEC)) < 0) {
            return false;
        }
        unlink(path);
    }
    for (size_t done = 0; done < count;) {
        const ssize_t written = write(fed->spill_fd, bytes + done, count - done);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    fed->spilled += count;
    return true;
}

/* Frees the oldest part of a full ring. */
static bool make_room(fed_stream *fed)
{
    const size_t at = (size_t)(fed->oldest % RING_BYTES);
    const size_t count = smaller(PULL_BYTES, RING_BYTES - at);
    if (fed->base.keeping && !spill(fed, fed->ring + at, count)) {
        fed->base.failed = true;
        return FAIL(&fed->base.failure,
                    "cannot keep its samples in a temporary file in %s: %s; "
                    "set TMPDIR to a folder with room",
                    temporary_folder(), strerror(errno));
    }
    fed->oldest += count;
    return true;
}

static void pull_more(fed_stream *fed)
{
    while (fed->newest - fed->oldest > RING_BYTES - PULL_BYTES) {
        if (!make_room(fed)) {
            return;
        }
    }
    const size_t at = (size_t)(fed->newest % RING_BYTES);
    const size_t got = fed->feed.pull(fed->feed.user, &fed->base, fed->ring + at);
    if (at + got > RING_BYTES) {
        memcpy(fed->ring, fed->ring + RING_BYTES, at + got - RING_BYTES);
    }
    fed->newest += got;
    if (got == 0) {
        fed->ended = true;
        /* Straight after a seek, the end may lie anywhere before here. */
        if (fed->newest > fed->oldest || fed->newest == 0) {
            fed->base.size = fed->newest;
        }
    }
}

/* Whether it got there, and found bytes. */
static bool seek_and_pull(fed_stream *fed, uint64_t offset)
{
    fed->oldest = fed->newest = offset - offset % fed->feed.unit_bytes;
    fed->ended = !fed->feed.seek(fed->feed.user, fed->newest);
    if (!fed->ended) {
        pull_more(fed);
    }
    return !fed->ended;
}

/* Seeks only show where to start pulling: in a FLAC that is cut short, any of them may fail. */
static void find_end(fed_stream *fed, uint64_t unreached)
{
    uint64_t reached = 0;
    while (unreached - reached > PULL_BYTES) {
        const uint64_t middle = reached + (unreached - reached) / 2;
        *(seek_and_pull(fed, middle) ? &reached : &unreached) = middle;
    }
    seek_and_pull(fed, reached);
    while (!fed->ended && !fed->base.failed) {
        pull_more(fed);
    }
    fed->base.size = fed->newest;
}

/* Goes to the offset, or to somewhere before it. */
static void seek_if_far(fed_stream *fed, uint64_t offset)
{
    if (!fed->feed.seek || (offset >= fed->oldest && offset <= fed->newest + 4 * PULL_BYTES)) {
        return;
    }
    if (seek_and_pull(fed, offset)) {
        return;
    }
    if (fed->base.size == STREAM_SIZE_UNKNOWN) {
        find_end(fed, offset);
    }
    for (uint64_t back = PULL_BYTES; offset < fed->base.size; back *= 2) {
        if (seek_and_pull(fed, offset > back ? offset - back : 0) || offset <= back) {
            return;
        }
    }
}

/* Gives what lies at the offset in one piece; 0 if nothing does. */
static size_t read_piece(fed_stream *fed, uint64_t offset, uint8_t *bytes, size_t count)
{
    if (offset < fed->spilled) {
        size_t got;
        fed->base.failed |=
            !file_read_at(fed->spill_fd, offset, bytes, count, &got, &fed->base.failure);
        return got;
    }
    seek_if_far(fed, offset);
    while (offset >= fed->newest && !fed->ended && !fed->base.failed) {
        pull_more(fed);
    }
    if (offset < fed->oldest || offset >= fed->newest) {
        return 0;
    }
    const size_t at = (size_t)(offset % RING_BYTES);
    count = smaller(smaller(count, RING_BYTES - at), fed->newest - offset);
    memcpy(bytes, fed->ring + at, count);
    return count;
}

static size_t read_at(stream *self, uint64_t offset, void *bytes, size_t count)
{
    size_t done = 0;
    for (size_t got = 1; got > 0 && done < count && offset + done < self->size; done += got) {
        got = read_piece((fed_stream *)self, offset + done, (uint8_t *)bytes + done, count - done);
    }
    return done;
}

static void close_fed(stream *self)
{
    fed_stream *fed = (fed_stream *)self;
    fed->feed.close(fed->feed.user);
    if (fed->spill_fd >= 0) {
        close(fed->spill_fd);
    }
    free(fed);
}

stream *stream_from_feed(const stream_feed *feed, error *err)
{
    fed_stream *fed = allocate(sizeof *fed, err);
    if (!fed) {
        feed->close(feed->user);
        return NULL;
    }
    fed->base.read_at = read_at;
    fed->base.close = close_fed;
    fed->base.size = STREAM_SIZE_UNKNOWN;
    fed->base.one_pass = fed->base.keeping = !feed->seek;
    fed->feed = *feed;
    fed->spill_fd = -1;
    return &fed->base;
}
