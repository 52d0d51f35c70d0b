/* Asks a real chip and the model the questions in questions/, and lists where their answers differ.
 *
 * A question is a script that opens with these comments. The last is optional.
 *
 *     # Question: What do reserved registers read?
 *     # Chips: tvp5150am1 tvp5151
 *     # Needs a signal.
 *
 * Its answers are what `r` reads, whether a `try` passes, and when an `until` does, counted from
 * the last write. Any other line that fails ends the question. */
#ifndef TOOLS_REAL_SURVEY_H
#define TOOLS_REAL_SURVEY_H

#include "tools/real/link.h"

void survey_list(FILE *out, tvpemu_model model);

/* `recipe` describes the signal on the chip's selected input, and may be NULL. After each question
 * the chip gets its settings back, even after a failure or Ctrl-C. */
bool survey_run(chip_link *chip, const char *recipe, FILE *out, error *err);

#endif
