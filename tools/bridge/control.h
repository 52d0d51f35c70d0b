/* The control socket of a running exec or usb. A client sends script lines. Each is answered by
 * what it prints and then one line: "ok", "failed: WHY" for a check, or "error: WHY". */
#ifndef TOOLS_BRIDGE_CONTROL_H
#define TOOLS_BRIDGE_CONTROL_H

#include <poll.h>
#include <stdio.h>

#include "board/tvpemu_board.h"
#include "util/error.h"

enum {
    CONTROL_MAX_CLIENTS = 16, /* one more takes the place of the quietest */
    CONTROL_DESCRIPTORS = 1 + CONTROL_MAX_CLIENTS,
    CONTROL_MAX_LINE_BYTES = 4096
};

typedef struct control control;

/* NULL on failure. `path` must outlive it. */
control *control_open(const char *path, error *err);
void control_close(control *self);

/* Fills CONTROL_DESCRIPTORS entries, for poll and then for control_serve, which never blocks. */
void control_describe(const control *self, struct pollfd *descriptors);
void control_serve(control *self, const struct pollfd *descriptors, tvpemu_board *board);

/* Runs one line of `length` bytes, and prints its whole answer. One that is too long is not read.
 */
void control_answer(tvpemu_board *board, const char *line, size_t length, FILE *out);

/* The client's side: sends one line on a connection, and copies what it prints to `out`. */
exit_status control_send(FILE *connection, const char *line, FILE *out, error *err);

#endif
