/* A signal interrupts a call that the sorter has yet to receive, even one that Linux would never
 * interrupt, and seccomp has no flag against it. Unless the handler has SA_RESTART, a read of a
 * plain file or a transfer on the bus would fail with EINTR.
 *
 * So on x86-64 every handler is given SA_RESTART. When one that lacked it returns, and the call to
 * be restarted is of a kind that Linux does interrupt, its signal frame is changed to give EINTR.
 * Elsewhere only a shell's SIGCHLD handler is given the flag, which costs it nothing. */
#ifndef TOOLS_BRIDGE_EXEC_RESTARTS_H
#define TOOLS_BRIDGE_EXEC_RESTARTS_H

#include "tools/bridge/exec/files/lookup.h"

/* For rt_sigaction and rt_sigreturn, before they go on. */
void restarts_set_handler(const system_call *call);
void restarts_end_handler(const node_tree *tree, open_files *files, const system_call *call);

#endif
