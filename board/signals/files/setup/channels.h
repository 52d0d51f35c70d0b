/* --channel. */
#ifndef BOARD_SIGNALS_FILES_SETUP_CHANNELS_H
#define BOARD_SIGNALS_FILES_SETUP_CHANNELS_H

#include "board/signals/files/formats/recording.h"
#include "board/signals/source.h"

typedef struct {
    unsigned count;
    unsigned channel[SOURCE_MAX_WIRES]; /* from 0 */
} channel_choice;

/* `words` may be NULL, which will do for a file of one channel. Errors name the file. */
bool choose_channels(const recording *file, const char *words, channel_choice *choice, error *err);

#endif
