/* The impairments in force at one time. */
#ifndef BOARD_SIGNALS_GEN_RECIPE_CONDITIONS_H
#define BOARD_SIGNALS_GEN_RECIPE_CONDITIONS_H

#include "board/signals/gen/recipe/recipe.h"

typedef struct {
    double time_s;
    bool on[GEN_IMPAIRMENT_COUNT];
    double value[GEN_IMPAIRMENT_COUNT]; /* while off, the value that changes nothing */
    double second_value[GEN_IMPAIRMENT_COUNT];
} conditions;

/* Each random process has a sequence of its own, so that adding one does not change the others. */
enum { STREAM_JITTER, STREAM_VSYNC, STREAM_DROPOUTS, STREAM_NOISE /* and one more a wire */ };

void conditions_at(const gen_recipe *recipe, uint64_t time_ns, conditions *now);

#endif
