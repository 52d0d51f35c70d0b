/* The commands of a script that a real bus can carry out. */
#ifndef TOOLS_REAL_STEPS_H
#define TOOLS_REAL_STEPS_H

#include "board/scripts/language/step.h"
#include "tools/real/link.h"

/* Parses a line, and fails if a real bus cannot do what it says. */
bool steps_parse(const char *line, tvpemu_model model, script_step *step, error *err);

/* Leaves what it read in `got`, which has STEP_MAX_BYTES. Whether the step may fail is for the
 * caller to judge. `at` counts from `start_ns` on the link's clock. */
bool steps_run(const script_step *step, chip_link *link, uint64_t start_ns, uint8_t *got,
               error *err);

#endif
