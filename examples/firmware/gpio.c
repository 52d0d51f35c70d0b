/* The microcontroller's pins, wired to the emulated chip's. */
#include "gpio.h"

#include "board.h"

static const tvpemu_pin wiring[] = {[GPIO_SCL] = TVPEMU_PIN_SCL, [GPIO_SDA] = TVPEMU_PIN_SDA};

void gpio_write(gpio_pin pin, bool released)
{
    library.tvpemu_board_drive(board, wiring[pin], released ? TVPEMU_UNDRIVEN : TVPEMU_LOW);
}

bool gpio_read(gpio_pin pin)
{
    return library.tvpemu_sense(library.tvpemu_board_chip(board), wiring[pin]) != TVPEMU_LOW;
}
