/* What /proc says of other processes. */
#ifndef TOOLS_BRIDGE_EXEC_PROCESS_PROC_H
#define TOOLS_BRIDGE_EXEC_PROCESS_PROC_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

/* The number after "KEY:" in /proc/THREAD/status, or in a descriptor's fdinfo; 0 if there is none.
 */
uint64_t proc_status(pid_t thread, const char *key, int base);
uint64_t proc_descriptor(pid_t thread, int descriptor, const char *key, int base);

/* Of a thread that is in a system call, and about to sleep there; 0 if it has gone. */
uint64_t proc_stack_pointer(pid_t thread);

/* Whether the thread has a signal waiting that it does not block. */
bool proc_has_signal(pid_t thread);

/* Signals each descendant of this process that is under a seccomp filter which this one is not.
 * Returns how many of them were alive. */
unsigned proc_signal_descendants(int signal_number);

#endif
