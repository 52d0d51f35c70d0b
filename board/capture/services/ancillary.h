/* Reads and checks the decoders' ancillary packets (SLES213 table 3-2, SLES140G table 2-7). */
#ifndef BOARD_CAPTURE_SERVICES_ANCILLARY_H
#define BOARD_CAPTURE_SERVICES_ANCILLARY_H

#include <stddef.h>

#include "board/capture/services/services.h"

typedef struct {
    const char *fault;    /* NULL if the packet is sound */
    data_service service; /* SERVICE_NONE for a custom one */
    unsigned format;      /* from the secondary data ID */
    unsigned line;
    bool second_field;
    bool error; /* the chip's flags */
    bool match[2];
    const uint8_t *data; /* after the frame byte, if the service has one */
    unsigned count;
} ancillary;

/* `bytes` start with 00 FF FF. False if the data ID is not one of these decoders'. The stream does
 * not say which chip made it, so either form of packet is taken. */
bool ancillary_read(const uint8_t *bytes, size_t length, unsigned frame_lines, ancillary *packet);

enum { ANCILLARY_WORDS_BYTES = 200 };

/* What the data says. Empty for captions, which need captions.h, and for what has no decoder. */
void ancillary_words(const ancillary *packet, char text[ANCILLARY_WORDS_BYTES]);

#endif
