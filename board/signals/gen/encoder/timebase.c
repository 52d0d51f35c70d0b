#include "board/signals/gen/encoder/timebase.h"

#include <math.h>
#include <string.h>

#include "board/signals/gen/grid/exact_math.h"

/* The interpolator looks ahead, so a line's samples start this far before its buffer. */
enum { LAG = INTERPOLATOR_TAPS / 2 };

#define LEAST_STRETCH 0.4
#define MOST_STRETCH 1.8

static double nominal_turns(const tv_standard *standard)
{
    return standard->subcarrier_hz[0] * standard->scan->line_samples /
           (standard->subcarrier_hz[1] * GEN_GRID_HZ);
}

static double lead_samples(const timebase *self)
{
    return self->rate_hz * (LAG + GRID_LEAD) / GEN_GRID_HZ;
}

void timebase_start(timebase *self, const gen_recipe *recipe)
{
    self->recipe = recipe;
    self->standard = gen_describe_standard(recipe->standard);
    self->rate_hz = (double)recipe->rate_millihz / 1000;
    unsigned grid_samples = self->standard->scan->line_samples;
    self->nominal_samples = recipe->locked_line_samples
                                ? recipe->locked_line_samples
                                : self->rate_hz * grid_samples / GEN_GRID_HZ;
    self->next_sample = lead_samples(self) - recipe->lead_us * self->rate_hz / 1e6;
    /* SCH phase 0: the U axis rises through zero at the sync of line 1, field 1. */
    self->carrier_turns = -nominal_turns(self->standard) * (LAG + GRID_LEAD) / grid_samples;
    self->random = random_stream(recipe->seed, STREAM_JITTER);
    interpolator_design(&self->filter);
}

size_t timebase_capacity(const timebase *self)
{
    return (size_t)(2 * self->nominal_samples);
}

size_t timebase_samples_before_sync(const timebase *self)
{
    return (size_t)fmax(lead_samples(self) - self->next_sample + 0.5, 0);
}

static void make_edits(timebase *self)
{
    const gen_schedule *edits = &self->recipe->impairments[GEN_EDIT];
    for (unsigned i = 0; i < edits->count; i++) {
        if (!self->edit_made[i] && self->time_ns >= edits->spells[i].start_ns) {
            self->edit_made[i] = true;
            self->next_sample += edits->spells[i].value[0] * self->rate_hz / 1e6;
        }
    }
}

static double line_stretch(timebase *self, const raster_line *line, const conditions *now)
{
    double extra_us = -self->jitter_us;
    self->jitter_us =
        now->on[GEN_JITTER] ? now->value[GEN_JITTER] / 1000 * random_normal(&self->random) : 0;
    extra_us += self->jitter_us;

    /* VHS changes heads 6.5 lines before the broad pulses. One head is late, and the other early.
     */
    unsigned to_vsync = line->frame_lines - line->half_lines + self->standard->scan->vsync_pulses;
    if (to_vsync == 13 || to_vsync == 14) {
        extra_us += (line->field % 2 ? -1 : 1) * now->value[GEN_HEAD_SWITCH];
    }

    double percent = now->value[GEN_LINE_RATE_ERROR];
    if (now->on[GEN_WOW]) {
        percent += now->value[GEN_WOW] * exact_sin(now->second_value[GEN_WOW] * now->time_s);
    }
    double stretch =
        100 / (100 + percent) + extra_us * GRID_PER_US / self->standard->scan->line_samples;
    return fmin(fmax(stretch, LEAST_STRETCH), MOST_STRETCH);
}

line_timing timebase_begin_line(timebase *self, const raster_line *line, const conditions *now)
{
    make_edits(self);
    double grid_samples = self->standard->scan->line_samples;
    double stretch = line_stretch(self, line, now);
    double turns = stretch * (nominal_turns(self->standard) +
                              now->value[GEN_SUBCARRIER_ERROR] * grid_samples / GEN_GRID_HZ);
    line_timing timing = {
        .stretch = stretch,
        .samples = self->nominal_samples * stretch / (1 + now->value[GEN_CLOCK_ERROR] / 1e6),
        .phase_turns = self->carrier_turns + LAG * turns / grid_samples,
        .step_turns = turns / grid_samples,
    };
    self->carrier_turns += turns - floor(turns);
    self->carrier_turns -= floor(self->carrier_turns);
    return timing;
}

/* Returns how many samples the line has. */
static size_t end_line(timebase *self, const line_timing *timing)
{
    const size_t count = (size_t)fmax(ceil(timing->samples - self->next_sample), 0);
    self->next_sample += (double)count - timing->samples;
    self->samples_made += count;

    /* Time stands still while an edit is dropping lines. */
    double sync_s =
        ((double)self->samples_made - self->next_sample + lead_samples(self)) / self->rate_hz;
    self->time_ns = (uint64_t)fmax(sync_s * 1e9 + 0.5, (double)self->time_ns);
    return count;
}

size_t timebase_sample_line(timebase *self, const line_timing *timing, const float *grid,
                            float *samples)
{
    unsigned grid_samples = self->standard->scan->line_samples;
    memmove(self->window, &self->window[grid_samples], INTERPOLATOR_TAPS * sizeof *grid);
    memcpy(&self->window[INTERPOLATOR_TAPS], grid, grid_samples * sizeof *grid);

    const double first = fmax(self->next_sample, 0);
    const size_t count = end_line(self, timing);
    if (count) {
        double step_q32 = 0x1p32 * grid_samples / timing->samples;
        interpolator_run(&self->filter, &self->window[1], (uint64_t)(first * step_q32),
                         (uint64_t)step_q32, samples, count);
    }
    return count;
}

size_t timebase_skip_line(timebase *self, const line_timing *timing, const line_tail *tail)
{
    memcpy(&self->window[self->standard->scan->line_samples], tail->level, sizeof tail->level);
    return end_line(self, timing);
}

line_tail timebase_tail(const timebase *self)
{
    line_tail tail;
    memcpy(tail.level, &self->window[self->standard->scan->line_samples], sizeof tail.level);
    return tail;
}
