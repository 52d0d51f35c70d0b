#include "util/text.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "util/file.h"
#include "util/utf8.h"

enum { BUFFER_BYTES = 16384, NO_CHARACTER = -1, REPLACEMENT = 0xFFFD };

struct text_reader {
    char *name;
    int fd;
    text_pull_fn pull; /* NULL for memory, and after the end */
    void *user;
    bool line_ended;     /* for text_read */
    const uint8_t *next; /* the bytes not yet decoded */
    const uint8_t *end;
    unsigned unit_bytes; /* 1, 2 or 4; 0 until the first bytes have been seen */
    bool big_endian;
    bool after_cr;
    bool failed;
    error failure;
    unsigned long line_number;
    uint8_t buffer[BUFFER_BYTES];
    char line[TEXT_MAX_LINE_BYTES + UTF8_MAX_BYTES + 1];
};

static text_reader *create(const char *name, error *err)
{
    text_reader *reader = calloc(1, sizeof *reader);
    if (!reader || !(reader->name = strdup(name))) {
        free(reader);
        error_set(err, "%s: out of memory", name);
        return NULL;
    }
    reader->fd = -1;
    reader->next = reader->end = reader->buffer;
    return reader;
}

static size_t pull_file(void *user, void *bytes, size_t capacity)
{
    text_reader *reader = user;
    size_t got;
    reader->failed = !file_read_some(reader->fd, bytes, capacity, &got, &reader->failure);
    return got;
}

text_reader *text_open_feed(const char *name, text_pull_fn pull, void *user, error *err)
{
    text_reader *reader = create(name, err);
    if (reader) {
        reader->pull = pull;
        reader->user = user;
    }
    return reader;
}

text_reader *text_open(const char *path, error *err)
{
    text_reader *reader = text_open_feed(file_display_name(path), pull_file, NULL, err);
    if (!reader || (reader->fd = file_open(path, err)) < 0) {
        text_close(reader);
        return NULL;
    }
    reader->user = reader;
    return reader;
}

text_reader *text_open_memory(const char *name, const void *data, size_t size, error *err)
{
    text_reader *reader = create(name, err);
    if (reader && size > 0) {
        reader->next = data;
        reader->end = reader->next + size;
    }
    return reader;
}

void text_close(text_reader *reader)
{
    if (reader) {
        if (reader->fd >= 0) {
            close(reader->fd);
        }
        free(reader->name);
        free(reader);
    }
}

/* Reads no more often than it must, so that a line typed at a terminal is given at once. */
static bool have_bytes(text_reader *reader, size_t wanted)
{
    size_t held = (size_t)(reader->end - reader->next);
    while (held < wanted && reader->pull) {
        memmove(reader->buffer, reader->next, held);
        const size_t got = reader->pull(reader->user, reader->buffer + held, BUFFER_BYTES - held);
        if (got == 0) {
            reader->pull = NULL;
        }
        held += got;
        reader->next = reader->buffer;
        reader->end = reader->buffer + held;
    }
    return held >= wanted;
}

/* A mark is left in place: it decodes to U+FEFF, which is dropped wherever it stands. */
static void detect_encoding(text_reader *reader)
{
    have_bytes(reader, 2);
    const uint8_t *bytes = reader->next;
    const size_t held = (size_t)(reader->end - bytes);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < held && i < 64; i++) {
        zeros[i % 2] += bytes[i] == 0;
    }
    const size_t pairs = (held < 64 ? held : 64) / 2;
    reader->unit_bytes = 1;
    if (held >= 4 && (!memcmp(bytes, "\xFF\xFE\0\0", 4) || !memcmp(bytes, "\0\0\xFE\xFF", 4))) {
        reader->unit_bytes = 4;
        reader->big_endian = bytes[0] == 0;
    } else if (held >= 2 && (!memcmp(bytes, "\xFF\xFE", 2) || !memcmp(bytes, "\xFE\xFF", 2))) {
        reader->unit_bytes = 2;
        reader->big_endian = bytes[0] == 0xFE;
    } else if (zeros[0] > pairs / 2 || zeros[1] > pairs / 2) {
        reader->unit_bytes = 2;
        reader->big_endian = zeros[0] > zeros[1];
    }
}

static int32_t from_windows_1252(uint8_t byte)
{
    static const uint16_t from_80h[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_80h[byte - 0x80] : byte;
}

static bool is_scalar_value(uint32_t code)
{
    return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

static int32_t decode_utf8(text_reader *reader)
{
    /* Only as far as the character goes, since the next byte of a pipe may be long in coming. */
    char bytes[UTF8_MAX_BYTES + 1] = {(char)reader->next[0]};
    const size_t wanted = utf8_length(reader->next[0]);
    for (size_t i = 1; i < wanted && have_bytes(reader, i + 1); i++) {
        bytes[i] = (char)reader->next[i];
    }
    uint32_t code = 0;
    const size_t length = utf8_decode(bytes, &code);
    reader->next += length ? length : 1;
    return length ? (int32_t)code : from_windows_1252((uint8_t)bytes[0]);
}

static uint32_t peek_unit(const text_reader *reader)
{
    uint32_t unit = 0;
    for (unsigned i = 0; i < reader->unit_bytes; i++) {
        unit = unit << 8 | reader->next[reader->big_endian ? i : reader->unit_bytes - 1 - i];
    }
    return unit;
}

static int32_t decode_wide(text_reader *reader)
{
    uint32_t code = peek_unit(reader);
    reader->next += reader->unit_bytes;
    if (reader->unit_bytes == 2 && code >> 10 == 0xD800 >> 10 && have_bytes(reader, 2) &&
        peek_unit(reader) >> 10 == 0xDC00 >> 10) {
        code = 0x10000 + ((code & 0x3FF) << 10 | (peek_unit(reader) & 0x3FF));
        reader->next += 2;
    }
    return is_scalar_value(code) ? (int32_t)code : REPLACEMENT;
}

/* The plain form of a character, or NO_CHARACTER for one that does not show. */
static int32_t plain_form(int32_t code)
{
    if (code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000) {
        return ' ';
    }
    if (code == 0x2212 || code == 0x2013) {
        return '-';
    }
    const bool hidden = code == 0xFEFF || code == 0x2060 || (code >= 0x200B && code <= 0x200F) ||
                        code == 0x1A; /* the end-of-file mark of DOS */
    return hidden ? NO_CHARACTER : code;
}

/* Every line ending comes out as '\n'. */
static int32_t next_character(text_reader *reader)
{
    if (reader->unit_bytes == 0) {
        detect_encoding(reader);
    }
    while (!reader->failed && have_bytes(reader, reader->unit_bytes)) {
        const int32_t code =
            plain_form(reader->unit_bytes == 1 ? decode_utf8(reader) : decode_wide(reader));
        const bool ends_crlf = code == '\n' && reader->after_cr;
        reader->after_cr = code == '\r';
        if (code >= 0 && code < ' ' && !isspace(code) && code != '\033') {
            reader->failed = true;
            error_set(&reader->failure,
                      "this is binary data (it has the byte %02Xh); save it as plain text",
                      (unsigned)code);
        } else if (code != NO_CHARACTER && !ends_crlf) {
            return code == '\r' ? '\n' : code;
        }
    }
    return NO_CHARACTER;
}

static size_t encode_utf8(int32_t code, char *bytes)
{
    const size_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    static const uint8_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    for (size_t i = more; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (char)(lead[more] | code);
    return more + 1;
}

/* The fast path: printable ASCII that is already in the buffer. */
static size_t copy_ascii(text_reader *reader, char *bytes, size_t capacity)
{
    const size_t held = reader->unit_bytes == 1 ? (size_t)(reader->end - reader->next) : 0;
    const size_t most = held < capacity ? held : capacity;
    const uint8_t *from = reader->next;
    size_t count = 0;
    for (; count < most && from[count] >= ' ' && from[count] < 0x80; count++) {
        bytes[count] = (char)from[count];
    }
    reader->next += count;
    reader->after_cr &= count == 0;
    return count;
}

char *text_next_line(text_reader *reader)
{
    if (reader->failed) {
        return NULL;
    }
    size_t length = 0;
    int32_t code = NO_CHARACTER;
    while (length <= TEXT_MAX_LINE_BYTES) {
        length += copy_ascii(reader, reader->line + length, TEXT_MAX_LINE_BYTES - length);
        code = next_character(reader);
        if (code == NO_CHARACTER || code == '\n') {
            break;
        }
        length += encode_utf8(code, reader->line + length);
    }
    if (length > TEXT_MAX_LINE_BYTES) {
        reader->failed = true;
        error_set(&reader->failure, "the line is longer than the limit of %d bytes; split it",
                  TEXT_MAX_LINE_BYTES);
    }
    const bool at_end = code == NO_CHARACTER && length == 0 && !reader->failed;
    reader->line_number += !at_end;
    reader->line[length] = '\0';
    return at_end || reader->failed ? NULL : reader->line;
}

size_t text_read(text_reader *reader, char *bytes, size_t capacity)
{
    size_t length = 0;
    reader->line_number += reader->line_number == 0 || reader->line_ended;
    reader->line_ended = false;
    while (!reader->failed && !reader->line_ended && length + UTF8_MAX_BYTES <= capacity) {
        length += copy_ascii(reader, bytes + length, capacity - length - UTF8_MAX_BYTES);
        const int32_t code = next_character(reader);
        if (code == NO_CHARACTER) {
            break;
        }
        reader->line_ended = code == '\n';
        length += encode_utf8(code, bytes + length);
    }
    return reader->failed ? 0 : length;
}

bool text_ok(const text_reader *reader, error *err)
{
    if (!reader->failed) {
        return true;
    }
    *err = reader->failure;
    return text_locate(reader, err);
}

const char *text_name(const text_reader *reader)
{
    return reader->name;
}

unsigned long text_line_number(const text_reader *reader)
{
    return reader->line_number;
}

bool text_locate(const text_reader *reader, error *err)
{
    error_prefix(err, "%s:%lu", reader->name, reader->line_number);
    return false;
}

bool text_is_plausible(const void *data, size_t size)
{
    error err;
    text_reader *reader = text_open_memory("", data, size, &err);
    if (!reader) {
        return false;
    }
    size_t characters = 0;
    size_t ascii = 0;
    for (int32_t code; (code = next_character(reader)) != NO_CHARACTER; characters++) {
        ascii += code < 0x7F;
    }
    const bool plausible = !reader->failed && ascii * 4 > characters * 3;
    text_close(reader);
    return plausible;
}

static char *skip_space(char *text)
{
    while (isspace((unsigned char)*text)) {
        text++;
    }
    return text;
}

char *text_trim(char *text)
{
    text = skip_space(text);
    size_t length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    text[length] = '\0';
    return text;
}

char *text_next_word(char **cursor)
{
    char *word = skip_space(*cursor);
    char *end = word;
    while (*end && !isspace((unsigned char)*end)) {
        end++;
    }
    *cursor = end + (*end != '\0');
    *end = '\0';
    return *word ? word : NULL;
}

bool text_ends_with(const char *text, const char *ending)
{
    const size_t length = strlen(text);
    const size_t wanted = strlen(ending);
    return length >= wanted && strcasecmp(text + length - wanted, ending) == 0;
}
