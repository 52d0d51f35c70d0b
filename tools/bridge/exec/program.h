/* The command that exec runs. */
#ifndef TOOLS_BRIDGE_EXEC_PROGRAM_H
#define TOOLS_BRIDGE_EXEC_PROGRAM_H

#include <stdint.h>
#include <sys/types.h>

#include "util/error.h"

typedef struct {
    char **words;      /* ends with NULL */
    bool stdin_taken;  /* by the signal: the program gets /dev/null */
    bool stdout_taken; /* by an output: the program's goes to standard error */

    pid_t pid;
    uint64_t asked_to_end_ns; /* on the wall clock; 0 if it has not been */
    int status;               /* as a shell gives it: 128 + a signal, 126 or 127 if it cannot run */
} program;

/* Each sets `status` when it fails. The check is for before any output has been opened. */
bool program_check(program *self, error *err);
bool program_start(program *self, error *err);

/* Never blocks. Sets `status` when it returns false. */
bool program_running(program *self);

/* The first call sends the signal. A later one, once the program has had its time, kills it. */
void program_end(program *self, int signal_number);

#endif
