/* Print, Stream and Serial. */
#include <Arduino.h>

#include "hosts/runtime/mcu.h"

/* Ready before the constructors of the sketch's own objects. */
HardwareSerial Serial, Serial1, Serial2;

size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t written = 0;
    while (written < count && write(bytes[written])) {
        written++;
    }
    return written;
}

size_t Print::printf(const char *format, ...)
{
    char *text = nullptr;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return 0;
    }
    const size_t written = write(text, static_cast<size_t>(length));
    free(text);
    return written;
}

bool Stream::awaitByte()
{
    for (unsigned long waited_ms = 0; !available() && waited_ms < timeout_ms; waited_ms++) {
        delay(1);
    }
    return available() > 0;
}

size_t Stream::readUntil(int end, void *bytes, size_t count)
{
    size_t taken = 0;
    while (taken < count && awaitByte()) {
        const int value = read();
        if (value == end) {
            break;
        }
        static_cast<uint8_t *>(bytes)[taken++] = static_cast<uint8_t>(value);
    }
    return taken;
}

String Stream::readStringUntil(char end)
{
    String text;
    for (char character = 0; readBytesUntil(end, &character, 1);) {
        text += character;
    }
    return text;
}

long Stream::parseInt()
{
    while (awaitByte() && peek() != '-' && !isdigit(peek())) {
        read();
    }
    String digits;
    while (available() && (digits.isEmpty() || isdigit(peek()))) {
        digits += static_cast<char>(read());
    }
    return digits.toInt();
}

void HardwareSerial::begin(unsigned long baud, uint32_t /* format */, int /* rx_pin */,
                           int /* tx_pin */)
{
    rate_baud = static_cast<uint32_t>(baud);
}

void HardwareSerial::pace(size_t count, size_t room)
{
    mcu_uart uart = {rate_baud, empty_ns};
    mcu_uart_pace(&uart, count, room);
    empty_ns = uart.empty_ns;
}

size_t HardwareSerial::write(const uint8_t *bytes, size_t count)
{
    enum { FIFO_BYTES = 128 };
    fwrite(bytes, 1, count, stdout);
    pace(count, FIFO_BYTES);
    return count;
}

int HardwareSerial::available()
{
    mcu_spend(MCU_CALL_CYCLES);
    return 0;
}
