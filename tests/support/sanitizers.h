/* What tests must do differently under `make test-sanitized`. */
#ifndef TESTS_SUPPORT_SANITIZERS_H
#define TESTS_SUPPORT_SANITIZERS_H

/* For `shell`: Debian's python3, able to load this build's libraries. Sanitized ones need the
 * sanitizer loaded first, and Python never frees all that it has. */
#define WITH_PYTHON                                                                                \
    "python3() { LD_PRELOAD=" SANITIZER_RUNTIME " ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=0 "  \
    "/usr/bin/python3 -B \"$@\"; };"

#endif
