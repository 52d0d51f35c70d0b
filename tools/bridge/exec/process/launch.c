#include "tools/bridge/exec/process/launch.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "tools/bridge/exec/process/proc.h"

typedef struct {
    int cause; /* why there is no listener, or 0 */
    pid_t process;
} greeting;

typedef union {
    struct cmsghdr header;
    char bytes[CMSG_SPACE(sizeof(int))];
} descriptor_space;

static struct msghdr message_of(struct iovec *text, descriptor_space *space)
{
    return (struct msghdr){
        .msg_iov = text, .msg_iovlen = 1, .msg_control = space, .msg_controllen = sizeof *space};
}

static void greet(int line, int listener)
{
    greeting hello = {.cause = listener < 0 ? -listener : 0, .process = getpid()};
    struct iovec text = {&hello, sizeof hello};
    descriptor_space space = {.bytes = {0}};
    space.header.cmsg_len = CMSG_LEN(sizeof listener);
    space.header.cmsg_level = SOL_SOCKET;
    space.header.cmsg_type = SCM_RIGHTS;
    memcpy(CMSG_DATA(&space.header), &listener, sizeof listener);
    struct msghdr message = message_of(&text, &space);
    message.msg_controllen = listener < 0 ? 0 : sizeof space;
    sendmsg(line, &message, MSG_NOSIGNAL);
}

/* Nothing serves the filter until the command is released, so up to then this may make no call
 * that it holds. */
void launch_command(int line, const call_filter *filter, const char *path, char **words,
                    bool stdin_taken)
{
    static const int restored[] = {SIGPIPE, SIGXFSZ, SIGINT, SIGTERM};
    for (size_t i = 0; i < sizeof restored / sizeof restored[0]; i++) {
        signal(restored[i], SIG_DFL);
    }
    if (stdin_taken) {
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    }
    const int listener = filter_install(filter);
    greet(line, listener);
    close(listener);
    bool stdout_taken = false;
    if (listener < 0 || recv(line, &stdout_taken, sizeof stdout_taken, 0) <= 0) {
        return;
    }
    if (stdout_taken) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
    }
    execv(path, words);
    const int cause = errno;
    send(line, &cause, sizeof cause, MSG_NOSIGNAL);
}

/* It is a fork of this process, so it has this variable at the same address. */
static bool can_look_into(pid_t process, error *err)
{
    static const char probe = 1;
    char copy = 0;
    const int result =
        call_fetch(&(system_call){.thread = process}, (uintptr_t)&probe, &copy, sizeof copy);
    if (result < 0) {
        return FAIL(err,
                    "this system does not let exec read its command's memory (%s); allow "
                    "process_vm_readv, and set kernel.yama.ptrace_scope to 1 or 0",
                    strerror(-result));
    }
    return proc_status(process, "Seccomp_filters", 10) > 0 ||
           FAIL(err, "exec cannot find its command in /proc; mount this PID namespace's /proc");
}

bool launch_take_listener(int line, int *listener, error *err)
{
    greeting hello = {0};
    struct iovec text = {&hello, sizeof hello};
    descriptor_space space = {.bytes = {0}};
    struct msghdr message = message_of(&text, &space);
    if (TEMP_FAILURE_RETRY(recvmsg(line, &message, MSG_CMSG_CLOEXEC)) != sizeof hello) {
        return FAIL(err, "the command's process ended as it started; there may be too many "
                         "processes, or a sandbox that forbids seccomp");
    }
    if (!CMSG_FIRSTHDR(&message)) {
        return filter_explain(hello.cause ? hello.cause : EMFILE, err);
    }
    memcpy(listener, CMSG_DATA(&space.header), sizeof *listener);
    return filter_adopt(*listener, err) && can_look_into(hello.process, err);
}

int launch_release(int line, bool stdout_taken)
{
    int cause = 0;
    send(line, &stdout_taken, sizeof stdout_taken, MSG_NOSIGNAL);
    TEMP_FAILURE_RETRY(recv(line, &cause, sizeof cause, 0)); /* a successful execve closes it */
    return cause;
}
