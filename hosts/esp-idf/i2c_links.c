/* The older I2C master driver. */
#include <driver/i2c.h>

#include "hosts/esp-idf/esp.h"

enum { BUS_CLOCK_MHZ = 80, MAX_TIMEOUT_CYCLES = 0xFFFFF, MAX_RATE_HZ = 1000000 };

typedef struct {
    enum { START, WRITE, READ, STOP } action;
    uint8_t byte;
    const uint8_t *out; /* NULL for `byte`. As on the target, it is read when the link runs. */
    uint8_t *in;
    size_t count;
    bool check_ack;
    i2c_ack_type_t ack;
} command;

typedef struct {
    command *commands;
    size_t count;
} command_link;

static struct {
    bool installed;
    mcu_i2c master;
} ports[I2C_NUM_MAX];

static bool is_port(i2c_port_t port)
{
    return port >= 0 && port < I2C_NUM_MAX;
}

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *config)
{
    if (!is_port(port) || !config || config->mode != I2C_MODE_MASTER ||
        !GPIO_IS_VALID_GPIO(config->scl_io_num) || !GPIO_IS_VALID_GPIO(config->sda_io_num) ||
        config->scl_io_num == config->sda_io_num || config->master.clk_speed == 0 ||
        config->master.clk_speed > MAX_RATE_HZ) {
        return ESP_ERR_INVALID_ARG;
    }
    ports[port].master = (mcu_i2c){
        .rate_hz = config->master.clk_speed, .scl = config->scl_io_num, .sda = config->sda_io_num};
    mcu_pin_direct(config->scl_io_num, MCU_INPUT);
    mcu_pin_direct(config->sda_io_num, MCU_INPUT);
    return ESP_OK;
}

esp_err_t i2c_driver_install(i2c_port_t port, i2c_mode_t mode, size_t slave_rx_bytes,
                             size_t slave_tx_bytes, int interrupt_flags)
{
    (void)slave_rx_bytes;
    (void)slave_tx_bytes;
    (void)interrupt_flags;
    if (!is_port(port) || mode != I2C_MODE_MASTER) {
        return ESP_ERR_INVALID_ARG;
    }
    const bool was_installed = ports[port].installed;
    ports[port].installed = true;
    return was_installed ? ESP_FAIL : ESP_OK;
}

esp_err_t i2c_driver_delete(i2c_port_t port)
{
    if (!is_port(port)) {
        return ESP_ERR_INVALID_ARG;
    }
    const bool was_installed = ports[port].installed;
    ports[port].installed = false;
    return was_installed ? ESP_OK : ESP_FAIL;
}

esp_err_t i2c_set_timeout(i2c_port_t port, int cycles)
{
    if (!is_port(port) || cycles <= 0 || cycles > MAX_TIMEOUT_CYCLES) {
        return ESP_ERR_INVALID_ARG;
    }
    ports[port].master.timeout_us = ((uint32_t)cycles + BUS_CLOCK_MHZ - 1) / BUS_CLOCK_MHZ;
    return ESP_OK;
}

i2c_cmd_handle_t i2c_cmd_link_create(void)
{
    return calloc(1, sizeof(command_link));
}

void i2c_cmd_link_delete(i2c_cmd_handle_t link)
{
    if (link) {
        free(((command_link *)link)->commands);
        free(link);
    }
}

static esp_err_t append(command_link *link, command added)
{
    if (!link) {
        return ESP_ERR_INVALID_ARG;
    }
    command *commands = realloc(link->commands, (link->count + 1) * sizeof *commands);
    if (!commands) {
        return ESP_ERR_NO_MEM;
    }
    link->commands = commands;
    commands[link->count++] = added;
    return ESP_OK;
}

esp_err_t i2c_master_start(i2c_cmd_handle_t link)
{
    return append(link, (command){.action = START});
}

esp_err_t i2c_master_stop(i2c_cmd_handle_t link)
{
    return append(link, (command){.action = STOP});
}

esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool check_ack)
{
    return append(link,
                  (command){.action = WRITE, .byte = byte, .count = 1, .check_ack = check_ack});
}

esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count,
                           bool check_ack)
{
    return bytes
               ? append(link,
                        (command){
                            .action = WRITE, .out = bytes, .count = count, .check_ack = check_ack})
               : ESP_ERR_INVALID_ARG;
}

esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, i2c_ack_type_t ack)
{
    return bytes && count
               ? append(link, (command){.action = READ, .in = bytes, .count = count, .ack = ack})
               : ESP_ERR_INVALID_ARG;
}

esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *byte, i2c_ack_type_t ack)
{
    return i2c_master_read(link, byte, 1, ack);
}

static bool is_nack(tvpemu_result result)
{
    return result == TVPEMU_ERROR_NACK || result == TVPEMU_ERROR_DATA_NACK;
}

static tvpemu_result perform(const mcu_i2c *master, const command *step)
{
    if (step->action == START || step->action == STOP) {
        return step->action == START ? mcu_i2c_start(master) : mcu_i2c_stop(TVPEMU_OK);
    }
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < step->count && !result; i++) {
        if (step->action == WRITE) {
            result = mcu_i2c_write(step->out ? &step->out[i] : &step->byte, 1);
            result = is_nack(result) && !step->check_ack ? TVPEMU_OK : result;
        } else {
            const bool more = step->ack == I2C_MASTER_LAST_NACK && i + 1 < step->count;
            result = mcu_i2c_read(&step->in[i], 1, step->ack == I2C_MASTER_ACK || more);
        }
    }
    return result;
}

static esp_err_t check_port(i2c_port_t port)
{
    if (!is_port(port)) {
        return ESP_ERR_INVALID_ARG;
    }
    return ports[port].installed && ports[port].master.rate_hz ? ESP_OK : ESP_ERR_INVALID_STATE;
}

/* After a timeout the driver clears the bus. */
static esp_err_t conclude(tvpemu_result result)
{
    if (result == TVPEMU_OK || is_nack(result)) {
        return result ? ESP_FAIL : ESP_OK;
    }
    mcu_i2c_recover();
    return ESP_ERR_TIMEOUT;
}

esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t ticks)
{
    (void)ticks; /* to wait for another task's transfer, and here none is ever under way */
    const command_link *steps = link;
    const esp_err_t error = steps ? check_port(port) : ESP_ERR_INVALID_ARG;
    if (error) {
        return error;
    }
    tvpemu_result result = TVPEMU_OK;
    for (size_t i = 0; i < steps->count && !result; i++) {
        result = perform(&ports[port].master, &steps->commands[i]);
    }
    return conclude(result ? mcu_i2c_stop(result) : result);
}

esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t device, const uint8_t *out,
                                       size_t out_count, uint8_t *in, size_t in_count,
                                       TickType_t ticks)
{
    (void)ticks;
    const esp_err_t error =
        (out_count && !out) || (in_count && !in) ? ESP_ERR_INVALID_ARG : check_port(port);
    return error ? error
                 : conclude(
                       mcu_i2c_exchange(&ports[port].master, device, out, out_count, in, in_count));
}

esp_err_t i2c_master_write_to_device(i2c_port_t port, uint8_t device, const uint8_t *out,
                                     size_t out_count, TickType_t ticks)
{
    return i2c_master_write_read_device(port, device, out, out_count, NULL, 0, ticks);
}

esp_err_t i2c_master_read_from_device(i2c_port_t port, uint8_t device, uint8_t *in, size_t in_count,
                                      TickType_t ticks)
{
    return i2c_master_write_read_device(port, device, NULL, 0, in, in_count, ticks);
}
