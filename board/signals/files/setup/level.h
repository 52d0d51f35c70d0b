/* Presents a file's codes at the pins as a board's divider would. */
#ifndef BOARD_SIGNALS_FILES_SETUP_LEVEL_H
#define BOARD_SIGNALS_FILES_SETUP_LEVEL_H

#include "board/signals/files/samples/convert.h"
#include "board/signals/files/setup/identify.h"

/* Every wire gets the first one's gain, and rests at 0. */
converter level_for_wire(scanner *scan, const track *from, bool is_first,
                         const input_options *options, const identity *signal);

#endif
