/* Errors, logging and the ROM's helpers. */
#include <esp_log.h>
#include <string.h>
#include <unistd.h>

#include "hosts/esp-idf/esp.h"

enum { MAX_TAGS = 32, TAG_BYTES = 32, CONSOLE_BAUD = 115200, CONSOLE_FIFO_BYTES = 128 };

static struct {
    char tag[TAG_BYTES];
    esp_log_level_t level;
} levels[MAX_TAGS];
static size_t level_count;
static esp_log_level_t default_level = ESP_LOG_INFO;

const char *esp_err_to_name(esp_err_t code)
{
#define NAMED(name)                                                                                \
    {                                                                                              \
        name, #name                                                                                \
    }
    static const struct {
        esp_err_t code;
        const char *name;
    } names[] = {NAMED(ESP_OK),
                 NAMED(ESP_FAIL),
                 NAMED(ESP_ERR_NO_MEM),
                 NAMED(ESP_ERR_INVALID_ARG),
                 NAMED(ESP_ERR_INVALID_STATE),
                 NAMED(ESP_ERR_INVALID_SIZE),
                 NAMED(ESP_ERR_NOT_FOUND),
                 NAMED(ESP_ERR_NOT_SUPPORTED),
                 NAMED(ESP_ERR_TIMEOUT),
                 NAMED(ESP_ERR_INVALID_RESPONSE),
                 NAMED(ESP_ERR_INVALID_CRC),
                 NAMED(ESP_ERR_INVALID_VERSION),
                 NAMED(ESP_ERR_NOT_FINISHED),
                 NAMED(ESP_ERR_NOT_ALLOWED)};
    for (size_t i = 0; i < MCU_COUNT(names); i++) {
        if (names[i].code == code) {
            return names[i].name;
        }
    }
    return "UNKNOWN ERROR";
}

esp_err_t tvpemu_esp_check(esp_err_t code, bool aborts, const char *file, int line,
                           const char *call)
{
    if (code != ESP_OK && aborts) {
        mcu_abort("ESP_ERROR_CHECK failed at %s:%d: %s from %s", file, line, esp_err_to_name(code),
                  call);
    }
    if (code != ESP_OK) {
        esp_rom_printf("ESP_ERROR_CHECK_WITHOUT_ABORT failed at %s:%d: %s from %s\n", file, line,
                       esp_err_to_name(code), call);
    }
    return code;
}

esp_err_t tvpemu_esp_accept(int unused, ...)
{
    (void)unused;
    mcu_call(MCU_CALL_CYCLES);
    return ESP_OK;
}

uint32_t esp_get_free_heap_size(void)
{
    return UINT32_C(4) << 20;
}

void esp_restart(void)
{
    mcu_abort("the firmware restarted its processor, which ends the run");
}

void esp_rom_delay_us(uint32_t microseconds)
{
    mcu_delay(microseconds * MCU_US);
}

/* The C library's sleeps are part of ESP-IDF too. The linker's --wrap sends the firmware's
 * calls here. */
int __wrap_usleep(useconds_t microseconds);
int __wrap_usleep(useconds_t microseconds)
{
    task_wait(NULL, NULL, mcu_now_ns() + microseconds * MCU_US);
    return 0;
}

unsigned __wrap_sleep(unsigned seconds);
unsigned __wrap_sleep(unsigned seconds)
{
    task_wait(NULL, NULL, mcu_now_ns() + seconds * MCU_MS * 1000);
    return 0;
}

/* The console is a UART, and a writer waits while its FIFO is full. */
static int print(const char *format, va_list arguments)
{
    static mcu_uart console = {.baud = CONSOLE_BAUD};
    const int count = vprintf(format, arguments);
    mcu_uart_pace(&console, count > 0 ? (size_t)count : 0, CONSOLE_FIFO_BYTES);
    return count;
}

int esp_rom_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int count = print(format, arguments);
    va_end(arguments);
    return count;
}

static size_t find_tag(const char *tag)
{
    size_t i = 0;
    while (i < level_count && strncmp(levels[i].tag, tag, TAG_BYTES - 1) != 0) {
        i++;
    }
    return i;
}

void esp_log_level_set(const char *tag, esp_log_level_t level)
{
    const size_t i = find_tag(tag);
    if (strcmp(tag, "*") == 0) {
        default_level = level;
        level_count = 0;
    } else if (i < MAX_TAGS) {
        snprintf(levels[i].tag, TAG_BYTES, "%s", tag);
        levels[i].level = level;
        level_count += i == level_count;
    }
}

esp_log_level_t esp_log_level_get(const char *tag)
{
    const size_t i = find_tag(tag);
    return i < level_count ? levels[i].level : default_level;
}

uint32_t esp_log_timestamp(void)
{
    mcu_call(MCU_CALL_CYCLES);
    return (uint32_t)(mcu_now_ns() / MCU_MS);
}

void esp_log_write(esp_log_level_t level, const char *tag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (level <= esp_log_level_get(tag)) {
        print(format, arguments);
    }
    va_end(arguments);
}

void tvpemu_esp_log(esp_log_level_t level, const char *tag, const char *format, ...)
{
    if (level > esp_log_level_get(tag)) {
        return;
    }
    char text[TVPEMU_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    esp_rom_printf("%c (%" PRIu32 ") %s: %s\n", "NEWIDV"[level], esp_log_timestamp(), tag, text);
}

void tvpemu_esp_log_hex(const char *tag, const void *bytes, size_t count, esp_log_level_t level)
{
    enum { PER_LINE = 16, WIDTH = 3 };
    char line[PER_LINE * WIDTH + 1];
    for (size_t i = 0; i < count; i++) {
        snprintf(line + i % PER_LINE * WIDTH, WIDTH + 1, "%02x ", ((const uint8_t *)bytes)[i]);
        if (i + 1 == count || (i + 1) % PER_LINE == 0) {
            tvpemu_esp_log(level, tag, "%s", line);
        }
    }
}
