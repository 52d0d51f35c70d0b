/* Closed captions (CTA-608): text to byte pairs, and byte pairs to rows of text. */
#ifndef BOARD_CAPTURE_SERVICES_CAPTIONS_H
#define BOARD_CAPTURE_SERVICES_CAPTIONS_H

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

enum {
    CAPTION_COLUMNS = 32,
    CAPTION_ROW_BYTES = 3 * CAPTION_COLUMNS + 1,
    CAPTION_MAX_PAIRS = 8192
};

/* One pair a frame, for channel 1 of field 1, without parity. */
typedef struct {
    uint8_t pairs[CAPTION_MAX_PAIRS][2];
    size_t count;
} caption_stream;

/* Roll-up captions of UTF-8 text, wrapped at spaces; '|' or a newline starts a row. A pause of
 * null pairs follows. */
bool caption_encode(const char *text, caption_stream *stream, error *err);

/* The pair to send in a frame, with parity. The stream repeats. */
void caption_pair(const caption_stream *stream, uint64_t frame, bool second_field, uint8_t data[2]);

typedef struct {
    char text[CAPTION_ROW_BYTES]; /* UTF-8 */
    unsigned columns;
} caption_row;

/* For one field's pairs. Start with all zeros. */
typedef struct {
    caption_row row[2]; /* in progress on each of the field's channels */
    unsigned channel;
    uint8_t control[2]; /* the pair before, if it was a control code, since each is sent twice */
    bool in_xds;
} caption_decoder;

/* True if the pair ends a row of decoder->channel, which is then in `done`. */
bool caption_decode(caption_decoder *decoder, const uint8_t data[2], caption_row *done);

#endif
