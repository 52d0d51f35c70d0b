/* Finds a line's sync pulse by its shape. It learns no slicing level, so no past signal can leave
 * it blind. It looks at the pin, and timing.c drops the pulses that the gain stage would lose. */
#ifndef DSP_SYNC_DETECTOR_H
#define DSP_SYNC_DETECTOR_H

#include <stdbool.h>
#include <stdint.h>

/* Samples of the line before that the detector needs ahead of index 0. */
enum { DSP_SYNC_HISTORY = 320 };

/* Levels are in sample units, Q4. */
typedef struct {
    bool found;
    bool damaged;    /* by a dropout, so it has no tilt */
    int32_t edge_q8; /* the leading edge, in clocks from index 0 */
    int32_t tip_q4;
    int32_t porch_q4;
    int32_t tilt_q4; /* the first half of the tip less the second */
} dsp_sync_pulse;

typedef struct {
    int32_t least_height_q4;
    int32_t noise_q4; /* how much the tilt has been changing from line to line */
} dsp_sync_limits;

/* The pulse whose leading edge is within a few clocks of `clock`, if there is one. */
dsp_sync_pulse dsp_sync_measure(const int16_t *samples, int clock, dsp_sync_limits limits);

/* The pulse anywhere in a line's length of samples. */
dsp_sync_pulse dsp_sync_search(const int16_t *samples, int clocks, dsp_sync_limits limits);

/* Whether the half line at `samples` is a broad pulse. */
bool dsp_sync_is_broad(const int16_t *samples, int32_t slice_q4);

/* The back porch of the pulse at `samples`, with the burst filtered out. */
int32_t dsp_sync_porch_q4(const int16_t *samples);

#endif
