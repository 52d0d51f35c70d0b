/* The command that exec runs, and all that it starts. */
#ifndef TOOLS_BRIDGE_EXEC_PROCESS_PROGRAM_H
#define TOOLS_BRIDGE_EXEC_PROCESS_PROGRAM_H

#include <limits.h>
#include <stdint.h>
#include <sys/types.h>

#include "tools/bridge/exec/calls/filter.h"

typedef struct {
    char **words;     /* ends with NULL */
    bool stdin_taken; /* by the signal: the program gets /dev/null */

    char path[PATH_MAX];
    pid_t keeper;
    int keeper_line;
    int command_line; /* to the process that will be the command, until it is */
    int listener;     /* of its system calls */
    /* On the wall clock; 0 until then. */
    uint64_t ended_ns;
    uint64_t signalled_ns;
    bool cut_short; /* the command itself was signalled */
    int status;     /* as a shell gives it: 128 + a signal, 126 or 127 if it cannot run */
} program;

/* Finds the command and makes its process, which waits under the filter. This forks, so call it
 * before any thread is started or output opened. It sets `status` when it fails. Either way, end
 * with program_close. */
bool program_prepare(program *self, const call_filter *filter, error *err);
/* Lets it run. With `stdout_taken`, its output goes to standard error. Sets `status` if it fails.
 */
bool program_start(program *self, bool stdout_taken, error *err);

/* Whether any process is left. It never blocks, and ends those that outlive the command. */
bool program_running(program *self);
/* The first call signals every process. Any that are left after their time are killed. */
void program_end(program *self);
/* The signal that has asked tvpemu to end since the program started, or 0. */
int program_caught_signal(void);

/* Kills whatever is left, and waits for it. */
void program_close(program *self);

#endif
