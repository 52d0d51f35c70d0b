/* Output files that lose nothing. An existing file is replaced only by a commit; until then the
 * bytes go to a temporary file beside it. A new file is written in place, and is removed again
 * unless it is kept or committed. Pipes, devices and "-" (standard output) are written directly. */
#ifndef UTIL_OUTFILE_H
#define UTIL_OUTFILE_H

#include <stdio.h>

#include "util/error.h"

typedef struct outfile outfile;

/* The files of one board or command. No output may be one of its inputs, and its outputs replace
 * what they find all together or not at all. */
typedef struct file_set file_set;

file_set *file_set_create(error *err);
/* Discards the outputs that are still open. Accepts NULL. */
void file_set_destroy(file_set *set);

/* `open_fifo` then opens each output that is a FIFO, and gives a descriptor or -1 as open does. */
void file_set_open_fifos_with(file_set *set, int (*open_fifo)(void *user, const char *path),
                              void *user);

/* The next four accept NULL for the set, which then has nothing in it. */

/* For each file that is read ("-" is standard input). Fails if it is an output already. */
bool file_set_protect(file_set *set, const char *input_path, error *err);
/* NULL if the path cannot be written, is an input, or is open as another output. */
outfile *file_set_open(file_set *set, const char *path, error *err);
/* The same, for a file that was read in order to be written again. */
outfile *file_set_reopen(file_set *set, const char *path, error *err);
/* Whether some open output is standard output, so that nothing else may be printed there. */
bool file_set_holds_stdout(file_set *set);
/* Whether this is one of its inputs or open outputs, under any name. */
bool file_set_holds(file_set *set, const char *path);

/* Commits and frees every output that is still open. If any of them fails, every existing file is
 * left as it was. No other thread may be using the set. */
bool file_set_commit(file_set *set, error *err);

/* Write with stdio and ignore its results: the first failure is kept for outfile_commit. */
FILE *outfile_stream(const outfile *file);
const char *outfile_path(const outfile *file);

/* Whether writing on is pointless, because a write failed or the pipe's reader has left. */
bool outfile_stopped(const outfile *file);
/* False if a write has failed. */
bool outfile_ok(const outfile *file, error *err);
/* Whether a commit would replace an existing file. */
bool outfile_replaces(const outfile *file);

bool outfile_is_empty(const outfile *file);
bool outfile_is_on_disk(const outfile *file);
bool outfile_is_pipe(const outfile *file);

/* Says that it is complete and wanted: a new file then stays even if it is discarded. It remains
 * open for file_set_commit. False if a write has failed. Accepts NULL. */
bool outfile_keep(outfile *file, error *err);
/* Replaces the existing file now and stays open, for a log that must outlive a crash. Discarding
 * it still puts the old file back. */
bool outfile_publish(outfile *file, error *err);

/* These two close and free one file, and accept NULL. A commit fails if any write did, as on a full
 * disk, and then leaves an existing file alone. A reader that left is no failure. */
bool outfile_commit(outfile *file, error *err);
void outfile_discard(outfile *file);

#endif
