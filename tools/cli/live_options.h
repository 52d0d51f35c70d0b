/* What the bridges share: a board that they pace themselves, and a control socket. */
#ifndef TOOLS_CLI_LIVE_OPTIONS_H
#define TOOLS_CLI_LIVE_OPTIONS_H

#include "tools/bridge/control.h"
#include "tools/cli/rig.h"

typedef struct {
    const char *control_path;
    rig_options rig;
} live_options;

extern const option_group live_group;

/* NULL on failure. The caller closes `*controls` either way; it is NULL if none was asked for. */
tvpemu_board *live_open(live_options *options, const arguments *args, control **controls,
                        error *err);

/* For a command whose library was missing when tvpemu was built. */
int report_left_out(const char *command_name, const char *packages);

#endif
