/* Time code, and the nine bytes of VITC that carry it (SMPTE 12M). */
#ifndef BOARD_CAPTURE_SERVICES_TIMECODE_H
#define BOARD_CAPTURE_SERVICES_TIMECODE_H

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

enum { VITC_BYTES = 9 };

typedef struct {
    uint32_t frames; /* since midnight */
    unsigned rate;   /* 25 or 30 */
    bool drop;       /* frames 0 and 1 have no number in nine minutes out of ten */
} timecode;

/* HH:MM:SS:FF, or HH:MM:SS;FF for drop frame. */
bool timecode_parse(const char *text, unsigned rate, timecode *code, error *err);

/* The code `later` frames after `start`, with the field mark and the CRC. */
void vitc_encode(const timecode *start, uint64_t later, bool second_field,
                 uint8_t data[VITC_BYTES]);

/* "01:07:54:05", then any user bits, and whether the CRC is wrong. */
void vitc_words(const uint8_t data[VITC_BYTES], char *text, size_t size);

#endif
