/* Settles what the first wire is. */
#ifndef BOARD_SIGNALS_FILES_SETUP_IDENTIFY_H
#define BOARD_SIGNALS_FILES_SETUP_IDENTIFY_H

#include "board/signals/files/setup/identity.h"

/* Warns where a flag or a header disagrees with the signal. Errors do not name the file. */
bool identify(scanner *scan, const recording *file, const track *wire, const input_options *options,
              identity *result, error *err);

#endif
