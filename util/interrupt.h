/* Ctrl-C, SIGTERM and SIGHUP as a request to finish, so that outputs are left valid. */
#ifndef UTIL_INTERRUPT_H
#define UTIL_INTERRUPT_H

/* From now on such a signal is noted, and makes a blocked call fail with EINTR. Another, half a
 * second or more later, ends the process. */
void interrupt_catch(void);

/* The signal that came, or 0. */
int interrupt_requested(void);

#endif
