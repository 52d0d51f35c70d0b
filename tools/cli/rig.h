/* What decode, run, exec and usb share: a session with all that their options attach to it. */
#ifndef TOOLS_CLI_RIG_H
#define TOOLS_CLI_RIG_H

#include "board/outputs/files/outputs.h"
#include "board/outputs/preview/preview.h"
#include "board/scripts/language/script.h"

typedef struct {
    session_options session;
    output_options outputs;
    preview_options preview;
    bool paced; /* the command keeps to real time itself */
} rig_options;

extern const option_group rig_group;

/* A started session, with the chip ready for I2C and --set applied; NULL on failure. `input` is the
 * INPUT operand, or NULL. From here on Ctrl-C only stops the session. */
session *rig_open(const rig_options *options, const char *input, error *err);
/* The same, with the inputs that a script names too. */
session *rig_open_for(const rig_options *options, const char *input, script *program, error *err);

/* session_close, with a shell's status for a signal if one stopped the run. */
int rig_close(session *owner, exit_status status);

#endif
