/* The seccomp filter: which system calls wait for tvpemu, and what their arguments mean. */
#ifndef TOOLS_BRIDGE_EXEC_CALLS_FILTER_H
#define TOOLS_BRIDGE_EXEC_CALLS_FILTER_H

#include "tools/bridge/exec/calls/call.h"
#include "util/error.h"

typedef struct call_filter call_filter;

/* NULL on failure. */
call_filter *filter_create(error *err);
void filter_destroy(call_filter *self);

/* Puts this process and all that it starts under the filter, for good. Returns the listener, or
 * -errno. From then on, a read or an open here waits for whoever holds the listener. */
int filter_install(const call_filter *self);
/* For the process that was handed the listener. Fails if the kernel is too old to serve it. */
bool filter_adopt(int listener, error *err);
/* Says what an errno of filter_install means, and what to do. Returns false. */
bool filter_explain(int cause, error *err);

/* Takes the next call from a listener that is readable. False if its caller has gone. */
bool filter_receive(const call_filter *self, int listener, system_call *call);

#endif
