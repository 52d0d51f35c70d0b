/* The preview of a stream file. */
#include <string.h>
#include <sys/stat.h>

#include "board/capture/bt656/reader.h"
#include "board/outputs/preview/viewer.h"
#include "util/file.h"
#include "util/interrupt.h"

enum { TICK_LINES = 16 };

typedef struct {
    const char *path;
    bt656_reader *reader;
    scene *now;
    viewer *shown;
    bool quit;
} player;

static bool play_once(player *self, error *err)
{
    uint64_t first_field = self->now->fields;
    unsigned count = 0;
    for (const bt656_line *line; !self->quit && (line = bt656_read_line(self->reader));) {
        self->now->time_ns += (uint64_t)line->length * 1000 / 27;
        scene_feed_line(self->now, line);
        self->quit =
            interrupt_requested() || (++count % TICK_LINES == 0 && !viewer_tick(self->shown));
    }
    self->quit |= interrupt_requested() != 0;
    return bt656_read_ok(self->reader, err) &&
           (self->quit || self->now->fields > first_field ||
            FAIL(err,
                 "%s: has no BT.656 fields; 'tvpemu inspect' says what it holds, and "
                 "'tvpemu decode --preview' shows a video signal",
                 file_display_name(self->path)));
}

static bool start(player *self, const preview_options *options, warning_sink warnings, error *err)
{
    self->reader = bt656_open(self->path, err);
    self->now = self->reader ? scene_create(bt656_bits(self->reader), err) : NULL;
    if (!self->now) {
        return false;
    }
    const char *name = file_display_name(self->path), *slash = strrchr(name, '/');
    snprintf(self->now->title, sizeof self->now->title, "%s", slash ? slash + 1 : name);
    self->shown = viewer_open(self->now, options, (viewer_feed){.warnings = warnings}, err);
    return self->shown != NULL;
}

bool preview_play(const char *path, const preview_options *options, bool loop,
                  warning_sink warnings, error *err)
{
    struct stat info;
    if (loop && (!strcmp(path, "-") || (stat(path, &info) == 0 && S_ISFIFO(info.st_mode)))) {
        return FAIL(err, "a pipe cannot be played again; leave out --loop");
    }
    player self = {.path = path};
    bool good = start(&self, options, warnings, err) && play_once(&self, err);
    while (good && loop && !self.quit) {
        bt656_close(self.reader);
        self.reader = bt656_open(path, err);
        good = self.reader && play_once(&self, err);
    }
    viewer_close(self.shown, good);
    scene_destroy(self.now);
    bt656_close(self.reader);
    return good;
}
