/* The ROM's delay and printing. */
#ifndef TVPEMU_ESP_ROM_SYS_H
#define TVPEMU_ESP_ROM_SYS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void esp_rom_delay_us(uint32_t microseconds);
int esp_rom_printf(const char *format, ...);

#define ets_delay_us esp_rom_delay_us
#define ets_printf esp_rom_printf

#ifdef __cplusplus
}
#endif

#endif
