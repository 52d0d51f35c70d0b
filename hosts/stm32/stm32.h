/* What this host's files share. */
#ifndef HOSTS_STM32_STM32_H
#define HOSTS_STM32_STM32_H

#include <stm32_hal.h>

#include "hosts/runtime/mcu.h"

#pragma GCC visibility push(hidden)

/* A callback that does nothing unless the firmware defines it. */
#define DEFAULT_CALLBACK(name, type, parameter)                                                    \
    __weak void name(type parameter)                                                               \
    {                                                                                              \
        (void)(parameter);                                                                         \
    }

/* ---- nvic.c ---- */

/* Makes an interrupt pending. If the program has no handler for it, its generated file of handlers
 * was left out, and `stand_in` runs instead. A watcher of the board may call this. */
void nvic_request(IRQn_Type irq, void (*stand_in)(void *user), void *user);
/* For a default MspInit: enables the interrupt, unless the firmware has a handler of its own. */
void nvic_assume_enabled(IRQn_Type irq);
bool nvic_is_enabled(IRQn_Type irq);
bool nvic_has_handler(IRQn_Type irq);
/* Explains that an interrupt is never taken, unless it is enabled. */
void nvic_check_enabled(IRQn_Type irq, const char *consequence);
/* The interrupt whose handler is running, if nothing can preempt it; else NULL. */
const char *nvic_topmost_active(void);

/* ---- tick.c ---- */

void tick_start(void);
uint64_t deadline_after(uint32_t timeout_ms);

/* ---- gpio.c ---- */

enum { PORT_PINS = 16 };

int gpio_find_pin(const char *name);
void gpio_start(void);
/* Whether HAL_GPIO_Init has made the pin an input for software to read. */
bool gpio_is_plain_input(int pin);

/* ---- memory.c ---- */

typedef struct {
    uint8_t *bytes;
    size_t size;      /* as far as it is known to reach */
    const char *name; /* of the variable, or NULL */
} memory_block;

void memory_start(void);
/* The memory that a 32-bit address stands for. If there is none, the size is 0 and the run fails.
 */
memory_block memory_at(uint32_t address);

/* ---- dma.c ---- */

/* As HAL_DMA_Start_IT, but for any count: the HAL chains buffers past the counter's 16 bits. */
HAL_StatusTypeDef dma_start_long(DMA_HandleTypeDef *dma, uint32_t to, uint32_t words);
/* Gives effect to the registers of the DCMI's stream. */
void dma_update(void);
/* Offers a word of the DCMI's. False if no stream takes it. */
bool dma_take(uint32_t word);
IRQn_Type dma_irq(const DMA_HandleTypeDef *dma);

/* ---- dcmi_port.c and dcmi.c ---- */

void dcmi_port_start(void);
/* Gives the registers effect, and requests the interrupt if a flag calls for it. */
void dcmi_port_update(void);
void dcmi_request_interrupt(void);

#pragma GCC visibility pop

#endif
