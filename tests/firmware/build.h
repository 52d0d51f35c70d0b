/* Firmware, built from the installed files and run. */
#ifndef TESTS_FIRMWARE_BUILD_H
#define TESTS_FIRMWARE_BUILD_H

#include "tests/support/test.h"

#define PAL "--gen '--standard pal' "

/* Builds ./firmware from C or C++ files in the scratch folder. The compiler may fail. */
shell_result build_firmware(const char *host, const char *arguments);

/* A row for programs/HOST.c, which runs the function that TRIAL names. */
typedef struct {
    const char *name; /* and any more variables after it */
    const char *options;
    int status;
    const char *out; /* all of it */
    const char *err; /* a part */
} firmware_trial;

void assert_trial(const char *host, const firmware_trial *trial);

#endif
