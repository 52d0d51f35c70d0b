/* GPIO and EXTI. The firmware may write the ports' registers itself, so the HAL's calls do too, and
 * the pins follow the registers. */
#include "hosts/stm32/stm32.h"

enum {
    PORTS = MCU_COUNT(tvpemu_stm32_ports),
    ALL_PINS = 0xFFFF,
    OPEN_DRAIN = 0x10,
    EDGE_SHIFT = 8
};

GPIO_TypeDef tvpemu_stm32_ports[PORTS];

/* The registers as the pins last followed them. */
static struct {
    uint32_t moder, otyper, pupdr, odr;
} followed[PORTS];

static bool plain_inputs[MCU_PINS];
static uint32_t wired_ports;
static uint32_t written_ports; /* those that the next poll must look at too */

static struct {
    int pin;
    bool rose;
} exti_lines[PORT_PINS];
static uint32_t exti_pending;

int gpio_find_pin(const char *name)
{
    for (int port = 0; port < PORTS; port++) {
        const char prefix[] = {'P', (char)('A' + port), '\0'};
        const int bit = mcu_pin_number(name, prefix, PORT_PINS);
        if (bit != MCU_NO_PIN) {
            return port * PORT_PINS + bit;
        }
    }
    return MCU_NO_PIN;
}

static void follow_port(int index)
{
    GPIO_TypeDef *port = &tvpemu_stm32_ports[index];
    const uint32_t set = *port->tvpemu_bsrr & ALL_PINS;
    const uint32_t reset = *port->tvpemu_bsrr >> PORT_PINS | *port->tvpemu_brr;
    if (set | reset) {
        MODIFY_REG(port->ODR, reset, set);
        *port->tvpemu_bsrr = *port->tvpemu_brr = 0;
    }
    if (followed[index].odr == port->ODR && followed[index].moder == port->MODER &&
        followed[index].otyper == port->OTYPER && followed[index].pupdr == port->PUPDR) {
        return;
    }
    followed[index].odr = port->ODR;
    followed[index].moder = port->MODER;
    followed[index].otyper = port->OTYPER;
    followed[index].pupdr = port->PUPDR;
    for (int bit = 0; bit < PORT_PINS; bit++) {
        const int pin = index * PORT_PINS + bit;
        const mcu_direction output = port->OTYPER >> bit & 1 ? MCU_OPEN_DRAIN : MCU_OUTPUT;
        mcu_pin_pull(pin, (mcu_pull)((port->PUPDR >> 2 * bit & 3) % 3));
        mcu_pin_write(pin, port->ODR >> bit & 1);
        mcu_pin_direct(pin,
                       (port->MODER >> 2 * bit & 3) == GPIO_MODE_OUTPUT_PP ? output : MCU_INPUT);
    }
}

static void follow_registers(void)
{
    for (uint32_t left = wired_ports | written_ports; left; left &= left - 1) {
        follow_port(__builtin_ctz(left));
    }
    written_ports = 0;
}

void gpio_start(void)
{
    for (tvpemu_pin chip_pin = TVPEMU_PIN_HSYNC; chip_pin <= TVPEMU_PIN_C9; chip_pin++) {
        const int pin = mcu_pin_wired_to(chip_pin);
        wired_ports |= pin == MCU_NO_PIN ? 0 : 1U << pin / PORT_PINS;
    }
    for (size_t line = 0; line < PORT_PINS; line++) {
        exti_lines[line].pin = MCU_NO_PIN;
    }
    mcu_set_poll(follow_registers);
}

static int index_of(const GPIO_TypeDef *port)
{
    for (int index = 0; index < PORTS; index++) {
        if (port == &tvpemu_stm32_ports[index]) {
            return index;
        }
    }
    mcu_abort("the firmware gave the HAL a GPIO port that is none of GPIOA to GPIOK");
}

static uint32_t levels_of(int index, uint32_t pins)
{
    uint32_t levels = 0;
    follow_port(index);
    for (; pins; pins &= pins - 1) {
        const int bit = __builtin_ctz(pins);
        levels |= (uint32_t)mcu_pin_read(index * PORT_PINS + bit) << bit;
    }
    return levels;
}

int tvpemu_stm32_write_ports(void)
{
    mcu_call(MCU_CALL_CYCLES / 8);
    written_ports = (1U << PORTS) - 1;
    return 0;
}

int tvpemu_stm32_read_ports(void)
{
    mcu_call(MCU_CALL_CYCLES / 2);
    for (int index = 0; index < PORTS; index++) {
        const GPIO_TypeDef *port = &tvpemu_stm32_ports[index];
        const bool in_use = wired_ports >> index & 1 || port->MODER || port->PUPDR;
        *tvpemu_stm32_ports[index].tvpemu_idr = in_use ? levels_of(index, ALL_PINS) : 0;
    }
    return 0;
}

GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins)
{
    mcu_call(MCU_CALL_CYCLES);
    return levels_of(index_of(port), pins) ? GPIO_PIN_SET : GPIO_PIN_RESET;
}

void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state)
{
    const int index = index_of(port);
    mcu_call(MCU_CALL_CYCLES);
    MODIFY_REG(port->ODR, pins, state ? pins : 0);
    follow_port(index);
}

void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins)
{
    const int index = index_of(port);
    mcu_call(MCU_CALL_CYCLES);
    port->ODR ^= pins;
    follow_port(index);
}

static IRQn_Type irq_of(int line)
{
    enum { OWN_VECTORS = 5, LAST_OF_9_5 = 9 };
    if (line < OWN_VECTORS) {
        return (IRQn_Type)(EXTI0_IRQn + line);
    }
    return line <= LAST_OF_9_5 ? EXTI9_5_IRQn : EXTI15_10_IRQn;
}

static void serve_lines(void *vector)
{
    for (int line = 0; line < PORT_PINS; line++) {
        if (irq_of(line) == (IRQn_Type)(intptr_t)vector) {
            HAL_GPIO_EXTI_IRQHandler((uint16_t)(1U << line));
        }
    }
}

static void take_edge(void *user)
{
    const int line = (int)(intptr_t)user;
    exti_pending |= 1U << line;
    exti_lines[line].rose = mcu_pin_read(exti_lines[line].pin);
    nvic_request(irq_of(line), serve_lines, (void *)(intptr_t)irq_of(line));
}

/* A line serves one port at a time. */
static void set_edges(int pin, uint32_t mode)
{
    const int line = pin % PORT_PINS;
    const mcu_trigger trigger = (mcu_trigger)(mode >> EDGE_SHIFT & MCU_EITHER_EDGE);
    if (trigger || exti_lines[line].pin == pin) {
        mcu_pin_watch(exti_lines[line].pin, MCU_NO_TRIGGER, NULL, NULL);
        mcu_pin_watch(pin, trigger, take_edge, (void *)(intptr_t)line);
        exti_lines[line].pin = pin;
    }
}

void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *init)
{
    const int index = index_of(port);
    mcu_call(MCU_CALL_CYCLES);
    for (uint32_t pins = init->Pin & ALL_PINS; pins; pins &= pins - 1) {
        const int bit = __builtin_ctz(pins);
        MODIFY_REG(port->MODER, 3U << 2 * bit, (init->Mode & 3) << 2 * bit);
        MODIFY_REG(port->PUPDR, 3U << 2 * bit, (init->Pull & 3) << 2 * bit);
        MODIFY_REG(port->OTYPER, 1U << bit, init->Mode & OPEN_DRAIN ? 1U << bit : 0);
        follow_port(index);
        plain_inputs[index * PORT_PINS + bit] = (init->Mode & 3) == GPIO_MODE_INPUT;
        set_edges(index * PORT_PINS + bit, init->Mode);
    }
    mcu_spend(MCU_CALL_CYCLES);
}

bool gpio_is_plain_input(int pin)
{
    return plain_inputs[pin];
}

void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins)
{
    HAL_GPIO_Init(port, &(GPIO_InitTypeDef){.Pin = pins, .Mode = GPIO_MODE_INPUT});
}

uint32_t __HAL_GPIO_EXTI_GET_IT(uint32_t pins)
{
    mcu_call(MCU_CALL_CYCLES / 8);
    return exti_pending & pins;
}

void __HAL_GPIO_EXTI_CLEAR_IT(uint32_t pins)
{
    exti_pending &= ~pins;
}

/* Each family calls either the first of these callbacks or one of the other two. */
void HAL_GPIO_EXTI_IRQHandler(uint16_t pin)
{
    if (exti_pending & pin) {
        const bool rose = exti_lines[__builtin_ctz(pin)].rose;
        __HAL_GPIO_EXTI_CLEAR_IT(pin);
        HAL_GPIO_EXTI_Callback(pin);
        (rose ? HAL_GPIO_EXTI_Rising_Callback : HAL_GPIO_EXTI_Falling_Callback)(pin);
    }
}

DEFAULT_CALLBACK(HAL_GPIO_EXTI_Callback, uint16_t, pin)
DEFAULT_CALLBACK(HAL_GPIO_EXTI_Rising_Callback, uint16_t, pin)
DEFAULT_CALLBACK(HAL_GPIO_EXTI_Falling_Callback, uint16_t, pin)
