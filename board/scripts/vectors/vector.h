/* A golden vector: a script, and what running it gave. docs/vectors.md has the format. */
#ifndef BOARD_SCRIPTS_VECTORS_VECTOR_H
#define BOARD_SCRIPTS_VECTORS_VECTOR_H

#include "board/scripts/language/script.h"

#define VECTOR_EXTENSION ".vec"

typedef enum {
    VECTOR_SKIPPED, /* the run was interrupted */
    VECTOR_PASSED,
    VECTOR_UPDATED,
    VECTOR_FAILED,
    VECTOR_UNREADABLE,
} vector_verdict;

typedef struct {
    vector_verdict verdict;
    error why; /* may be empty for a pass */
    double seconds;
} vector_outcome;

typedef struct {
    tvpemu_kernels kernels;
    bool update;
    console *voice;  /* for warnings; may be NULL */
    file_set *files; /* what is read becomes its inputs; may be NULL */
} vector_options;

/* Any number of threads may each run a vector. */
vector_outcome vector_verify(const char *path, const vector_options *options);

/* Writes a vector that holds a script or a recording, and its results. */
vector_outcome vector_create(const char *path, const char *script_path, chip_choice chip,
                             const vector_options *options);

/* Loads a script, or the script of a vector, by the file's extension. */
script *vector_or_script_load(const char *path, session_options *options, error *err);
/* Reads a whole vector, and gives its script as script_load would. */
script *vector_load_script(text_reader *reader, const char *folder, session_options *options,
                           error *err);

#endif
