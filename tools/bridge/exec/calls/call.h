/* A system call that a program is waiting in, and the ways to answer it. */
#ifndef TOOLS_BRIDGE_EXEC_CALLS_CALL_H
#define TOOLS_BRIDGE_EXEC_CALLS_CALL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef enum {
    CALL_SET_HANDLER,
    CALL_END_HANDLER,
    CALL_OPEN,
    CALL_STAT,
    CALL_STATX,
    CALL_ACCESS,
    CALL_READ_LINK,
    CALL_GET_XATTR,
    CALL_LIST_XATTR,
    CALL_SET_ATTRIBUTE, /* owner, mode or times */
    CALL_CHANGE_NAME,   /* makes, removes or moves a name */
    /* The rest need an open file. */
    CALL_LIST,
    CALL_READ,
    CALL_WRITE,
    CALL_IOCTL,
    CALL_GET_FLAGS,
    CALL_LOCK,
    CALL_SPLICE
} call_kind;

/* A path from a folder's descriptor, or with no path the descriptor itself. */
typedef struct {
    int descriptor;
    uint64_t path;
} call_subject;

/* The arguments are sorted by meaning, so that open and openat2, say, look alike. Addresses are the
 * caller's. */
typedef struct {
    int listener;
    uint64_t id;
    pid_t thread;
    size_t word_bytes; /* of the caller's pointers and longs */
    call_kind kind;
    call_subject subjects[2];
    bool follows_link;
    bool empty_path_allowed;
    bool vectored;
    uint32_t flags; /* of open or flock, or the mode of access */
    uint64_t buffer;
    uint64_t number; /* the buffer's size, the vector's length, the request or the signal */
    int64_t offset;
} system_call;

static inline bool call_needs_open_file(const system_call *call)
{
    return call->kind >= CALL_LIST;
}

/* What the call returns, or -errno, or one of the two below. */
typedef int64_t call_result;
#define CALL_NOT_OURS INT64_MIN       /* the kernel is to carry it out */
#define CALL_NO_REPLY (INT64_MIN + 1) /* it has been answered, or will be later */

void call_reply(const system_call *call, call_result result);
/* False once the caller has died. */
bool call_is_waiting(const system_call *call);

/* These give 0 or -errno, which is -EFAULT for a wild pointer. */
int call_fetch(const system_call *call, uint64_t address, void *bytes, size_t size);
int call_fetch_text(const system_call *call, uint64_t address, char *text, size_t capacity);
int call_store(const system_call *call, uint64_t address, const void *bytes, size_t size);
int call_store_word(const system_call *call, uint64_t address, uint64_t value);

/* A pointer or a long among bytes that were fetched. */
uint64_t call_word(const system_call *call, const uint8_t *bytes);

/* Each gives the caller a duplicate of `descriptor`. The first returns its number there or -errno.
 * The second makes that number the call's result. */
int call_give(const system_call *call, int descriptor);
call_result call_return_descriptor(const system_call *call, int descriptor);

#endif
