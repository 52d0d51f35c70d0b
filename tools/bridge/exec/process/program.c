#include "tools/bridge/exec/process/program.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/bridge/exec/process/keeper.h"
#include "tools/bridge/exec/process/launch.h"
#include "tools/bridge/exec/process/proc.h"
#include "util/wall_time.h"

enum { STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127, STATUS_SIGNALLED = 128 };
/* What outlives the command has a moment to end by itself, as the last of a pipeline does. */
enum { LINGER_MS = 100, GRACE_MS = 3000, NS_IN_MS = 1000000 };

/* `exists`: the file was found, so ENOENT is about its interpreter. */
static const char *explain(int cause, bool exists)
{
    switch (cause) {
    case ENOENT:
        return exists ? "its interpreter was not found; check its #! line, which must end in LF "
                        "and not in Windows' CRLF"
                      : "not found; give its path, or add its folder to PATH";
    case EACCES:
        return "it is not an executable file; use chmod +x, or name its interpreter before it";
    case ENOEXEC:
        return "it is not a program for this machine; if it is a script, start it with a #! line";
    default:
        return strerror(cause);
    }
}

static bool cannot_run(program *self, int cause, bool exists, error *err)
{
    self->status = cause == ENOENT ? STATUS_NOT_FOUND : STATUS_CANNOT_RUN;
    return FAIL(err, "cannot run %s: %s", self->words[0], explain(cause, exists));
}

/* 0 or an errno. */
static int probe(const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0) {
        return ENOENT;
    }
    return S_ISREG(info.st_mode) && access(path, X_OK) == 0 ? 0 : EACCES;
}

static bool find_command(program *self, error *err)
{
    const char *name = self->words[0];
    const char *search = getenv("PATH") ? getenv("PATH") : "/bin:/usr/bin";
    const char *folder = strchr(name, '/') ? "" : search;
    int cause = ENOENT;
    while (folder && cause != 0) {
        const int length = (int)strcspn(folder, ":");
        snprintf(self->path, sizeof self->path, "%.*s%s%s", length, folder, length ? "/" : "",
                 name);
        const int found = probe(self->path);
        cause = found == ENOENT ? cause : found;
        folder = folder[length] ? folder + length + 1 : NULL;
    }
    return cause == 0 || cannot_run(self, cause, false, err);
}

static int open_line(int *near_end)
{
    int ends[2] = {-1, -1};
    socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends);
    *near_end = ends[0];
    return ends[1];
}

static bool fork_keeper(program *self, const call_filter *filter, error *err)
{
    signal(SIGCHLD, SIG_DFL);         /* if our parent ignored it, the status would be lost */
    prctl(PR_SET_CHILD_SUBREAPER, 1); /* should the keeper be killed, its children come here */
    const int keeper_end = open_line(&self->keeper_line);
    const int command_end = open_line(&self->command_line);
    self->keeper = keeper_end < 0 || command_end < 0 ? -1 : fork();
    if (self->keeper == 0) {
        close(self->keeper_line);
        close(self->command_line);
        if (keeper_start(keeper_end, command_end)) {
            launch_command(command_end, filter, self->path, self->words, self->stdin_taken);
        }
        _exit(STATUS_CANNOT_RUN);
    }
    const bool ok = self->keeper > 0 || FAIL(err, "cannot start a process: %s", strerror(errno));
    close(keeper_end);
    close(command_end);
    return ok;
}

bool program_prepare(program *self, const call_filter *filter, error *err)
{
    self->keeper_line = self->command_line = self->listener = -1;
    self->status = STATUS_BAD_INPUT;
    return find_command(self, err) && fork_keeper(self, filter, err) &&
           launch_take_listener(self->command_line, &self->listener, err);
}

static struct sigaction earlier_actions[NSIG];
static volatile sig_atomic_t caught_signal;

/* Ctrl-C on the terminal has reached the program too, and is the program's to act on: it may be a
 * debugger, or have a last write to make. */
static void on_signal(int number, siginfo_t *info, void *context)
{
    (void)context;
    if (number != SIGINT || info->si_code != SI_KERNEL) {
        caught_signal = number;
        earlier_actions[number].sa_handler(number);
    }
}

static void watch_signal(int number)
{
    struct sigaction *earlier = &earlier_actions[number];
    sigaction(number, NULL, earlier);
    if (earlier->sa_handler != SIG_DFL && earlier->sa_handler != SIG_IGN) {
        const struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO};
        sigaction(number, &action, NULL);
    }
}

int program_caught_signal(void)
{
    return caught_signal;
}

bool program_start(program *self, bool stdout_taken, error *err)
{
    watch_signal(SIGINT);
    watch_signal(SIGTERM);
    watch_signal(SIGHUP);
    const int cause = launch_release(self->command_line, stdout_taken);
    return cause == 0 || cannot_run(self, cause, true, err);
}

static bool has_passed(uint64_t since_ns, uint64_t ms)
{
    return since_ns > 0 && wall_time_ns() - since_ns > ms * NS_IN_MS;
}

static void note_end(program *self, int status)
{
    self->status = WIFSIGNALED(status) ? STATUS_SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
    self->ended_ns = wall_time_ns();
}

bool program_running(program *self)
{
    int status = 0;
    const ssize_t size = recv(self->keeper_line, &status, sizeof status, MSG_DONTWAIT);
    if (size == sizeof status) {
        note_end(self, status);
    } else if (size == 0 && self->ended_ns == 0) {
        note_end(self, SIGKILL); /* the keeper was killed, and the command with it */
    }
    if (has_passed(self->signalled_ns, GRACE_MS)) {
        proc_signal_descendants(SIGKILL);
    } else if (has_passed(self->ended_ns, LINGER_MS)) {
        program_end(self);
    }
    return size != 0;
}

void program_end(program *self)
{
    if (self->signalled_ns == 0) {
        self->signalled_ns = wall_time_ns();
        self->cut_short = self->ended_ns == 0;
        proc_signal_descendants(caught_signal ? caught_signal : SIGTERM);
        proc_signal_descendants(SIGCONT);
    }
}

void program_close(program *self)
{
    close(self->command_line);
    close(self->keeper_line);
    int status = 0;
    if (self->keeper > 0) {
        TEMP_FAILURE_RETRY(waitpid(self->keeper, &status, 0));
    }
    while (WIFSIGNALED(status) && proc_signal_descendants(SIGKILL) > 0) {
        poll(NULL, 0, 1);
    }
    close(self->listener);
}
