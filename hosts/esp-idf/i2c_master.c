/* The I2C master driver with buses and devices. */
#include <driver/i2c_master.h>
#include <string.h>

#include "hosts/esp-idf/esp.h"

struct i2c_master_bus_t {
    bool taken;
    unsigned devices;
    int scl, sda;
};

struct i2c_master_dev_t {
    struct i2c_master_bus_t *bus;
    i2c_device_config_t config;
};

static struct i2c_master_bus_t buses[I2C_NUM_MAX];

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus)
{
    if (!config || !bus || config->i2c_port < -1 || config->i2c_port >= I2C_NUM_MAX ||
        !GPIO_IS_VALID_GPIO(config->scl_io_num) || !GPIO_IS_VALID_GPIO(config->sda_io_num)) {
        return ESP_ERR_INVALID_ARG;
    }
    const bool any = config->i2c_port < 0;
    struct i2c_master_bus_t *chosen = &buses[any ? buses[I2C_NUM_0].taken : config->i2c_port];
    if (chosen->taken) {
        return any ? ESP_ERR_NOT_FOUND : ESP_ERR_INVALID_STATE;
    }
    *chosen = (struct i2c_master_bus_t){
        .taken = true, .scl = config->scl_io_num, .sda = config->sda_io_num};
    mcu_pin_direct(chosen->scl, MCU_INPUT);
    mcu_pin_direct(chosen->sda, MCU_INPUT);
    *bus = chosen;
    return ESP_OK;
}

esp_err_t i2c_del_master_bus(i2c_master_bus_handle_t bus)
{
    if (!bus || bus->devices) {
        return bus ? ESP_ERR_INVALID_STATE : ESP_ERR_INVALID_ARG;
    }
    bus->taken = false;
    return ESP_OK;
}

esp_err_t i2c_master_get_bus_handle(i2c_port_num_t port, i2c_master_bus_handle_t *bus)
{
    if (port < 0 || port >= I2C_NUM_MAX || !bus) {
        return ESP_ERR_INVALID_ARG;
    }
    *bus = buses[port].taken ? &buses[port] : NULL;
    return *bus ? ESP_OK : ESP_ERR_INVALID_STATE;
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device)
{
    if (!bus || !config || !device || config->scl_speed_hz == 0) {
        return ESP_ERR_INVALID_ARG;
    }
    *device = malloc(sizeof **device);
    if (!*device) {
        return ESP_ERR_NO_MEM;
    }
    **device = (struct i2c_master_dev_t){.bus = bus, .config = *config};
    bus->devices++;
    return ESP_OK;
}

esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device)
{
    if (!device) {
        return ESP_ERR_INVALID_ARG;
    }
    device->bus->devices--;
    free(device);
    return ESP_OK;
}

esp_err_t i2c_master_bus_reset(i2c_master_bus_handle_t bus)
{
    if (!bus) {
        return ESP_ERR_INVALID_ARG;
    }
    return mcu_i2c_recover() == TVPEMU_OK ? ESP_OK : ESP_ERR_INVALID_STATE;
}

/* Every transfer is done by the time that its call returns. */
esp_err_t i2c_master_bus_wait_all_done(i2c_master_bus_handle_t bus, int timeout_ms)
{
    (void)timeout_ms;
    return bus ? ESP_OK : ESP_ERR_INVALID_ARG;
}

/* A timeout of -1 is none, but the peripheral still has a limit of its own for a stretch. */
static mcu_i2c master_for(i2c_master_bus_handle_t bus, int timeout_ms)
{
    const bool limited = timeout_ms > 0 && timeout_ms < INT32_MAX / 1000;
    return (mcu_i2c){
        .timeout_us = limited ? (uint32_t)timeout_ms * 1000 : 0, .scl = bus->scl, .sda = bus->sda};
}

static esp_err_t error_of(tvpemu_result result, esp_err_t for_nack)
{
    if (result == TVPEMU_ERROR_NACK || result == TVPEMU_ERROR_DATA_NACK) {
        return for_nack;
    }
    return result == TVPEMU_OK ? ESP_OK : ESP_ERR_TIMEOUT;
}

esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout_ms)
{
    if (!bus) {
        return ESP_ERR_INVALID_ARG;
    }
    const mcu_i2c master = master_for(bus, timeout_ms);
    return error_of(mcu_i2c_exchange(&master, address, NULL, 0, NULL, 0), ESP_ERR_NOT_FOUND);
}

static esp_err_t exchange(i2c_master_dev_handle_t device, const uint8_t *out, size_t out_count,
                          uint8_t *in, size_t in_count, int timeout_ms)
{
    if (!device) {
        return ESP_ERR_INVALID_ARG;
    }
    const i2c_device_config_t *config = &device->config;
    mcu_i2c master = master_for(device->bus, timeout_ms);
    master.rate_hz = config->scl_speed_hz;
    master.timeout_us = config->scl_wait_us ? config->scl_wait_us : master.timeout_us;
    return error_of(mcu_i2c_exchange(&master, config->device_address, out, out_count, in, in_count),
                    config->flags.disable_ack_check ? ESP_OK : ESP_ERR_INVALID_STATE);
}

esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t *out, size_t out_count,
                              int timeout_ms)
{
    return out && out_count ? exchange(device, out, out_count, NULL, 0, timeout_ms)
                            : ESP_ERR_INVALID_ARG;
}

esp_err_t i2c_master_multi_buffer_transmit(i2c_master_dev_handle_t device,
                                           i2c_master_transmit_multi_buffer_info_t *parts,
                                           size_t part_count, int timeout_ms)
{
    size_t count = 0;
    for (size_t i = 0; parts && i < part_count; i++) {
        count += parts[i].buffer_size;
    }
    uint8_t *joined = count ? malloc(count) : NULL;
    if (!joined) {
        return count ? ESP_ERR_NO_MEM : ESP_ERR_INVALID_ARG;
    }
    for (size_t i = 0, at = 0; i < part_count; at += parts[i++].buffer_size) {
        if (parts[i].buffer_size) {
            memcpy(joined + at, parts[i].write_buffer, parts[i].buffer_size);
        }
    }
    const esp_err_t error = i2c_master_transmit(device, joined, count, timeout_ms);
    free(joined);
    return error;
}

esp_err_t i2c_master_receive(i2c_master_dev_handle_t device, uint8_t *in, size_t in_count,
                             int timeout_ms)
{
    return in && in_count ? exchange(device, NULL, 0, in, in_count, timeout_ms)
                          : ESP_ERR_INVALID_ARG;
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *out,
                                      size_t out_count, uint8_t *in, size_t in_count,
                                      int timeout_ms)
{
    return out && out_count && in && in_count
               ? exchange(device, out, out_count, in, in_count, timeout_ms)
               : ESP_ERR_INVALID_ARG;
}
