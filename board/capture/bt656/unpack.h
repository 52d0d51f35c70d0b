/* Active lines of 4:1:1 or 4:2:0, made 4:2:2 by repeating Cb and Cr. Other formats are copied. */
#ifndef BOARD_CAPTURE_BT656_UNPACK_H
#define BOARD_CAPTURE_BT656_UNPACK_H

#include "emu/tvpemu.h"

typedef struct {
    tvpemu_format format;
    const uint16_t *words; /* from the SAV on */
    unsigned count;
    unsigned number; /* among the field's active lines, from 0; in 4:2:0 the even ones have Cb */
} packed_line;

/* How many words of Cb Y Cr Y the line makes. */
unsigned unpacked_count(const packed_line *line);

/* Writes the first `count` of them. `above` is the field's row before this one, or NULL: a 4:2:0
 * line takes the chroma that it lacks from there, and gives its own Cr to it. */
void unpack_line(const packed_line *line, uint16_t *row, uint16_t *above, unsigned count);

#endif
