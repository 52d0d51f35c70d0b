/* The command's process before it is the command, and tvpemu's side of their exchange over `line`.
 * The listener is passed on that socket, since containers forbid pidfd_getfd. */
#ifndef TOOLS_BRIDGE_EXEC_PROCESS_LAUNCH_H
#define TOOLS_BRIDGE_EXEC_PROCESS_LAUNCH_H

#include "tools/bridge/exec/calls/filter.h"

/* Installs the filter, hands the listener over, waits to be released and becomes the command. It
 * returns only if one of those fails. */
void launch_command(int line, const call_filter *filter, const char *path, char **words,
                    bool stdin_taken);

/* The caller closes `*listener` unless it is negative, even after a failure. */
bool launch_take_listener(int line, int *listener, error *err);
/* 0 once the command runs, or the errno of execve. */
int launch_release(int line, bool stdout_taken);

#endif
