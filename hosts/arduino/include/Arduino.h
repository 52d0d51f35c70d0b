/* The Arduino language, with the ESP32 core's additions. That core lets a sketch use ESP-IDF too.
 */
#ifndef TVPEMU_ARDUINO_H
#define TVPEMU_ARDUINO_H

#ifndef CONFIG_FREERTOS_HZ
#define CONFIG_FREERTOS_HZ 1000
#endif

#include <ctype.h>
#include <driver/gpio.h>
#include <esp_log.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <math.h>
#include <pgmspace.h>
#include <soc/gpio_reg.h>
#include <stdarg.h>
#include <stdlib_noniso.h>
#include <string.h>

/* B0 to B11111111, which are written out at installation. */
#if __has_include(<binary.h>)
#include <binary.h>
#endif

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#define LOW 0
#define HIGH 1

#define INPUT 0x01
#define OUTPUT 0x03
#define INPUT_PULLUP 0x05
#define INPUT_PULLDOWN 0x09
#define OUTPUT_OPEN_DRAIN 0x13

#define RISING 1
#define FALLING 2
#define CHANGE 3
#define ONLOW 4
#define ONHIGH 5

#define LSBFIRST 0
#define MSBFIRST 1

/* The analog pins and the LED are the Uno's, and the I2C pins are the ESP32's. */
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, SDA = 21, SCL = 22;
#ifndef LED_BUILTIN
#define LED_BUILTIN 13
#endif
#define NOT_AN_INTERRUPT (-1)
#define digitalPinToInterrupt(pin) ((pin) < GPIO_NUM_MAX ? (pin) : NOT_AN_INTERRUPT)
#define ARDUINO_ISR_ATTR
#define ICACHE_RAM_ATTR

#define PI M_PI
#define HALF_PI M_PI_2
#define TWO_PI (2 * M_PI)
#define radians(angle) ((angle)*PI / 180)
#define degrees(angle) ((angle)*180 / PI)
#define sq(x) ((x) * (x))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))
#define word(...) makeWord(__VA_ARGS__)
#define bit(n) (1UL << (n))
#define _BV(n) (1UL << (n))
#define bitRead(x, n) (((x) >> (n)) & 1)
#define bitSet(x, n) ((x) |= 1UL << (n))
#define bitClear(x, n) ((x) &= ~(1UL << (n)))
#define bitToggle(x, n) ((x) ^= 1UL << (n))
#define bitWrite(x, n, value) ((value) ? bitSet(x, n) : bitClear(x, n))

#define isAlpha(c) (isalpha(c) != 0)
#define isAlphaNumeric(c) (isalnum(c) != 0)
#define isDigit(c) (isdigit(c) != 0)
#define isHexadecimalDigit(c) (isxdigit(c) != 0)
#define isPrintable(c) (isprint(c) != 0)
#define isSpace(c) (isspace(c) != 0)

#define _delay_ms(milliseconds) delayMicroseconds((unsigned)((milliseconds)*1000UL))
#define _delay_us(microseconds) delayMicroseconds((unsigned)(microseconds))
#ifndef F_CPU
#define F_CPU (getCpuFrequencyMhz() * 1000000UL)
#endif

#define interrupts() tvpemu_mask_interrupts(false)
#define noInterrupts() tvpemu_mask_interrupts(true)
#define sei() interrupts()
#define cli() noInterrupts()

#define log_e(...) ESP_LOGE("sketch", __VA_ARGS__)
#define log_w(...) ESP_LOGW("sketch", __VA_ARGS__)
#define log_i(...) ESP_LOGI("sketch", __VA_ARGS__)
#define log_d(...) ESP_LOGD("sketch", __VA_ARGS__)
#define log_v(...) ESP_LOGV("sketch", __VA_ARGS__)
#define ps_malloc malloc
#define ps_calloc calloc
#define psramFound() true

#ifdef __cplusplus
extern "C" {
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void attachInterrupt(uint8_t pin, void (*handler)(void), int mode);
void attachInterruptArg(uint8_t pin, void (*handler)(void *arg), void *arg, int mode);
void detachInterrupt(uint8_t pin);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);
void yield(void);
uint32_t getCpuFrequencyMhz(void);

long map(long x, long from_low, long from_high, long to_low, long to_high);

#ifdef __cplusplus
}

#include <HardwareSerial.h>
#include <algorithm>
#include <type_traits>

void setup();
void loop();
/* Runs after each loop. */
void serialEventRun();

static const struct {
    void (*restart)();
    uint32_t (*getFreeHeap)(), (*getFreePsram)(), (*getCpuFreqMHz)();
} ESP = {esp_restart, esp_get_free_heap_size, esp_get_free_heap_size, getCpuFrequencyMhz};

constexpr uint16_t makeWord(uint16_t value)
{
    return value;
}

constexpr uint16_t makeWord(uint8_t high, uint8_t low)
{
    return static_cast<uint16_t>(high << 8 | low);
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us = 1000000);
long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);

/* The AVR core's macros take mixed types, so these do. */
template <class A, class B>
constexpr typename std::common_type<A, B>::type min(const A &a, const B &b)
{
    return b < a ? b : a;
}

template <class A, class B>
constexpr typename std::common_type<A, B>::type max(const A &a, const B &b)
{
    return a < b ? b : a;
}
#endif

#endif
