/* One wire, as the chip pulls it. */
#ifndef BOARD_SIGNALS_FILES_PLAYER_H
#define BOARD_SIGNALS_FILES_PLAYER_H

#include "board/signals/files/setup/level.h"
#include "board/signals/files/setup/loop.h"
#include "board/signals/source.h"

/* Large enough to make system calls rare, and small enough to stay in the processor's cache. */
enum { PLAYER_BUFFER_BYTES = 128 << 10 };

typedef struct {
    source *owner;
    const recording *file;
    bool is_first; /* its end is the source's end */
    track from;
    converter scale;
    level_watch overload;
    loop_cut loop;     /* no frames: play once */
    uint64_t position; /* of the sample after the buffer's last */
    size_t next, count;
    bool warned;
    _Alignas(16) uint8_t buffer[PLAYER_BUFFER_BYTES];
} player;

/* A tvpemu_read_fn. */
size_t player_read(void *user, int16_t *samples, size_t capacity);

#endif
