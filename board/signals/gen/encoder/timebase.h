/* When each line happens, and which output samples fall in it. Lines are not rounded to samples. */
#ifndef BOARD_SIGNALS_GEN_ENCODER_TIMEBASE_H
#define BOARD_SIGNALS_GEN_ENCODER_TIMEBASE_H

#include "board/signals/gen/grid/filters.h"
#include "board/signals/gen/recipe/raster.h"

typedef struct {
    const gen_recipe *recipe;
    const tv_standard *standard;
    double rate_hz;
    double nominal_samples; /* output samples in a standard line */
    uint64_t samples_made;
    uint64_t time_ns;   /* of the coming line's sync */
    double next_sample; /* how many output samples into the coming line it is due */
    double carrier_turns;
    uint64_t random;
    double jitter_us;
    bool edit_made[GEN_MAX_SPELLS];
    interpolator filter;
    float window[INTERPOLATOR_TAPS + GRID_LINE + 1];
} timebase;

typedef struct {
    double stretch;     /* the line's duration over the standard's, by the source's own clock */
    double samples;     /* and in output samples */
    double phase_turns; /* of the subcarrier at index 0 of the grid */
    double step_turns;
} line_timing;

/* The end of a line, which the next line's first samples are made from. */
typedef struct {
    float level[INTERPOLATOR_TAPS];
} line_tail;

/* For a zeroed struct. */
void timebase_start(timebase *self, const gen_recipe *recipe);
/* The most samples that a line can give. */
size_t timebase_capacity(const timebase *self);
/* How many of the coming line's samples are before its sync, to the nearest. */
size_t timebase_samples_before_sync(const timebase *self);

/* For each line, these two in turn. The second returns the number of samples. */
line_timing timebase_begin_line(timebase *self, const raster_line *line, const conditions *now);
size_t timebase_sample_line(timebase *self, const line_timing *timing, const float *grid,
                            float *samples);
/* In place of the second, for a line whose samples and tail are known. */
size_t timebase_skip_line(timebase *self, const line_timing *timing, const line_tail *tail);
/* Of the last line that was sampled or skipped. */
line_tail timebase_tail(const timebase *self);

#endif
