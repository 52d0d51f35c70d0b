/* The recipe's picture, a row at a time, on the grid and with its chroma filtered. */
#ifndef BOARD_SIGNALS_GEN_PICTURES_PICTURE_H
#define BOARD_SIGNALS_GEN_PICTURES_PICTURE_H

#include "board/signals/gen/grid/filters.h"
#include "board/signals/gen/pictures/patterns.h"
#include "board/signals/gen/recipe/raster.h"

typedef struct {
    const gen_recipe *recipe;
    const sine_table *sines;
    doubler pixel_filter;
    fir chroma_filter;
    bool drawn;
    uint64_t drawn_key;
    gen_pixels drawn_pixels;
    picture_row row;
} picture_source;

/* For a zeroed struct. A PNG must already have been made into a callback. */
void picture_start(picture_source *self, const gen_recipe *recipe, const sine_table *sines);
const picture_row *picture_row_for(picture_source *self, const raster_line *line);

/* The row of a still `height` rows high that belongs at `row` of the raster's `rows`. */
unsigned picture_still_row(unsigned height, unsigned rows, unsigned row);

#endif
