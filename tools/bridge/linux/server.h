/* The run of `tvpemu linux`: prepares the guest, boots it, and serves it until it ends. */
#ifndef TOOLS_BRIDGE_LINUX_SERVER_H
#define TOOLS_BRIDGE_LINUX_SERVER_H

#include "tools/bridge/control.h"
#include "tools/bridge/linux/prepare.h"

typedef struct {
    guest_parts parts;
    const char *return_to;
    uint64_t patience_ns;
} linux_options;

/* Closes the board, and returns the exit status. `controls` may be NULL. */
int linux_run(tvpemu_board *board, control *controls, const linux_options *options);

#endif
