/* Teletext packets: two test pages to send, and a packet in words (ETSI EN 300 706). */
#ifndef BOARD_CAPTURE_SERVICES_PAGES_H
#define BOARD_CAPTURE_SERVICES_PAGES_H

#include <stddef.h>

#include "board/capture/services/services.h"

/* Packet `index` of pages 100 and 101, sent in turn for ever. Other systems than B get the same
 * text, cut to their length, after a prefix of their own size. */
void teletext_test_packet(const service_info *service, uint64_t index, uint8_t *data);

/* For system B: the magazine and row, and the text of a row that has some. */
void teletext_words(const uint8_t *data, unsigned bytes, char *text, size_t size);

#endif
