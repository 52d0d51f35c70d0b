#include "tools/bridge/exec/process/keeper.h"

#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/bridge/exec/process/proc.h"

enum { KILL_AGAIN_MS = 10 };

/* Returns whether any child is left. */
static bool reap(pid_t command, int line)
{
    for (;;) {
        int status = 0;
        const pid_t ended = waitpid(-1, &status, WNOHANG | __WALL);
        if (ended <= 0) {
            return ended == 0;
        }
        if (ended == command) {
            send(line, &status, sizeof status, MSG_NOSIGNAL);
        }
    }
}

/* A command that signals its parent means tvpemu. */
static void pass_signal_on(int signals, pid_t emulator)
{
    struct signalfd_siginfo info;
    if (read(signals, &info, sizeof info) == sizeof info && info.ssi_signo != SIGCHLD &&
        info.ssi_code != SI_KERNEL && getppid() == emulator) {
        kill(emulator, (int)info.ssi_signo);
    }
}

static _Noreturn void keep(pid_t command, int line, int signals)
{
    const pid_t emulator = getppid();
    setsid(); /* out of reach of whatever kills tvpemu's whole group */
    struct pollfd events[] = {{.fd = line}, {.fd = signals, .events = POLLIN}};
    while (reap(command, line)) {
        poll(events, 2, -1);
        if (events[0].revents) {
            proc_signal_descendants(SIGKILL);
            poll(NULL, 0, KILL_AGAIN_MS);
        }
        if (events[1].revents) {
            pass_signal_on(signals, emulator);
        }
    }
    _exit(0);
}

bool keeper_start(int line, int unwanted)
{
    static const int watched_numbers[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    sigset_t watched;
    sigset_t before;
    sigemptyset(&watched);
    for (size_t i = 0; i < sizeof watched_numbers / sizeof watched_numbers[0]; i++) {
        sigaddset(&watched, watched_numbers[i]);
    }
    sigprocmask(SIG_BLOCK, &watched, &before);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    const int signals = signalfd(-1, &watched, SFD_CLOEXEC);
    const pid_t command = signals < 0 ? -1 : fork();
    if (command > 0) {
        close(unwanted);
        keep(command, line, signals);
    }
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return command == 0;
}
