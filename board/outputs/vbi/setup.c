#include "board/outputs/vbi/setup.h"

#include <string.h>

#include "board/capture/bt656/raster.h"
#include "board/outputs/vbi/monitor.h"
#include "board/outputs/vbi/search.h"
#include "board/report/summary.h"
#include "util/memory.h"

_Static_assert(SERVICE_NONE == TVPEMU_NO_SERVICE, "the services are the formats of a plan");

/* Well after field 2's VBI, which leaves half a field to write the next frame's modes. */
enum { REVIEW_LINE = 400 };

typedef struct {
    session *owner;
    vbi_monitor monitor;
    service_search search;
    tvpemu_slicer_plan on_chip;
    bool written;     /* `on_chip` has been */
    bool whole_frame; /* the chip has been locked, with these modes, since the last review */
} setup;

static tvpemu_result write_registers(void *owner, uint8_t subaddress, const uint8_t *values,
                                     size_t count)
{
    return session_write(owner, subaddress, values, count);
}

static tvpemu_result read_registers(void *owner, uint8_t subaddress, uint8_t *values, size_t count)
{
    return session_read(owner, subaddress, values, count);
}

static tvpemu_register_io registers_of(session *owner)
{
    return (tvpemu_register_io){sizeof(tvpemu_register_io), owner, write_registers, read_registers};
}

static tvpemu_slicer_plan plan_of(const vdp_lines *lines)
{
    tvpemu_slicer_plan plan = {.size = sizeof plan, .frame_lines = lines->frame_lines};
    for (unsigned i = 0; i < 2 * TVPEMU_SLICER_LINES; i++) {
        plan.service[i % 2][i / 2] = (uint8_t)lines->service[i % 2][i / 2];
    }
    memcpy(plan.urgent, lines->has_signal, sizeof plan.urgent);
    return plan;
}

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
    const tvpemu_slicer_plan wanted = plan_of(&self->search.lines);
    if (session_bus_is_held(owner) ||
        (self->written && memcmp(&wanted, &self->on_chip, sizeof wanted) == 0)) {
        return;
    }
    /* A chip that does not answer now, as in power-down, is tried again at the next tick. */
    const tvpemu_register_io io = registers_of(owner);
    if (tvpemu_slicer_set(session_chip(owner), &io, &wanted,
                          self->written ? &self->on_chip : NULL) == TVPEMU_OK) {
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
    const tvpemu_model_info *chip = tvpemu_describe(session_model(owner));
    if (!chip->has_slicer) {
        return FAIL(err, "the %s has no VBI slicer; choose another --chip for --vbi and .t42",
                    chip->title);
    }
    if (tvpemu_time_ns(session_chip(owner)) < chip->ready_ns) {
        session_run_to(owner, (session_deadline){SESSION_NS, chip->ready_ns}, UINT64_MAX);
    }
    const tvpemu_register_io io = registers_of(owner);
    const tvpemu_result result = tvpemu_slicer_start(session_chip(owner), &io);
    if (result != TVPEMU_OK) {
        return FAIL(err, "--vbi could not write to the chip: %s", tvpemu_result_text(result));
    }
    setup *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->owner = owner;
    self->monitor.user = self;
    self->monitor.on_packet = see_packet;
    const session_watcher watcher = {.user = self, .line = see_line, .tick = tick, .close = finish};
    return session_watch(owner, &watcher, err);
}
