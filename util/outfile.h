/* Output files that lose nothing. An existing file is replaced only by outfile_commit; until then
 * the bytes go to a temporary file beside it. A new file is written in place, and removed by
 * outfile_discard. Pipes, devices and "-" (standard output) are written directly. */
#ifndef UTIL_OUTFILE_H
#define UTIL_OUTFILE_H

#include <stdio.h>

#include "util/error.h"

typedef struct outfile outfile;

/* A reader calls this for each file that it opens ("-" is standard input), so that no output of
 * this process can be the same file. Fails if one already is. */
bool outfile_protect(const char *input_path, error *err);

/* NULL if the path cannot be written, is an input, or is open as another output. */
outfile *outfile_open(const char *path, error *err);
/* The same, for a file that was read in order to be written again. */
outfile *outfile_reopen(const char *path, error *err);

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
/* Whether some open output is standard output, so that nothing else may be printed there. */
bool outfile_holds_stdout(void);

/* Replaces the existing file now and stays open, for a log that must outlive a crash. */
bool outfile_publish(outfile *file, error *err);

/* These two close and free, and accept NULL. A commit fails if any write did, as on a full disk,
 * and then leaves an existing file alone. A reader that left is no failure. */
bool outfile_commit(outfile *file, error *err);
void outfile_discard(outfile *file);

#endif
