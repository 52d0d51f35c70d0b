/* A watcher that writes a line for each field, with hashes of everything on the pins. */
#ifndef BOARD_SCRIPTS_VECTORS_HASHES_H
#define BOARD_SCRIPTS_VECTORS_HASHES_H

#include "board/session/session.h"

/* "N clocks N bus HASH pins HASH". docs/vectors.md defines the hashes. */
bool hashes_attach(session *owner, FILE *out, error *err);

#endif
