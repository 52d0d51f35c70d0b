/* The I2C adapter behind /dev/i2c-N: Linux's messages on the board's bus, with Linux's errors. */
#ifndef TOOLS_BRIDGE_EXEC_ADAPTER_H
#define TOOLS_BRIDGE_EXEC_ADAPTER_H

#include "board/tvpemu_board.h"
#include "tools/bridge/exec/i2c_dev.h"

/* As i2c_adapter's `transfer`. */
int adapter_transfer(tvpemu_board *board, uint32_t timeout_us, struct i2c_msg *messages,
                     unsigned count);

#endif
