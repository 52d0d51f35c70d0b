/* Where a board's words go: to the standard streams, to a host's callback, or nowhere. */
#ifndef BOARD_SESSION_CONSOLE_H
#define BOARD_SESSION_CONSOLE_H

#include <stdio.h>

#include "board/tvpemu_board.h"
#include "util/error.h"

/* The functions below take NULL as a console that says nothing. */
typedef struct console console;

typedef void (*message_fn)(void *user, tvpemu_message kind, const char *text);

/* With no `message` it prints, and threads may then share it. NULL on failure. */
console *console_create(message_fn message, void *user, error *err);
void console_destroy(console *self);

bool console_prints(const console *self);
/* For whole lines of this kind; NULL if they go nowhere. */
FILE *console_stream(const console *self, tvpemu_message kind);
warning_sink console_warnings(console *self);
void console_error(const console *self, const error *err);

#endif
