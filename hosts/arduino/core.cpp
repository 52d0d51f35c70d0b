/* Pins, interrupts, time and arithmetic. */
#include <Arduino.h>

#include "hosts/esp-idf/esp.h"

static int find_pin(const char *name)
{
    const int analog = mcu_pin_number(name, "A", A5 - A0 + 1);
    if (analog != MCU_NO_PIN) {
        return A0 + analog;
    }
    if (strcasecmp(name, "SDA") == 0 || strcasecmp(name, "SCL") == 0) {
        return strcasecmp(name, "SDA") == 0 ? SDA : SCL;
    }
    const int digital = mcu_pin_number(name, "D", GPIO_NUM_MAX);
    return digital != MCU_NO_PIN ? digital : gpio_find_pin(name);
}

const mcu_host_info mcu_host = {find_pin, "RESETB=4,INTREQ=2", nullptr};

void serialEventRun()
{
    mcu_spend(MCU_CALL_CYCLES);
}

void pinMode(uint8_t pin, uint8_t mode)
{
    const mcu_direction other = mode == OUTPUT_OPEN_DRAIN ? MCU_OPEN_DRAIN : MCU_INPUT;
    const mcu_pull not_up = mode == INPUT_PULLDOWN ? MCU_PULL_DOWN : MCU_FLOATING;
    mcu_call(MCU_CALL_CYCLES);
    gpio_enable_input(pin, true);
    mcu_pin_pull(pin, mode == INPUT_PULLUP ? MCU_PULL_UP : not_up);
    mcu_pin_direct(pin, mode == OUTPUT ? MCU_OUTPUT : other);
    mcu_spend(MCU_CALL_CYCLES);
}

void digitalWrite(uint8_t pin, uint8_t level)
{
    mcu_call(MCU_CALL_CYCLES);
    mcu_pin_write(pin, level != LOW);
}

int digitalRead(uint8_t pin)
{
    mcu_call(MCU_CALL_CYCLES);
    return mcu_pin_read(pin) ? HIGH : LOW;
}

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us)
{
    const uint64_t deadline_ns = mcu_now_ns() + timeout_us * MCU_US;
    uint64_t start_ns = 0;
    /* The end of a pulse that is under way, the start of the next, and its end. */
    for (const bool in_pulse : {true, false, true}) {
        start_ns = mcu_now_ns();
        while ((digitalRead(pin) == level) == in_pulse) {
            if (mcu_now_ns() >= deadline_ns) {
                return 0;
            }
        }
    }
    return (mcu_now_ns() - start_ns + MCU_US / 2) / MCU_US;
}

void attachInterruptArg(uint8_t pin, void (*handler)(void *arg), void *arg, int mode)
{
    static const mcu_trigger triggers[] = {MCU_WHILE_LOW,   MCU_RISING,    MCU_FALLING,
                                           MCU_EITHER_EDGE, MCU_WHILE_LOW, MCU_WHILE_HIGH};
    mcu_call(MCU_SETUP_CYCLES);
    mcu_pin_watch(pin, mode >= LOW && mode <= ONHIGH ? triggers[mode] : MCU_NO_TRIGGER, handler,
                  arg);
}

static void call_plain(void *handler)
{
    reinterpret_cast<void (*)()>(handler)();
}

void attachInterrupt(uint8_t pin, void (*handler)(void), int mode)
{
    attachInterruptArg(pin, handler ? call_plain : nullptr, reinterpret_cast<void *>(handler),
                       mode);
}

void detachInterrupt(uint8_t pin)
{
    attachInterrupt(pin, nullptr, LOW);
}

unsigned long micros(void)
{
    return static_cast<unsigned long>(esp_timer_get_time());
}

unsigned long millis(void)
{
    return micros() / 1000;
}

void delay(unsigned long milliseconds)
{
    task_wait(nullptr, nullptr, mcu_now_ns() + static_cast<uint32_t>(milliseconds) * MCU_MS);
}

void delayMicroseconds(unsigned int microseconds)
{
    esp_rom_delay_us(microseconds);
}

void yield(void)
{
    taskYIELD();
}

uint32_t getCpuFrequencyMhz(void)
{
    return mcu_mhz();
}

long map(long x, long from_low, long from_high, long to_low, long to_high)
{
    const long range = from_high - from_low;
    return range ? (x - from_low) * (to_high - to_low) / range + to_low : -1;
}

long random(long limit)
{
    return limit > 0 ? random() % limit : 0;
}

long random(long least, long limit)
{
    return least + random(limit - least);
}

void randomSeed(unsigned long seed)
{
    srandom(static_cast<unsigned>(seed));
}
