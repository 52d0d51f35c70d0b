/* SMBus calls as I2C messages. */
#ifndef TOOLS_BRIDGE_EXEC_SMBUS_H
#define TOOLS_BRIDGE_EXEC_SMBUS_H

#include "tools/bridge/exec/i2c_dev.h"

/* How much of `call->data` is the program's to give: 0 if none, or if the call is invalid. */
size_t smbus_data_bytes(const struct i2c_smbus_ioctl_data *call);

/* Whether a valid call leaves a result in `call->data`. */
bool smbus_reads(const struct i2c_smbus_ioctl_data *call);

/* 0 or -errno. */
int smbus_call(const i2c_file *file, const struct i2c_smbus_ioctl_data *call);

#endif
