/* Says what a file is, when it is not baseband video. */
#ifndef BOARD_SIGNALS_FILES_SETUP_DIAGNOSE_H
#define BOARD_SIGNALS_FILES_SETUP_DIAGNOSE_H

#include "board/signals/files/formats/recording.h"
#include "board/signals/files/guess/survey.h"

/* How far to look for video in this file, in the layout that `from` has. */
survey_request video_search(const recording *file, const track *from);

/* For video in a layout that was guessed: whether the samples are really I and Q. */
bool is_modulated(scanner *scan, sighting *video);

/* For a track in which a survey found no sync. Its format may be unknown. `missing_flags` are
 * those that --volts-per-unit would need, or "". Sets `err`. */
void explain_no_sync(scanner *scan, const recording *file, const track *from,
                     const char *missing_flags, error *err);

#endif
