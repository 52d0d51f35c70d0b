/* Tracks how far a source's clock is from the crystal, by its line rate. */
#ifndef EMU_CHIPS_DM5150_CLOCK_OFFSET_H
#define EMU_CHIPS_DM5150_CLOCK_OFFSET_H

#include <stdbool.h>
#include <stdint.h>

/* Offsets are in ppm, and positive for a source that is fast. Zeroed, it has seen nothing. */
typedef struct {
    int32_t ppm;
    bool locked;
} dm5150_offset;

typedef struct {
    uint16_t window_ppm; /* once locked, a smaller change is not followed; 0 follows any */
    bool hold_when_locked;
} dm5150_offset_controls;

int32_t dm5150_offset_measure(uint32_t line_rate_millihz, unsigned line_clocks);

/* Takes a field's measurement. */
void dm5150_offset_track(dm5150_offset *offset, const dm5150_offset_controls *controls,
                         int32_t measured_ppm);

/* What an offset adds up to over so many clocks, to the nearest one. */
int32_t dm5150_offset_drift(int32_t ppm, int32_t clocks);

#endif
