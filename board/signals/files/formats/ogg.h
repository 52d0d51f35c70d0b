/* FLAC in Ogg, which libsndfile does not read. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_OGG_H
#define BOARD_SIGNALS_FILES_FORMATS_OGG_H

#include "board/signals/files/formats/recording.h"

bool is_ogg(stream *file);

/* Puts native FLAC in the place of samples.bytes. Fails for any other codec. */
bool unwrap_ogg_flac(recording *self, error *err);

#endif
