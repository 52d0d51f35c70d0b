/* A board for the targets that are hosts of one. */
#ifndef FUZZ_HOST_H
#define FUZZ_HOST_H

#include "board/tvpemu_board.h"

/* It has no signal, prints to the sink, and stops after `limit_ms` of its time. */
tvpemu_board *fuzz_host_board(unsigned model, unsigned limit_ms);

#endif
