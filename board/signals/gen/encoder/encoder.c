#include "board/signals/gen/encoder/encoder.h"

#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/encoder/channel.h"
#include "board/signals/gen/encoder/chroma.h"
#include "board/signals/gen/encoder/line_cache.h"
#include "board/signals/gen/encoder/sync.h"
#include "board/signals/gen/encoder/timebase.h"
#include "board/signals/gen/grid/exact_math.h"
#include "board/signals/gen/pictures/picture.h"
#include "board/signals/gen/pictures/png_still.h"

/* Pb and Pr are 700 mV peak to peak, on 525 lines too (CEA-770). */
#define COMPONENT_VOLTS 0.7

enum { GATE_OVERBRIGHT = PICTURE_WHOLE + 1, GATE_COUNT };

struct encoder {
    const gen_recipe *recipe;
    const tv_standard *standard;
    unsigned wire;
    double pedestal;
    uint64_t vsync_random;
    raster_line line;
    conditions now;
    sine_table sines;
    float gates[GATE_COUNT][GRID_LINE]; /* by picture_part */
    picture_source picture;
    channel channel;
    timebase timebase;

    uint64_t samples_left; /* of the recipe's duration */
    float grid[GRID_LINE]; /* all zeros between lines */
    float *samples;
    float units_per_volt; /* 0 unless it gives codes */
    int16_t *codes;
    line_cache *cache;
    size_t sample_count, samples_read;
};

static void draw_gates(encoder *self)
{
    const scan_system *scan = self->standard->scan;
    double half_us = scan->line_samples / GRID_PER_US / 2;
    double start_us = scan->picture_start_us;
    double end_us = 2 * half_us - scan->front_porch_us;
    double rise_us = scan->blanking_rise_us;
    grid_add_pulse(self->gates[PICTURE_WHOLE], start_us, end_us, rise_us, 1);
    grid_add_pulse(self->gates[PICTURE_FIRST_HALF], start_us, end_us - half_us, rise_us, 1);
    grid_add_pulse(self->gates[PICTURE_SECOND_HALF], start_us + half_us, end_us, rise_us, 1);
    /* From the end of the burst to the end of the buffer. */
    grid_add_pulse(self->gates[GATE_OVERBRIGHT], 8.6, 2 * half_us - 0.9, 0.14, 1);
}

encoder *encoder_create(const gen_recipe *recipe, unsigned wire)
{
    encoder *self = calloc(1, sizeof *self);
    if (!self) {
        return NULL;
    }
    self->recipe = recipe;
    self->standard = gen_describe_standard(recipe->standard);
    self->wire = wire;
    self->pedestal = gen_pedestal_height(recipe);
    self->vsync_random = random_stream(recipe->seed, STREAM_VSYNC);
    sine_table_fill(&self->sines);
    draw_gates(self);
    picture_start(&self->picture, recipe, &self->sines);
    channel_start(&self->channel, recipe, wire);
    timebase_start(&self->timebase, recipe);

    double duration_samples = (double)recipe->duration_ns * self->timebase.rate_hz / 1e9;
    self->samples_left = recipe->duration_ns ? (uint64_t)(duration_samples + 0.5) : UINT64_MAX;
    self->samples = malloc(timebase_capacity(&self->timebase) * sizeof *self->samples);
    self->codes = malloc(timebase_capacity(&self->timebase) * sizeof *self->codes);
    if (!self->samples || !self->codes) {
        encoder_destroy(self);
        return NULL;
    }
    return self;
}

void encoder_destroy(encoder *self)
{
    if (self) {
        line_cache_destroy(self->cache);
        free(self->codes);
        free(self->samples);
        free(self);
    }
}

static bool carries_chroma(const encoder *self)
{
    const tvpemu_signal_kind kind = self->recipe->kind;
    return kind == TVPEMU_COMPOSITE || (kind == TVPEMU_SVIDEO && self->wire == 1);
}

void encoder_give_codes(encoder *self, float units_per_volt)
{
    const gen_recipe *recipe = self->recipe;
    const bool still = recipe->picture ? recipe->picture == png_still_draw
                                       : recipe->planes.y || recipe->pattern != GEN_MOTION;
    self->units_per_volt = units_per_volt;
    self->cache = still ? line_cache_create(&self->timebase, carries_chroma(self)) : NULL;
}

static bool draw_data(const encoder *self, float *grid)
{
    const scan_system *scan = self->standard->scan;
    if (!self->recipe->draw_line || self->line.pulse[0] != PULSE_LINE) {
        return false;
    }
    float *from_sync = &grid[GRID_LEAD];
    const gen_data_line data = {self->line.frame, self->line.number, scan->lines, from_sync,
                                scan->line_samples - GRID_LEAD};
    return self->recipe->draw_line(self->recipe->draw_line_user, &data);
}

static void draw_plane(float *restrict grid, const float *gate, const float *plane, double offset,
                       double gain)
{
    for (unsigned i = 0; i < GRID_LINE; i++) {
        grid[i] = gate[i] * ((float)offset + (float)gain * plane[i]);
    }
}

static void add_chroma(const encoder *self, const line_timing *timing, const picture_row *row,
                       float *grid)
{
    const chroma_line chroma = {
        .standard = self->standard,
        .sines = &self->sines,
        .line = &self->line,
        .now = &self->now,
        .row = row,
        .gate = self->gates[self->line.picture],
        .picture_height = 1 - self->pedestal,
        .stretch = timing->stretch,
        .phase_turns = timing->phase_turns,
        .step_turns = timing->step_turns,
    };
    if (self->standard->colour == COLOUR_SECAM) {
        chroma_add_secam(&chroma, self->recipe->secam_bottles, grid);
    } else {
        chroma_add_quadrature(&chroma, grid);
    }
}

static void draw_line(encoder *self, const line_timing *timing, bool has_data, float *grid)
{
    const scan_system *scan = self->standard->scan;
    const conditions *now = &self->now;
    picture_part part = self->line.picture;
    const picture_row *row =
        part && !has_data ? picture_row_for(&self->picture, &self->line) : NULL;

    if (self->wire == 0) {
        if (row) {
            bool spills = now->on[GEN_OVERBRIGHT] && part == PICTURE_WHOLE;
            draw_plane(grid, self->gates[spills ? GATE_OVERBRIGHT : part], row->y, self->pedestal,
                       (1 - self->pedestal) * now->value[GEN_OVERBRIGHT]);
        }
        sync_add(grid, scan, &self->line, now, &self->vsync_random);
    } else if (has_data) {
        memset(grid, 0, GRID_LINE * sizeof *grid);
    }

    if (carries_chroma(self)) {
        add_chroma(self, timing, row, grid);
    } else if (self->wire > 0 && row) {
        draw_plane(grid, self->gates[part], self->wire == 1 ? row->pb : row->pr, 0,
                   COMPONENT_VOLTS / scan->white_volts * now->value[GEN_CHROMA_LEVEL]);
    }
}

/* The recipe's frames end at the sync of the next one, a little way into that line's buffer. */
static void end_at_sync(encoder *self)
{
    uint64_t left = timebase_samples_before_sync(&self->timebase);
    self->samples_left = left < self->samples_left ? left : self->samples_left;
}

static bool is_unimpaired(const encoder *self)
{
    return !memchr(self->now.on, true, sizeof self->now.on) && !channel_in_dropout(&self->channel);
}

static void quantise(int16_t *restrict codes, const float *volts, size_t count, float scale)
{
    for (size_t i = 0; i < count; i++) {
        codes[i] = (int16_t)(encoder_quantise(volts[i] * scale + 32768, 65535) - 32768);
    }
}

static void make_samples(encoder *self, const line_timing *timing, bool has_data)
{
    draw_line(self, timing, has_data, self->grid);
    channel_apply(&self->channel, &self->now, self->grid);
    self->sample_count = timebase_sample_line(&self->timebase, timing, self->grid, self->samples);
    memset(self->grid, 0, sizeof self->grid);
    if (self->units_per_volt != 0) {
        quantise(self->codes, self->samples, self->sample_count, self->units_per_volt);
    }
}

static void encode_line(encoder *self)
{
    conditions_at(self->recipe, self->timebase.time_ns, &self->now);
    raster_advance(&self->line, self->standard, &self->now);
    line_timing timing = timebase_begin_line(&self->timebase, &self->line, &self->now);
    if (self->recipe->frames && self->line.frame == self->recipe->frames) {
        end_at_sync(self);
    }

    self->samples_read = 0;
    const bool has_data = draw_data(self, self->grid);
    if (!self->cache || has_data || !is_unimpaired(self)) {
        make_samples(self, &timing, has_data);
        return;
    }
    self->sample_count =
        line_cache_replay(self->cache, &self->timebase, &self->line, &timing, self->codes);
    if (self->sample_count == 0) {
        make_samples(self, &timing, false);
        line_cache_keep(self->cache, &self->timebase, self->codes, self->sample_count);
    }
}

/* Passes over up to `most` samples of one line, and returns how many. */
static size_t advance(encoder *self, size_t most)
{
    while (self->samples_left && self->samples_read == self->sample_count) {
        encode_line(self);
    }
    size_t count = self->sample_count - self->samples_read;
    count = count < most ? count : most;
    count = count < self->samples_left ? count : (size_t)self->samples_left;
    self->samples_read += count;
    self->samples_left -= count;
    return count;
}

size_t encoder_read(encoder *self, size_t most, const float **volts)
{
    const size_t count = advance(self, most);
    *volts = &self->samples[self->samples_read - count];
    return count;
}

size_t encoder_read_codes(encoder *self, int16_t *codes, size_t most)
{
    const size_t count = advance(self, most);
    memcpy(codes, &self->codes[self->samples_read - count], count * sizeof *codes);
    return count;
}
