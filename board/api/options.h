/* What a board is to be, gathered from a host's typed options, its settings, its text and
 * TVPEMU_OPTIONS. */
#ifndef BOARD_API_OPTIONS_H
#define BOARD_API_OPTIONS_H

#include "board/outputs/files/outputs.h"
#include "board/outputs/preview/preview.h"

typedef struct kept_setting kept_setting;

/* Start with all zeros. */
typedef struct {
    session_options session;
    output_options outputs;
    preview_options preview;
    const char *input;      /* INPUT */
    const char *recipe;     /* instead of INPUT */
    const char *input_name; /* where either goes */
    option_notes reading;   /* how to read INPUT */
    option_list plugs;
    bool replaces_source;  /* INPUT or --gen was given */
    kept_setting *history; /* newest first; it owns the texts above */
} board_options;

/* The text of TVPEMU_OPTIONS, or NULL if it is unset or is to be ignored. */
const char *options_of_environment(const tvpemu_board_options *given);

bool board_options_gather(board_options *self, const tvpemu_board_options *given, error *err);
void board_options_free(board_options *self);

/* As tvpemu_board_setting. */
const char *board_options_value(const board_options *self, const char *name);

#endif
