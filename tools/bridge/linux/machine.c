#include "tools/bridge/linux/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "guest/module/protocol.h"
#include "tools/bridge/linux/child.h"

enum {
    WAIT_MS = 20,
    /* A guest ticks every millisecond. QEMU's own processor time tells a hang from a busy host; the
     * waits count only so that a guest which has halted is noticed too. */
    SILENT_CPU_SECONDS = 10,
    BOOT_CPU_SECONDS = 60,
    SILENT_MS = 120000,
    TAIL_BYTES = 16384,
    TAIL_LINES = 80
};

/* A kernel fault of any kind becomes a panic, with a stack on the console, and that ends QEMU. */
static const char kernel_options[] =
    "console=ttyAMA0 earlycon=pl011,0x9000000 quiet nokaslr cryptomgr.notests "
    "sysrq_always_enabled fw_devlink=off panic=-1 oops=panic watchdog_thresh=2 softlockup_panic=1 "
    "sysctl.kernel.hung_task_timeout_secs=10 sysctl.kernel.hung_task_panic=1";

static int open_in_folder(const machine *self, const char *name, int flags)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", self->folder, name);
    return open(path, flags | O_CLOEXEC, 0600);
}

/* An instruction takes a nanosecond, so that the shortest missing wait shows. For a script, idle
 * time passes at once. */
static pid_t start_qemu(const machine *self, int terminal, int requests, int replies, error *err)
{
    const bool shell = terminal >= 0;
    /* clang-format off */
    const char *const words[] = {
        "qemu-system-aarch64", "-nodefaults", "-no-user-config", "-no-reboot",
        "-M", "virt,gic-version=2,dtb-randomness=off", "-cpu", "cortex-a53", "-m", "1024",
        "-nic", "none", "-display", "none",
        "-sandbox", "on,elevateprivileges=deny,spawn=deny",
        "-semihosting-config", "enable=on,target=native",
        "-icount", shell ? "shift=0,sleep=on" : "shift=0,sleep=off",
        "-chardev", shell ? "stdio,id=console,mux=on,signal=off,logfile=console"
                          : "file,id=console,path=console",
        "-serial", "chardev:console",
        "-kernel", "kernel", "-initrd", "initrd", "-dtb", "board.dtb", "-append", kernel_options,
        NULL,
    };
    /* clang-format on */
    const int log = open_in_folder(self, "qemu.log", O_WRONLY | O_CREAT);
    const child_plan plan = {
        .words = words,
        .folder = self->folder,
        .descriptors = {shell ? STDIN_FILENO : -1, terminal,
                        log, [LINK_REQUEST_FD] = requests, [LINK_REPLY_FD] = replies},
        .on_terminal = shell};
    const pid_t qemu = child_start(&plan, err);
    close(log);
    return qemu;
}

bool machine_start(machine *self, const char *folder, int terminal, error *err)
{
    int requests[2];
    int replies[2];
    if (pipe2(requests, O_CLOEXEC) != 0) {
        return FAIL(err, "cannot make a pipe: %s", strerror(errno));
    }
    *self = (machine){.folder = folder, .qemu = -1, .requests = requests[0], .replies = -1};
    if (pipe2(replies, O_CLOEXEC) == 0) {
        self->replies = replies[1];
        self->qemu = start_qemu(self, terminal, requests[1], replies[0], err);
        close(replies[0]);
    } else {
        error_set(err, "cannot make a pipe: %s", strerror(errno));
    }
    close(requests[1]);
    if (self->qemu < 0) {
        close(self->requests);
        close(self->replies);
        return false;
    }
    fcntl(self->requests, F_SETFL, O_NONBLOCK);
    fcntl(self->replies, F_SETFL, O_NONBLOCK);
    return true;
}

uint64_t machine_cpu_time_ns(const machine *self)
{
    clockid_t clock;
    struct timespec used = {0};
    if (clock_getcpuclockid(self->qemu, &clock) == 0) {
        clock_gettime(clock, &used);
    }
    return (uint64_t)used.tv_sec * 1000000000 + (uint64_t)used.tv_nsec;
}

bool machine_await(machine *self, bool sending, bool booted)
{
    struct pollfd pipe = {.fd = sending ? self->replies : self->requests,
                          .events = sending ? POLLOUT : POLLIN};
    if (poll(&pipe, 1, WAIT_MS) > 0) {
        self->silent_ms = 0;
        return true;
    }
    const uint64_t used_ns = machine_cpu_time_ns(self);
    if (self->silent_ms == 0) {
        self->heard_at_cpu_ns = used_ns;
    }
    self->silent_ms += WAIT_MS;
    const uint64_t limit_ns =
        (booted ? SILENT_CPU_SECONDS : BOOT_CPU_SECONDS) * UINT64_C(1000000000);
    return used_ns < self->heard_at_cpu_ns + limit_ns && self->silent_ms < SILENT_MS;
}

/* SIGTERM lets QEMU put the terminal back. Closing the pipes frees it from a call on the link, and
 * what the guest says of that is cut from its console. */
int machine_stop(machine *self, bool ending)
{
    const int console = ending ? -1 : open_in_folder(self, "console", O_WRONLY);
    const off_t console_bytes = lseek(console, 0, SEEK_END);
    if (!ending) {
        kill(self->qemu, SIGTERM);
    }
    close(self->requests);
    close(self->replies);
    const int status = child_wait(self->qemu);
    if (console >= 0) {
        (void)!ftruncate(console, console_bytes);
        close(console);
    }
    return status;
}

/* The end of a file as text, from the start of a line, with nothing that a terminal would obey. */
static const char *read_tail(const machine *self, const char *name, char tail[TAIL_BYTES])
{
    const int file = open_in_folder(self, name, O_RDONLY);
    const off_t start = lseek(file, 0, SEEK_END) - (TAIL_BYTES - 1);
    const ssize_t count = pread(file, tail, TAIL_BYTES - 1, start > 0 ? start : 0);
    close(file);
    size_t kept = 0;
    for (ssize_t i = 0; i < count; i++) {
        if (tail[i] == '\n' || ((unsigned char)tail[i] >= ' ' && tail[i] != '\x7f')) {
            tail[kept++] = tail[i];
        }
    }
    tail[kept] = '\0';
    return start > 0 && strchr(tail, '\n') ? strchr(tail, '\n') + 1 : tail;
}

static int line_length(const char *text)
{
    return (int)strcspn(text, "\n");
}

bool machine_find_failure(const machine *self, int status, error *reason)
{
    static const char panic[] = "Kernel panic - not syncing: ";
    char tail[TAIL_BYTES];
    const char *console = read_tail(self, "console", tail);
    const char *found = strstr(console, panic);
    if (found && strstr(console, "tvpemu.ko does not load")) {
        error_set(reason,
                  "the board's module does not load; check that the kernel's image, modules "
                  "and headers come from one build");
    } else if (found) {
        found += strlen(panic);
        const bool hung =
            strstr(found, "softlockup") == found || strstr(found, "hung_task") == found;
        error_set(reason, "the guest's kernel %s: %.*s", hung ? "hung, and panicked" : "panicked",
                  line_length(found), found);
    } else if (status != 0) {
        const char *log = read_tail(self, "qemu.log", tail);
        error_set(reason, "QEMU failed with status %d%s%.*s", status, *log ? ": " : "",
                  line_length(log), log);
    }
    return found || status != 0;
}

void machine_show_console(const machine *self, FILE *out)
{
    char tail[TAIL_BYTES];
    const char *text = read_tail(self, "console", tail);
    const char *from = strchr(text, '\0');
    for (unsigned lines = 0; from > text && (from[-1] != '\n' || ++lines <= TAIL_LINES);) {
        from--;
    }
    fputs(*from ? "The end of the guest's console:\n" : "The guest's console is empty.\n", out);
    for (; *from; from += line_length(from), from += *from == '\n') {
        fprintf(out, "  %.*s\n", line_length(from), from);
    }
}
