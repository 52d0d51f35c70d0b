/* Finds the video in a file, and the layout in which to read it. */
#ifndef BOARD_SIGNALS_FILES_SETUP_READING_H
#define BOARD_SIGNALS_FILES_SETUP_READING_H

#include "board/signals/files/setup/identity.h"

/* Sets `video` and `layout_assumed`; result->rate_hz is the stated rate, or 0. Returns whether the
 * file is video at all, even if not in the layout that flags insist on. */
bool find_video(scanner *scan, const recording *file, const track *wire,
                const input_options *options, identity *result);

/* Checks the layout that find_video chose. Warns of any doubt, and names the alternatives. Fails if
 * the samples are something else that has sync pulses in it. */
bool check_layout(scanner *scan, const recording *file, const input_options *options,
                  identity *signal, error *err);

/* How many channels take turns in a file that does not say. */
unsigned count_channels(scanner *scan, const recording *file, const input_options *options);

#endif
