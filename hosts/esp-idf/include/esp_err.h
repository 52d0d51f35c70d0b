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
#define BIT0 0x1U
#define BIT1 0x2U
#define BIT2 0x4U
#define BIT3 0x8U
#define BIT4 0x10U
#define BIT5 0x20U
#define BIT6 0x40U
#define BIT7 0x80U
#define BIT8 0x100U
#define BIT9 0x200U
#define BIT10 0x400U
#define BIT11 0x800U
#define BIT12 0x1000U
#define BIT13 0x2000U
#define BIT14 0x4000U
#define BIT15 0x8000U
#define BIT16 0x10000U
#define BIT17 0x20000U
#define BIT18 0x40000U
#define BIT19 0x80000U
#define BIT20 0x100000U
#define BIT21 0x200000U
#define BIT22 0x400000U
#define BIT23 0x800000U
#define BIT24 0x1000000U
#define BIT25 0x2000000U
#define BIT26 0x4000000U
#define BIT27 0x8000000U
#define BIT28 0x10000000U
#define BIT29 0x20000000U
#define BIT30 0x40000000U
#define BIT31 0x80000000U

const char *esp_err_to_name(esp_err_t code);
esp_err_t tvpemu_esp_check(esp_err_t code, bool aborts, const char *file, int line,
                           const char *call);
/* For calls that change nothing here. Their arguments must still make sense to the compiler. */
esp_err_t tvpemu_esp_accept(int unused, ...);

#define ESP_ERROR_CHECK(call) ((void)tvpemu_esp_check((call), true, __FILE__, __LINE__, #call))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call)                                                        \
    tvpemu_esp_check((call), false, __FILE__, __LINE__, #call)

#ifdef __cplusplus
}
#endif

#endif
