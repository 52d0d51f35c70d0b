#include "tools/bridge/exec/sorter.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/bridge/exec/restarts.h"
#include "tools/bridge/exec/thread.h"

/* We cannot tell what such a process opens. Where that might be a real device, it opens nothing. */
static call_result sort_unreadable(call_sorter *self, const system_call *call)
{
    const bool hides_real = self->tree->bus->hides_real || self->tree->gpio_chip->hides_real;
    if (call->kind != CALL_OPEN) {
        return CALL_NOT_OURS;
    }
    if (!self->warned) {
        warn_user("process %d hides its memory, as one does that has changed user or whose file is "
                  "not readable, so it cannot see the chip%s",
                  call->thread,
                  hides_real ? "; it may open no file, lest that be the real device" : "");
    }
    self->warned = true;
    return hides_real ? -EACCES : CALL_NOT_OURS;
}

static call_result sort_real(call_sorter *self, const system_call *call, const struct stat *real)
{
    const tree_node *folder = tree_find_real_folder(self->tree, real);
    if (call->kind == CALL_OPEN && S_ISFIFO(real->st_mode)) {
        fifos_note_open(self->fifos, real);
    } else if (call->kind == CALL_OPEN && folder) {
        names_forget_listings(call, &self->listings);
    } else if (call->kind == CALL_LIST && folder) {
        return names_list_real(call, self->tree, folder, &self->listings);
    }
    return CALL_NOT_OURS;
}

static call_result sort(call_sorter *self, const system_call *call)
{
    if (call->kind == CALL_SET_HANDLER) {
        restarts_set_handler(call);
        return CALL_NOT_OURS;
    }
    if (call->kind == CALL_END_HANDLER) {
        restarts_end_handler(self->tree, self->files, call);
        return CALL_NOT_OURS;
    }
    lookup_result found = lookup(self->tree, self->files, call, call->subjects[0]);
    if (!found.node && !found.refusal &&
        (call->kind == CALL_CHANGE_NAME || call->kind == CALL_SPLICE)) {
        found = lookup(self->tree, self->files, call, call->subjects[1]);
    }
    if (found.refusal) {
        return -found.refusal;
    }
    if (found.link_to) {
        return names_give_target(call, found.link_to->path);
    }
    if (!found.node) {
        return found.unreadable ? sort_unreadable(self, call) : sort_real(self, call, &found.real);
    }
    const queued_call queued = {*call, found.node, found.open_file};
    return send(self->queue_end, &queued, sizeof queued, MSG_NOSIGNAL) < 0 ? -ENODEV
                                                                           : CALL_NO_REPLY;
}

/* It ends when the queue is closed, or no process is left. */
static void *sort_calls(void *user)
{
    call_sorter *self = user;
    struct pollfd events[] = {{.fd = self->listener, .events = POLLIN}, {.fd = self->queue_end}};
    while (!(events[0].revents & POLLHUP) && !events[1].revents) {
        system_call call;
        if (poll(events, 2, -1) > 0 && (events[0].revents & POLLIN) &&
            filter_receive(self->filter, self->listener, &call)) {
            call_reply(&call, sort(self, &call));
        }
    }
    return NULL;
}

bool sorter_start(call_sorter *self, error *err)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
        return FAIL(err, "cannot make a socket: %s", strerror(errno));
    }
    self->queue = ends[0];
    self->queue_end = ends[1];
    const int cause = thread_start(&self->thread, sort_calls, self);
    if (cause) {
        close(ends[0]);
        close(ends[1]);
    }
    return cause == 0 || FAIL(err, "cannot start a thread: %s", strerror(cause));
}

void sorter_stop(call_sorter *self)
{
    close(self->queue);
    pthread_join(self->thread, NULL);
    close(self->queue_end);
}

bool sorter_next(const call_sorter *self, queued_call *next)
{
    return recv(self->queue, next, sizeof *next, MSG_DONTWAIT) == sizeof *next;
}
