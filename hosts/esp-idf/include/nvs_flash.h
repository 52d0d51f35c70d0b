/* The start-up calls of the key store. Nothing can be stored. */
#ifndef TVPEMU_NVS_FLASH_H
#define TVPEMU_NVS_FLASH_H

#include <esp_err.h>

#define ESP_ERR_NVS_NO_FREE_PAGES 0x110D
#define ESP_ERR_NVS_NEW_VERSION_FOUND 0x1110

#define nvs_flash_init() tvpemu_esp_accept(0)
#define nvs_flash_erase() tvpemu_esp_accept(0)

#endif
