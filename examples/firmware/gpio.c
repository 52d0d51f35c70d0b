/* The microcontroller's pins, wired to the emulated chip's. */
#include "gpio.h"

#include "board.h"
#include "library.h"

static const tvpemu_pin wiring[] = {[GPIO_SCL] = TVPEMU_PIN_SCL, [GPIO_SDA] = TVPEMU_PIN_SDA};

void gpio_write(gpio_pin pin, bool released)
{
    const tvpemu_level level = released ? TVPEMU_UNDRIVEN : TVPEMU_LOW;
    if (board_library.board) {
        board_library.tvpemu_board_drive(board_library.board, wiring[pin], level);
    } else {
        tvpemu_drive(board_chip, wiring[pin], level);
    }
}

bool gpio_read(gpio_pin pin)
{
    return tvpemu_sense(board_chip, wiring[pin]) != TVPEMU_LOW;
}
