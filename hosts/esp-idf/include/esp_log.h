/* Logging, to standard output. */
#ifndef TVPEMU_ESP_LOG_H
#define TVPEMU_ESP_LOG_H

#include <esp_err.h>
#include <esp_rom_sys.h>
#include <inttypes.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ESP_LOG_NONE,
    ESP_LOG_ERROR,
    ESP_LOG_WARN,
    ESP_LOG_INFO,
    ESP_LOG_DEBUG,
    ESP_LOG_VERBOSE
} esp_log_level_t;

void esp_log_level_set(const char *tag, esp_log_level_t level);
esp_log_level_t esp_log_level_get(const char *tag);
uint32_t esp_log_timestamp(void);
void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...);
void tvpemu_esp_log(esp_log_level_t level, const char *tag, const char *format, ...);
void tvpemu_esp_log_hex(const char *tag, const void *bytes, size_t count, esp_log_level_t level);

#define ESP_LOG_LEVEL tvpemu_esp_log
#define ESP_LOGE(...) tvpemu_esp_log(ESP_LOG_ERROR, __VA_ARGS__)
#define ESP_LOGW(...) tvpemu_esp_log(ESP_LOG_WARN, __VA_ARGS__)
#define ESP_LOGI(...) tvpemu_esp_log(ESP_LOG_INFO, __VA_ARGS__)
#define ESP_LOGD(...) tvpemu_esp_log(ESP_LOG_DEBUG, __VA_ARGS__)
#define ESP_LOGV(...) tvpemu_esp_log(ESP_LOG_VERBOSE, __VA_ARGS__)
#define ESP_EARLY_LOGE ESP_LOGE
#define ESP_EARLY_LOGW ESP_LOGW
#define ESP_EARLY_LOGI ESP_LOGI
#define ESP_EARLY_LOGD ESP_LOGD
#define ESP_LOG_BUFFER_HEX_LEVEL tvpemu_esp_log_hex
#define ESP_LOG_BUFFER_HEXDUMP tvpemu_esp_log_hex
#define ESP_LOG_BUFFER_HEX(tag, bytes, count) tvpemu_esp_log_hex(tag, bytes, count, ESP_LOG_INFO)

#ifdef __cplusplus
}
#endif

#endif
