#include "tools/bridge/linux/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "util/interrupt.h"

enum { SIGNAL_STATUS_BASE = 128 };

static _Noreturn void become(const child_plan *plan)
{
    int copies[CHILD_DESCRIPTORS];
    for (int i = 0; i < CHILD_DESCRIPTORS; i++) {
        const int from = plan->descriptors[i];
        copies[i] = fcntl(from < 0 ? open("/dev/null", O_RDWR | O_CLOEXEC) : from, F_DUPFD_CLOEXEC,
                          CHILD_DESCRIPTORS);
    }
    for (int i = 0; i < CHILD_DESCRIPTORS; i++) {
        dup2(copies[i], i);
    }
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (!plan->on_terminal) {
        setpgid(0, 0);
        signal(SIGTTOU, SIG_IGN); /* it may still show its progress */
    }
    if (!plan->folder || chdir(plan->folder) == 0) {
        execvp(plan->words[0], (char *const *)plan->words);
    }
    _exit(CHILD_CANNOT_RUN);
}

pid_t child_start(const child_plan *plan, error *err)
{
    const pid_t child = fork();
    if (child == 0) {
        become(plan);
    }
    if (child < 0) {
        error_set(err, "cannot start %s: %s", plan->words[0], strerror(errno));
    }
    return child;
}

int child_wait(pid_t child)
{
    int status = 0;
    do {
        if (interrupt_requested()) {
            kill(-child, SIGTERM);
        }
    } while (waitpid(child, &status, 0) < 0 && errno == EINTR);
    return WIFSIGNALED(status) ? SIGNAL_STATUS_BASE + WTERMSIG(status) : WEXITSTATUS(status);
}
