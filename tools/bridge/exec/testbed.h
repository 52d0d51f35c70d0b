/* /dev/i2c-N in a umockdev test bed. */
#ifndef TOOLS_BRIDGE_EXEC_TESTBED_H
#define TOOLS_BRIDGE_EXEC_TESTBED_H

#include <stddef.h>

#include "tools/bridge/exec/i2c_dev.h"
#include "util/error.h"

/* What a program must preload to see the device. */
#define TESTBED_PRELOAD "libumockdev-preload.so.0"

/* Makes the test bed under $TMPDIR, and puts its folder in `root`. From then until the process
 * ends, a thread of umockdev's passes programs' calls to `adapter`. */
bool testbed_start(unsigned bus_number, i2c_adapter *adapter, char *root, size_t root_size,
                   error *err);

#endif
