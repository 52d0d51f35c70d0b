#include <driver/i2c.h>
#include <driver/i2c_master.h>
#include <esp_check.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <nvs_flash.h>
#include <unistd.h>

#include "tests/firmware/programs/trials.h"

static void show(esp_err_t code)
{
    printf("%s ", esp_err_to_name(code));
}

static void start_old_driver(void)
{
    const i2c_config_t config = {
        .mode = I2C_MODE_MASTER, .sda_io_num = 21, .scl_io_num = 22, .master.clk_speed = 400000};
    ESP_ERROR_CHECK(i2c_param_config(I2C_NUM_0, &config));
    ESP_ERROR_CHECK(i2c_driver_install(I2C_NUM_0, I2C_MODE_MASTER, 0, 0, 0));
}

static esp_err_t read_id(uint8_t device, bool check_ack, uint8_t id[2])
{
    i2c_cmd_handle_t link = i2c_cmd_link_create();
    i2c_master_start(link);
    i2c_master_write_byte(link, device << 1 | I2C_MASTER_WRITE, check_ack);
    i2c_master_write_byte(link, DEVICE_ID, check_ack);
    i2c_master_start(link);
    i2c_master_write_byte(link, device << 1 | I2C_MASTER_READ, check_ack);
    i2c_master_read(link, id, 2, I2C_MASTER_LAST_NACK);
    i2c_master_stop(link);
    const esp_err_t code = i2c_master_cmd_begin(I2C_NUM_0, link, portMAX_DELAY);
    i2c_cmd_link_delete(link);
    return code;
}

static esp_err_t put(uint8_t address, uint8_t value)
{
    return i2c_master_write_to_device(I2C_NUM_0, DECODER, (uint8_t[]){address, value}, 2, 1);
}

static void old_driver(void)
{
    uint8_t id[2] = {0};
    show(read_id(DECODER, true, id));
    start_old_driver();
    show(read_id(DECODER + 1, true, id));
    show(read_id(DECODER + 1, false, id));
    printf("%02X ", id[0]);
    show(read_id(DECODER, true, id));
    printf("%02X%02X ", id[0], id[1]);
    i2c_set_timeout(I2C_NUM_0, 1);
    show(put(BRIGHTNESS, 1));
}

static void new_driver(void)
{
    const i2c_master_bus_config_t wires = {.i2c_port = -1, .sda_io_num = 21, .scl_io_num = 22};
    const i2c_device_config_t absent = {.device_address = DECODER + 1, .scl_speed_hz = 100000};
    i2c_master_bus_handle_t bus = NULL;
    i2c_master_dev_handle_t device = NULL;
    uint8_t byte = 0;
    ESP_ERROR_CHECK(i2c_new_master_bus(&wires, &bus));
    show(i2c_master_probe(bus, DECODER, -1));
    show(i2c_master_probe(bus, DECODER + 1, -1));
    ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &absent, &device));
    show(i2c_master_receive(device, &byte, 1, 10));
    show(i2c_master_transmit(device, &byte, 0, 10));
    show(i2c_del_master_bus(bus));
    show(i2c_master_bus_rm_device(device));
}

static void joined_buffers(void)
{
    const i2c_master_bus_config_t wires = {.sda_io_num = 21, .scl_io_num = 22};
    const i2c_device_config_t decoder = {.device_address = DECODER, .scl_speed_hz = 100000};
    i2c_master_bus_handle_t bus = NULL;
    i2c_master_dev_handle_t device = NULL;
    uint8_t address = BRIGHTNESS;
    uint8_t value = 0x5A;
    i2c_master_transmit_multi_buffer_info_t parts[] = {{&address, 1}, {NULL, 0}, {&value, 1}};
    ESP_ERROR_CHECK(nvs_flash_init());
    ESP_ERROR_CHECK(i2c_new_master_bus(&wires, &bus));
    ESP_ERROR_CHECK(i2c_master_bus_add_device(bus, &decoder, &device));
    show(i2c_master_multi_buffer_transmit(device, parts, 3, 10));
    value = 0;
    ESP_ERROR_CHECK(i2c_master_transmit_receive(device, &address, 1, &value, 1, 10));
    printf("%02X", value);
    i2c_master_bus_rm_device(device);
}

static void set_two_bits(void *group)
{
    xEventGroupSetBits(group, BIT0);
    vTaskDelay(2);
    xEventGroupSetBits(group, BIT2);
    vTaskDelete(NULL);
}

static void event_group(void)
{
    EventGroupHandle_t group = xEventGroupCreate();
    xTaskCreate(set_two_bits, "setter", 2048, group, 1, NULL);
    printf("%u ", xEventGroupWaitBits(group, BIT0 | BIT2, pdTRUE, pdTRUE, 1));
    printf("%u ", xEventGroupWaitBits(group, BIT0 | BIT2, pdTRUE, pdTRUE, portMAX_DELAY));
    printf("%u at %u", xEventGroupGetBits(group), xTaskGetTickCount());
}

static QueueHandle_t edges;

static void on_edge(void *unused)
{
    (void)unused;
    xQueueSendFromISR(edges, &(int64_t){esp_timer_get_time()}, NULL);
}

static void measure_field(void *unused)
{
    (void)unused;
    int64_t times[2];
    vTaskDelay(pdMS_TO_TICKS(200));
    gpio_isr_handler_add(GPIO_NUM_5, on_edge, NULL);
    xQueueReceive(edges, &times[0], portMAX_DELAY);
    xQueueReceive(edges, &times[1], portMAX_DELAY);
    gpio_isr_handler_remove(GPIO_NUM_5);
    printf("%d ms\n", (int)(times[1] - times[0] + 500) / 1000);
    vTaskDelete(NULL);
}

/* The task outlives app_main. */
static void task_and_interrupt(void)
{
    start_old_driver();
    put(MISC_CONTROLS, ALL_OUTPUTS_ON);
    edges = xQueueCreate(4, sizeof(int64_t));
    gpio_config(&(gpio_config_t){
        .pin_bit_mask = BIT64(5), .mode = GPIO_MODE_INPUT, .intr_type = GPIO_INTR_POSEDGE});
    show(gpio_isr_handler_add(GPIO_NUM_5, on_edge, NULL));
    gpio_install_isr_service(0);
    xTaskCreate(measure_field, "measure", 2048, NULL, 5, NULL);
}

static volatile int rings;

static void ring(void *unused)
{
    (void)unused;
    rings++;
}

static void spin(void *unused)
{
    (void)unused;
    for (;;) {
    }
}

static void timing(void)
{
    TaskHandle_t spinner = NULL;
    esp_timer_handle_t timer = NULL;
    vTaskDelay(pdMS_TO_TICKS(9));
    printf("%d ", (int)esp_timer_get_time() / 1000);
    vTaskDelay(2);
    printf("%d ", (int)esp_timer_get_time() / 1000);
    esp_timer_create(&(esp_timer_create_args_t){.callback = ring}, &timer);
    esp_timer_start_periodic(timer, 3000);
    show(esp_timer_delete(timer));
    xTaskCreate(spin, "spin", 2048, NULL, 1, &spinner);
    usleep(9100);
    printf("%d ", rings);
    show(esp_timer_stop(timer));
    esp_timer_delete(timer);
    vTaskDelete(spinner);
}

static esp_err_t fail_a_check(void)
{
    ESP_RETURN_ON_ERROR(ESP_ERR_NO_MEM, "tag", "no %s", "room");
    return ESP_OK;
}

static void logging(void)
{
    ESP_LOGD("tag", "hidden");
    esp_log_level_set("tag", ESP_LOG_DEBUG);
    ESP_LOGD("tag", "shown");
    ESP_LOG_BUFFER_HEX("other", "AB", 2);
    ESP_ERROR_CHECK(fail_a_check());
    printf("not reached");
}

void app_main(void)
{
    TRY(old_driver);
    TRY(new_driver);
    TRY(joined_buffers);
    TRY(event_group);
    TRY(task_and_interrupt);
    TRY(timing);
    TRY(logging);
}
