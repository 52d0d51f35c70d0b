/* The test signal generator: an encoder written from ITU-R BT.470, BT.1700 and SMPTE 170M.
 * It shares nothing with the decoder, and gives the same samples on every compiler and processor.
 *
 *     source *signal;
 *     gen_open_text("--standard pal --noise 24@100ms-300ms", TVPEMU_TVP5150AM1, &signal, &err);
 *
 * Every line is drawn on a line-locked 27 MHz grid, passed through the channel's impairments, and
 * then resampled to the instants that the rate and the time-base errors give.
 * The first sample is at the leading edge of sync of line 1, field 1 of the colour sequence. */
#ifndef BOARD_SIGNALS_GEN_GEN_H
#define BOARD_SIGNALS_GEN_GEN_H

#include "board/signals/gen/recipe/recipe.h"
#include "board/signals/source.h"

/* 300 mV becomes `nominal_sync` sample units, and blanking is 0. The recipe is copied, but what it
 * points to must outlast the source. */
bool gen_open_scaled(const gen_recipe *recipe, int16_t nominal_sync, source **signal, error *err);

/* At the amplitude that `model` expects. */
static inline bool gen_open(const gen_recipe *recipe, tvpemu_model model, source **signal,
                            error *err)
{
    const tvpemu_model_info *chip = tvpemu_describe(model);
    return chip ? gen_open_scaled(recipe, chip->nominal_sync, signal, err)
                : FAIL(err, "there is no chip model %u", (unsigned)model);
}

static inline bool gen_open_text(const char *text, tvpemu_model model, source **signal, error *err)
{
    gen_recipe recipe;
    return gen_recipe_parse(text, &recipe, err) && gen_open(&recipe, model, signal, err);
}

#endif
