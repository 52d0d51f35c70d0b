/* Opens a file in the scratch folder as the command would, and keeps all that it says. */
#ifndef TESTS_INPUT_OPENED_H
#define TESTS_INPUT_OPENED_H

#include "board/signals/files/input.h"
#include "tests/support/test.h"

enum { TEST_NOMINAL_SYNC = 2400 };

typedef struct {
    source *signal; /* NULL if it was refused */
    error err;
    char warnings[2048];
} opened;

/* `line` is the file and its options. */
__attribute__((format(printf, 1, 2))) opened open_input(const char *line, ...);

/* A file in memory, with no options. */
opened open_bytes(const char *name, const void *bytes, size_t size);

/* Since the last file was opened, with those from playing it. */
const char *warnings_so_far(void);
/* Fails the test unless those have `part` in them or, if it is NULL, there are none. */
void assert_warned(const char *part);

/* The same, failing the test on a refusal or a warning. */
__attribute__((format(printf, 1, 2))) source *open_cleanly(const char *line, ...);

/* Fails the test unless it is refused with a message that has `cause` in it. */
void assert_refused(const char *line, const char *cause);

typedef struct {
    int16_t *at; /* for the caller to free */
    size_t count;
} samples;

/* Up to `most`, in pieces of uneven sizes. */
samples read_wire(source *signal, unsigned wire, size_t most);

/* All of the first wire, closing the source. */
samples read_and_close(source *signal, size_t most);

/* Frees both. */
void assert_samples_match(samples found, samples expected, int tolerance);

/* hacktv's bars as s16, less the first `skipped` samples. */
void write_hacktv(const char *name, const char *mode, unsigned rate_hz, unsigned skipped,
                  unsigned count);

#endif
