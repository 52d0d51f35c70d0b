/* The files that come back from the guest, one after another. Each replaces a file of its name only
 * once it is whole. One that cannot be written fails the run, and the others still come. */
#ifndef TOOLS_BRIDGE_LINUX_RETURNED_H
#define TOOLS_BRIDGE_LINUX_RETURNED_H

#include "board/tvpemu_board.h"
#include "util/outfile.h"

/* Start with all zeros but the first three. */
typedef struct {
    tvpemu_board *board;
    const char *folder;
    file_set *spared; /* what no file may replace, besides the board's own; may be NULL */
    outfile *file;
    uint64_t count;
    uint64_t bytes;
} returned_files;

void returned_begin(returned_files *self, const char *name);
void returned_add(returned_files *self, const void *bytes, size_t count);
/* Keeps the last file only if the guest has said that it is `whole`. */
void returned_finish(returned_files *self, bool whole);

#endif
