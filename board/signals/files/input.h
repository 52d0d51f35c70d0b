/* Turns a user's file or pipe into a source. docs/inputs.md lists the formats. */
#ifndef BOARD_SIGNALS_FILES_INPUT_H
#define BOARD_SIGNALS_FILES_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "board/signals/files/formats/flags.h"
#include "board/signals/source.h"
#include "util/options.h"

/* `path` "-" is standard input. NULL on failure; else end with source_close.
 * Every file that it opens, sidecars too, is protected from being written as an output. */
source *input_open(const char *path, const input_options *options, error *err);

/* The same for a file in memory, which must outlive the source. `name` gives the extension. */
source *input_open_memory(const char *name, const void *data, size_t size,
                          const input_options *options, error *err);

/* Fills an input_options, all but the last three. */
extern const option_group input_group;

#endif
