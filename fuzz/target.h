/* A fuzz target gives any bytes to one part of the program, and aborts if a promise is broken.
 * Each has a file in targets/, a row below, and seeds of the same name in seeds/. */
#ifndef FUZZ_TARGET_H
#define FUZZ_TARGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef HAVE_USBREDIR
#define FUZZ_OPTIONAL_TARGETS(X) X(usbredir)
#else
#define FUZZ_OPTIONAL_TARGETS(X)
#endif

#define FUZZ_TARGETS(X)                                                                            \
    X(bt656)                                                                                       \
    X(chip)                                                                                        \
    X(csv)                                                                                         \
    X(guest)                                                                                       \
    X(i2cdump)                                                                                     \
    X(import)                                                                                      \
    X(recipe)                                                                                      \
    X(samples)                                                                                     \
    X(script)                                                                                      \
    X(sidecar)                                                                                     \
    X(usb)                                                                                         \
    X(vector)                                                                                      \
    FUZZ_OPTIONAL_TARGETS(X)

typedef struct {
    const uint8_t *data;
    size_t size;
} fuzz_bytes;

/* Returns whether the input was accepted and did something, as every seed must. */
typedef bool fuzz_target(fuzz_bytes input);

#define FUZZ_DECLARE(name) fuzz_target fuzz_##name;
FUZZ_TARGETS(FUZZ_DECLARE)

/* Exits with a list of the names if there is no such target. */
fuzz_target *fuzz_find_target(const char *name);

#endif
