/* The finished lines of one colour sequence of a still picture. A line is given back only where
 * encoding it again would make exactly the same samples. */
#ifndef BOARD_SIGNALS_GEN_ENCODER_LINE_CACHE_H
#define BOARD_SIGNALS_GEN_ENCODER_LINE_CACHE_H

#include "board/signals/gen/encoder/timebase.h"

typedef struct line_cache line_cache;

/* NULL if this wire's lines do not repeat, or memory is short. The encoder then does without. */
line_cache *line_cache_create(const timebase *clock, bool has_chroma);
void line_cache_destroy(line_cache *self);

/* For a line with no impairment and no data, after timebase_begin_line. Fills `samples`, which
 * has timebase_capacity, ends the line and returns its length; or returns 0. */
size_t line_cache_replay(line_cache *self, timebase *clock, const raster_line *line,
                         const line_timing *timing, int16_t *samples);
/* After a 0, and once that line has been sampled. */
void line_cache_keep(line_cache *self, const timebase *clock, const int16_t *samples, size_t count);

#endif
