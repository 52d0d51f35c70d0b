/* Reads a recipe's requests into a plan of the frame. */
#ifndef BOARD_SIGNALS_GEN_VBI_VBI_RECIPE_H
#define BOARD_SIGNALS_GEN_VBI_VBI_RECIPE_H

#include "board/capture/services/services.h"
#include "board/signals/gen/vbi/vbi_encoder.h"

typedef struct {
    data_service service; /* or SERVICE_NONE */
    bool fixed;           /* `data` was given, and is sent in every frame */
    uint8_t data[SERVICE_MAX_BYTES];
} planned_line;

/* By line number. Of two requests for a line, the later wins. */
typedef struct {
    planned_line line[SERVICE_MAX_LINE + 1];
} line_plan;

bool vbi_plan_lines(const vbi_recipe *recipe, unsigned frame_lines, line_plan *plan, error *err);

#endif
