/* A signal for one of the chip's inputs. It keeps the options that it was given, so that a
 * recording can state it again as the words of a script's `plug` line. */
#ifndef BOARD_SESSION_PLUG_H
#define BOARD_SESSION_PLUG_H

#include <stdio.h>
#include <string.h>

#include "board/signals/source.h"
#include "board/tvpemu_board.h"
#include "util/options.h"
#include "util/outfile.h"

typedef enum {
    PLUG_FILE,   /* "[INPUT] FILE [options]" */
    PLUG_RECIPE, /* "[INPUT] gen [options]" */
    PLUG_SAVED,  /* "[INPUT] samples FILE [options]" */
    PLUG_HOST,   /* it has no words: a recording saves its samples */
} plug_kind;

typedef struct {
    plug_kind kind;
    tvpemu_model model;
    bool named; /* the input was chosen */
    unsigned input;
    char *path; /* NULL for a recipe and for a host's samples */
    option_note *notes;
    size_t note_count;
    uint64_t rate_millihz; /* these two are a host's, and the notes overrule them */
    bool loop;

    /* Set by plug_open. */
    source *signal;
    const tvpemu_route *route;
    bool endless;
} plug;

/* Each gives NULL on failure. Relative paths start at `folder`, unless that is NULL. */
plug *plug_parse(tvpemu_model model, int count, char **words, const char *folder, error *err);
plug *plug_parse_text(tvpemu_model model, const char *text, error *err);
/* `more` are further options for reading a file, or NULL. */
plug *plug_of_source(tvpemu_model model, const tvpemu_source *given, const option_notes *more,
                     error *err);

/* Opens the signal, unless it is open, and finds the inputs that its wires go to. What it reads
 * becomes an input of `files`. */
bool plug_open(plug *self, file_set *files, warning_sink warnings, error *err);
/* Closes the signal, if plug_open could open it again. */
void plug_rest(plug *self);
void plug_free(plug *self);

/* The words, for a file in `folder`, with no newline. */
void plug_print(FILE *out, const plug *self, const char *folder);
/* The same for a host's samples, once each wire has a file. */
void plug_print_saved(FILE *out, const plug *self, char *const *paths, const char *folder);

/* For the files of a plug. */
static inline bool plug_note_is_path(option_note note)
{
    return note.row->value && !strcmp(note.row->value, "FILE");
}

#define PLUG_RECIPE_WORD "gen"
#define PLUG_SAVED_WORD "samples"

#endif
