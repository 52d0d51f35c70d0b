/* Checks that log a failure and leave the function. The GOTO forms set the caller's `ret`. */
#ifndef TVPEMU_ESP_CHECK_H
#define TVPEMU_ESP_CHECK_H

#include <esp_log.h>

#define TVPEMU_ESP_UNLESS(good, leave, ...)                                                        \
    do {                                                                                           \
        if (!(good)) {                                                                             \
            ESP_LOGE(__VA_ARGS__);                                                                 \
            leave;                                                                                 \
        }                                                                                          \
    } while (0)
#define TVPEMU_ESP_ON_ERROR(call, leave, ...)                                                      \
    do {                                                                                           \
        const esp_err_t tvpemu_code = (call);                                                      \
        TVPEMU_ESP_UNLESS(tvpemu_code == ESP_OK, leave, __VA_ARGS__);                              \
    } while (0)

#define ESP_RETURN_ON_FALSE(good, code, ...) TVPEMU_ESP_UNLESS(good, return (code), __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(good, code, label, ...)                                                  \
    TVPEMU_ESP_UNLESS(good, ret = (code); goto label, __VA_ARGS__)
#define ESP_RETURN_ON_ERROR(call, ...) TVPEMU_ESP_ON_ERROR(call, return tvpemu_code, __VA_ARGS__)
#define ESP_RETURN_VOID_ON_FALSE(good, ...) TVPEMU_ESP_UNLESS(good, return, __VA_ARGS__)
#define ESP_RETURN_VOID_ON_ERROR(call, ...) TVPEMU_ESP_ON_ERROR(call, return, __VA_ARGS__)
#define ESP_GOTO_ON_ERROR(call, label, ...)                                                        \
    TVPEMU_ESP_ON_ERROR(call, ret = tvpemu_code; goto label, __VA_ARGS__)

#endif
