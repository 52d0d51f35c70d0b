/* Watches the pins for a little more than a field, and says what about them does not suit the way
 * that a capture port is set up. */
#ifndef BOARD_CAPTURE_PORT_CHECK_H
#define BOARD_CAPTURE_PORT_CHECK_H

#include "board/tvpemu_board.h"

enum { PORT_SYNC_PINS = TVPEMU_PIN_AVID + 1 };

/* Counts of clocks. Start with all zeros. */
typedef struct {
    uint32_t clocks;
    uint32_t clocked;
    uint32_t half_rate;
    uint32_t with_data;
    uint32_t with_chroma;
    uint32_t driven[PORT_SYNC_PINS];
    uint32_t high[PORT_SYNC_PINS];
    uint32_t fid_high_for_first; /* high in the first field, or low in the second */
    uint32_t blankings;          /* one clock in the middle of each line's blanking */
    uint32_t avid_high_in_blanking;
    uint32_t coded_lines; /* the port's to count */
} port_tally;

typedef struct {
    tvpemu_cause cause; /* it has no name if all is well */
    char problem[160];
    char fix[160];
} port_verdict;

/* Whether the port's clock and data pins are usable during this span. */
bool port_can_sample(const tvpemu_port_options *options, const tvpemu_span *span);

/* Returns whether the tally is long enough to judge. */
bool port_tally_span(port_tally *tally, const tvpemu_port_options *options,
                     const tvpemu_span *span);
void port_judge(const port_tally *tally, const tvpemu_port_options *options, port_verdict *verdict);

#endif
