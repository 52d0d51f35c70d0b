/* Scripts of I2C transfers, waits, pins and plugs. docs/scripts.md has the language. */
#ifndef BOARD_SCRIPTS_LANGUAGE_SCRIPT_H
#define BOARD_SCRIPTS_LANGUAGE_SCRIPT_H

#include "board/session/record.h"
#include "board/session/session.h"
#include "util/text.h"

typedef struct script script;

/* Reads and checks every line, and tries every signal that a `plug` names; NULL on failure. It
 * stops after a line that is `last_line`, unless that is NULL. Relative paths start at `folder`.
 * The lines that describe the board fill in what `options` leaves open. */
script *script_load(text_reader *reader, const char *last_line, const char *folder,
                    session_options *options, error *err);
void script_free(script *self);

/* Plugs in what its `input` lines name. `replacement` may be NULL; if not, it is taken over and
 * stands in for the first of them. */
bool script_plug_inputs(script *self, session *owner, plug *replacement, error *err);

/* Runs it once, as far as the first failure, whose line `err` then names. Reads are printed to
 * `out`, or if that is NULL to session_results. */
exit_status script_run(script *self, session *owner, FILE *out, error *err);

bool script_reads_stdin(const script *self);

/* Its lines as they were read, before it runs. With a `folder` they are made to stand alone in a
 * file there: the chip is named, and paths are rewritten. */
void script_print(FILE *out, const script *self, const char *folder);

/* Checks and runs one line now. What it prints goes to `out`, which may be NULL. On any status but
 * STATUS_DONE, `err` says why; the session goes on regardless. */
exit_status session_execute(session *owner, const char *line, FILE *out, error *err);

#endif
