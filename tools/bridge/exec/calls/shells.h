/* A signal can interrupt a call that waits for the sorter, though Linux would never interrupt that
 * call on a plain file. dash and BusyBox's sh catch SIGCHLD without SA_RESTART, and would then take
 * a file to be missing whenever a background job ended. They wait for jobs with calls that are
 * never restarted, so they lose nothing by having the flag. Other programs may want the
 * interruption. */
#ifndef TOOLS_BRIDGE_EXEC_CALLS_SHELLS_H
#define TOOLS_BRIDGE_EXEC_CALLS_SHELLS_H

#include "tools/bridge/exec/calls/call.h"

/* For rt_sigaction on SIGCHLD, before it goes on: adds SA_RESTART if the handler is a shell's. */
void shells_restart_calls(const system_call *call);

#endif
