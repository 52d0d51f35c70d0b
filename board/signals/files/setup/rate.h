/* Settles the sample rate. Errors do not name the file. */
#ifndef BOARD_SIGNALS_FILES_SETUP_RATE_H
#define BOARD_SIGNALS_FILES_SETUP_RATE_H

#include "board/signals/files/setup/identity.h"

/* Sets `rate_hz`, `rate_assumed` and `frame_lines`. */
bool settle_rate(scanner *scan, const recording *file, const input_options *options, identity *self,
                 error *err);

/* Warns if the colour burst on `chroma` shows that a rate which was not given may be wrong. */
void check_rate_by_colour(scanner *scan, const recording *file, const track *chroma,
                          const identity *signal);

#endif
