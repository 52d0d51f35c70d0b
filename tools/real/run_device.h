/* `tvpemu run SCRIPT --device`: a script on a real chip. */
#ifndef TOOLS_REAL_RUN_DEVICE_H
#define TOOLS_REAL_RUN_DEVICE_H

#include "emu/tvpemu.h"

typedef struct {
    const char *script;
    const char *device;
    const char *chip; /* each of these two is NULL unless the command line gave it */
    const char *i2csel;
    bool trace;
    bool quiet;
} device_run_options;

/* Prints its own errors, and returns the exit status. */
int run_on_device(const device_run_options *options);

#endif
