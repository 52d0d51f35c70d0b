#include "tools/bridge/exec/exec.h"

#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>

#include "util/wall_time.h"

enum { STATUS_SIGNALLED = 128, READER_GRACE_MS = 3000 };

typedef struct {
    exec_parts *parts;
    device_set *devices;
    call_sorter sorter;
    uint64_t stopped_ns; /* on the wall clock; 0 while the board runs */
    bool warned_of_fifo;
} exec_state;

static bool fifo_is_full(const void *parts)
{
    return fifos_full(((const exec_parts *)parts)->fifos) != NULL;
}

static void warn_of_full_fifo(exec_state *self)
{
    const char *path = self->warned_of_fifo ? NULL : fifos_full(self->parts->fifos);
    if (path) {
        char text[TVPEMU_MESSAGE_BYTES];
        snprintf(
            text, sizeof text,
            "%s: %d MiB are waiting to be read, so the chip's time stands still until they are",
            path, FIFO_BACKLOG_MIB);
        tvpemu_board_warn(self->parts->clock.board, text);
        self->warned_of_fifo = true;
    }
}

/* A command that reads the video is given the time to come to its end. */
static void end_with_board(exec_state *self)
{
    self->stopped_ns = self->stopped_ns ? self->stopped_ns : wall_time_ns();
    if (!fifos_end(self->parts->fifos) || program_caught_signal() ||
        wall_time_ns() - self->stopped_ns > READER_GRACE_MS * NS_PER_MS) {
        program_end(self->parts->command);
    }
}

/* The devices are served to the last, so that a program that is told to end can tidy up. */
static void serve_program(exec_state *self)
{
    live *clock = &self->parts->clock;
    live_start(clock);
    while (program_running(self->parts->command)) {
        if (tvpemu_board_stopped(clock->board) || program_caught_signal()) {
            end_with_board(self);
        }
        struct pollfd events[] = {{.fd = self->sorter.queue, .events = POLLIN},
                                  {.fd = self->devices->files.hang_ups, .events = POLLIN}};
        live_poll(clock, events, 2);
        queued_call next;
        if (events[0].revents && sorter_next(&self->sorter, &next)) {
            devices_serve(self->devices, &next);
        } else {
            devices_tidy(self->devices);
        }
        warn_of_full_fifo(self);
    }
    devices_tidy(self->devices);
    live_catch_up(clock);
}

static void warn_of_unused_bus(const exec_state *self)
{
    const program *command = self->parts->command;
    if (!self->devices->bus_used && command->status != 0 && !command->cut_short) {
        char text[TVPEMU_MESSAGE_BYTES];
        snprintf(text, sizeof text, "%s made no transfer on %s; if it uses another bus, give --bus",
                 command->words[0], self->devices->tree.bus->path);
        tvpemu_board_warn(self->parts->clock.board, text);
    }
}

/* Each file that the program opens takes a descriptor here too. */
static void allow_many_files(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = limit.rlim_max;
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

static bool run_program(exec_state *self, error *err)
{
    exec_parts *parts = self->parts;
    self->sorter = (call_sorter){.filter = parts->filter,
                                 .listener = parts->command->listener,
                                 .tree = &self->devices->tree,
                                 .files = &self->devices->files,
                                 .fifos = parts->fifos};
    if (!sorter_start(&self->sorter, err)) {
        return false;
    }
    const bool started =
        program_start(parts->command, tvpemu_board_holds_stdout(parts->clock.board), err);
    if (started) {
        serve_program(self);
        warn_of_unused_bus(self);
    }
    sorter_stop(&self->sorter);
    return started;
}

int exec_run(exec_parts *parts)
{
    error err;
    allow_many_files();
    parts->clock.held = fifo_is_full;
    parts->clock.user = parts;
    exec_state self = {parts, .devices = devices_create(&parts->clock, &parts->numbers, &err)};
    if (!self.devices || !run_program(&self, &err)) {
        tvpemu_board_fail(parts->clock.board, err.text);
    }
    const tvpemu_outcome own = tvpemu_board_finish(parts->clock.board);
    tvpemu_board_close(parts->clock.board);
    devices_destroy(self.devices);

    /* To die of our own SIGTERM, as after --frames, is no failure of the program's. */
    const int status = parts->command->status;
    const bool ended_by_us =
        parts->command->cut_short && !program_caught_signal() &&
        (status == STATUS_SIGNALLED + SIGTERM || status == STATUS_SIGNALLED + SIGKILL);
    return status != 0 && !ended_by_us ? status : (int)own;
}
