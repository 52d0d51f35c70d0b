/* One program for each host holds all of its trials, so that it is built once. */
#ifndef TESTS_FIRMWARE_PROGRAMS_TRIALS_H
#define TESTS_FIRMWARE_PROGRAMS_TRIALS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DECODER = 0x5C, MISC_CONTROLS = 0x03, BRIGHTNESS = 0x09, DEVICE_ID = 0x80 };
enum { ALL_OUTPUTS_ON = 0x0D };

static inline bool is_trial(const char *name)
{
    const char *chosen = getenv("TRIAL");
    return chosen && strcmp(chosen, name) == 0;
}

#define TRY(name) (is_trial(#name) ? name() : (void)0)

static inline unsigned setting(const char *name, unsigned otherwise)
{
    const char *text = getenv(name);
    return text ? (unsigned)strtoul(text, NULL, 0) : otherwise;
}

#endif
