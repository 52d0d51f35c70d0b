#include "tools/bridge/linux/server.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "tools/bridge/linux/folders.h"
#include "tools/bridge/linux/link.h"
#include "tools/bridge/linux/machine.h"

#define GRACE_NS UINT64_C(10000000000) /* for loading modules on a slow machine */

enum { CHORES_EVERY_STEPS = 32 };

typedef enum { GUEST_ALIVE, GUEST_GONE, GUEST_SILENT } guest_health;

typedef struct {
    tvpemu_board *board;
    control *controls;
    const linux_options *options;
    guest_link *link;
    machine machine;
    uint64_t progress;
    uint64_t progress_cpu_ns;
} server;

/* Moves one piece of the conversation, if the guest is ready for that. */
static guest_health step(server *self, bool *idle)
{
    size_t count = 0;
    const void *piece = link_outbox(self->link, &count);
    uint8_t *inbox = piece ? NULL : link_inbox(self->link, &count);
    const ssize_t moved = piece ? write(self->machine.replies, piece, count)
                                : read(self->machine.requests, inbox, count);
    if (moved > 0) {
        piece ? link_sent(self->link) : link_received(self->link, (size_t)moved);
        self->machine.silent_ms = 0;
        return GUEST_ALIVE;
    }
    if (moved == 0 || (errno != EAGAIN && errno != EINTR)) {
        return GUEST_GONE;
    }
    const bool booted = link_look(self->link)->phase != LINK_BOOTING;
    const bool alive = machine_await(&self->machine, piece != NULL, booted);
    *idle = self->machine.silent_ms > 0;
    return alive ? GUEST_ALIVE : GUEST_SILENT;
}

/* A guest that spins takes several of QEMU's seconds over each of its own. */
static void watch_progress(server *self)
{
    const uint64_t used_ns = machine_cpu_time_ns(&self->machine);
    const link_state *state = link_look(self->link);
    if (state->progress != self->progress || state->phase == LINK_BOOTING) {
        self->progress = state->progress;
        self->progress_cpu_ns = used_ns;
    } else if (self->options->parts.script &&
               used_ns > self->progress_cpu_ns + self->options->patience_ns + GRACE_NS) {
        link_give_up(self->link);
    }
}

/* A control line can run the chip, which must not happen while a frame is on its way. */
static void serve_controls(server *self)
{
    struct pollfd descriptors[CONTROL_DESCRIPTORS];
    size_t count = 0;
    if (self->controls && !link_outbox(self->link, &count)) {
        control_describe(self->controls, descriptors);
        if (poll(descriptors, CONTROL_DESCRIPTORS, 0) > 0) {
            control_serve(self->controls, descriptors, self->board);
        }
    }
}

static guest_health converse(server *self)
{
    guest_health health = GUEST_ALIVE;
    for (unsigned steps = 1; health == GUEST_ALIVE && !tvpemu_board_stopped(self->board) &&
                             link_look(self->link)->phase <= LINK_RUNNING;
         steps++) {
        bool idle = false;
        health = step(self, &idle);
        if (idle || steps % CHORES_EVERY_STEPS == 0) {
            tvpemu_board_idle(self->board);
            serve_controls(self);
            watch_progress(self);
        }
    }
    return health;
}

/* False if the guest ended as it should, or because the board stopped. */
static bool find_failure(const server *self, guest_health health, int qemu_status, error *reason)
{
    const link_state *state = link_look(self->link);
    *reason = state->failure;
    if (health == GUEST_SILENT) {
        error_set(reason, state->phase == LINK_BOOTING
                              ? "the guest hung before it loaded the board's module"
                              : "the guest hung with its interrupts off");
    } else if (health == GUEST_GONE && !machine_find_failure(&self->machine, qemu_status, reason)) {
        error_set(reason, "the guest powered off before its script ended");
        return self->options->parts.script != NULL;
    }
    return health != GUEST_ALIVE || state->phase == LINK_FAILED;
}

static void boot(server *self, const char *folder, int out)
{
    error err;
    if (!machine_start(&self->machine, folder, self->options->parts.script ? -1 : out, &err)) {
        tvpemu_board_fail(self->board, err.text);
        return;
    }
    const guest_health health = converse(self);
    const int qemu_status = machine_stop(&self->machine, health == GUEST_GONE);
    if (find_failure(self, health, qemu_status, &err)) {
        machine_show_console(&self->machine, stderr);
        tvpemu_board_complain(self->board, err.text);
    } else if (link_look(self->link)->phase != LINK_EXITED && !tvpemu_board_failed(self->board)) {
        tvpemu_board_warn(self->board, "the run stopped before the guest had finished, so none of "
                                       "its files came back");
    }
}

/* The board knows its own signals and outputs. */
static file_set *list_files_in_use(const guest_parts *parts, error *err)
{
    const char *const paths[] = {parts->script, parts->dts, "-", "/dev/stdout", "/dev/stderr"};
    file_set *set = file_set_create(err);
    bool listed = set != NULL;
    for (size_t i = 0; listed && i < sizeof paths / sizeof *paths; i++) {
        listed = !paths[i] || file_set_protect(set, paths[i], err);
    }
    if (!listed) {
        file_set_destroy(set);
    }
    return listed ? set : NULL;
}

int linux_run(tvpemu_board *board, control *controls, const linux_options *options)
{
    error err;
    char folder[PATH_MAX];
    const link_plan plan = {.board = board,
                            .out = tvpemu_board_holds_stdout(board) ? stderr : stdout,
                            .err = stderr,
                            .folder = options->return_to,
                            .spared = list_files_in_use(&options->parts, &err),
                            .patience_ns = options->parts.script ? options->patience_ns : 0};
    server self = {.board = board, .controls = controls, .options = options};
    self.link = plan.spared ? link_open(&plan, &err) : NULL;
    if (self.link && folders_make_temporary(folder, &err)) {
        if (prepare_guest(&options->parts, tvpemu_board_model(board), tvpemu_board_address(board),
                          folder, &err)) {
            boot(&self, folder, fileno(plan.out));
        } else {
            tvpemu_board_fail(board, err.text);
        }
        folders_remove(folder);
    } else {
        tvpemu_board_fail(board, err.text);
    }
    const int script_status = self.link ? link_look(self.link)->exit_status : 0;
    const int board_status = tvpemu_board_close(board);
    link_close(self.link);
    file_set_destroy(plan.spared);
    return script_status ? script_status : board_status;
}
