/* ESP-IDF's error codes. */
#ifndef TVPEMU_ESP_ERR_H
#define TVPEMU_ESP_ERR_H

#include <assert.h>
#include <esp_attr.h>
#include <sdkconfig.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int esp_err_t;

#define ESP_OK 0
#define ESP_FAIL (-1)
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_INVALID_STATE 0x103
#define ESP_ERR_INVALID_SIZE 0x104
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_NOT_SUPPORTED 0x106
#define ESP_ERR_TIMEOUT 0x107
#define ESP_ERR_INVALID_RESPONSE 0x108
#define ESP_ERR_INVALID_CRC 0x109
#define ESP_ERR_INVALID_VERSION 0x10A
#define ESP_ERR_NOT_FINISHED 0x10C
#define ESP_ERR_NOT_ALLOWED 0x10D

#define BIT(n) (1UL << (n))
#define BIT64(n) (1ULL << (n))

const char *esp_err_to_name(esp_err_t code);
esp_err_t tvpemu_esp_check(esp_err_t code, bool aborts, const char *file, int line,
                           const char *call);

#define ESP_ERROR_CHECK(call) ((void)tvpemu_esp_check((call), true, __FILE__, __LINE__, #call))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call)                                                        \
    tvpemu_esp_check((call), false, __FILE__, __LINE__, #call)

#ifdef __cplusplus
}
#endif

#endif
