/* Samples that reach the chip exactly as they are: a host's own, and those that a recording saved.
 * A saved wire is a file of little-endian int16 in the units of tvpemu.h. */
#ifndef BOARD_SIGNALS_SAMPLES_SAMPLES_H
#define BOARD_SIGNALS_SAMPLES_SAMPLES_H

#include <stdio.h>

#include "board/signals/source.h"
#include "board/tvpemu_board.h"
#include "util/options.h"

typedef struct {
    const char *paths[SOURCE_MAX_WIRES];
    uint64_t rate_millihz;
    bool loop;
} saved_samples;

/* Fills a saved_samples, all but its first path. */
extern const option_group saved_samples_group;

/* Each gives NULL on failure. */
source *samples_of_host(const tvpemu_source *given, error *err);
source *samples_of_files(const saved_samples *saved, error *err);

/* For a host's source that has not been read yet: writes one wire to `out`, which must stay open
 * for as long as the source is read. */
void samples_save(source *signal, unsigned wire, FILE *out);

#endif
