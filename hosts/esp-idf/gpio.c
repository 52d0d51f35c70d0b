/* The GPIO driver. */
#include <soc/gpio_reg.h>

#include "hosts/esp-idf/esp.h"

enum { OPEN_DRAIN_BIT = GPIO_MODE_OUTPUT_OD & ~GPIO_MODE_OUTPUT, REGISTER_PINS = 32 };

static struct {
    bool input_off;
    bool pull_up, pull_down;
    bool interrupt_off;
    gpio_int_type_t interrupt_type;
    gpio_isr_t handler;
    void *arg;
} pads[GPIO_NUM_MAX];

static bool has_service;

static bool call_for(gpio_num_t pin, uint32_t cycles)
{
    mcu_call(cycles);
    return GPIO_IS_VALID_GPIO(pin);
}

int gpio_find_pin(const char *name)
{
    static const char *const prefixes[] = {"", "GPIO", "GPIO_NUM_", "IO"};
    int pin = MCU_NO_PIN;
    for (size_t i = 0; i < MCU_COUNT(prefixes) && pin == MCU_NO_PIN; i++) {
        pin = mcu_pin_number(name, prefixes[i], GPIO_NUM_MAX);
    }
    return pin;
}

void gpio_enable_input(int pin, bool enabled)
{
    if (GPIO_IS_VALID_GPIO(pin)) {
        pads[pin].input_off = !enabled;
    }
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode)
{
    if (!call_for(pin, MCU_CALL_CYCLES)) {
        return ESP_ERR_INVALID_ARG;
    }
    const mcu_direction output = (int)mode & OPEN_DRAIN_BIT ? MCU_OPEN_DRAIN : MCU_OUTPUT;
    gpio_enable_input(pin, mode & GPIO_MODE_INPUT);
    mcu_pin_direct(pin, mode & GPIO_MODE_OUTPUT ? output : MCU_INPUT);
    mcu_spend(MCU_CALL_CYCLES);
    return ESP_OK;
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level)
{
    if (!call_for(pin, MCU_CALL_CYCLES)) {
        return ESP_ERR_INVALID_ARG;
    }
    mcu_pin_write(pin, level != 0);
    return ESP_OK;
}

int gpio_get_level(gpio_num_t pin)
{
    return call_for(pin, MCU_CALL_CYCLES) && !pads[pin].input_off && mcu_pin_read(pin);
}

/* Changes the resistors that are named, and leaves the other as it is. */
static esp_err_t set_pulls(gpio_num_t pin, const bool *up, const bool *down)
{
    if (!call_for(pin, MCU_CALL_CYCLES)) {
        return ESP_ERR_INVALID_ARG;
    }
    pads[pin].pull_up = up ? *up : pads[pin].pull_up;
    pads[pin].pull_down = down ? *down : pads[pin].pull_down;
    const mcu_pull one = pads[pin].pull_up ? MCU_PULL_UP : MCU_PULL_DOWN;
    mcu_pin_pull(pin, pads[pin].pull_up == pads[pin].pull_down ? MCU_FLOATING : one);
    return ESP_OK;
}

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull)
{
    const bool up = pull == GPIO_PULLUP_ONLY || pull == GPIO_PULLUP_PULLDOWN;
    const bool down = pull == GPIO_PULLDOWN_ONLY || pull == GPIO_PULLUP_PULLDOWN;
    return set_pulls(pin, &up, &down);
}

esp_err_t gpio_pullup_en(gpio_num_t pin)
{
    return set_pulls(pin, &(bool){true}, NULL);
}

esp_err_t gpio_pullup_dis(gpio_num_t pin)
{
    return set_pulls(pin, &(bool){false}, NULL);
}

esp_err_t gpio_pulldown_en(gpio_num_t pin)
{
    return set_pulls(pin, NULL, &(bool){true});
}

esp_err_t gpio_pulldown_dis(gpio_num_t pin)
{
    return set_pulls(pin, NULL, &(bool){false});
}

static esp_err_t update_interrupt(gpio_num_t pin)
{
    static const mcu_trigger triggers[] = {[GPIO_INTR_POSEDGE] = MCU_RISING,
                                           [GPIO_INTR_NEGEDGE] = MCU_FALLING,
                                           [GPIO_INTR_ANYEDGE] = MCU_EITHER_EDGE,
                                           [GPIO_INTR_LOW_LEVEL] = MCU_WHILE_LOW,
                                           [GPIO_INTR_HIGH_LEVEL] = MCU_WHILE_HIGH};
    mcu_pin_watch(pin,
                  pads[pin].interrupt_off ? MCU_NO_TRIGGER : triggers[pads[pin].interrupt_type],
                  pads[pin].handler, pads[pin].arg);
    return ESP_OK;
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type)
{
    if (!call_for(pin, MCU_CALL_CYCLES) || type > GPIO_INTR_HIGH_LEVEL) {
        return ESP_ERR_INVALID_ARG;
    }
    pads[pin].interrupt_type = type;
    return update_interrupt(pin);
}

static esp_err_t switch_interrupt(gpio_num_t pin, bool on)
{
    if (!call_for(pin, MCU_CALL_CYCLES)) {
        return ESP_ERR_INVALID_ARG;
    }
    pads[pin].interrupt_off = !on;
    return update_interrupt(pin);
}

esp_err_t gpio_intr_enable(gpio_num_t pin)
{
    return switch_interrupt(pin, true);
}

esp_err_t gpio_intr_disable(gpio_num_t pin)
{
    return switch_interrupt(pin, false);
}

esp_err_t gpio_install_isr_service(int flags)
{
    (void)flags;
    const bool had_service = has_service;
    has_service = true;
    return had_service ? ESP_ERR_INVALID_STATE : ESP_OK;
}

void gpio_uninstall_isr_service(void)
{
    for (gpio_num_t pin = GPIO_NUM_0; pin < GPIO_NUM_MAX; pin++) {
        gpio_isr_handler_remove(pin);
    }
    has_service = false;
}

esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *arg)
{
    if (!has_service) {
        return ESP_ERR_INVALID_STATE;
    }
    if (!GPIO_IS_VALID_GPIO(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    pads[pin].handler = handler;
    pads[pin].arg = arg;
    return switch_interrupt(pin, true);
}

esp_err_t gpio_isr_handler_remove(gpio_num_t pin)
{
    return gpio_isr_handler_add(pin, NULL, NULL);
}

esp_err_t gpio_config(const gpio_config_t *config)
{
    if (!config || !config->pin_bit_mask || config->pin_bit_mask >> GPIO_NUM_MAX) {
        return ESP_ERR_INVALID_ARG;
    }
    esp_err_t error = ESP_OK;
    for (gpio_num_t pin = GPIO_NUM_0; pin < GPIO_NUM_MAX && !error; pin++) {
        if (config->pin_bit_mask >> pin & 1) {
            set_pulls(pin, &(bool){config->pull_up_en}, &(bool){config->pull_down_en});
            gpio_set_direction(pin, config->mode);
            pads[pin].interrupt_off = false;
            error = gpio_set_intr_type(pin, config->intr_type);
        }
    }
    return error;
}

esp_err_t gpio_reset_pin(gpio_num_t pin)
{
    if (!GPIO_IS_VALID_GPIO(pin)) {
        return ESP_ERR_INVALID_ARG;
    }
    return gpio_config(
        &(gpio_config_t){.pin_bit_mask = BIT64(pin), .pull_up_en = GPIO_PULLUP_ENABLE});
}

uint32_t REG_READ(tvpemu_esp_input_register from)
{
    uint32_t levels = 0;
    mcu_call(MCU_CALL_CYCLES / 4);
    for (int bit = 0; bit < REGISTER_PINS; bit++) {
        levels |= (uint32_t)mcu_pin_read((int)from * REGISTER_PINS + bit) << bit;
    }
    return levels;
}

void REG_WRITE(tvpemu_esp_output_register to, uint32_t pins)
{
    const int first = to >= GPIO_OUT1_W1TC_REG ? REGISTER_PINS : 0;
    mcu_call(MCU_CALL_CYCLES / 4);
    for (; pins; pins &= pins - 1) {
        mcu_pin_write(first + __builtin_ctz(pins),
                      to == GPIO_OUT_W1TS_REG || to == GPIO_OUT1_W1TS_REG);
    }
}
