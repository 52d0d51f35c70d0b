/* The options that spoil a signal, each as VALUE[@FROM[-TO]]. */
#ifndef BOARD_SIGNALS_GEN_RECIPE_IMPAIRMENT_OPTIONS_H
#define BOARD_SIGNALS_GEN_RECIPE_IMPAIRMENT_OPTIONS_H

#include "board/signals/gen/recipe/recipe.h"

/* Fills a gen_recipe. */
extern const option_group impairment_group;

const char *impairment_option_name(gen_impairment_kind kind);

#endif
