/* Sync pulses, sound and unsound, and the pulses that copy protection adds to them. */
#ifndef BOARD_SIGNALS_GEN_ENCODER_SYNC_H
#define BOARD_SIGNALS_GEN_ENCODER_SYNC_H

#include "board/signals/gen/recipe/raster.h"

void sync_add(float *luma, const scan_system *scan, const raster_line *line, const conditions *now,
              uint64_t *random);

#endif
