#include "board/capture/services/captions.h"

#include <string.h>

#include "board/capture/services/services.h"

/* First bytes of two-byte codes, on channel 1 of field 1. */
enum { SPECIAL = 0x11, EXTENDED = 0x12, COMMAND = 0x14, FIELD_2_COMMAND = 0x15, CHANNEL_2 = 0x08 };
/* Second bytes. */
enum {
    BACKSPACE = 0x21,
    ROLL_UP_2 = 0x25,
    ERASE_DISPLAY = 0x2C,
    CARRIAGE_RETURN = 0x2D,
    END_OF_CAPTION = 0x2F,
    FIRST_SPECIAL = 0x30,
    FIRST_ADDRESS = 0x40,
    ROW_15 = 0x60,
};
enum { XDS_END = 0x0F, PAUSE_PAIRS = 8, BASIC = 0x60, SPECIALS = 0x10, GLYPHS = BASIC + 0x50 };

/* The basic set from 20h, the special characters, then both pages of extended ones. */
static const char glyphs[] = " !\"#$%&'()á+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[é]íó"
                             "úabcdefghijklmnopqrstuvwxyzç÷Ññ█"
                             "®°½¿™¢£♪à èâêîôû"
                             "ÁÉÓÚÜü‘¡*’—©℠•“”ÀÂÇÈÊËëÎÏïÔÙùÛ«»"
                             "ÃãÍÌìÒòÕõ{}\\^_|~ÄäÖöß¥¤¦ÅåØø┌┐└┘";

static bool continues_character(char byte)
{
    return (byte & 0xC0) == 0x80;
}

static size_t character_bytes(const char *text)
{
    size_t bytes = 1;
    while (continues_character(text[bytes])) {
        bytes++;
    }
    return bytes;
}

static const char *glyph_at(unsigned index)
{
    const char *glyph = glyphs;
    for (; index > 0; index--) {
        glyph += character_bytes(glyph);
    }
    return glyph;
}

/* ---- Encoding ----------------------------------------------------------------------------- */

typedef struct {
    caption_stream *stream;
    bool half_full; /* the last pair has room for a character */
    bool overflow;
} writer;

static void put_pair(writer *out, unsigned first, unsigned second)
{
    caption_stream *stream = out->stream;
    out->half_full = false;
    if (stream->count == CAPTION_MAX_PAIRS) {
        out->overflow = true;
        return;
    }
    stream->pairs[stream->count][0] = (uint8_t)first;
    stream->pairs[stream->count++][1] = (uint8_t)second;
}

static void put_code(writer *out, unsigned first, unsigned second)
{
    put_pair(out, first, second);
    put_pair(out, first, second);
}

static void put_basic(writer *out, unsigned code)
{
    if (out->half_full) {
        out->stream->pairs[out->stream->count - 1][1] = (uint8_t)code;
        out->half_full = false;
    } else {
        put_pair(out, code, 0);
        out->half_full = true;
    }
}

static bool put_character(writer *out, const char *text, error *err)
{
    const size_t bytes = character_bytes(text);
    unsigned index = 0;
    for (const char *glyph = glyphs; *glyph; glyph += character_bytes(glyph), index++) {
        if (character_bytes(glyph) == bytes && memcmp(glyph, text, bytes) == 0) {
            break;
        }
    }
    if (index < BASIC) {
        put_basic(out, ' ' + index);
    } else if (index < BASIC + SPECIALS) {
        put_code(out, SPECIAL, FIRST_SPECIAL + index - BASIC);
    } else if (index < GLYPHS) {
        /* An extended character replaces the one before it, which older decoders show. */
        index -= BASIC + SPECIALS;
        put_basic(out, '?');
        put_code(out, EXTENDED + index / 32, ' ' + index % 32);
    } else {
        return FAIL(err, "captions have no character '%.*s'", (int)bytes, text);
    }
    return true;
}

static const char *end_of_row(const char *text)
{
    const char *space = NULL;
    for (unsigned column = 0; *text && *text != '|' && *text != '\n'; column++) {
        space = *text == ' ' ? text : space;
        if (column == CAPTION_COLUMNS) {
            return space ? space : text;
        }
        text += character_bytes(text);
    }
    return text;
}

bool caption_encode(const char *text, caption_stream *stream, error *err)
{
    writer out = {.stream = stream};
    stream->count = 0;
    while (*text) {
        put_code(&out, COMMAND, ROLL_UP_2);
        put_code(&out, COMMAND, ROW_15);
        for (const char *end = end_of_row(text); text < end; text += character_bytes(text)) {
            if (!put_character(&out, text, err)) {
                return false;
            }
        }
        put_code(&out, COMMAND, CARRIAGE_RETURN);
        text += *text && strchr(" |\n", *text);
    }
    for (unsigned i = 0; i < PAUSE_PAIRS; i++) {
        put_pair(&out, 0, 0);
    }
    return !out.overflow ||
           FAIL(err, "the caption takes more than the limit of %d frames", CAPTION_MAX_PAIRS);
}

void caption_pair(const caption_stream *stream, uint64_t frame, bool second_field, uint8_t data[2])
{
    const uint8_t *pair = stream->pairs[frame % stream->count];
    const bool command = pair[0] == COMMAND && pair[1] < FIRST_ADDRESS;
    data[0] = with_odd_parity(command && second_field ? FIELD_2_COMMAND : pair[0]);
    data[1] = with_odd_parity(pair[1]);
}

/* ---- Decoding ----------------------------------------------------------------------------- */

static bool end_row(caption_row *row, caption_row *done)
{
    const bool any = row->text[strspn(row->text, " ")] != 0;
    if (any) {
        *done = *row;
    }
    *row = (caption_row){0};
    return any;
}

static void erase_last(caption_row *row)
{
    size_t length = strlen(row->text);
    if (length > 0) {
        while (continues_character(row->text[--length])) {
        }
        row->text[length] = 0;
        row->columns--;
    }
}

/* Past the last column, each character replaces the one before, as on screen. */
static void append(caption_row *row, unsigned index)
{
    if (row->columns == CAPTION_COLUMNS) {
        erase_last(row);
    }
    const char *glyph = glyph_at(index);
    strncat(row->text, glyph, character_bytes(glyph));
    row->columns++;
}

static bool obey(caption_row *row, unsigned first, unsigned second, caption_row *done)
{
    const bool command = first == COMMAND || first == FIELD_2_COMMAND;
    if (second >= FIRST_ADDRESS ||
        (command &&
         (second == CARRIAGE_RETURN || second == END_OF_CAPTION || second == ERASE_DISPLAY))) {
        return end_row(row, done);
    }
    if (command && second == BACKSPACE) {
        erase_last(row);
    } else if (first == SPECIAL) {
        /* The other codes change the style, and take a column. */
        append(row, second >= FIRST_SPECIAL ? BASIC + second - FIRST_SPECIAL : 0);
    } else if (first == EXTENDED || first == EXTENDED + 1) {
        erase_last(row);
        append(row, BASIC + SPECIALS + 32 * (first - EXTENDED) + second - ' ');
    }
    return false;
}

bool caption_decode(caption_decoder *decoder, const uint8_t data[2], caption_row *done)
{
    const unsigned first = data[0] & 0x7F;
    const unsigned second = data[1] & 0x7F;
    const bool repeat = memcmp(decoder->control, data, 2) == 0;
    memset(decoder->control, 0, 2);
    if (first > XDS_END && first < ' ') {
        if (repeat || second < ' ' || !__builtin_parity(data[0]) || !__builtin_parity(data[1])) {
            return false;
        }
        memcpy(decoder->control, data, 2);
        decoder->in_xds = false;
        decoder->channel = (first & CHANNEL_2) != 0;
        return obey(&decoder->row[decoder->channel], first & ~(unsigned)CHANNEL_2, second, done);
    }
    if (first > 0 && first <= XDS_END) {
        decoder->in_xds = first != XDS_END;
        return false;
    }
    for (unsigned i = 0; i < 2 && !decoder->in_xds; i++) {
        if ((data[i] & 0x7F) >= ' ') {
            /* A character with wrong parity shows as a solid block. */
            append(&decoder->row[decoder->channel],
                   __builtin_parity(data[i]) ? (data[i] & 0x7FU) - ' ' : BASIC - 1);
        }
    }
    return false;
}
