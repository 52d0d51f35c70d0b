/* The built-in patterns, drawn straight onto the grid. */
#ifndef BOARD_SIGNALS_GEN_PICTURES_PATTERNS_H
#define BOARD_SIGNALS_GEN_PICTURES_PATTERNS_H

#include "board/signals/gen/grid/grid.h"
#include "board/signals/gen/recipe/raster.h"

/* A row across the whole line, before blanking. Y is 0 to 1; Pb and Pr are -0.5 to 0.5. */
typedef struct {
    float y[GRID_LINE], pb[GRID_LINE], pr[GRID_LINE];
} picture_row;

typedef struct {
    double y, pb, pr;
} ypbpr;

/* BT.601. R, G and B are 0 to 1. */
ypbpr ypbpr_from_rgb(double red, double green, double blue);
ypbpr ypbpr_from_codes(double y, double cb, double cr);

/* Rows with the same key are the same. */
uint64_t pattern_row_key(const gen_recipe *recipe, const raster_line *line);
void pattern_draw(const gen_recipe *recipe, const sine_table *sines, const raster_line *line,
                  picture_row *out);

#endif
