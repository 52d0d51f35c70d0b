/* What an adapter's I2C controller does, for bridges that get a transfer a piece at a time. */
#ifndef TOOLS_BRIDGE_MASTER_H
#define TOOLS_BRIDGE_MASTER_H

#include "board/session/session.h"

/* START, or a repeated one, and the address. */
tvpemu_result master_address(session *bus, uint8_t device, bool read);
/* The message's bytes. A read acknowledges each but the last. */
tvpemu_result master_data(session *bus, const i2c_message *message);
/* Ends a transfer that has had this result, and returns the whole transfer's. It sends STOP if
 * asked or after a failure, and tries to clock a stuck SDA free for the next transfer. */
tvpemu_result master_finish(session *bus, tvpemu_result result, bool stop);

#endif
