#include <Wire.h>

#include "hosts/runtime/mcu.h"

enum : uint8_t { DONE, TOO_LONG, ADDRESS_REFUSED, DATA_REFUSED, OTHER_ERROR, TIMED_OUT };

TwoWire Wire, Wire1;

bool TwoWire::setPins(int sda, int scl)
{
    if (begun) {
        return false;
    }
    sda_pin = sda;
    scl_pin = scl;
    return true;
}

bool TwoWire::begin(int sda, int scl, uint32_t rate_hz)
{
    mcu_call(MCU_SETUP_CYCLES);
    if (sda >= 0 && scl >= 0) {
        setPins(sda, scl);
    }
    setClock(rate_hz);
    mcu_pin_direct(mcu_pin_wired_to(TVPEMU_PIN_SCL), MCU_INPUT);
    mcu_pin_direct(mcu_pin_wired_to(TVPEMU_PIN_SDA), MCU_INPUT);
    begun = true;
    return true;
}

bool TwoWire::end()
{
    begun = false;
    return true;
}

bool TwoWire::setClock(uint32_t rate_hz)
{
    clock_hz = rate_hz ? rate_hz : clock_hz;
    return true;
}

size_t TwoWire::setBufferSize(size_t size)
{
    enum { MIN_BUFFER_BYTES = 32 };
    if (size < MIN_BUFFER_BYTES || size > MAX_BUFFER_BYTES) {
        return 0;
    }
    flush();
    return buffer_bytes = size;
}

void TwoWire::setWireTimeout(uint32_t microseconds, bool reset)
{
    timeout_us = microseconds ? microseconds : UINT32_MAX;
    resets_on_timeout = reset;
    timed_out = false;
}

void TwoWire::beginTransmission(int address)
{
    device = address;
    transmitting = true;
    overflowed = false;
    out_count = 0;
}

size_t TwoWire::write(uint8_t value)
{
    overflowed |= out_count == buffer_bytes;
    if (!transmitting || overflowed) {
        return 0;
    }
    out[out_count++] = value;
    return 1;
}

uint8_t TwoWire::transfer(int address, bool reading, size_t count, bool stop)
{
    if (!begun) {
        mcu_call(MCU_CALL_CYCLES);
        mcu_explain("wire-not-begun", "call Wire.begin() first",
                    "the sketch used Wire while it was off");
        return OTHER_ERROR;
    }
    const mcu_i2c master = {clock_hz, timeout_us, scl_pin, sda_pin};
    tvpemu_result result = mcu_i2c_address(&master, static_cast<unsigned>(address), reading);
    if (!result) {
        result = reading ? mcu_i2c_read(in, count, false) : mcu_i2c_write(out, count);
    }
    switch (stop || result ? mcu_i2c_stop(result) : result) {
    case TVPEMU_OK:
        return DONE;
    case TVPEMU_ERROR_NACK:
        return ADDRESS_REFUSED;
    case TVPEMU_ERROR_DATA_NACK:
        return DATA_REFUSED;
    case TVPEMU_ERROR_TIMEOUT:
        timed_out = true;
        if (resets_on_timeout) {
            mcu_i2c_recover();
        }
        return TIMED_OUT;
    default:
        return OTHER_ERROR;
    }
}

uint8_t TwoWire::endTransmission(bool stop)
{
    if (!transmitting) {
        return OTHER_ERROR;
    }
    transmitting = false;
    return overflowed ? uint8_t{TOO_LONG} : transfer(device, false, out_count, stop);
}

size_t TwoWire::requestFrom(int address, size_t count, bool stop)
{
    count = min(count, buffer_bytes);
    in_next = 0;
    in_count = count && transfer(address, true, count, stop) == DONE ? count : 0;
    return in_count;
}

size_t TwoWire::requestFrom(int address, size_t count, uint32_t subaddress, uint8_t subaddress_size,
                            bool stop)
{
    if (subaddress_size) {
        beginTransmission(address);
        for (int i = min(subaddress_size, 3) - 1; i >= 0; i--) {
            write(static_cast<uint8_t>(subaddress >> 8 * i));
        }
        endTransmission(false);
    }
    return requestFrom(address, count, stop);
}
