/* The emulated board, for the code that stands in for the microcontroller's hardware. */
#ifndef BOARD_H
#define BOARD_H

#include <tvpemu.h>

extern tvpemu_chip *board_chip;
extern tvpemu_bus *board_bus;

#endif
