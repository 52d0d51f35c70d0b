/* The steps that transfers are made of. */
#ifndef BOARD_SESSION_I2C_H
#define BOARD_SESSION_I2C_H

#include "emu/tvpemu.h"

/* The master acknowledges each byte that it reads but the last. */
typedef enum { I2C_START, I2C_WRITE, I2C_READ, I2C_READ_LAST, I2C_STOP } i2c_action;

typedef struct {
    i2c_action action;
    uint8_t byte;
    tvpemu_result result;
} i2c_step;

/* As in a script's `i2c` line, where a write is just its byte. */
static inline const char *i2c_action_name(i2c_action action)
{
    static const char *const names[] = {"start", "", "read", "last", "stop"};
    return names[action];
}

#endif
