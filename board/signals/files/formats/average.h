/* Oscilloscopes often sample faster than a chip's input can be given. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_AVERAGE_H
#define BOARD_SIGNALS_FILES_FORMATS_AVERAGE_H

#include "board/signals/files/formats/recording.h"

/* Replaces f32 samples of a known length by the means of groups of them, at 250 MHz or less. */
bool average_down(recording *self, error *err);

#endif
