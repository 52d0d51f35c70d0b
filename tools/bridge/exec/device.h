/* /dev/i2c-N, served by a process of its own. umockdev trusts the programs that it talks to: it
 * waits for a stopped one and aborts on nonsense. Apart, neither can touch the emulator. */
#ifndef TOOLS_BRIDGE_EXEC_DEVICE_H
#define TOOLS_BRIDGE_EXEC_DEVICE_H

#include "tools/bridge/exec/i2c_dev.h"
#include "util/error.h"

typedef struct i2c_device i2c_device;

/* A transfer that a program is waiting for. */
typedef struct {
    struct i2c_msg messages[I2C_DEV_MAX_MESSAGES];
    unsigned count;
    uint32_t timeout_us;
    int result;
} device_request;

/* Forks, so call it before any thread is started or output opened. NULL on failure. */
i2c_device *device_open(unsigned bus_number, error *err);
void device_close(i2c_device *device);

/* "/dev/i2c-1" */
const char *device_path(const i2c_device *device);

/* Sets this process's environment, so that the programs that it starts see the device. */
void device_set_environment(const i2c_device *device);

/* Whether a program has read or written it in a way that umockdev cannot see. True only once. */
bool device_was_bypassed(i2c_device *device);

/* Readable when device_receive has something to say; -1 once the server has gone. */
int device_descriptor(const i2c_device *device);
/* NULL if the server has gone. Otherwise fill in the reads and the result, and reply. */
device_request *device_receive(i2c_device *device);
void device_reply(i2c_device *device);

#endif
