/* What each line of the frame carries. */
#ifndef BOARD_SIGNALS_GEN_RECIPE_RASTER_H
#define BOARD_SIGNALS_GEN_RECIPE_RASTER_H

#include "board/signals/gen/recipe/conditions.h"
#include "board/signals/gen/recipe/standards.h"

typedef enum { PULSE_NONE, PULSE_LINE, PULSE_EQUALISING, PULSE_BROAD } sync_pulse;

typedef enum {
    PICTURE_NONE = 0,
    PICTURE_FIRST_HALF = 1,
    PICTURE_SECOND_HALF = 2,
    PICTURE_WHOLE = 3,
} picture_part;

typedef struct {
    uint64_t frame;
    unsigned number;      /* from 1 */
    unsigned frame_lines; /* of this frame */
    uint64_t serial;      /* lines before this one */
    uint64_t field;       /* from 0; a field starts with its equalising pulses */
    unsigned half_lines;  /* into that field, at the start of this line */
    sync_pulse pulse[2];  /* at the start and in the middle */
    picture_part picture;
    unsigned row;
    bool burst;
    bool v_inverted; /* the PAL switch */
} raster_line;

/* Moves to the next line. From a zeroed struct, that is line 1 of frame 0. */
void raster_advance(raster_line *line, const tv_standard *standard, const conditions *now);

#endif
