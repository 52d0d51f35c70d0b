#include "board/signals/gen/encoder/channel.h"

#include <math.h>
#include <string.h>

#include "board/signals/gen/grid/exact_math.h"

#define NOISE_BANDWIDTH_HZ 5e6
#define USUAL_DROPOUT_US 10

void channel_start(channel *self, const gen_recipe *recipe, unsigned wire)
{
    self->scan = gen_describe_standard(recipe->standard)->scan;
    self->carries_sync = wire == 0;
    self->dropout_left_us = -1;
    self->dropout_random = random_stream(recipe->seed, STREAM_DROPOUTS);
    self->noise_random = random_stream(recipe->seed, STREAM_NOISE + wire);
    doubler_design(&self->noise_filter, NOISE_BANDWIDTH_HZ);

    double power = 0;
    for (unsigned i = 0; i < FIR_TAPS; i++) {
        double tap = self->noise_filter.phase[0].tap[i];
        power += tap * tap;
    }
    self->noise_rms = sqrt(power);
}

static void add_ghost(channel *self, const conditions *now, float *line)
{
    unsigned count = self->scan->line_samples;
    float both[2 * GRID_LINE];
    memcpy(both, self->last_line, count * sizeof *line);
    memcpy(&both[count], line, count * sizeof *line);

    const float *echo = &both[count - (unsigned)(now->second_value[GEN_GHOST] * GRID_PER_US + 0.5)];
    float gain = (float)now->value[GEN_GHOST];
    for (unsigned i = 0; i < count; i++) {
        line[i] += gain * echo[i];
    }
    memcpy(self->last_line, &both[count], count * sizeof *line);
}

/* The signal gives way to a level between sync tip and white, perhaps for several lines. */
static void add_dropouts(channel *self, const conditions *now, float *line)
{
    const double rise_us = 0.1;
    double line_us = self->scan->line_samples / GRID_PER_US;
    double from_us = -line_us;
    if (!channel_in_dropout(self)) {
        if (!now->on[GEN_DROPOUTS] ||
            random_uniform(&self->dropout_random) >= now->value[GEN_DROPOUTS] * line_us / 1e6) {
            return;
        }
        double length_us = now->second_value[GEN_DROPOUTS];
        double depth = self->scan->sync_depth;
        double level = (1 + depth) * random_uniform(&self->dropout_random) - depth;
        from_us = (line_us - 1) * random_uniform(&self->dropout_random);
        self->dropout_left_us = from_us + (length_us > 0 ? length_us : USUAL_DROPOUT_US);
        self->dropout_level = self->carries_sync ? (float)level : 0;
    }
    float lost[GRID_LINE] = {0};
    grid_add_pulse(lost, from_us, self->dropout_left_us, rise_us, 1);
    for (unsigned i = 0; i < GRID_LINE; i++) {
        line[i] += lost[i] * (self->dropout_level - line[i]);
    }
    self->dropout_left_us -= line_us;
}

static double hum_volts(const channel *self, const conditions *now, double later_s)
{
    double hz = now->second_value[GEN_HUM] > 0 ? now->second_value[GEN_HUM] : self->scan->mains_hz;
    return now->on[GEN_HUM] ? now->value[GEN_HUM] / 2000 * exact_sin(hz * (now->time_s + later_s))
                            : 0;
}

static void scale_and_shift(const channel *self, const conditions *now, float *line)
{
    double samples = self->scan->line_samples;
    double hum = hum_volts(self, now, 0);
    float slope = (float)((hum_volts(self, now, samples / GEN_GRID_HZ) - hum) / samples);
    float offset = (float)(now->value[GEN_OFFSET] / 1000 + hum);
    float gain =
        now->on[GEN_SILENCE] ? 0 : (float)(now->value[GEN_LEVEL] * self->scan->white_volts);
    for (int i = 0; i < GRID_LINE; i++) {
        line[i] = line[i] * gain + (offset + slope * (float)i);
    }
}

static void add_noise(channel *self, const conditions *now, float *line)
{
    unsigned used = self->scan->line_samples / 2;
    unsigned kept = DOUBLER_INPUT - used;
    memmove(self->white_noise, &self->white_noise[used], kept * sizeof(float));
    for (unsigned i = kept; i < DOUBLER_INPUT; i++) {
        self->white_noise[i] = random_normal(&self->noise_random);
    }

    float noise[GRID_LINE];
    doubler_run(&self->noise_filter, self->white_noise, noise);
    float gain =
        (float)(self->scan->white_volts * exact_from_db(-now->value[GEN_NOISE]) / self->noise_rms);
    for (unsigned i = 0; i < GRID_LINE; i++) {
        line[i] += gain * noise[i];
    }
}

void channel_apply(channel *self, const conditions *now, float *line)
{
    add_dropouts(self, now, line);
    if (now->on[GEN_GHOST]) {
        add_ghost(self, now, line);
    }
    scale_and_shift(self, now, line);
    if (now->on[GEN_NOISE]) {
        add_noise(self, now, line);
    }
}
