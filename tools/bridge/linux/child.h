/* A program that works for us, and does not outlive us. */
#ifndef TOOLS_BRIDGE_LINUX_CHILD_H
#define TOOLS_BRIDGE_LINUX_CHILD_H

#include <sys/types.h>

#include "util/error.h"

enum { CHILD_DESCRIPTORS = 5, CHILD_CANNOT_RUN = 127 };

typedef struct {
    const char *const *words;
    const char *folder;                 /* to work in; NULL for ours */
    int descriptors[CHILD_DESCRIPTORS]; /* ours, to be its 0, 1, 2...; -1 for /dev/null */
    bool on_terminal;                   /* otherwise it has a process group of its own */
} child_plan;

/* -1 on failure. A program that cannot be run exits with CHILD_CANNOT_RUN. */
pid_t child_start(const child_plan *plan, error *err);
/* Returns its status as a shell would. A signal to us ends its process group. */
int child_wait(pid_t child);

#endif
