/* Where an ancillary packet ends. TI's decoders count theirs in fours (SLES213 table 3-2). Anyone
 * else's has a header, as many words as its data count says, and a checksum (ITU-R BT.1364). */
#ifndef BOARD_CAPTURE_BT656_PACKET_SIZE_H
#define BOARD_CAPTURE_BT656_PACKET_SIZE_H

#include <stdbool.h>
#include <stdint.h>

enum { PACKET_HEADER_CLOCKS = 6 };

/* `bytes` are the top 8 bits of `words`, which may be NULL. There are `count` of each, and at least
 * a header's worth. Returns 0 if they do not open a packet. */
uint32_t packet_length(const uint8_t *bytes, const uint16_t *words, uint32_t count);
/* Whether a packet of 10-bit words has BT.1364's checksum in BT.1364's place. */
bool packet_sums_as_bt1364(const uint16_t *words, uint32_t count);

#endif
