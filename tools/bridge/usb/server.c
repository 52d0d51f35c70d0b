#include "tools/bridge/usb/server.h"

#include <unistd.h>

#include "tools/bridge/socket.h"
#include "tools/bridge/usb/redir.h"

enum {
    HOLD_AT_FIELDS = 2, /* the rest of the queue is for fields that pass during I2C transfers */
    MAX_LAG_MS = 40,    /* Linux gives a transfer 35 ms, and catching up must fit in that */
    STALL_NOTICE_MS = 5000
};

typedef struct {
    live clock;
    em2860 *stick;
    redir *client;
    bool stay;
    uint64_t last_free_ns; /* when time was last not held, on the wall clock */
    bool told_of_stall;
} server;

static bool guest_is_behind(const void *stick)
{
    return ((const em2860 *)stick)->video.waiting >= HOLD_AT_FIELDS;
}

static void notice_stall(server *self)
{
    if (!guest_is_behind(self->stick)) {
        self->last_free_ns = wall_time_ns();
    } else if (!self->told_of_stall &&
               wall_time_ns() - self->last_free_ns > STALL_NOTICE_MS * NS_PER_MS) {
        warn_user("the guest has capture on but takes no video; emulated time waits for it");
        self->told_of_stall = true;
    }
}

static void admit(server *self, int listener)
{
    const int socket = socket_accept(listener);
    if (socket < 0) {
        return;
    }
    if (self->client && redir_greeted(self->client)) {
        warn_user("refused a second usbredir client: the stick is plugged in already");
        close(socket);
        return;
    }
    redir_close(self->client);
    self->client = redir_open(socket, self->stick, &self->clock);
}

static void serve_client(server *self)
{
    const redir_state state = redir_serve(self->client);
    if (state == REDIR_OPEN) {
        return;
    }
    if (state == REDIR_NONSENSE) {
        warn_user("dropped a client that broke the usbredir protocol");
    }
    if (redir_greeted(self->client) && !self->stay) {
        live_catch_up(&self->clock);
        tvpemu_board_stop(self->clock.board);
    }
    redir_close(self->client);
    self->client = NULL;
}

tvpemu_outcome usb_run(tvpemu_board *board, control *controls, int listener, bool stay)
{
    error err;
    server self = {.stick = em2860_attach(board, &err), .stay = stay};
    if (!self.stick) {
        tvpemu_board_fail(board, err.text);
        return tvpemu_board_finish(board);
    }
    self.clock = (live){.board = board,
                        .control = controls,
                        .max_lag_ns = MAX_LAG_MS * NS_PER_MS,
                        .held = guest_is_behind,
                        .user = self.stick};
    live_start(&self.clock);
    while (!tvpemu_board_stopped(board)) {
        struct pollfd descriptors[] = {{.fd = listener, .events = POLLIN}, {.fd = -1}};
        if (self.client) {
            descriptors[1] = redir_describe(self.client);
        }
        live_poll(&self.clock, descriptors, 2);
        if (self.client) {
            serve_client(&self);
        }
        if (descriptors[0].revents) {
            admit(&self, listener);
        }
        notice_stall(&self);
    }
    redir_close(self.client);
    return tvpemu_board_finish(board);
}
