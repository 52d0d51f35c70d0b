#include "board/capture/services/pages.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_ROWS = 24, LAST_TEXT_ROW = 25, ADDRESS_BYTES = 2, HEADER_BYTES = 10, MAGAZINE = 1 };

/* Section 8.2. */
static uint8_t hamming(unsigned value)
{
    const unsigned data = (value & 1) << 1 | (value & 2) << 2 | (value & 4) << 3 | (value & 8) << 4;
    const unsigned tested = data | (unsigned)!__builtin_parity(data & 0xA2) |
                            (unsigned)!__builtin_parity(data & 0x8A) << 2 |
                            (unsigned)!__builtin_parity(data & 0x2A) << 4;
    return (uint8_t)(tested | (unsigned)!__builtin_parity(tested) << 6);
}

/* Two Hamming bytes, the low nibble first. Negative if either has two wrong bits. */
static int unhamming_pair(const uint8_t *bytes)
{
    int nibble[2] = {-1, -1};
    for (unsigned value = 0; value < 16; value++) {
        for (unsigned i = 0; i < 2; i++) {
            nibble[i] = __builtin_popcount(bytes[i] ^ hamming(value)) <= 1 ? (int)value : nibble[i];
        }
    }
    return nibble[0] < 0 || nibble[1] < 0 ? -1 : nibble[1] << 4 | nibble[0];
}

void teletext_test_packet(const service_info *service, uint64_t index, uint8_t *data)
{
    const unsigned row = (unsigned)(index % PAGE_ROWS);
    const unsigned page = index / PAGE_ROWS % 2;
    const unsigned coded[HEADER_BYTES] = {MAGAZINE | (row & 1) << 3, row >> 1, page};
    const unsigned coded_bytes = row == 0 ? HEADER_BYTES : service->prefix_bytes;
    char text[64];
    if (row == 0) {
        snprintf(text, sizeof text, "TVPEMU 10%u%32s", page, "");
    } else {
        snprintf(text, sizeof text, "Row %02u The quick brown fox jumps over it", row);
    }
    for (unsigned i = 0; i < service->bytes; i++) {
        data[i] =
            i < coded_bytes ? hamming(coded[i]) : with_odd_parity((uint8_t)text[i - coded_bytes]);
    }
}

/* Control codes show as spaces, as on screen, and bytes with wrong parity as '?'. */
static void copy_text(const uint8_t *data, unsigned bytes, char *text)
{
    unsigned length = 0;
    for (unsigned i = 0; i < bytes; i++) {
        const unsigned code = data[i] & 0x7F;
        text[i] = (char)(!__builtin_parity(data[i]) ? '?' : code < ' ' || code > '~' ? ' ' : code);
        length = text[i] == ' ' ? length : i + 1;
    }
    text[length] = 0;
}

void teletext_words(const uint8_t *data, unsigned bytes, char *text, size_t size)
{
    const int address = unhamming_pair(data);
    const int magazine = address & 7 ? address & 7 : 8;
    const int page = unhamming_pair(&data[ADDRESS_BYTES]);
    char row[SERVICE_MAX_BYTES + 1];
    if (address < 0) {
        snprintf(text, size, "unreadable address");
    } else if (address >> 3 > LAST_TEXT_ROW || (address >> 3 == 0 && page < 0)) {
        snprintf(text, size, "magazine %d packet %d", magazine, address >> 3);
    } else if (address >> 3 == 0) {
        copy_text(&data[HEADER_BYTES], bytes - HEADER_BYTES, row);
        snprintf(text, size, "page %d%02X \"%s\"", magazine, page, row);
    } else {
        copy_text(&data[ADDRESS_BYTES], bytes - ADDRESS_BYTES, row);
        snprintf(text, size, "magazine %d row %d \"%s\"", magazine, address >> 3, row);
    }
}
