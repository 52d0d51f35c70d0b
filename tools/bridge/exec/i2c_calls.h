/* A program's calls on /dev/i2c-N: copies what they point to in and out, around i2c_dev.h. */
#ifndef TOOLS_BRIDGE_EXEC_I2C_CALLS_H
#define TOOLS_BRIDGE_EXEC_I2C_CALLS_H

#include "tools/bridge/exec/calls/call.h"
#include "tools/bridge/exec/i2c_dev.h"

call_result i2c_calls_ioctl(const system_call *call, i2c_file *file);
/* Any kind of read or write. */
call_result i2c_calls_transfer(const system_call *call, const i2c_file *file);

#endif
