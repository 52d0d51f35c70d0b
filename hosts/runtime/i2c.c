/* The processor's I2C master. Interrupts run between bytes. Unlike an operating system's adapter,
 * it does not free a stuck bus unless it is told to. */
#include "hosts/runtime/inner.h"

enum { DEFAULT_RATE_HZ = 100000 };

static struct {
    bool used;
    bool busy;
    bool miswired;
} bus;

static tvpemu_result after_step(tvpemu_result result)
{
    mcu_sync();
    mcu_call(0);
    return result;
}

static bool is_miswired(const mcu_i2c *master)
{
    const int scl = mcu_pin_wired_to(TVPEMU_PIN_SCL);
    const int sda = mcu_pin_wired_to(TVPEMU_PIN_SDA);
    return master->scl != MCU_NO_PIN && scl != MCU_NO_PIN && sda != MCU_NO_PIN &&
           (master->scl != scl || master->sda != sda);
}

tvpemu_result mcu_i2c_start(const mcu_i2c *master)
{
    const tvpemu_bus_options options = {.size = sizeof options,
                                        .rate_hz =
                                            master->rate_hz ? master->rate_hz : DEFAULT_RATE_HZ,
                                        .timeout_us = master->timeout_us};
    mcu_call(MCU_SETUP_CYCLES);
    mcu_sync();
    if (tvpemu_board_configure_bus(mcu_board(), &options) != TVPEMU_OK && mcu_board()) {
        mcu_abort("the firmware sets I2C to %u Hz, which no master can do; the chip takes up to "
                  "400 kHz",
                  options.rate_hz);
    }
    bus.used = bus.busy = true;
    bus.miswired = is_miswired(master);
    if (bus.miswired) {
        mcu_explain("i2c-pins", "give the master the pins that --pins names, and mind their order",
                    "the firmware's I2C master has SCL on pin %d and SDA on pin %d, and the chip's "
                    "are wired elsewhere",
                    master->scl, master->sda);
        return TVPEMU_OK;
    }
    return after_step(tvpemu_board_i2c_start(mcu_board()));
}

static tvpemu_result write_byte(uint8_t byte)
{
    mcu_sync();
    return bus.miswired ? TVPEMU_ERROR_NACK : after_step(tvpemu_board_i2c_write(mcu_board(), byte));
}

tvpemu_result mcu_i2c_write(const uint8_t *bytes, size_t count)
{
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < count && !result; i++) {
        result = write_byte(bytes[i]);
    }
    return result;
}

tvpemu_result mcu_i2c_address(const mcu_i2c *master, unsigned device, bool read)
{
    const tvpemu_result result = mcu_i2c_start(master);
    return result ? result : write_byte((uint8_t)(device << 1 | read));
}

tvpemu_result mcu_i2c_read(uint8_t *bytes, size_t count, bool acknowledge_last)
{
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < count && !result; i++) {
        bytes[i] = UINT8_MAX;
        mcu_sync();
        if (!bus.miswired) {
            result = after_step(
                tvpemu_board_i2c_read(mcu_board(), &bytes[i], acknowledge_last || i + 1 < count));
        }
    }
    return result;
}

tvpemu_result mcu_i2c_stop(tvpemu_result so_far)
{
    mcu_sync();
    const tvpemu_result result =
        bus.miswired ? TVPEMU_OK : after_step(tvpemu_board_i2c_stop(mcu_board()));
    bus.busy = false;
    return so_far ? so_far : result;
}

bool i2c_was_used(void)
{
    return bus.used;
}

bool mcu_i2c_is_busy(void)
{
    return bus.busy;
}

tvpemu_result mcu_i2c_recover(void)
{
    mcu_sync();
    return after_step(tvpemu_board_i2c_recover(mcu_board()));
}

tvpemu_result mcu_i2c_exchange(const mcu_i2c *master, unsigned device, const uint8_t *out,
                               size_t out_count, uint8_t *in, size_t in_count)
{
    tvpemu_result result = TVPEMU_OK;
    if (out_count || !in_count) {
        result = mcu_i2c_address(master, device, false);
        result = result ? result : mcu_i2c_write(out, out_count);
    }
    if (in_count && !result) {
        result = mcu_i2c_address(master, device, true);
        result = result ? result : mcu_i2c_read(in, in_count, false);
    }
    return mcu_i2c_stop(result);
}
