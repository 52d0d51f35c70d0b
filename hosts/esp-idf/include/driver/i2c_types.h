/* What the two I2C drivers share. */
#ifndef TVPEMU_DRIVER_I2C_TYPES_H
#define TVPEMU_DRIVER_I2C_TYPES_H

#include <driver/gpio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int i2c_port_t;
typedef int i2c_port_num_t;
enum { I2C_NUM_0, I2C_NUM_1, I2C_NUM_MAX };
typedef enum { I2C_CLK_SRC_DEFAULT, I2C_CLK_SRC_APB, I2C_CLK_SRC_XTAL } i2c_clock_source_t;
typedef enum { I2C_ADDR_BIT_LEN_7 } i2c_addr_bit_len_t;

#ifdef __cplusplus
}
#endif

#endif
