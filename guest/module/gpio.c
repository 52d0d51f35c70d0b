// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* "tvpemu,gpio": the lines to the chip's reset, power-down and interrupt pins, and some spare ones
 * that lead nowhere, for the enables of regulators and clocks. */
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/of.h>

#include <dt-bindings/gpio/gpio.h>

#include "board.h"

enum { LINES = 8 };

static unsigned long outputs;
static unsigned long levels;

/* Of the interrupt line. */
static u32 trigger;
static bool unmasked;
static bool pending;

static void drive(unsigned line)
{
    if (line < LINK_INTERRUPT_LINE) {
        link_tell(LINK_DRIVE, line,
                  test_bit(line, &outputs) ? test_bit(line, &levels) : LINK_UNDRIVEN);
    }
}

static void set(struct gpio_chip *chip __always_unused, unsigned line, int level)
{
    assign_bit(line, &levels, level);
    if (test_bit(line, &outputs)) {
        drive(line);
    }
}

static int get(struct gpio_chip *chip __always_unused, unsigned line)
{
    return line < LINK_LINES ? (int)link_tell(LINK_SENSE, line, 0) : test_bit(line, &levels);
}

static int direction_output(struct gpio_chip *chip, unsigned line, int level)
{
    if (line == LINK_INTERRUPT_LINE) {
        dev_err(chip->parent, "line %u is the chip's interrupt, and cannot be an output\n", line);
        return -EINVAL;
    }
    set_bit(line, &outputs);
    set(chip, line, level);
    return 0;
}

static int direction_input(struct gpio_chip *chip __always_unused, unsigned line)
{
    if (test_and_clear_bit(line, &outputs)) {
        drive(line);
    }
    return 0;
}

static int get_direction(struct gpio_chip *chip __always_unused, unsigned line)
{
    return test_bit(line, &outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static struct gpio_chip pins = {
    .label = "tvpemu",
    .owner = THIS_MODULE,
    .base = -1,
    .ngpio = LINES,
    .get = get,
    .set = set,
    .get_direction = get_direction,
    .direction_input = direction_input,
    .direction_output = direction_output,
};

static void mask(struct irq_data *irq)
{
    unmasked &= irqd_to_hwirq(irq) != LINK_INTERRUPT_LINE;
}

static void unmask(struct irq_data *irq)
{
    unmasked |= irqd_to_hwirq(irq) == LINK_INTERRUPT_LINE;
}

static int set_type(struct irq_data *irq, unsigned type)
{
    if (irqd_to_hwirq(irq) != LINK_INTERRUPT_LINE) {
        dev_err(pins.parent, "only line %d has an interrupt\n", LINK_INTERRUPT_LINE);
        return -EINVAL;
    }
    trigger = type & IRQ_TYPE_SENSE_MASK;
    pending = false;
    return 0;
}

static const struct irq_chip interrupts = {
    .name = "tvpemu",
    .irq_mask = mask,
    .irq_unmask = unmask,
    .irq_set_type = set_type,
    .flags = IRQCHIP_IMMUTABLE,
    GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

u32 pins_trigger(void)
{
    return trigger;
}

/* An edge is remembered while the interrupt is masked, and a level is not. */
void pins_tick(u32 news)
{
    pending = (news & LINK_INTERRUPT) || (pending && (trigger & IRQ_TYPE_EDGE_BOTH));
    if (pending && unmasked) {
        pending = false;
        generic_handle_domain_irq(pins.irq.domain, LINK_INTERRUPT_LINE);
    }
}

static void report_property(const struct device_node *user, const char *name)
{
    struct of_phandle_args gpio;
    if (!strstr(name, "gpio") || of_parse_phandle_with_fixed_args(user, name, 2, 0, &gpio)) {
        return;
    }
    if (gpio.np == pins.parent->of_node && gpio.args[0] < LINK_INTERRUPT_LINE) {
        const struct link_request request = {.type = LINK_WIRING,
                                             .argument = gpio.args[0],
                                             .value = gpio.args[1] & GPIO_ACTIVE_LOW,
                                             .length = strlen(name)};
        link_ask(request, name, NULL, 0);
    }
    of_node_put(gpio.np);
}

/* Tells the host what the devices on the I2C bus call these lines, for its explanations. */
static void report_wiring(void)
{
    struct device_node *bus = of_find_compatible_node(NULL, NULL, "tvpemu,i2c");
    struct device_node *user = NULL;
    const struct property *property;
    while ((user = of_get_next_available_child(bus, user))) {
        for_each_property_of_node (user, property) {
            const bool one_gpio = property->length == 3 * sizeof(u32);
            if (one_gpio) {
                report_property(user, property->name);
            }
        }
    }
    of_node_put(bus);
}

static int pins_probe(struct platform_device *platform)
{
    if (pins.parent) {
        return dev_err_probe(&platform->dev, -EBUSY, "the board has only one set of GPIOs\n");
    }
    pins.parent = &platform->dev;
    gpio_irq_chip_set_chip(&pins.irq, &interrupts);
    pins.irq.handler = handle_level_irq;
    pins.irq.default_type = IRQ_TYPE_NONE;
    report_wiring();
    return devm_gpiochip_add_data(&platform->dev, &pins, NULL);
}

struct platform_driver pins_driver = {
    .probe = pins_probe,
    .driver.name = "tvpemu-gpio",
    .driver.of_match_table = (const struct of_device_id[]){{.compatible = "tvpemu,gpio"}, {}},
    .driver.suppress_bind_attrs = true,
};
