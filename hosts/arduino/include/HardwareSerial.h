/* Every serial port prints on standard output, at its own baud rate, and receives nothing. */
#ifndef TVPEMU_HARDWARESERIAL_H
#define TVPEMU_HARDWARESERIAL_H

#include <Stream.h>

#define SERIAL_8N1 0x06

class HardwareSerial : public Stream
{
  public:
    constexpr explicit HardwareSerial(int /* port */ = 0)
    {
    }
    void begin(unsigned long baud = 115200, uint32_t format = SERIAL_8N1, int rx_pin = -1,
               int tx_pin = -1);
    void end()
    {
        flush();
    }
    void setDebugOutput(bool /* enabled */)
    {
    }
    operator bool() const
    {
        return true;
    }

    using Print::write;
    size_t write(uint8_t value) override
    {
        return write(&value, 1);
    }
    size_t write(const uint8_t *bytes, size_t count) override;
    void flush() override
    {
        pace(0, 0);
    }
    int available() override;
    int read() override
    {
        return peek();
    }
    int peek() override
    {
        return available() - 1;
    }

  private:
    void pace(size_t count, size_t room);

    uint32_t rate_baud = 0;
    uint64_t empty_ns = 0;
};

extern HardwareSerial Serial, Serial1, Serial2;

#endif
