/* Checks the wires against the fast-mode limits that the decoders' datasheets list. */
#ifndef I2C_SLAVE_TIMING_H
#define I2C_SLAVE_TIMING_H

#include "i2c_slave/slave.h"

typedef enum {
    I2C_BUS_FREE,
    I2C_START_SETUP,
    I2C_START_HOLD,
    I2C_STOP_SETUP,
    I2C_DATA_SETUP,
    I2C_CLOCK_PERIOD,
    I2C_LIMIT_COUNT,
} i2c_limit;

/* Zeroed, it has seen nothing. */
typedef struct {
    uint64_t earliest_ns[I2C_LIMIT_COUNT]; /* for the edge that ends each interval */
} i2c_timing;

/* Returns a bit for each limit that this edge breaks by more than `slack_ns`. Unless it is 0,
 * `stricter_ns[limit]` replaces that limit of fast mode. */
unsigned i2c_timing_edge(i2c_timing *timing, const uint16_t stricter_ns[I2C_LIMIT_COUNT],
                         i2c_edge edge, uint64_t time_ns, uint32_t slack_ns);

#endif
