// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The guest's end of the link: two pipes of the host, reached by Arm semihosting. The guest's clock
 * counts instructions, so it stands still during a call, however long the host takes. */
#include <linux/hrtimer.h>
#include <linux/sched.h>
#include <linux/spinlock.h>
#include <linux/stringify.h>

#include "board.h"

/* Semihosting for AArch32 and AArch64, chapter 6. */
enum { SYS_OPEN = 1, SYS_WRITE = 5, SYS_READ = 6 };
enum { MODE_READ = 1, MODE_WRITE = 5 };

static DEFINE_RAW_SPINLOCK(link_lock);
static long request_pipe;
static long reply_pipe;

static long semihost(long operation, long first, long second, long third)
{
    const long block[] = {first, second, third};
    register long result asm("x0") = operation;
    register const long *parameters asm("x1") = block;
    asm volatile("hlt #0xf000" : "+r"(result) : "r"(parameters) : "memory");
    return result;
}

static long open_pipe(const char *path, long mode)
{
    return semihost(SYS_OPEN, (long)path, mode, (long)strlen(path));
}

static void move(long operation, long pipe, const void *bytes, u32 count)
{
    if (count && semihost(operation, pipe, (long)bytes, count) != 0) {
        panic("tvpemu: the link to the host is broken");
    }
}

struct link_reply link_ask(struct link_request request, const void *payload, void *answer,
                           size_t capacity)
{
    struct link_reply reply = {0};
    unsigned long flags;
    raw_spin_lock_irqsave(&link_lock, flags);
    request.time_ns = ktime_get_ns();
    move(SYS_WRITE, request_pipe, &request, sizeof request);
    move(SYS_WRITE, request_pipe, payload, request.length);
    move(SYS_READ, reply_pipe, &reply, sizeof reply);
    if (reply.length > capacity) {
        panic("tvpemu: the host's reply is too long");
    }
    for (u32 at = 0; at < reply.length; at += LINK_PIECE_BYTES) {
        const u32 left = reply.length - at;
        move(SYS_READ, reply_pipe, (u8 *)answer + at,
             left < LINK_PIECE_BYTES ? left : LINK_PIECE_BYTES);
    }
    raw_spin_unlock_irqrestore(&link_lock, flags);
    return reply;
}

u32 link_tell(enum link_type type, u32 argument, u32 value)
{
    const struct link_request request = {.type = type, .argument = argument, .value = value};
    return link_ask(request, NULL, NULL, 0).value;
}

void link_sleep_until(u64 time_ns)
{
    ktime_t end = (ktime_t)time_ns;
    do {
        set_current_state(TASK_UNINTERRUPTIBLE);
    } while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

int link_open(void)
{
    request_pipe = open_pipe("/dev/fd/" __stringify(LINK_REQUEST_FD), MODE_WRITE);
    reply_pipe = open_pipe("/dev/fd/" __stringify(LINK_REPLY_FD), MODE_READ);
    if (request_pipe < 0 || reply_pipe < 0) {
        return -ENODEV;
    }
    link_tell(LINK_HELLO, LINK_VERSION, 0);
    return 0;
}
