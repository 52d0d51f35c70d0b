/* What WSS (ETSI EN 300 294), CGMS (IEC 61880) and VPS (ETSI EN 300 231) say. */
#ifndef BOARD_CAPTURE_SERVICES_SIGNALLING_H
#define BOARD_CAPTURE_SERVICES_SIGNALLING_H

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

/* A format by name, such as "16:9", or the 14 bits in hex with b0 lowest. */
bool wss_encode(const char *text, uint8_t data[2], error *err);
/* The same for 525 lines, with the CRC added. */
bool cgms_encode(const char *text, uint8_t data[3], error *err);

void wss_words(const uint8_t data[2], char *text, size_t size);
void cgms_words(const uint8_t data[3], char *text, size_t size);
void vps_words(const uint8_t data[13], char *text, size_t size);

#endif
