/* Finds the service on each VBI line. The chip slices one service a line, so a line starts with its
 * usual one, and tries the others in turn only while it shows a signal and gives no packets. */
#ifndef BOARD_OUTPUTS_VBI_SEARCH_H
#define BOARD_OUTPUTS_VBI_SEARCH_H

#include "board/capture/bt656/receiver.h"
#include "board/outputs/vbi/vdp_driver.h"

typedef struct {
    uint8_t tries;
    bool has_signal; /* in this frame */
    bool settled;    /* it has given a packet */
} line_search;

typedef struct {
    vdp_lines lines; /* what to ask the chip for */
    line_search state[2][VDP_LAST_LINE + 1];
} service_search;

void search_start(service_search *search, unsigned frame_lines);
/* `number` is BT.470's. */
void search_see_line(service_search *search, unsigned number, const bt656_line *line);
void search_see_packet(service_search *search, unsigned number);
/* After a frame in which the chip was locked throughout. */
void search_next_frame(service_search *search);

#endif
