#include "tools/bridge/control.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/socket.h>
#include <unistd.h>

#include "board/scripts/language/script.h"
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

static exit_status run_line(client *who, session *target, FILE *out, error *err)
{
    if (who->length > CONTROL_MAX_LINE_BYTES) {
        error_set(err, "the line is over the limit of %d bytes", CONTROL_MAX_LINE_BYTES);
        return STATUS_BAD_INPUT;
    }
    who->line[who->length] = '\0';
    if (strlen(who->line) != who->length) {
        error_set(err, "the line is not text");
        return STATUS_BAD_INPUT;
    }
    if (starts_with_word(who->line, "wait") || starts_with_word(who->line, "until")) {
        error_set(err, "waiting here would shut the driver out; time follows the wall clock, so "
                       "sleep between commands");
        return STATUS_BAD_INPUT;
    }
    return session_execute(target, who->line, out, err);
}

/* False if the client is not taking its answers. */
static bool answer_line(client *who, session *target)
{
    char *reply = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&reply, &size);
    if (!out) {
        return false;
    }
    error err = {""};
    const exit_status status = run_line(who, target, out, &err);
    err.text[status == STATUS_DONE ? 0 : strcspn(err.text, "\n")] = '\0';
    fprintf(out, "%s%s\n", verdicts[status], err.text);
    const bool sent =
        fclose(out) == 0 && send(who->socket, reply, size, MSG_NOSIGNAL) == (ssize_t)size;
    free(reply);
    who->length = 0;
    return sent;
}

static bool serve_client(client *who, session *target)
{
    char bytes[256]; /* few, so that a flood cannot starve the driver */
    const ssize_t count = recv(who->socket, bytes, sizeof bytes, 0);
    if (count == 0 && who->length > 0) {
        answer_line(who, target);
    }
    bool heard = count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
    for (ssize_t i = 0; i < count; i++) {
        if (bytes[i] == '\n') {
            heard &= answer_line(who, target);
        } else if (who->length <= CONTROL_MAX_LINE_BYTES) {
            who->line[who->length++] = bytes[i];
        }
    }
    return heard;
}

void control_serve(control *self, const struct pollfd *descriptors, session *target)
{
    for (unsigned i = 0; i < CONTROL_MAX_CLIENTS; i++) {
        client *who = &self->clients[i];
        if (descriptors[1 + i].revents) {
            who->last_turn = ++self->turns;
            if (!serve_client(who, target)) {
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
