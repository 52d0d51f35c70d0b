#include "tools/bridge/exec/files/locks.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/file.h>

#include "tools/bridge/exec/process/proc.h"

static int try_lock(const open_files *files, open_file *file, uint32_t flags)
{
    const uint32_t wanted = flags & ~(uint32_t)LOCK_NB;
    if (wanted != LOCK_SH && wanted != LOCK_EX && wanted != LOCK_UN) {
        return -EINVAL;
    }
    file->lock = 0;
    for (const open_file *other = files->first; other && wanted != LOCK_UN; other = other->next) {
        if (other->node == file->node && other->lock && (other->lock | wanted) & LOCK_EX) {
            return -EWOULDBLOCK;
        }
    }
    file->lock = wanted == LOCK_UN ? 0 : wanted;
    return 0;
}

call_result locks_serve(const system_call *call, const open_files *files, open_file *file,
                        lock_waiter **waiters)
{
    const int result = try_lock(files, file, call->flags);
    if (result != -EWOULDBLOCK || (call->flags & LOCK_NB)) {
        return result;
    }
    while (*waiters) {
        waiters = &(*waiters)->next;
    }
    *waiters = malloc(sizeof **waiters);
    if (!*waiters) {
        return -ENOLCK;
    }
    **waiters = (lock_waiter){.call = *call, .inode = file->inode};
    return CALL_NO_REPLY;
}

static int retry(const open_files *files, const lock_waiter *waiter)
{
    open_file *file = open_files_find(files, waiter->inode);
    if (!file || !call_is_waiting(&waiter->call)) {
        return -EBADF;
    }
    const int result = try_lock(files, file, waiter->call.flags);
    return result == -EWOULDBLOCK && proc_has_signal(waiter->call.thread) ? -EINTR : result;
}

void locks_retry(const open_files *files, lock_waiter **waiters)
{
    while (*waiters) {
        lock_waiter *waiter = *waiters;
        const int result = retry(files, waiter);
        if (result == -EWOULDBLOCK) {
            waiters = &waiter->next;
        } else {
            call_reply(&waiter->call, result);
            *waiters = waiter->next;
            free(waiter);
        }
    }
}
