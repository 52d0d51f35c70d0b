/* A program's calls on /dev/gpiochipN and on the lines that it has taken, in both versions of
 * Linux's interface: libgpiod 1 uses the first, and libgpiod 2 the second. */
#ifndef TOOLS_BRIDGE_EXEC_GPIO_GPIO_CALLS_H
#define TOOLS_BRIDGE_EXEC_GPIO_GPIO_CALLS_H

#include "tools/bridge/exec/calls/call.h"
#include "tools/bridge/exec/files/open_files.h"

call_result gpio_calls_ioctl(const system_call *call, gpio_chip *chip, open_files *files,
                             const open_file *file);
call_result gpio_calls_read(const system_call *call, const open_file *file);

#endif
