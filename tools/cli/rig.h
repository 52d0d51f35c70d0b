/* What the commands that run a board share: its options, and opening it. */
#ifndef TOOLS_CLI_RIG_H
#define TOOLS_CLI_RIG_H

#include "board/tvpemu_board.h"
#include "util/options.h"

typedef struct {
    option_notes notes;         /* as they were typed; the board checks them */
    tvpemu_board_options board; /* what the command adds: flags, a script, a route, callbacks */
} rig_options;

/* The board's options, for a rig_options. It is empty until rig_describe has been called. */
extern const option_group rig_group;
void rig_describe(void);

/* The last value that an option was given, "" for a flag, or NULL. */
const char *rig_setting(const rig_options *options, const char *name);
/* The chip that --chip names, or else the default. */
tvpemu_model rig_model(const rig_options *options);

/* A board that prints, with --set applied; NULL on failure. `input` is the INPUT operand, or NULL.
 * From here on Ctrl-C only stops the board. The command's status is tvpemu_board_close's. */
tvpemu_board *rig_open(const rig_options *options, const char *input, error *err);

#endif
