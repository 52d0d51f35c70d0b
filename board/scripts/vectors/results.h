/* What a vector's run gave, or should give, as lines of text: fields, reads and findings. */
#ifndef BOARD_SCRIPTS_VECTORS_RESULTS_H
#define BOARD_SCRIPTS_VECTORS_RESULTS_H

#include <stdint.h>
#include <stdio.h>

#include "util/text.h"

typedef enum { RESULT_FIELDS, RESULT_READS, RESULT_FINDINGS, RESULT_KINDS } result_kind;

typedef struct {
    uint64_t revision;           /* of the model; 0 if there are no results yet */
    FILE *streams[RESULT_KINDS]; /* until results_seal; lines lack their keyword */
    char *texts[RESULT_KINDS];
    size_t sizes[RESULT_KINDS];
} results;

/* Follow with results_free, even on failure. */
bool results_open(results *self, error *err);
bool results_seal(results *self, error *err);
void results_free(results *self);

/* Opens, reads the rest of `reader`, and seals. */
bool results_read(results *self, text_reader *reader, error *err);
void results_print(FILE *out, const results *self);

/* False, with the first difference of each kind, unless they agree. Revisions are not compared. */
bool results_agree(const results *expected, const results *actual, error *err);

#endif
