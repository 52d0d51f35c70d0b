/* What the board library's tests share. Anything that goes wrong fails the test. */
#ifndef TESTS_BOARD_HOST_H
#define TESTS_BOARD_HOST_H

#include "board/tvpemu_board.h"
#include "tests/support/test.h"

#define MS UINT64_C(1000000)
#define PAL "--gen '--standard pal' "

/* In the scratch folder, with this text of options. */
tvpemu_board *host_open(const char *text);
tvpemu_board *host_open_with(tvpemu_board_options options);
/* Why those options are refused. It lasts until the next call. */
const char *host_refusal(tvpemu_board_options options);

void host_write(tvpemu_board *board, uint8_t address, uint8_t value);
/* Makes the chip's start-up writes. */
void host_enable(tvpemu_board *board);
uint64_t host_clocks(const tvpemu_board *board);

#endif
