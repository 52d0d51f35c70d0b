/* /dev/i2c-N and /dev/gpiochipN: carries out the calls on our files, on a board that keeps to the
 * wall clock. */
#ifndef TOOLS_BRIDGE_EXEC_DEVICES_H
#define TOOLS_BRIDGE_EXEC_DEVICES_H

#include "tools/bridge/exec/files/locks.h"
#include "tools/bridge/exec/sorter.h"

typedef struct {
    unsigned bus;
    unsigned gpio_chip;
    uint32_t gpio_offsets[GPIO_WIRES];
} device_numbers;

typedef struct {
    i2c_adapter adapter; /* first, for it to find the rest */
    live *clock;
    node_tree tree;
    open_files files;
    gpio_chip gpio;
    lock_waiter *lock_waiters;
    uint64_t checked_ns; /* on the wall clock: when no file had been closed unnoticed */
    bool bus_used;
} device_set;

/* NULL on failure. Destroy it after the clock's board. */
device_set *devices_create(live *clock, const device_numbers *numbers, error *err);
void devices_destroy(device_set *self);

/* Acts on files that have been closed, and on locks that have come free. */
void devices_tidy(device_set *self);
void devices_serve(device_set *self, const queued_call *queued);

#endif
