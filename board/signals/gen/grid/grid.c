#include "board/signals/gen/grid/grid.h"

#include <math.h>

#include "board/signals/gen/grid/exact_math.h"

static unsigned index_after(double position)
{
    return position <= 0 ? 0 : position >= GRID_LINE ? GRID_LINE : (unsigned)ceil(position);
}

void grid_add_pulse(float *line, double from_us, double to_us, double rise_us, double height)
{
    double from = GRID_LEAD + from_us * GRID_PER_US;
    double to = GRID_LEAD + to_us * GRID_PER_US;
    double rise = rise_us * GRID_PER_US;
    double reach = rise * EXACT_EDGE_REACH;
    unsigned flat_start = index_after(from + reach);
    unsigned flat_end = index_after(to - reach);
    unsigned end = index_after(to + reach);

    for (unsigned i = index_after(from - reach); i < end; i++) {
        for (; i >= flat_start && i < flat_end && i + 1 < end; i++) {
            line[i] += (float)height;
        }
        line[i] += (float)(height * (exact_edge(i - from, rise) - exact_edge(i - to, rise)));
    }
}

void sine_table_fill(sine_table *table)
{
    for (unsigned i = 0; i < sizeof table->value / sizeof table->value[0]; i++) {
        table->value[i] = (float)exact_sin((double)i / SINE_STEPS);
    }
}
