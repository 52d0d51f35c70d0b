/* One wire of a signal, in volts at a terminated input. Wires have an encoder each, so they can be
 * read in any order. */
#ifndef BOARD_SIGNALS_GEN_ENCODER_ENCODER_H
#define BOARD_SIGNALS_GEN_ENCODER_ENCODER_H

#include "board/signals/gen/recipe/recipe.h"

typedef struct encoder encoder;

/* The recipe is a prepared one, and must outlast the encoder. NULL if memory runs out. */
encoder *encoder_create(const gen_recipe *recipe, unsigned wire);
void encoder_destroy(encoder *self);

/* Points at the next 1 to `most` samples and returns how many, or 0 at the end. */
size_t encoder_read(encoder *self, size_t most, const float **volts);

/* Before the first read: from now on it is read as whole codes, with encoder_read_codes alone.
 * That lets it keep a still picture's lines, and not encode them again. */
void encoder_give_codes(encoder *self, float units_per_volt);
size_t encoder_read_codes(encoder *self, int16_t *codes, size_t most);

/* The nearest whole number from 0 to `most`. */
static inline int32_t encoder_quantise(float code, float most)
{
    code += 0.5F;
    code = code > 0 ? code : 0;
    return (int32_t)(code < most ? code : most);
}

#endif
