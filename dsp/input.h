/* An analog pin: a stream of samples at any rate, read at the instants that the line PLL picks. */
#ifndef DSP_INPUT_H
#define DSP_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dsp/kernels.h"

/* Kept apart from the state, which holds no pointers into the host. */
typedef struct {
    size_t (*read)(void *user, int16_t *samples, size_t capacity);
    void *user;
} dsp_source;

enum {
    DSP_INPUT_CAPACITY = 4096, /* the longest line at the highest rate that is not halved */
    DSP_INPUT_MAX_HALVINGS = 3,
    DSP_INPUT_HALVING_HISTORY = 32,
};

typedef struct {
    bool live;             /* plugged, and the source has not ended */
    uint8_t halvings;      /* of the rate, before resampling */
    bool sparse;           /* the rate is low enough to need the long interpolator */
    bool ended;            /* during this line */
    uint64_t step_q32;     /* buffered samples in a nominal clock */
    uint64_t position_q32; /* in `buffer`, of the start of the line being sampled */
    uint32_t filled;
    int16_t last; /* the source's latest sample */
    int16_t history[DSP_INPUT_MAX_HALVINGS][DSP_INPUT_HALVING_HISTORY];
    int16_t buffer[DSP_INPUT_CAPACITY + 2 * DSP_VECTOR_SLACK];
} dsp_input;

/* The first sample falls at the start of the line being sampled. 8 to 250 MHz. */
void dsp_input_plug(dsp_input *input, uint64_t rate_millihz);
void dsp_input_unplug(dsp_input *input);

/* Reads the pin at `clocks` instants, `clock_ticks` apart, and stays where it was. Writes whole
 * vectors. A NULL or unplugged input is flat. */
void dsp_input_sample(dsp_input *input, const dsp_kernels *kernels, const dsp_source *source,
                      uint32_t clock_ticks, uint16_t clocks, int16_t *samples);

/* Moves on by `clocks`, a line at most. Every live input needs this, selected or not. */
void dsp_input_advance(dsp_input *input, const dsp_kernels *kernels, const dsp_source *source,
                       uint32_t clock_ticks, uint16_t clocks);

#endif
