/* The run of `tvpemu exec`. docs/linux-user-space.md says how it works.
 *
 *   process/    the command, its keeper, and all that it starts
 *   calls/      the seccomp filter, and one call that it holds
 *   sorter.c    lets most calls go on, and queues those on our files
 *   restarts.c  keeps signals from interrupting a call for having been held
 *   files/      our names in /dev and /sys, and who has them open
 *   devices.c   carries the queued calls out, through i2c_calls.c and gpio/
 *   fifos.c     video that the command itself reads
 */
#ifndef TOOLS_BRIDGE_EXEC_EXEC_H
#define TOOLS_BRIDGE_EXEC_EXEC_H

#include "tools/bridge/exec/devices.h"
#include "tools/bridge/exec/process/program.h"

typedef struct {
    device_numbers numbers;
    const call_filter *filter;
    program *command; /* prepared under that filter */
    fifo_relay *fifos;
    live clock; /* with its board and control socket */
} exec_parts;

/* Starts the command, serves it until it ends, and closes the board. Returns the exit status. */
int exec_run(exec_parts *parts);

#endif
