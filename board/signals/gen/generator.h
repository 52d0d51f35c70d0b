/* A recipe at work: its files loaded, and an encoder on each wire. */
#ifndef BOARD_SIGNALS_GEN_GENERATOR_H
#define BOARD_SIGNALS_GEN_GENERATOR_H

#include "board/signals/gen/encoder/encoder.h"
#include "board/signals/gen/pictures/png_still.h"
#include "board/signals/source.h"

typedef struct {
    gen_recipe recipe; /* complete */
    png_still *still;
    vbi_encoder *vbi;
    unsigned wire_count;
    encoder *wires[SOURCE_MAX_WIRES];
} generator;

/* NULL on failure. */
generator *generator_create(const gen_recipe *recipe, error *err);
void generator_destroy(generator *self);

/* "PAL composite at 27 MHz" */
void generator_describe(const generator *self, char *text, size_t size);

#endif
