/* The motion pattern: bands that carry the field's number, between lanes with a moving square. */
#ifndef BOARD_SIGNALS_GEN_PICTURES_MOTION_H
#define BOARD_SIGNALS_GEN_PICTURES_MOTION_H

#include <stdint.h>

/* A stretch of one row, in pixels, over a mid-grey ground. */
typedef struct {
    int from, to;
    enum { MOTION_DARK, MOTION_LIGHT, MOTION_SQUARE } paint;
} motion_stroke;

enum { MOTION_MAX_STROKES = 96 };

/* Rows with the same key are the same. */
uint64_t motion_row_key(uint64_t field, unsigned row);
/* Returns how many strokes the row has. */
unsigned motion_strokes(uint64_t field, unsigned row, motion_stroke strokes[MOTION_MAX_STROKES]);
/* Which of the six colours of the bars the row's square has, from 0. */
unsigned motion_square_colour(unsigned row);

#endif
