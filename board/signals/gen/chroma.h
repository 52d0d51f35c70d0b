/* The colour modulators. */
#ifndef BOARD_SIGNALS_GEN_CHROMA_H
#define BOARD_SIGNALS_GEN_CHROMA_H

#include "board/signals/gen/patterns.h"
#include "board/signals/gen/raster.h"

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

#endif
