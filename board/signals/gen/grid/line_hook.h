/* How data services get onto the generator's lines. */
#ifndef BOARD_SIGNALS_GEN_GRID_LINE_HOOK_H
#define BOARD_SIGNALS_GEN_GRID_LINE_HOOK_H

#include <stdbool.h>
#include <stdint.h>

/* Lines are drawn at this rate, and resampled afterwards. Keep what is drawn below 7 MHz. */
#define GEN_GRID_HZ 27000000

typedef struct {
    uint64_t frame;       /* from 0 */
    unsigned line;        /* from 1: 1-525 as SMPTE 170M counts, or 1-625 */
    unsigned frame_lines; /* of the standard: 525 or 625 */
    /* luma[i] is the level i / GEN_GRID_HZ after the leading edge of sync; blanking is 0 and white
     * is 1. It arrives as zeros, and stops short of the next sync. Sync and burst are added later.
     */
    float *luma;
    unsigned count;
} gen_data_line;

/* Called for each line that has an ordinary sync pulse, once for each wire. Returns true if it
 * drew, and the line then carries no picture. */
typedef bool (*gen_line_fn)(void *user, const gen_data_line *line);

#endif
