/* The packets of a stream, as `inspect` prints them. */
#ifndef BOARD_OUTPUTS_VBI_LISTING_H
#define BOARD_OUTPUTS_VBI_LISTING_H

#include "board/outputs/vbi/monitor.h"

/* The members are private. */
typedef struct {
    vbi_monitor monitor;
    FILE *out;
    bool every_packet;
    bool second_field;
    uint64_t frame;
    uint64_t left_out;
} vbi_listing;

/* Unless `every_packet`, lists those that are new to the monitor, and the first few faulty ones. */
void vbi_listing_init(vbi_listing *listing, bool every_packet, FILE *out);
void vbi_listing_feed(vbi_listing *listing, const bt656_line *line);

/* Prints the totals. False if any packet was faulty. */
bool vbi_listing_finish(vbi_listing *listing);

#endif
