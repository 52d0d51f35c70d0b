#include "tools/bridge/exec/process/proc.h"

#include <dirent.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_BYTES = 64, MAX_GENERATIONS = 4096, QUICK_LOOKS = 20, MAX_LOOKS = 2000 };

static uint64_t read_number(const char *path, const char *key, int base)
{
    FILE *file = fopen(path, "re");
    if (!file) {
        return 0;
    }
    const size_t length = strlen(key);
    uint64_t value = 0;
    for (char line[256]; fgets(line, sizeof line, file);) {
        if (!strncmp(line, key, length) && line[length] == ':') {
            value = strtoull(line + length + 1, NULL, base);
            break;
        }
    }
    fclose(file);
    return value;
}

uint64_t proc_status(pid_t thread, const char *key, int base)
{
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "/proc/%d/status", thread);
    return read_number(path, key, base);
}

uint64_t proc_descriptor(pid_t thread, int descriptor, const char *key, int base)
{
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "/proc/%d/fdinfo/%d", thread, descriptor);
    return read_number(path, key, base);
}

/* The line is "running", or ends with the stack pointer and the program counter. */
uint64_t proc_stack_pointer(pid_t thread)
{
    char path[PATH_BYTES];
    snprintf(path, sizeof path, "/proc/%d/syscall", thread);
    for (unsigned looks = 0; looks < MAX_LOOKS; looks++) {
        char line[256] = "";
        FILE *file = fopen(path, "re");
        if (!file) {
            return 0;
        }
        const bool got = fgets(line, sizeof line, file);
        fclose(file);
        char *counter = strrchr(line, ' ');
        if (!got || counter) {
            const char *pointer = counter ? memrchr(line, ' ', (size_t)(counter - line)) : NULL;
            return pointer ? strtoull(pointer, NULL, 16) : 0;
        }
        sched_yield();
        poll(NULL, 0, looks >= QUICK_LOOKS);
    }
    return 0;
}

bool proc_has_signal(pid_t thread)
{
    const uint64_t pending = proc_status(thread, "SigPnd", 16) | proc_status(thread, "ShdPnd", 16);
    return pending & ~proc_status(thread, "SigBlk", 16);
}

static bool descends_from(pid_t process, pid_t ancestor)
{
    for (unsigned i = 0; i < MAX_GENERATIONS && process > 0 && process != ancestor; i++) {
        process = (pid_t)proc_status(process, "PPid", 10);
    }
    return process == ancestor;
}

unsigned proc_signal_descendants(int signal_number)
{
    DIR *processes = opendir("/proc");
    if (!processes) {
        return 0;
    }
    const pid_t self = getpid();
    const uint64_t own_filters = proc_status(self, "Seccomp_filters", 10);
    unsigned alive = 0;
    for (const struct dirent *entry = readdir(processes); entry; entry = readdir(processes)) {
        const pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 0 && proc_status(process, "Seccomp_filters", 10) > own_filters &&
            descends_from(process, self)) {
            /* A zombie has no memory. */
            const bool has_memory = proc_status(process, "VmSize", 10) > 0;
            alive += kill(process, signal_number) == 0 && has_memory;
        }
    }
    closedir(processes);
    return alive;
}
