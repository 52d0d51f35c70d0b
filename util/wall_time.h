#ifndef UTIL_WALL_TIME_H
#define UTIL_WALL_TIME_H

#include <stdint.h>
#include <time.h>

/* From some fixed moment; it never runs back. Safe in a signal handler. */
static inline uint64_t wall_time_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

static inline double wall_time_s(void)
{
    return (double)wall_time_ns() / 1e9;
}

#endif
