#include "board/capture/services/timecode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DROP_FLAG = 0x04, FIELD_MARK = 0x08 };
enum { DROP_MINUTE = 60 * 30 - 2, DROP_TEN_MINUTES = 10 * DROP_MINUTE + 2 };

static bool split(const char *text, unsigned part[4], bool *drop)
{
    for (int i = 0; i < 4; i++) {
        const size_t digits = strspn(text, "0123456789");
        const char after = text[digits];
        if (digits < 1 || digits > 2 || (i == 3 ? after != 0 : after != ':' && after != ';')) {
            return false;
        }
        part[i] = (unsigned)strtoul(text, NULL, 10);
        *drop = *drop || after == ';';
        text += digits + 1;
    }
    return true;
}

bool timecode_parse(const char *text, unsigned rate, timecode *code, error *err)
{
    unsigned part[4];
    bool drop = false;
    if (!split(text, part, &drop) || part[0] > 23 || part[1] > 59 || part[2] > 59 ||
        part[3] >= rate) {
        return FAIL(err, "'%s' is not a time code from 00:00:00:00 to 23:59:59:%u", text, rate - 1);
    }
    if (drop && rate != 30) {
        return FAIL(err, "'%s' is drop frame, which only 525-line standards use; write ':' for ';'",
                    text);
    }
    if (drop && part[1] % 10 != 0 && part[2] == 0 && part[3] < 2) {
        return FAIL(err, "drop frame skips '%s'; that minute starts at frame 02", text);
    }
    const unsigned minutes = 60 * part[0] + part[1];
    const unsigned dropped = drop ? 2 * (minutes - minutes / 10) : 0;
    *code = (timecode){(60 * minutes + part[2]) * rate + part[3] - dropped, rate, drop};
    return true;
}

/* The generator polynomial is x^8 + 1, so bits eight apart, sync pairs included, sum to zero. */
static uint8_t vitc_crc(const uint8_t *data)
{
    unsigned columns = 0;
    for (unsigned group = 0; group < VITC_BYTES; group++) {
        const unsigned bits = 1U | (group < VITC_BYTES - 1 ? (unsigned)data[group] << 2 : 0);
        columns ^= bits << (10 * group % 8);
    }
    columns = (columns ^ columns >> 8) & 0xFF;
    return (uint8_t)(columns >> 2 | columns << 6); /* the CRC starts at bit 82 */
}

void vitc_encode(const timecode *start, uint64_t later, bool second_field, uint8_t data[VITC_BYTES])
{
    const unsigned day = start->drop ? 24 * 6 * DROP_TEN_MINUTES : 24 * 3600 * start->rate;
    unsigned count = (unsigned)((start->frames + later) % day);
    if (start->drop) {
        const unsigned rest = count % DROP_TEN_MINUTES;
        count += 18 * (count / DROP_TEN_MINUTES) + (rest < 2 ? 0 : 2 * ((rest - 2) / DROP_MINUTE));
    }
    const unsigned seconds = count / start->rate;
    const unsigned part[4] = {count % start->rate, seconds % 60, seconds / 60 % 60, seconds / 3600};
    for (unsigned i = 0; i < 4; i++) {
        data[2 * i] = (uint8_t)(part[i] % 10);
        data[2 * i + 1] = (uint8_t)(part[i] / 10);
    }
    data[1] |= start->drop ? DROP_FLAG : 0;
    data[start->rate == 25 ? 7 : 3] |= second_field ? FIELD_MARK : 0;
    data[8] = vitc_crc(data);
}

void vitc_words(const uint8_t data[VITC_BYTES], char *text, size_t size)
{
    uint32_t user_bits = 0;
    for (unsigned i = 0; i < 8; i++) {
        user_bits |= (uint32_t)(data[i] >> 4) << 4 * i;
    }
    char user[32] = "";
    if (user_bits) {
        snprintf(user, sizeof user, ", user bits %08X", user_bits);
    }
    snprintf(text, size, "%X%X:%X%X:%X%X%c%X%X%s%s", data[7] & 3, data[6] & 15, data[5] & 7,
             data[4] & 15, data[3] & 7, data[2] & 15, data[1] & DROP_FLAG ? ';' : ':', data[1] & 3,
             data[0] & 15, user, vitc_crc(data) == data[8] ? "" : ", wrong CRC");
}
