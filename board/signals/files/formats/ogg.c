/* The bodies of the pages are a native FLAC stream, after a short preamble. */
#include "board/signals/files/formats/ogg.h"

#include <ogg/ogg.h>
#include <string.h>

#include "util/memory.h"

enum { READ_BYTES = 65536, PREAMBLE_BYTES = 9, FIRST_BODY_AT = 28 };

typedef struct {
    stream *file;
    uint64_t offset;
    ogg_sync_state pages;
    bool started;
    int serial; /* of the stream that is read */
} ogg_reader;

bool is_ogg(stream *file)
{
    char signature[4];
    return file->read_at(file, 0, signature, 4) == 4 && memcmp(signature, "OggS", 4) == 0;
}

static bool next_page(ogg_reader *self, ogg_page *page)
{
    while (ogg_sync_pageout(&self->pages, page) != 1) {
        char *room = ogg_sync_buffer(&self->pages, READ_BYTES);
        const size_t got =
            room ? self->file->read_at(self->file, self->offset, room, READ_BYTES) : 0;
        if (got == 0) {
            return false;
        }
        ogg_sync_wrote(&self->pages, (long)got);
        self->offset += got;
    }
    return true;
}

static size_t pull(void *user, stream *out, void *bytes)
{
    ogg_reader *self = user;
    for (ogg_page page; next_page(self, &page);) {
        const long skipped = self->started ? 0 : PREAMBLE_BYTES;
        self->serial = self->started ? self->serial : ogg_page_serialno(&page);
        self->started = true;
        if (ogg_page_serialno(&page) == self->serial && page.body_len > skipped) {
            memcpy(bytes, page.body + skipped, (size_t)(page.body_len - skipped));
            return (size_t)(page.body_len - skipped);
        }
    }
    stream_inherit_failure(out, self->file);
    return 0;
}

static void close_ogg(void *user)
{
    ogg_reader *self = user;
    ogg_sync_clear(&self->pages);
    stream_close(self->file);
    free(self);
}

bool unwrap_ogg_flac(recording *self, error *err)
{
    stream *file = self->samples.bytes;
    char codec[5] = "";
    file->read_at(file, FIRST_BODY_AT, codec, sizeof codec);
    if (memcmp(codec, "\177FLAC", sizeof codec) != 0) {
        return FAIL(err,
                    "%s: this is Ogg with a codec such as Vorbis, Opus or Theora, which cannot "
                    "hold a video signal; only Ogg FLAC is read",
                    self->path);
    }
    ogg_reader *reader = allocate(sizeof *reader, err);
    if (!reader) {
        return false;
    }
    ogg_sync_init(&reader->pages);
    reader->file = file;
    file->keeping = false;
    const stream_feed feed = {.pull = pull, .close = close_ogg, .user = reader};
    self->samples.bytes = stream_from_feed(&feed, err);
    return self->samples.bytes != NULL;
}
