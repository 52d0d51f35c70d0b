/* A signal for one of the chip's inputs, as the words "[INPUT] FILE [options]" or "[INPUT] gen
 * [options]" give it. It keeps those words, so that a recording can say them again. */
#ifndef BOARD_SESSION_PLUG_H
#define BOARD_SESSION_PLUG_H

#include <stdio.h>

#include "board/signals/source.h"
#include "util/options.h"

typedef struct {
    tvpemu_model model;
    bool named; /* the words named the input */
    unsigned input;
    char *path; /* NULL for the generator */
    option_note *notes;
    size_t note_count;

    /* Set by plug_open. */
    source *signal;
    const tvpemu_route *route;
    bool endless;
} plug;

/* Each gives NULL on failure. Relative paths start at `folder`, unless that is NULL. */
plug *plug_parse(tvpemu_model model, int count, char **words, const char *folder, error *err);
plug *plug_parse_text(tvpemu_model model, const char *prefix, const char *text, error *err);
plug *plug_of_file(tvpemu_model model, const char *path, const option_notes *notes, error *err);

/* Opens the signal, unless it is open, and finds the inputs that its wires go to. */
bool plug_open(plug *self, error *err);
/* Closes the signal, if plug_open could open it again. */
void plug_rest(plug *self);
void plug_free(plug *self);

/* The words, for a file in `folder`, with no newline. */
void plug_print(FILE *out, const plug *self, const char *folder);

#endif
