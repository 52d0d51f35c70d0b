// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The parts of the board, as they see each other. A board has one of each, and keeps it for good:
 * the module cannot be unloaded. */
#ifndef GUEST_MODULE_BOARD_H
#define GUEST_MODULE_BOARD_H

#include <linux/platform_device.h>

#include "protocol.h"

int link_open(void);
/* Sends a request with the present time, from any context. `answer` takes the reply's payload. */
struct link_reply link_ask(struct link_request request, const void *payload, void *answer,
                           size_t capacity);
/* For a request that has no payload either way. */
u32 link_tell(enum link_type type, u32 argument, u32 value);
/* For a reply that says when its work on the bus ended. */
void link_sleep_until(u64 time_ns);

int channels_register(void);

extern struct platform_driver adapter_driver;
extern struct platform_driver pins_driver;
extern struct platform_driver capture_driver;

/* These run in the tick's interrupt. `news` is of enum link_news. */
u32 pins_trigger(void);
void pins_tick(u32 news);
void capture_tick(u32 news);

#endif
