#include "board/outputs/vbi/setup.h"

#include <string.h>

#include "board/capture/bt656/raster.h"
#include "board/outputs/vbi/monitor.h"
#include "board/outputs/vbi/search.h"
#include "board/report/summary.h"
#include "util/memory.h"

/* By model. */
static const vdp_driver *const drivers[] = {
    [TVPEMU_TVP5150AM1] = &tvp5150_vdp_driver,
    [TVPEMU_TVP5150A] = &tvp5150_vdp_driver,
    [TVPEMU_TVP5147M1] = &tvp5147_vdp_driver,
};

/* Well after field 2's VBI, which leaves half a field to write the next frame's modes. */
enum { REVIEW_LINE = 400 };

typedef struct {
    session *owner;
    const vdp_driver *driver;
    vbi_monitor monitor;
    service_search search;
    vdp_lines on_chip;
    bool written;     /* `on_chip` has been */
    bool whole_frame; /* the chip has been locked, with these modes, since the last review */
} setup;

static void see_packet(void *user, const ancillary *packet, bool is_new)
{
    setup *self = user;
    (void)is_new;
    search_see_packet(&self->search, packet->line);
}

static void see_line(void *user, const bt656_line *line)
{
    setup *self = user;
    const raster *shape = raster_of(line->length);
    const unsigned number = raster_line_number(shape, line->f, line->field_line);
    vbi_monitor_feed(&self->monitor, line);
    if (shape->frame_lines != self->search.lines.frame_lines) {
        return;
    }
    search_see_line(&self->search, number, line);
    if (number == REVIEW_LINE) {
        if (self->whole_frame) {
            search_next_frame(&self->search);
        }
        self->whole_frame = true;
    }
}

static void tick(void *user, session *owner)
{
    setup *self = user;
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(session_chip(owner), &status);
    const unsigned frame_lines = raster_of(status.line_clocks)->frame_lines;
    /* The next signal may have other services. */
    if (!status.horizontal_lock || !status.vertical_lock ||
        frame_lines != self->search.lines.frame_lines) {
        search_start(&self->search, frame_lines);
        self->whole_frame = false;
    }
    const vdp_lines wanted = self->search.lines;
    if (self->written && memcmp(&wanted, &self->on_chip, sizeof wanted) == 0) {
        return;
    }
    /* A chip that does not answer now, as in power-down, is tried again at the next tick. */
    if (self->driver->set_lines(owner, &wanted, self->written ? &self->on_chip : NULL) ==
        TVPEMU_OK) {
        self->on_chip = wanted;
        self->written = true;
    }
}

static void print_summary(const setup *self, FILE *log)
{
    char *text = NULL;
    size_t size = 0;
    FILE *lines = open_memstream(&text, &size);
    if (!lines) {
        return;
    }
    if (vbi_monitor_print(&self->monitor, lines) == 0) {
        fputs("no data service was found\n", lines);
    }
    fclose(lines);
    const char *label = "VBI";
    char *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        summary_line(log, label, "%s", line);
        label = "";
    }
    free(text);
}

static bool finish(void *user, bool keep, error *err)
{
    setup *self = user;
    (void)err;
    if (keep && session_log(self->owner)) {
        print_summary(self, session_log(self->owner));
    }
    free(self);
    return true;
}

bool vbi_setup_attach(session *owner, error *err)
{
    const tvpemu_model model = session_model(owner);
    if (model >= sizeof drivers / sizeof drivers[0] || !drivers[model]) {
        return FAIL(err, "the %s has no VBI slicer; choose another --chip for --vbi and .t42",
                    tvpemu_describe(model)->title);
    }
    const tvpemu_result result = drivers[model]->start(owner);
    if (result != TVPEMU_OK) {
        return FAIL(err, "--vbi could not write to the chip: %s", tvpemu_result_text(result));
    }
    setup *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->owner = owner;
    self->driver = drivers[model];
    self->monitor.user = self;
    self->monitor.on_packet = see_packet;
    const session_watcher watcher = {.user = self, .line = see_line, .tick = tick, .close = finish};
    return session_watch(owner, &watcher, err);
}
