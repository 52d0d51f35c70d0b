/* Many vectors: finding them, running them in parallel, and JUnit XML. */
#ifndef BOARD_SCRIPTS_VECTORS_SUITE_H
#define BOARD_SCRIPTS_VECTORS_SUITE_H

#include <stdio.h>

#include "board/scripts/vectors/vector.h"

typedef struct {
    char *path;
    bool done;
    vector_outcome outcome;
} suite_entry;

/* Start with all zeros. */
typedef struct {
    suite_entry *entries;
    size_t count;
} suite;

/* Adds a file, or every vector under a folder in the order of their names. */
bool suite_add(suite *self, const char *path, error *err);
/* Keeps every `count`th vector, starting with number `shard`, from 1. */
void suite_keep_shard(suite *self, size_t shard, size_t count);
void suite_free(suite *self);

/* Prints a line for each vector, in order. */
void suite_run(suite *self, const vector_options *options, size_t jobs, FILE *out);
size_t suite_count(const suite *self, vector_verdict verdict);
void suite_print_outcome(FILE *out, const char *path, const vector_outcome *outcome);
void suite_print_junit(FILE *out, const suite *self);

#endif
