#include "i2c_slave/timing.h"

static const struct {
    i2c_edge from;
    i2c_edge to;
    uint16_t minimum_ns;
} intervals[I2C_LIMIT_COUNT] = {
    [I2C_BUS_FREE] = {I2C_STOP, I2C_START, 1300},
    [I2C_START_SETUP] = {I2C_SCL_RISE, I2C_START, 600},
    [I2C_START_HOLD] = {I2C_START, I2C_SCL_FALL, 600},
    [I2C_STOP_SETUP] = {I2C_SCL_RISE, I2C_STOP, 600},
    [I2C_DATA_SETUP] = {I2C_DATA_CHANGE, I2C_SCL_RISE, 100},
    [I2C_CLOCK_PERIOD] = {I2C_SCL_RISE, I2C_SCL_RISE, 2500},
};

unsigned i2c_timing_edge(i2c_timing *timing, const uint16_t stricter_ns[I2C_LIMIT_COUNT],
                         i2c_edge edge, uint64_t time_ns, uint32_t slack_ns)
{
    unsigned broken = 0;
    for (unsigned limit = 0; limit < I2C_LIMIT_COUNT; limit++) {
        if (edge == intervals[limit].to && time_ns + slack_ns < timing->earliest_ns[limit]) {
            broken |= 1U << limit;
        }
        if (edge == intervals[limit].from) {
            timing->earliest_ns[limit] =
                time_ns + (stricter_ns[limit] ? stricter_ns[limit] : intervals[limit].minimum_ns);
        }
    }
    return broken;
}
