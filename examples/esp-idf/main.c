/* Finds a TVP5150AM1, waits for lock, and enables its outputs. */
#include "driver/i2c_master.h"
#include "esp_log.h"
#include "freertos/FreeRTOS.h"

enum { DECODER = 0x5C, TIMEOUT_MS = 100, LOCK_POLLS = 50 };
enum { MISC_CONTROLS = 0x03, DEVICE_ID = 0x80, STATUS_1 = 0x88 };
enum { OUTPUTS_AND_CLOCK_ON = 0x09, ALL_LOCKS = 0x0E };

static const char *const TAG = "decoder";
static i2c_master_dev_handle_t decoder;

static uint8_t read_register(uint8_t address)
{
    uint8_t value = 0;
    ESP_ERROR_CHECK(i2c_master_transmit_receive(decoder, &address, 1, &value, 1, TIMEOUT_MS));
    return value;
}

void app_main(void)
{
    const i2c_master_bus_config_t wires = {.sda_io_num = GPIO_NUM_21, .scl_io_num = GPIO_NUM_22};
    const i2c_device_config_t device = {.device_address = DECODER, .scl_speed_hz = 400000};
    i2c_master_bus_handle_t bus = NULL;
    ESP_ERROR_CHECK(i2c_new_master_bus(&wires, &bus));
    ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &device, &decoder));
    ESP_LOGI(TAG, "found TVP%02X%02X", read_register(DEVICE_ID), read_register(DEVICE_ID + 1));

    for (int poll = 0; poll < LOCK_POLLS; poll++) {
        if ((read_register(STATUS_1) & ALL_LOCKS) == ALL_LOCKS) {
            const uint8_t enable[] = {MISC_CONTROLS, OUTPUTS_AND_CLOCK_ON};
            ESP_ERROR_CHECK(i2c_master_transmit(decoder, enable, sizeof enable, TIMEOUT_MS));
            ESP_LOGI(TAG, "locked");
            return;
        }
        vTaskDelay(pdMS_TO_TICKS(10));
    }
    ESP_LOGE(TAG, "no lock");
}
