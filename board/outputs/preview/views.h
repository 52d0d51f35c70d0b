/* The parts of the preview's screen. */
#ifndef BOARD_OUTPUTS_PREVIEW_VIEWS_H
#define BOARD_OUTPUTS_PREVIEW_VIEWS_H

#include "board/outputs/preview/canvas.h"
#include "board/outputs/preview/preview.h"
#include "board/outputs/preview/scene.h"

enum { SCREEN_WIDTH = 1240, SCREEN_HEIGHT = 760 };

typedef enum { RUN_PLAYING, RUN_PAUSED, RUN_ENDED } run_state;

/* What the user has chosen, and room to work. */
typedef struct {
    preview_view view;
    run_state run;
    bool single_field;
    unsigned line;      /* from 1 */
    uint8_t address;    /* the chosen register */
    char message[1024]; /* the result of a key */
    uint32_t pixels[SCENE_LINES * PICTURE_MAX_WIDTH];
} view_state;

void screen_draw(pixmap target, const scene *now, view_state *state);

void sidebar_draw(canvas *on, box area, const scene *now);

typedef void view_fn(canvas *on, box area, const scene *now, view_state *state);
view_fn view_picture, view_raster, view_waveform, view_vectorscope, view_registers;

/* The picture alone, as large as fits at its true shape. Returns where it went. */
box view_draw_picture(canvas *on, box area, const scene *now, view_state *state);
/* Words in the middle of an empty view. */
void view_say(canvas *on, box area, const char *text);
/* One row of Cb Y Cr Y as pixels. */
void view_convert_row(const uint16_t *row, unsigned width, unsigned bits, uint32_t *pixels);

/* The register `steps` on from `address`, passing over reserved ones. */
uint8_t view_step_register(tvpemu_model model, uint8_t address, int steps);

#endif
