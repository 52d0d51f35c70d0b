/* The colour modulators. */
#ifndef BOARD_SIGNALS_GEN_ENCODER_CHROMA_H
#define BOARD_SIGNALS_GEN_ENCODER_CHROMA_H

#include "board/signals/gen/pictures/patterns.h"
#include "board/signals/gen/recipe/raster.h"

typedef struct {
    const tv_standard *standard;
    const sine_table *sines;
    const raster_line *line;
    const conditions *now;
    const picture_row *row; /* NULL if the line has no picture */
    const float *gate;      /* the picture's blanking, 0 to 1 */
    double picture_height;  /* black to white */
    double stretch;         /* the line's duration over the standard's */
    double phase_turns;     /* of the U axis at index 0 */
    double step_turns;
} chroma_line;

void chroma_add_quadrature(const chroma_line *in, float *out);
void chroma_add_secam(const chroma_line *in, bool bottles, float *out);

/* SECAM's lines carry D'R and D'B in turn. */
static inline bool secam_is_red(const raster_line *line)
{
    return line->serial % 2 == 0;
}

/* Its starting phase goes 0, 0, 180 degrees from line to line, and inverts from field to field. */
static inline bool secam_is_inverted(const raster_line *line)
{
    return (line->serial % 3 == 2) != (line->field % 2 == 1);
}

#endif
