/* A subcommand. Each is defined in tools/cli/NAME_command.c and has a row in commands.c. */
#ifndef TOOLS_CLI_COMMAND_H
#define TOOLS_CLI_COMMAND_H

#include <stdio.h>

#include "util/options.h"

typedef struct {
    const char *what; /* "Decode a capture to a picture" */
    const char *line; /* "tvpemu decode tape.tbc --loop --frames 20 -o tape.png" */
} command_example;

typedef struct {
    const char *name;
    const char *usage;       /* what follows the name: "INPUT [options]" */
    const char *summary;     /* a phrase for the list of commands */
    const char *description; /* paragraphs, a line each; they are wrapped when shown */
    const option_group *options;
    size_t settings_size;            /* of the struct that `options` fills */
    const command_example *examples; /* ends with {0} */
    size_t min_operands;
    size_t max_operands;
    bool takes_rest; /* words after "--" stay in `rest`; otherwise they are operands */
    /* Returns the exit status. SIGPIPE and SIGXFSZ are ignored, so that writes fail instead. */
    int (*run)(void *settings, const arguments *args);
} command;

/* NULL after the last. */
const command *command_at(unsigned index);

void help_overview(FILE *out);
void help_command(FILE *out, const command *which);

#endif
