/* The registers that read and write 32 pins at once. */
#ifndef TVPEMU_SOC_GPIO_REG_H
#define TVPEMU_SOC_GPIO_REG_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { GPIO_IN_REG, GPIO_IN1_REG } tvpemu_esp_input_register;
typedef enum {
    GPIO_OUT_W1TC_REG,
    GPIO_OUT_W1TS_REG,
    GPIO_OUT1_W1TC_REG,
    GPIO_OUT1_W1TS_REG
} tvpemu_esp_output_register;

uint32_t REG_READ(tvpemu_esp_input_register from);
void REG_WRITE(tvpemu_esp_output_register to, uint32_t pins);

#ifdef __cplusplus
}
#endif

#endif
