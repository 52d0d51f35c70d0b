/* What tests must do differently under `make test-sanitized`. */
#ifndef TESTS_SUPPORT_SANITIZERS_H
#define TESTS_SUPPORT_SANITIZERS_H

#include <stdlib.h>

/* For add_tests, where tvpemu runs inside `tvpemu exec`. To make the folder for its reports, the
 * sanitizer would call umockdev's mkdir before either is ready. */
static inline void keep_sanitizer_reports_on_stderr(void)
{
    unsetenv("ASAN_OPTIONS");
    unsetenv("UBSAN_OPTIONS");
}

/* For `shell`: Debian's python3, able to load this build's libraries. Sanitized ones need the
 * sanitizer loaded first, and Python never frees all that it has. */
#define WITH_PYTHON                                                                                \
    "python3() { LD_PRELOAD=" SANITIZER_RUNTIME " ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=0 "  \
    "/usr/bin/python3 -B \"$@\"; };"

#endif
