/* A PNG of any type, stretched over the screen. Its values are taken as video's R'G'B', and what
 * is transparent is black. */
#ifndef BOARD_SIGNALS_GEN_PICTURES_PNG_STILL_H
#define BOARD_SIGNALS_GEN_PICTURES_PNG_STILL_H

#include "board/signals/gen/recipe/recipe.h"

enum { PNG_STILL_MAX_SIDE = 16384, PNG_STILL_MAX_PIXELS = 64 << 20 };

typedef struct png_still png_still;

/* For a raster of `rows`, 486 or 576. NULL on failure; else end with free. */
png_still *png_still_load(const char *path, unsigned rows, error *err);
/* A gen_picture_fn. */
void png_still_draw(void *still, uint64_t frame, unsigned row, unsigned line, gen_pixels *pixels);

#endif
