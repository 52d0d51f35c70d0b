/* Television standards as data: ITU-R BT.470-6 tables 1 and 2, BT.1700 and SMPTE 170M.
 * Levels are fractions of blanking to white, and times are from the leading edge of sync. */
#ifndef BOARD_SIGNALS_GEN_RECIPE_STANDARDS_H
#define BOARD_SIGNALS_GEN_RECIPE_STANDARDS_H

#include "board/signals/gen/recipe/recipe.h"

typedef struct {
    unsigned lines;
    unsigned line_samples; /* on the grid */
    unsigned first_pixel;  /* BT.601, in 13.5 MHz pixels */
    unsigned rows;
    unsigned mains_hz;
    /* In half lines, from the first equalising pulse of a field. */
    unsigned vsync_pulses; /* in each of the three groups */
    unsigned line_1;
    unsigned field_blanking;
    unsigned burst_resumes; /* for PAL */

    double white_volts;
    double sync_depth;
    double sync_us, equalising_us, serration_us, sync_rise_us;
    double picture_start_us, front_porch_us, blanking_rise_us;
} scan_system;

typedef enum { COLOUR_NTSC, COLOUR_PAL, COLOUR_SECAM } colour_system;

typedef struct {
    const char *title;
    const scan_system *scan;
    colour_system colour;
    bool pedestal;
    double subcarrier_hz[2]; /* numerator and denominator */
    double burst_height;     /* peak to peak */
    double burst_start_us;
    double burst_cycles;
} tv_standard;

const tv_standard *gen_describe_standard(gen_standard standard);

/* Black above blanking. */
double gen_pedestal_height(const gen_recipe *recipe);

#endif
