/* The readers behind recording_open. Each finds the file's bytes in samples.bytes, and may put a
 * stream of its own in their place. Their errors name the file at fault. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_CONTAINERS_H
#define BOARD_SIGNALS_FILES_FORMATS_CONTAINERS_H

#include "board/signals/files/formats/recording.h"

/* These three leave the stream as it was when they fail, or find no sidecar that they need. */
bool read_tbc(recording *self, const recording *first, error *err);
bool read_cvbs(recording *self, error *err);
bool read_sigmf(recording *self, error *err);

bool read_npy(recording *self, error *err);
bool read_sound(recording *self, error *err);
bool read_csv(recording *self, error *err);

#endif
