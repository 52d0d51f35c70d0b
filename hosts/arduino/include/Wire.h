/* The I2C master. Both of the ESP32's reach the chip, unless --pins says where its wires are. */
#ifndef TVPEMU_WIRE_H
#define TVPEMU_WIRE_H

#include <Arduino.h>

#define I2C_BUFFER_LENGTH 128
#define BUFFER_LENGTH I2C_BUFFER_LENGTH
#define WIRE_HAS_END 1
#define WIRE_HAS_TIMEOUT 1

class TwoWire : public Stream
{
  public:
    constexpr explicit TwoWire(int /* bus */ = 0)
    {
    }
    bool begin()
    {
        return begin(-1, -1);
    }
    bool begin(int sda, int scl, uint32_t rate_hz = 0);
    bool end();
    bool setPins(int sda, int scl);
    bool setClock(uint32_t rate_hz);
    uint32_t getClock() const
    {
        return clock_hz;
    }
    /* Returns the size that it now has, or 0 if that cannot be. */
    size_t setBufferSize(size_t size);

    void setTimeOut(uint16_t milliseconds)
    {
        timeout_us = milliseconds * 1000U;
    }
    uint16_t getTimeOut() const
    {
        return static_cast<uint16_t>(timeout_us / 1000);
    }
    void setWireTimeout(uint32_t microseconds = 25000, bool reset = false);
    bool getWireTimeoutFlag() const
    {
        return timed_out;
    }
    void clearWireTimeoutFlag()
    {
        timed_out = false;
    }

    void beginTransmission(int address);
    /* 0: done. 1: too long. 2: address refused. 3: data refused. 4: another error. 5: timeout. */
    uint8_t endTransmission(bool stop = true);
    size_t requestFrom(int address, size_t count, bool stop = true);
    /* The AVR core's form, which first writes up to three bytes of a subaddress. */
    size_t requestFrom(int address, size_t count, uint32_t subaddress, uint8_t subaddress_size,
                       bool stop);

    using Print::write;
    size_t write(uint8_t value) override;
    int available() override
    {
        return static_cast<int>(in_count - in_next);
    }
    int read() override
    {
        return available() ? in[in_next++] : -1;
    }
    int peek() override
    {
        return available() ? in[in_next] : -1;
    }
    void flush() override
    {
        in_count = in_next = out_count = 0;
    }

  private:
    enum { MAX_BUFFER_BYTES = 4096 };

    uint8_t transfer(int address, bool reading, size_t count, bool stop);

    bool begun = false;
    int sda_pin = -1, scl_pin = -1;
    uint32_t clock_hz = 100000;
    uint32_t timeout_us = 50000;
    bool resets_on_timeout = false;
    bool timed_out = false;

    size_t buffer_bytes = I2C_BUFFER_LENGTH;
    bool transmitting = false;
    bool overflowed = false;
    int device = 0;
    size_t out_count = 0, in_count = 0, in_next = 0;
    uint8_t out[MAX_BUFFER_BYTES] = {}, in[MAX_BUFFER_BYTES] = {};
};

extern TwoWire Wire, Wire1;

#endif
