/* Follows the ancillary packets of a BT.656 stream, and keeps what they last said. */
#ifndef BOARD_OUTPUTS_VBI_MONITOR_H
#define BOARD_OUTPUTS_VBI_MONITOR_H

#include <stdio.h>

#include "board/capture/bt656/receiver.h"
#include "board/capture/services/ancillary.h"
#include "board/capture/services/captions.h"

typedef struct {
    uint64_t packets;
    bool on_line[SERVICE_MAX_LINE + 1];
    char first[ANCILLARY_WORDS_BYTES]; /* in words; empty for teletext, which is many things */
    char latest[ANCILLARY_WORDS_BYTES];
} service_record;

/* Start with all zeros, and set any callbacks. */
typedef struct {
    void *user;
    /* `is_new`: the first of its service on its line, or signalling that has changed. */
    void (*on_packet)(void *user, const ancillary *packet, bool is_new);
    void (*on_caption)(void *user, unsigned channel, const char *text); /* a row of CC1 to CC4 */

    service_record services[SERVICE_COUNT + 1]; /* the last is for custom services */
    unsigned frame_lines;
    uint64_t faulty;
    uint64_t flagged; /* by the chip, as having an error */
    uint64_t foreign; /* with another maker's data ID */
    caption_decoder captions[2];
    caption_row caption; /* the latest with any text, finished or not */
} vbi_monitor;

void vbi_monitor_feed(vbi_monitor *monitor, const bt656_line *line);

/* Gives on_caption the rows that the stream left unfinished. */
void vbi_monitor_finish(vbi_monitor *monitor);

/* Empty if there has been none. Captions are UTF-8. */
const char *vbi_monitor_caption(const vbi_monitor *monitor);
const char *vbi_monitor_timecode(const vbi_monitor *monitor);
const char *vbi_monitor_format(const vbi_monitor *monitor); /* WSS or CGMS */

/* A line for each service seen, and for any faults. Returns the number of packets. */
uint64_t vbi_monitor_print(const vbi_monitor *monitor, FILE *out);

#endif
