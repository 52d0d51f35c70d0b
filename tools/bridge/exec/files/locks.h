/* flock on our files, by which programs share a bus. The kernel sees a different socket for each
 * open, and would let every one of them have the lock. */
#ifndef TOOLS_BRIDGE_EXEC_FILES_LOCKS_H
#define TOOLS_BRIDGE_EXEC_FILES_LOCKS_H

#include "tools/bridge/exec/calls/call.h"
#include "tools/bridge/exec/files/open_files.h"

typedef struct lock_waiter {
    struct lock_waiter *next;
    system_call call;
    ino_t inode;
} lock_waiter;

/* A call that must wait joins `*waiters`. */
call_result locks_serve(const system_call *call, const open_files *files, open_file *file,
                        lock_waiter **waiters);
/* Answers those that need wait no longer. */
void locks_retry(const open_files *files, lock_waiter **waiters);

#endif
