/* QEMU, with the guest in it: its pipes, its console, and whether it is still alive. */
#ifndef TOOLS_BRIDGE_LINUX_MACHINE_H
#define TOOLS_BRIDGE_LINUX_MACHINE_H

#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

#include "util/error.h"

typedef struct {
    const char *folder;
    pid_t qemu;
    int requests; /* our ends of the pipes; neither blocks */
    int replies;
    uint64_t heard_at_cpu_ns; /* QEMU's processor time when it was first found silent */
    uint32_t silent_ms;
} machine;

/* Boots what is in `folder`. `terminal` is where a shell's console goes, or -1 for a script. */
bool machine_start(machine *self, const char *folder, int terminal, error *err);

/* Waits a moment for the guest to send, or to take what we send. False if it has hung. */
bool machine_await(machine *self, bool sending, bool booted);

uint64_t machine_cpu_time_ns(const machine *self);

/* Ends QEMU, unless it is `ending` by itself, and returns its status as a shell would. */
int machine_stop(machine *self, bool ending);

/* Once it has stopped by itself: what its console or QEMU gives as the reason, if either does. */
bool machine_find_failure(const machine *self, int status, error *reason);
void machine_show_console(const machine *self, FILE *out);

#endif
