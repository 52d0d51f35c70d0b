/* The signal path on its own, fed by the generator or by an outside program. */
#ifndef TESTS_DSP_PATH_H
#define TESTS_DSP_PATH_H

#include <stdio.h>

#include "board/signals/gen/gen.h"
#include "dsp/decoder.h"
#include "tests/support/test.h"

typedef enum { PART_Y, PART_CB, PART_CR } picture_part;

typedef struct {
    dsp_controls controls; /* as a TVP5150AM1 has them after reset, with every standard allowed */
    dsp_status status;
    dsp_line line;
    double time_ms;
    /* When each lock was last missing, and how many lines have been without sync lock. */
    double no_horizontal_ms, no_vertical_ms, no_colour_ms;
    long unlocked_lines;
    uint16_t frame[626][DSP_ACTIVE_CLOCKS]; /* by line number */
    dsp_decoder *decoder;
    dsp_input inputs[DSP_MAX_CHANNELS];
    dsp_channels channels;
    source *signal;
    FILE *pipe;
} signal_path;

/* Each replaces the path before; the last is freed at exit. The pedestal follows the recipe. */
__attribute__((format(printf, 1, 2))) signal_path *path_from_recipe(const char *format, ...);
signal_path *path_from(const gen_recipe *recipe);
/* Drops `skip` samples first. */
signal_path *path_from_hacktv(const char *options, int rate_hz, int skip);

/* Changes the signal under a running path. */
void path_replug(signal_path *path, const char *recipe);

void path_step(signal_path *path);
void path_run_to(signal_path *path, double time_ms);

/* Chroma is that of the pixel's pair. */
int path_code(const signal_path *path, int line, int pixel, picture_part part);
double path_mean(const signal_path *path, int first_line, int lines, int first_pixel, int pixels,
                 picture_part part);
/* The peak amplitude of what varies along a line, as if it were a sine: rms over 32 lines. */
double path_ripple(const signal_path *path, int first_line, int first_pixel, int pixels,
                   picture_part part);

/* The largest difference from the 75% bars of ITU-R BT.801, in the middles of the bars on these
 * lines: of any one sample, or of each bar's mean. */
double path_bars_worst(const signal_path *path, int first_line, int lines);
double path_bars_error(const signal_path *path, int first_line, int lines);

#endif
