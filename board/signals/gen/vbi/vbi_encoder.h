/* The generator's data lines: which service is on which line, and what it says. */
#ifndef BOARD_SIGNALS_GEN_VBI_VBI_ENCODER_H
#define BOARD_SIGNALS_GEN_VBI_VBI_ENCODER_H

#include "board/signals/gen/grid/line_hook.h"
#include "util/options.h"

enum { VBI_MAX_REQUESTS = 32, VBI_REQUEST_BYTES = 256, VBI_TEXT_BYTES = 4096 };

/* The options as typed, since what they mean depends on the standard. All zeros is no data. */
typedef struct {
    char requests[VBI_MAX_REQUESTS][VBI_REQUEST_BYTES]; /* SERVICE[:LINES][=HEX] */
    unsigned request_count;
    char caption[VBI_TEXT_BYTES];
    char timecode[VBI_REQUEST_BYTES];
    char wss[VBI_REQUEST_BYTES];
    char teletext_path[VBI_TEXT_BYTES];
} vbi_recipe;

extern const option_group vbi_recipe_group;

typedef struct vbi_encoder vbi_encoder;

bool vbi_encoder_open(const vbi_recipe *recipe, unsigned frame_lines, vbi_encoder **encoder,
                      error *err);

/* A gen_line_fn. What it draws depends on the frame and the line alone. */
bool vbi_encoder_draw(void *encoder, const gen_data_line *line);

/* Accepts NULL. */
void vbi_encoder_close(vbi_encoder *encoder);

#endif
