/* Read in the wrong order from one byte on, each number keeps its top byte and takes the rest from
 * a neighbour. Its steps are then no larger, but it is harder to predict. */
#ifndef BOARD_SIGNALS_FILES_GUESS_BYTE_ORDER_H
#define BOARD_SIGNALS_FILES_GUESS_BYTE_ORDER_H

#include "board/signals/files/guess/words.h"

/* Puts the more predictable first, where the likeliest parse has such a twin in the list. */
void settle_byte_order(parse_list *parses, uint64_t offset);

#endif
