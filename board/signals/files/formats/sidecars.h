/* The files that lie beside a recording and belong to it. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_SIDECARS_H
#define BOARD_SIGNALS_FILES_FORMATS_SIDECARS_H

#include "board/signals/files/formats/recording.h"

/* Makes the path of a file beside this one by replacing `ending`, which it must have, in any
 * letter case. Returns whether that file exists, with the new ending in lower or upper case. */
bool find_sibling(const char *path, const char *ending, const char *new_ending,
                  char sibling[PATH_MAX]);

/* Keeps every sidecar of self->path from being an output, whether or not it is read. */
bool protect_sidecars(const recording *self, error *err);

/* Sets self->chroma_path for the Y file of a pair. Fails for the C file, if Y is beside it. */
bool find_chroma_file(recording *self, bool is_first_wire, error *err);

#endif
