/* What the runtime's files need of each other. */
#ifndef HOSTS_RUNTIME_INNER_H
#define HOSTS_RUNTIME_INNER_H

#include "hosts/runtime/mcu.h"

#pragma GCC visibility push(hidden)

/* Whether only the firmware can end this run: it has no --frames and no window. */
bool run_is_unbounded(void);
/* The run cannot go on. It ends with status 2. */
__attribute__((noreturn, format(printf, 1, 2))) void run_refuse(const char *format, ...);

void clock_start(uint32_t mhz);
/* The time since the firmware last called the host. */
uint64_t clock_idle_ns(void);

void pins_start(const char *wiring);
/* The chip's pins that can interrupt. */
uint32_t pins_watched(void);

bool i2c_was_used(void);

void empty_loops_start(void);

#pragma GCC visibility pop

#endif
