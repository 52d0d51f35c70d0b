/* Every line is drawn on one line-locked grid, GEN_GRID_HZ, whatever the output rate. A line's
 * buffer starts in the front porch, so that it holds the whole leading edge of its sync. */
#ifndef BOARD_SIGNALS_GEN_GRID_GRID_H
#define BOARD_SIGNALS_GEN_GRID_GRID_H

#include "board/signals/gen/grid/line_hook.h"

enum {
    GRID_LEAD = 20, /* the index of the leading edge of sync */
    GRID_LINE = 1728,
    SINE_BITS = 12,
    SINE_STEPS = 1 << SINE_BITS,
};

#define GRID_PER_US (GEN_GRID_HZ / 1e6)

/* Adds a pulse with shaped edges. Times are from the leading edge of sync. */
void grid_add_pulse(float *line, double from_us, double to_us, double rise_us, double height);

typedef struct {
    float value[SINE_STEPS + SINE_STEPS / 4 + 1];
} sine_table;

void sine_table_fill(sine_table *table);

/* The sine of a Q32 phase, with the cosine SINE_STEPS / 4 further on. */
static inline const float *sine_at(const sine_table *table, uint32_t phase)
{
    return &table->value[(phase + (UINT32_C(1) << (31 - SINE_BITS))) >> (32 - SINE_BITS)];
}

#endif
