/* The emulated board, for the code that stands in for the microcontroller's hardware. */
#ifndef BOARD_H
#define BOARD_H

#include "library.h"

extern tvpemu_board *board;

#endif
