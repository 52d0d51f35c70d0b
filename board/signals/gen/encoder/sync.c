#include "board/signals/gen/encoder/sync.h"

#include "board/signals/gen/grid/exact_math.h"
#include "board/signals/gen/grid/grid.h"

typedef struct {
    float *luma;
    const scan_system *scan;
    double line_us;
    double depth;
} sync_pen;

static void add_tip(const sync_pen *pen, double from_us, double width_us)
{
    grid_add_pulse(pen->luma, from_us, from_us + width_us, pen->scan->sync_rise_us, -pen->depth);
}

static void add_standard(const sync_pen *pen, const raster_line *line)
{
    const double width_us[] = {
        [PULSE_LINE] = pen->scan->sync_us,
        [PULSE_EQUALISING] = pen->scan->equalising_us,
        [PULSE_BROAD] = pen->line_us / 2 - pen->scan->serration_us,
    };
    for (unsigned half = 0; half < 2; half++) {
        if (line->pulse[half] != PULSE_NONE) {
            add_tip(pen, half * pen->line_us / 2, width_us[line->pulse[half]]);
        }
    }
}

/* As games consoles make it: three whole lines of broad pulse among ordinary lines. */
static void add_simplified(const sync_pen *pen, const raster_line *line, gen_vsync style)
{
    unsigned broad_line = (line->half_lines - pen->scan->vsync_pulses) / 2;
    if (style == GEN_VSYNC_NONE || line->half_lines < pen->scan->vsync_pulses || broad_line > 2) {
        add_tip(pen, 0, pen->scan->sync_us);
        return;
    }
    bool block = style == GEN_VSYNC_BLOCK;
    double from_us = block && broad_line > 0 ? -pen->line_us : 0;
    double to_us = pen->line_us + (block && broad_line < 2 ? 1 : -1) * pen->scan->serration_us;
    add_tip(pen, from_us, to_us - from_us);
}

/* Half of the pulses are lost, and none is wide enough to be broad. */
static void add_damaged(const sync_pen *pen, uint64_t *random)
{
    for (unsigned half = 0; half < 2; half++) {
        double width_us = 1 + 11 * random_uniform(random);
        if (random_uniform(random) < 0.5) {
            add_tip(pen, half * pen->line_us / 2, width_us);
        }
    }
}

/* A false sync, then a pulse above white where an AGC expects the back porch.
 * Lines 12-19 and 275-282, or 9-18 and 321-330. */
static void add_macrovision(const sync_pen *pen, const raster_line *line)
{
    bool is_525 = pen->scan->lines == 525;
    unsigned first = is_525 ? 22 : 20;
    unsigned lines = is_525 ? 8 : 10;
    if (line->half_lines < first || line->half_lines >= first + 2 * lines) {
        return;
    }
    for (unsigned pair = 0; pair < (is_525 ? 4U : 6U); pair++) {
        double start_us = 9 + pair * (is_525 ? 8.3 : 6.0);
        add_tip(pen, start_us, 2.3);
        grid_add_pulse(pen->luma, start_us + 2.3, start_us + 5.3, pen->scan->sync_rise_us, 1.15);
    }
}

void sync_add(float *luma, const scan_system *scan, const raster_line *line, const conditions *now,
              uint64_t *random)
{
    const sync_pen pen = {luma, scan, scan->line_samples / GRID_PER_US,
                          scan->sync_depth * now->value[GEN_SYNC_LEVEL]};
    gen_vsync style = (gen_vsync)now->value[GEN_VSYNC];
    if (style == GEN_VSYNC_DAMAGED && line->pulse[0] != PULSE_LINE) {
        add_damaged(&pen, random);
    } else if (style == GEN_VSYNC_STANDARD || style == GEN_VSYNC_DAMAGED) {
        add_standard(&pen, line);
    } else {
        add_simplified(&pen, line, style);
    }
    if (now->value[GEN_MACROVISION] > 0) {
        add_macrovision(&pen, line);
    }
    if (now->on[GEN_SYNC_DROPOUT] && line->pulse[0] == PULSE_LINE) {
        grid_add_pulse(luma, 1.35, 3.35, scan->sync_rise_us,
                       now->value[GEN_SYNC_DROPOUT] / 1000 / scan->white_volts);
    }
}
