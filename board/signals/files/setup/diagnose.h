/* Says what a file is, when it is not baseband video. */
#ifndef BOARD_SIGNALS_FILES_SETUP_DIAGNOSE_H
#define BOARD_SIGNALS_FILES_SETUP_DIAGNOSE_H

#include "board/signals/files/formats/recording.h"
#include "board/signals/files/sync/line_sync.h"

#define COMPLEX_ADVICE                                                                             \
    "these are complex (I/Q) samples of a radio signal, not baseband video; demodulate them first"

/* Fails for the kinds that a name or a signature gives away. */
bool check_kind_of_file(const char *path, const uint8_t *head, size_t size, error *err);

/* For a track in which a survey found no sync. Its format may be unknown. Sets `err`. */
void explain_no_sync(scanner *scan, const recording *file, const track *from, error *err);

#endif
