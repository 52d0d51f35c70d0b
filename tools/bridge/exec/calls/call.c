#include "tools/bridge/exec/calls/call.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

/* No page is smaller, so a piece of this size is readable in whole or not at all. */
enum { PAGE_BYTES = 4096 };

void call_reply(const system_call *call, call_result result)
{
    struct seccomp_notif_resp reply = {.id = call->id};
    if (result == CALL_NO_REPLY) {
        return;
    }
    if (result == CALL_NOT_OURS) {
        reply.flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE;
    } else if (result < 0) {
        reply.error = (int32_t)result;
    } else {
        reply.val = result;
    }
    TEMP_FAILURE_RETRY(ioctl(call->listener, SECCOMP_IOCTL_NOTIF_SEND, &reply));
}

bool call_is_waiting(const system_call *call)
{
    return TEMP_FAILURE_RETRY(ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &call->id)) == 0;
}

static struct iovec remote(uint64_t address, size_t size)
{
    const uintptr_t bits = (uintptr_t)address;
    struct iovec part = {.iov_len = size};
    memcpy((void *)&part.iov_base, &bits, sizeof bits);
    return part;
}

static int copied(ssize_t count, size_t size)
{
    if (count < 0) {
        return -errno;
    }
    return (size_t)count == size ? 0 : -EFAULT;
}

int call_fetch(const system_call *call, uint64_t address, void *bytes, size_t size)
{
    const struct iovec here = {bytes, size};
    const struct iovec there = remote(address, size);
    return copied(process_vm_readv(call->thread, &here, 1, &there, 1, 0), size);
}

int call_fetch_text(const system_call *call, uint64_t address, char *text, size_t capacity)
{
    for (size_t got = 0; got < capacity;) {
        const size_t in_page = PAGE_BYTES - (size_t)((address + got) % PAGE_BYTES);
        const size_t size = in_page < capacity - got ? in_page : capacity - got;
        const int result = call_fetch(call, address + got, text + got, size);
        if (result < 0 || memchr(text + got, '\0', size)) {
            return result;
        }
        got += size;
    }
    return -ENAMETOOLONG;
}

int call_store(const system_call *call, uint64_t address, const void *bytes, size_t size)
{
    /* The number of a thread that has died may be another's by now. */
    if (!call_is_waiting(call)) {
        return -ESRCH;
    }
    const struct iovec here = {(void *)bytes, size};
    const struct iovec there = remote(address, size);
    return copied(process_vm_writev(call->thread, &here, 1, &there, 1, 0), size);
}

int call_store_word(const system_call *call, uint64_t address, uint64_t value)
{
    const uint32_t narrow = (uint32_t)value;
    const void *bytes = call->word_bytes == sizeof narrow ? (const void *)&narrow : &value;
    return call_store(call, address, bytes, call->word_bytes);
}

uint64_t call_word(const system_call *call, const uint8_t *bytes)
{
    uint32_t narrow = 0;
    uint64_t wide = 0;
    memcpy(call->word_bytes == sizeof narrow ? (void *)&narrow : &wide, bytes, call->word_bytes);
    return narrow | wide;
}

/* A signal that interrupted this would leave the call half answered. */
static int add_descriptor(const system_call *call, int descriptor, uint32_t how, uint32_t flags)
{
    struct seccomp_notif_addfd request = {
        .id = call->id, .flags = how, .srcfd = (uint32_t)descriptor, .newfd_flags = flags};
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    const int number = ioctl(call->listener, SECCOMP_IOCTL_NOTIF_ADDFD, &request);
    const int result = number < 0 ? -errno : number;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return result;
}

int call_give(const system_call *call, int descriptor)
{
    return add_descriptor(call, descriptor, 0, O_CLOEXEC);
}

call_result call_return_descriptor(const system_call *call, int descriptor)
{
    const int result =
        add_descriptor(call, descriptor, SECCOMP_ADDFD_FLAG_SEND, call->flags & O_CLOEXEC);
    return result < 0 ? result : CALL_NO_REPLY;
}
