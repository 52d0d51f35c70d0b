/* YUV4MPEG2: interlaced 4:2:2 at the bus's depth. A file has one size and rate, its first frame's,
 * and later frames of another size are centred in that. */
#ifndef BOARD_OUTPUTS_FILES_Y4M_WRITER_H
#define BOARD_OUTPUTS_FILES_Y4M_WRITER_H

#include <stdio.h>

#include "board/capture/bt656/picture.h"

/* Set `out`, and leave the rest zero. */
typedef struct {
    FILE *out;
    uint64_t written;
    uint64_t refitted;
    uint64_t repeated;   /* in place of frames that the chip dropped */
    const picture *last; /* as written */
    picture canvas;      /* it has the file's size */
} y4m_writer;

/* `frame` must stay as it is until the next call returns, as a framer's does. */
void y4m_write(y4m_writer *self, const picture *frame);

#endif
