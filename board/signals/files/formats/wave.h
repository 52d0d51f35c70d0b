/* Where the samples of a WAV, RIFX, RF64, BW64 or Wave64 file lie. libsndfile believes the sizes in
 * the header, which a recorder mends only when it closes the file. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_WAVE_H
#define BOARD_SIGNALS_FILES_FORMATS_WAVE_H

#include "board/signals/files/samples/stream.h"

enum { WAVE_LONGEST_HEADER_BYTES = 4 << 20 };

typedef struct {
    bool big_endian;
    uint64_t data_at;      /* 0 for other files */
    uint64_t stated_bytes; /* up to the end of the samples; 0 if the header has no true size */
} wave_extent;

bool is_wave(const uint8_t head[12]);
wave_extent wave_find_extent(stream *file);

/* Whether samples, and not a chunk or a short tag, follow the stated end. */
bool wave_runs_on(stream *file, const wave_extent *wave);

#endif
