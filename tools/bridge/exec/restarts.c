#include "tools/bridge/exec/restarts.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <linux/major.h>
#include <signal.h>
#include <string.h>
#include <sys/file.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <ucontext.h>

#include "tools/bridge/exec/process/proc.h"

/* The kernel's struct sigaction has these words, and the mask starts with the classic signals. */
enum { HANDLER, FLAGS, RESTORER, MASK, WORDS };
#define CLASSIC_SIGNALS UINT32_C(0x7FFFFFFF)

/* The kernel holds two marks for us, so they pass through fork with the handler.
 *
 * A handler returns to its restorer, which in glibc and musl is `mov $15, %rax; syscall`. Entered a
 * byte late, that moves to %eax, to the same effect, and the signal frame shows that it was. The C
 * library replaces the restorer when a program puts a saved action back, but keeps the flags, so
 * the other mark is SA_EXPOSE_TAGBITS, which x86 ignores. */
static const uint8_t restorer_code[] = {0x48, 0xC7, 0xC0, 0x0F, 0x00, 0x00, 0x00, 0x0F, 0x05};
enum { LATE_BYTES = 1, RESTART_IS_OURS = 0x800 };

static bool is_restorer(const system_call *call, uint64_t address)
{
    uint8_t code[sizeof restorer_code];
    return call_fetch(call, address, code, sizeof code) == 0 &&
           !memcmp(code, restorer_code, sizeof code);
}

/* dash and BusyBox's sh block every signal in it, and wait with calls that are never restarted. */
static bool is_shells_handler(const system_call *call, uint64_t mask)
{
    return call->number == SIGCHLD && (mask & CLASSIC_SIGNALS) == CLASSIC_SIGNALS;
}

void restarts_set_handler(const system_call *call)
{
    uint8_t action[WORDS * sizeof(uint64_t)];
    const size_t word = call->word_bytes;
    if (!call->buffer || call_fetch(call, call->buffer, action, WORDS * word) < 0 ||
        call_word(call, action + HANDLER * word) <= (uintptr_t)SIG_IGN) {
        return;
    }
    const uint64_t flags = call_word(call, action + FLAGS * word);
    const uint64_t restorer = call_word(call, action + RESTORER * word);
    if ((flags & (SA_RESTART | RESTART_IS_OURS)) == SA_RESTART) {
        return;
    }
    if (is_restorer(call, restorer)) {
        call_store_word(call, call->buffer + FLAGS * word, flags | SA_RESTART | RESTART_IS_OURS);
        call_store_word(call, call->buffer + RESTORER * word, restorer + LATE_BYTES);
    } else if (is_shells_handler(call, call_word(call, action + MASK * word))) {
        call_store_word(call, call->buffer + FLAGS * word, flags | SA_RESTART);
    }
}

#ifdef __x86_64__

enum { SYSCALL_BYTES = 2 };

typedef struct {
    const node_tree *tree;
    open_files *files;
    system_call call;
    gregset_t registers; /* as the handler found them */
} signal_frame;

/* What signal(7) calls a slow device. */
static bool is_slow(const signal_frame *frame, greg_t descriptor, greg_t path)
{
    const lookup_result found = lookup(frame->tree, frame->files, &frame->call,
                                       (call_subject){(int)descriptor, (uint64_t)path});
    const mode_t mode = found.real.st_mode;
    return !found.node && mode != 0 && !S_ISREG(mode) && !S_ISDIR(mode) &&
           !(S_ISCHR(mode) && major(found.real.st_rdev) == MEM_MAJOR);
}

/* Of our own files, only GPIO lines make a reader wait. */
static bool can_wait_for_data(const signal_frame *frame, int descriptor)
{
    const lookup_result found =
        lookup(frame->tree, frame->files, &frame->call, (call_subject){descriptor, 0});
    return (found.node == frame->tree->gpio_chip || is_slow(frame, descriptor, 0)) &&
           !(proc_descriptor(frame->call.thread, descriptor, "flags", 8) & O_NONBLOCK);
}

/* The calls to which signal(7) says that SA_RESTART makes a difference, and their like. */
static bool is_interruptible(const signal_frame *frame)
{
    const greg_t first = frame->registers[REG_RDI];
    const greg_t second = frame->registers[REG_RSI];
    switch (frame->registers[REG_RAX]) {
    case SYS_read:
    case SYS_readv:
    case SYS_pread64:
    case SYS_preadv:
    case SYS_preadv2:
    case SYS_write:
    case SYS_writev:
    case SYS_pwrite64:
    case SYS_pwritev:
    case SYS_pwritev2:
    case SYS_sendfile:
        return can_wait_for_data(frame, (int)first);
    case SYS_ioctl:
        return is_slow(frame, first, 0);
    case SYS_open:
    case SYS_creat:
        return is_slow(frame, AT_FDCWD, first);
    case SYS_openat:
    case SYS_openat2:
        return is_slow(frame, first, second);
    case SYS_flock:
        return !(second & (LOCK_NB | LOCK_UN));
    case SYS_fcntl:
        return (int)second == F_SETLKW || (int)second == F_OFD_SETLKW;
    case SYS_futex:
        return ((int)second & FUTEX_CMD_MASK) == FUTEX_WAIT ||
               ((int)second & FUTEX_CMD_MASK) == FUTEX_WAIT_BITSET;
    case SYS_wait4:
    case SYS_waitid:
    case SYS_accept:
    case SYS_accept4:
    case SYS_connect:
    case SYS_recvfrom:
    case SYS_recvmsg:
    case SYS_recvmmsg:
    case SYS_sendto:
    case SYS_sendmsg:
    case SYS_sendmmsg:
    case SYS_mq_timedreceive:
    case SYS_mq_timedsend:
    case SYS_splice:
    case SYS_tee:
    case SYS_vmsplice:
    case SYS_syslog:
        return true;
    default:
        return false;
    }
}

/* The stack holds the context, just above the address that the handler returned to. For a restart,
 * Linux has stepped back over the `syscall` instruction, which left its own end in %rcx. */
void restarts_end_handler(const node_tree *tree, open_files *files, const system_call *call)
{
    signal_frame frame = {.tree = tree, .files = files, .call = *call};
    greg_t *registers = frame.registers;
    const uint64_t context = proc_stack_pointer(call->thread);
    const uint64_t saved = context + offsetof(ucontext_t, uc_mcontext.gregs);
    uint64_t restorer = 0;
    frame.call.follows_link = true;
    if (call_fetch(call, context - sizeof restorer, &restorer, sizeof restorer) == 0 &&
        is_restorer(call, restorer - LATE_BYTES) &&
        call_fetch(call, saved, registers, sizeof frame.registers) == 0 &&
        registers[REG_RIP] == registers[REG_RCX] - SYSCALL_BYTES && is_interruptible(&frame)) {
        registers[REG_RIP] = registers[REG_RCX];
        registers[REG_RAX] = -EINTR;
        call_store(call, saved, registers, sizeof frame.registers);
    }
}

#else

void restarts_end_handler(const node_tree *tree, open_files *files, const system_call *call)
{
    (void)tree;
    (void)files;
    (void)call;
}

#endif
