/* The readers behind recording_open. Each finds the file's bytes in samples.bytes, and may put a
 * stream of its own in their place. Their errors name the file at fault. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_CONTAINERS_H
#define BOARD_SIGNALS_FILES_FORMATS_CONTAINERS_H

#include "board/signals/files/formats/recording.h"

bool read_tbc(recording *self, const recording *first, error *err);
bool read_composite(recording *self, error *err);
bool read_sound(recording *self, error *err);
bool read_sigmf(recording *self, error *err);
bool read_csv(recording *self, error *err);

/* Makes the path of a file beside this one by replacing `ending`, which it must have, in any
 * letter case. Returns whether that file exists, with the new ending in lower or upper case. */
bool find_sibling(const char *path, const char *ending, const char *new_ending,
                  char sibling[PATH_MAX]);

#endif
