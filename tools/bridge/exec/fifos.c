#include "tools/bridge/exec/fifos.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tools/bridge/exec/process/program.h"
#include "tools/bridge/exec/thread.h"

enum {
    CHUNK_BYTES = 1 << 18,
    FULL_CHUNKS = FIFO_BACKLOG_MIB * ((1 << 20) / CHUNK_BYTES),
    PIPE_BYTES = 1 << 20,
    LOOK_MS = 2,     /* for a reader, since opening a FIFO cannot be polled */
    LAST_LOOKS = 500 /* for one outside that is slow to start */
};

typedef struct chunk {
    struct chunk *next;
    size_t filled;
    size_t sent;
    char bytes[CHUNK_BYTES];
} chunk;

struct fifo_relay {
    fifo_relay *next;
    char *path;
    struct stat info;
    pthread_t thread;
    int from; /* the board's pipe; -1 once that has ended */
    int to;   /* the FIFO; -1 while it has no reader */
    chunk *oldest;
    chunk *newest;
    bool abandoned; /* by the command, which may open it again */
    bool ended;     /* the command has been given the end of the file */
    unsigned last_looks;
    atomic_uint chunk_count;
    atomic_bool read_by_command;
    atomic_bool read_outside;
    atomic_bool ending;
    atomic_bool closing;
};

static void shut(int *descriptor)
{
    if (*descriptor >= 0) {
        close(*descriptor);
        *descriptor = -1;
    }
}

static void drop_oldest(fifo_relay *self)
{
    chunk *oldest = self->oldest;
    self->oldest = oldest->next;
    self->newest = self->oldest ? self->newest : NULL;
    self->chunk_count--;
    free(oldest);
}

static void drop_backlog(fifo_relay *self)
{
    while (self->oldest) {
        drop_oldest(self);
    }
}

static bool has_backlog(const fifo_relay *self)
{
    return self->oldest && self->oldest->sent < self->oldest->filled;
}

static chunk *chunk_with_room(fifo_relay *self)
{
    if (self->newest && self->newest->filled < CHUNK_BYTES) {
        return self->newest;
    }
    chunk *fresh = malloc(sizeof *fresh);
    if (fresh) {
        fresh->next = NULL;
        fresh->filled = fresh->sent = 0;
        *(self->newest ? &self->newest->next : &self->oldest) = fresh;
        self->newest = fresh;
        self->chunk_count++;
    }
    return fresh;
}

static void take_in(fifo_relay *self)
{
    chunk *room = chunk_with_room(self);
    const ssize_t count =
        room ? read(self->from, room->bytes + room->filled, CHUNK_BYTES - room->filled) : 0;
    if (count <= 0) {
        shut(&self->from);
    } else if (!self->abandoned) {
        room->filled += (size_t)count;
    }
}

/* When a reader outside leaves, the board finds its own pipe closed, and stops. */
static void lose_reader(fifo_relay *self)
{
    shut(&self->to);
    drop_backlog(self);
    self->abandoned = true;
    if (self->read_outside) {
        shut(&self->from);
    }
}

static void pass_on(fifo_relay *self)
{
    chunk *oldest = self->oldest;
    const ssize_t count =
        write(self->to, oldest->bytes + oldest->sent, oldest->filled - oldest->sent);
    if (count < 0 && errno != EAGAIN) {
        lose_reader(self);
    } else if (count > 0 && (oldest->sent += (size_t)count) == CHUNK_BYTES) {
        drop_oldest(self);
    }
}

static void look_for_reader(fifo_relay *self)
{
    self->to = open(self->path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
    if (self->to >= 0) {
        self->abandoned = false;
        self->read_outside = !self->read_by_command;
    }
    self->last_looks += self->closing;
}

static bool is_done(const fifo_relay *self)
{
    if (self->to >= 0) {
        return (self->from < 0 && !has_backlog(self)) || (self->closing && program_caught_signal());
    }
    return self->from < 0 && (self->abandoned || self->last_looks > LAST_LOOKS ||
                              (self->closing && self->read_by_command));
}

/* A reader outside needs nothing from the chip, so the board can wait for it. */
static void move_bytes(fifo_relay *self)
{
    const bool ending = self->ending;
    const bool takes = !self->read_outside || self->chunk_count < FULL_CHUNKS;
    struct pollfd ends[] = {{.fd = takes ? self->from : -1, .events = POLLIN},
                            {.fd = self->to, .events = has_backlog(self) ? POLLOUT : 0}};
    poll(ends, 2, LOOK_MS);
    if (ends[0].revents) {
        take_in(self);
    } else if (ending && !self->read_outside && self->to >= 0 && !has_backlog(self)) {
        lose_reader(self); /* the command has had it all, and is given the end of the file */
        self->ended = true;
        return;
    }
    if (ends[1].revents & POLLERR) {
        lose_reader(self);
    } else if (ends[1].revents) {
        pass_on(self);
    }
}

static void *relay(void *user)
{
    fifo_relay *self = user;
    while (!is_done(self)) {
        if (self->to < 0 && !self->ended) {
            look_for_reader(self);
        }
        move_bytes(self);
    }
    shut(&self->to);
    shut(&self->from);
    return NULL;
}

static void destroy(fifo_relay *self)
{
    drop_backlog(self);
    free(self->path);
    free(self);
}

int fifos_open(void *list, const char *path)
{
    fifo_relay **first = list;
    fifo_relay *self = calloc(1, sizeof *self);
    int ends[2];
    if (!self) {
        return -1;
    }
    self->path = strdup(path);
    if (!self->path || stat(path, &self->info) != 0 || access(path, W_OK) != 0 ||
        pipe2(ends, O_CLOEXEC) != 0) {
        destroy(self);
        return -1;
    }
    fcntl(ends[1], F_SETPIPE_SZ, PIPE_BYTES);
    self->from = ends[0];
    self->to = -1;
    const int cause = thread_start(&self->thread, relay, self);
    if (cause) {
        close(ends[0]);
        close(ends[1]);
        destroy(self);
        errno = cause;
        return -1;
    }
    self->next = *first;
    *first = self;
    return ends[1];
}

void fifos_note_open(fifo_relay *list, const struct stat *fifo)
{
    for (fifo_relay *self = list; self; self = self->next) {
        if (self->info.st_dev == fifo->st_dev && self->info.st_ino == fifo->st_ino) {
            self->read_by_command = true;
        }
    }
}

const char *fifos_full(const fifo_relay *list)
{
    for (const fifo_relay *self = list; self; self = self->next) {
        if (!self->read_outside && self->chunk_count >= FULL_CHUNKS) {
            return self->path;
        }
    }
    return NULL;
}

bool fifos_end(fifo_relay *list)
{
    bool read_by_command = false;
    for (fifo_relay *self = list; self; self = self->next) {
        self->ending = true;
        read_by_command |= !self->read_outside;
    }
    return read_by_command;
}

void fifos_close(fifo_relay *list)
{
    while (list) {
        fifo_relay *self = list;
        list = self->next;
        self->closing = true;
        pthread_join(self->thread, NULL);
        if (!self->read_by_command && !self->read_outside) {
            warn_user("%s: nothing opened this FIFO, so its bytes went nowhere", self->path);
        }
        destroy(self);
    }
}
