/* What this host's files share, with each other and with the Arduino host. */
#ifndef HOSTS_ESP_IDF_ESP_H
#define HOSTS_ESP_IDF_ESP_H

#include <driver/i2c_types.h>
#include <freertos/FreeRTOS.h>

#include "hosts/runtime/mcu.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(hidden)

/* Lets other tasks run until `ready`, which may be NULL, holds. False at the deadline. */
bool task_wait(bool (*ready)(const void *about), const void *about, uint64_t deadline_ns);
/* When a wait of so many ticks ends: at a tick, so it may be up to one tick short. */
uint64_t tick_deadline(TickType_t ticks);

int gpio_find_pin(const char *name);
/* A pin whose input is off reads 0. */
void gpio_enable_input(int pin, bool enabled);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
