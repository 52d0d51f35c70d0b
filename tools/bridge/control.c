#include "tools/bridge/control.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/bridge/socket.h"
#include "util/memory.h"

static const char *const verdicts[] = {
    [STATUS_DONE] = "ok", [STATUS_CHECK_FAILED] = "failed: ", [STATUS_BAD_INPUT] = "error: "};

typedef struct {
    int socket; /* -1 if the place is free */
    uint64_t last_turn;
    size_t length; /* of the line so far, which may be more than is kept */
    char line[CONTROL_MAX_LINE_BYTES + 1];
} client;

struct control {
    const char *path;
    int listener;
    uint64_t turns;
    client clients[CONTROL_MAX_CLIENTS];
};

control *control_open(const char *path, error *err)
{
    control *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->path = path;
    for (unsigned i = 0; i < CONTROL_MAX_CLIENTS; i++) {
        self->clients[i].socket = -1;
    }
    self->listener = socket_listen(path, err);
    if (self->listener < 0) {
        free(self);
        return NULL;
    }
    return self;
}

static void drop(client *who)
{
    if (who->socket >= 0) {
        close(who->socket);
    }
    *who = (client){.socket = -1};
}

void control_close(control *self)
{
    if (self) {
        for (unsigned i = 0; i < CONTROL_MAX_CLIENTS; i++) {
            drop(&self->clients[i]);
        }
        socket_unlisten(self->listener, self->path);
        free(self);
    }
}

void control_describe(const control *self, struct pollfd *descriptors)
{
    descriptors[0] = (struct pollfd){.fd = self->listener, .events = POLLIN};
    for (unsigned i = 0; i < CONTROL_MAX_CLIENTS; i++) {
        descriptors[1 + i] = (struct pollfd){.fd = self->clients[i].socket, .events = POLLIN};
    }
}

static void admit(control *self)
{
    const int socket = socket_accept(self->listener);
    if (socket < 0) {
        return;
    }
    client *place = &self->clients[0];
    for (unsigned i = 1; i < CONTROL_MAX_CLIENTS; i++) {
        if (self->clients[i].last_turn < place->last_turn) {
            place = &self->clients[i];
        }
    }
    drop(place);
    place->socket = socket;
    place->last_turn = ++self->turns;
}

static bool starts_with_word(const char *line, const char *word)
{
    line += strspn(line, " \t");
    return strcspn(line, " \t\r") == strlen(word) && strncasecmp(line, word, strlen(word)) == 0;
}

static bool lets_time_pass(const char *line)
{
    return starts_with_word(line, "wait") || starts_with_word(line, "until") ||
           starts_with_word(line, "at");
}

static bool check_line(const char *line, size_t length, char *text, error *err)
{
    if (length > CONTROL_MAX_LINE_BYTES) {
        return FAIL(err, "the line is over the limit of %d bytes", CONTROL_MAX_LINE_BYTES);
    }
    if (memchr(line, '\0', length)) {
        return FAIL(err, "the line is not text");
    }
    *(char *)mempcpy(text, line, length) = '\0';
    return !lets_time_pass(text) ||
           FAIL(err, "waiting here would shut the driver out; sleep between commands instead");
}

void control_answer(tvpemu_board *board, const char *line, size_t length, FILE *out)
{
    char text[CONTROL_MAX_LINE_BYTES + 1];
    error err;
    const char *printed = "";
    const char *why = err.text;
    tvpemu_outcome outcome = TVPEMU_BAD_INPUT;
    if (check_line(line, length, text, &err)) {
        outcome = tvpemu_board_execute(board, text, &printed);
        why = outcome == TVPEMU_DONE ? "" : tvpemu_board_error(board);
    }
    fprintf(out, "%s%s%.*s\n", printed, verdicts[outcome], (int)strcspn(why, "\n"), why);
}

/* False if the client is not taking its answers. */
static bool answer_line(client *who, tvpemu_board *board)
{
    char *reply = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&reply, &size);
    if (!out) {
        return false;
    }
    control_answer(board, who->line, who->length, out);
    const bool sent =
        fclose(out) == 0 && send(who->socket, reply, size, MSG_NOSIGNAL) == (ssize_t)size;
    free(reply);
    who->length = 0;
    return sent;
}

static bool serve_client(client *who, tvpemu_board *board)
{
    char bytes[256]; /* few, so that a flood cannot starve the driver */
    const ssize_t count = recv(who->socket, bytes, sizeof bytes, 0);
    if (count == 0 && who->length > 0) {
        answer_line(who, board);
    }
    bool heard = count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n') {
            heard &= answer_line(who, board);
        } else if (who->length <= CONTROL_MAX_LINE_BYTES) {
            who->line[who->length++] = bytes[i];
        }
    }
    return heard;
}

void control_serve(control *self, const struct pollfd *descriptors, tvpemu_board *board)
{
    for (unsigned i = 0; i < CONTROL_MAX_CLIENTS; i++) {
        client *who = &self->clients[i];
        if (descriptors[1 + i].revents) {
            who->last_turn = ++self->turns;
            if (!serve_client(who, board)) {
                drop(who);
            }
        }
    }
    if (descriptors[0].revents) {
        admit(self);
    }
}

exit_status control_send(FILE *connection, const char *line, FILE *out, error *err)
{
    error_set(err, "the emulator ended before it answered");
    exit_status status = STATUS_BAD_INPUT;
    char *reply = NULL;
    size_t capacity = 0;
    bool waiting = dprintf(fileno(connection), "%s\n", line) > 0;
    while (waiting && getline(&reply, &capacity, connection) > 0) {
        reply[strcspn(reply, "\n")] = '\0';
        for (exit_status verdict = STATUS_DONE; verdict <= STATUS_BAD_INPUT; verdict++) {
            if (strncmp(reply, verdicts[verdict], strlen(verdicts[verdict])) == 0) {
                error_set(err, "%s", reply + strlen(verdicts[verdict]));
                status = verdict;
                waiting = false;
            }
        }
        if (waiting) {
            fprintf(out, "%s\n", reply);
        }
    }
    free(reply);
    return status;
}
