/* What happens to a signal between the encoder and the board: tape, aerial and cable. */
#ifndef BOARD_SIGNALS_GEN_ENCODER_CHANNEL_H
#define BOARD_SIGNALS_GEN_ENCODER_CHANNEL_H

#include "board/signals/gen/grid/filters.h"
#include "board/signals/gen/recipe/conditions.h"
#include "board/signals/gen/recipe/standards.h"

typedef struct {
    const scan_system *scan;
    bool carries_sync;
    float last_line[GRID_LINE]; /* for the ghost */

    uint64_t dropout_random; /* the same on every wire */
    double dropout_left_us;
    float dropout_level;

    uint64_t noise_random;
    doubler noise_filter;
    double noise_rms; /* of that filter's output */
    float white_noise[DOUBLER_INPUT];
} channel;

/* For a zeroed struct. */
void channel_start(channel *self, const gen_recipe *recipe, unsigned wire);
/* Whether a dropout runs on into the coming line. */
static inline bool channel_in_dropout(const channel *self)
{
    return self->dropout_left_us > -1;
}
/* Takes fractions of white, and leaves volts. */
void channel_apply(channel *self, const conditions *now, float *line);

#endif
