/* Parts of the decode command that gen suggests. Each goes to standard error, after a space. */
#ifndef TOOLS_GEN_ADVICE_H
#define TOOLS_GEN_ADVICE_H

#include "board/signals/gen/recipe/recipe.h"

/* As a shell needs it. */
void print_quoted(const char *path);
/* For `model`, or else for the first chip that takes this kind of signal. */
void print_chip_options(const gen_recipe *recipe, tvpemu_model model);

#endif
