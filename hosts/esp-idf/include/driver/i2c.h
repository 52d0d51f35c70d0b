/* The older I2C master driver, with command links. */
#ifndef TVPEMU_DRIVER_I2C_H
#define TVPEMU_DRIVER_I2C_H

#include <driver/i2c_types.h>
#include <freertos/FreeRTOS.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { I2C_MODE_MASTER = 1 } i2c_mode_t;
typedef enum { I2C_MASTER_WRITE, I2C_MASTER_READ } i2c_rw_t;
typedef enum { I2C_MASTER_ACK, I2C_MASTER_NACK, I2C_MASTER_LAST_NACK } i2c_ack_type_t;
enum { I2C_SCLK_SRC_FLAG_FOR_NOMAL = 0 };

typedef struct {
    i2c_mode_t mode;
    int sda_io_num;
    int scl_io_num;
    bool sda_pullup_en;
    bool scl_pullup_en;
    struct {
        uint32_t clk_speed;
    } master;
    uint32_t clk_flags;
} i2c_config_t;

typedef void *i2c_cmd_handle_t;

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *config);
esp_err_t i2c_driver_install(i2c_port_t port, i2c_mode_t mode, size_t slave_rx_bytes,
                             size_t slave_tx_bytes, int interrupt_flags);
esp_err_t i2c_driver_delete(i2c_port_t port);
/* In cycles of the ESP32's 80 MHz bus clock. */
esp_err_t i2c_set_timeout(i2c_port_t port, int cycles);
#define i2c_filter_enable(port, cycles) tvpemu_esp_accept(port, cycles)
#define i2c_filter_disable(port) tvpemu_esp_accept(port)
#define i2c_reset_tx_fifo(port) tvpemu_esp_accept(port)
#define i2c_reset_rx_fifo(port) tvpemu_esp_accept(port)

i2c_cmd_handle_t i2c_cmd_link_create(void);
void i2c_cmd_link_delete(i2c_cmd_handle_t link);
/* A link never runs out of room here, so the buffer goes unused. */
#define I2C_LINK_RECOMMENDED_SIZE(transactions) (48 + 120 * (transactions))
#define i2c_cmd_link_create_static(buffer, size)                                                   \
    ((void)(buffer), (void)(size), i2c_cmd_link_create())
#define i2c_cmd_link_delete_static i2c_cmd_link_delete
esp_err_t i2c_master_start(i2c_cmd_handle_t link);
esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t byte, bool check_ack);
esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t count,
                           bool check_ack);
esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *byte, i2c_ack_type_t ack);
esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t count, i2c_ack_type_t ack);
esp_err_t i2c_master_stop(i2c_cmd_handle_t link);
esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t ticks);

esp_err_t i2c_master_write_to_device(i2c_port_t port, uint8_t device, const uint8_t *out,
                                     size_t out_count, TickType_t ticks);
esp_err_t i2c_master_read_from_device(i2c_port_t port, uint8_t device, uint8_t *in, size_t in_count,
                                      TickType_t ticks);
esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t device, const uint8_t *out,
                                       size_t out_count, uint8_t *in, size_t in_count,
                                       TickType_t ticks);

#ifdef __cplusplus
}
#endif

#endif
