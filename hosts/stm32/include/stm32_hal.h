/* The STM32Cube HAL, for every family: stm32f4xx_hal.h is another name for this file, and
 * its kin are written at installation. Structs have the members of all families. */
#ifndef TVPEMU_STM32_HAL_H
#define TVPEMU_STM32_HAL_H

#include <stm32/clocks.h>
#include <stm32/cortex.h>
#include <stm32/dcmi.h>
#include <stm32/dma.h>
#include <stm32/gpio.h>
#include <stm32/i2c.h>
#include <stm32/tim.h>
#include <stm32/uart.h>

/* The HAL takes addresses as uint32_t. The host finds the memory that was meant. */
#ifndef __cplusplus
#pragma GCC diagnostic ignored "-Wpointer-to-int-cast"
#pragma GCC diagnostic ignored "-Wint-to-pointer-cast"
#endif

#endif
