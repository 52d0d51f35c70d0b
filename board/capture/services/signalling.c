#include "board/capture/services/signalling.h"

#include <stdio.h>
#include <strings.h>

#include "util/number.h"

enum { DATA_BITS = 14, NOT_IN_CGMS = -1 };

static const struct {
    const char *name;
    const char *words;
    uint8_t wss; /* b0 to b3 */
    int cgms;    /* word 0 */
} formats[] = {
    {"4:3", "4:3 full format", 0x8, 0},
    {"16:9", "16:9 full format (anamorphic)", 0x7, 1},
    {"16:9-letterbox", "16:9 letterbox, centre", 0xB, 2},
    {"16:9-top", "16:9 letterbox, top", 0x4, NOT_IN_CGMS},
    {"14:9", "14:9 full format", 0xE, NOT_IN_CGMS},
    {"14:9-letterbox", "14:9 letterbox, centre", 0x1, NOT_IN_CGMS},
    {"14:9-top", "14:9 letterbox, top", 0x2, NOT_IN_CGMS},
    {"wider", "letterbox wider than 16:9, centre", 0xD, NOT_IN_CGMS},
};

enum { FORMAT_COUNT = sizeof formats / sizeof formats[0] };

static bool parse_bits(const char *text, bool cgms, unsigned *bits, error *err)
{
    for (unsigned i = 0; i < FORMAT_COUNT; i++) {
        if (strcasecmp(text, formats[i].name) == 0 && (!cgms || formats[i].cgms != NOT_IN_CGMS)) {
            *bits = cgms ? (unsigned)formats[i].cgms : formats[i].wss;
            return true;
        }
    }
    uint64_t value;
    if (!parse_hex(text, (1 << DATA_BITS) - 1, &value, err)) {
        return FAIL(err, "'%s' is not 4:3, 16:9, 16:9-letterbox, %sor 14 bits in hex%s", text,
                    cgms ? "" : "16:9-top, 14:9, 14:9-letterbox, 14:9-top, wider, ",
                    cgms ? ", which is all that 525 lines can signal" : "");
    }
    *bits = (unsigned)value;
    return true;
}

bool wss_encode(const char *text, uint8_t data[2], error *err)
{
    unsigned bits;
    if (!parse_bits(text, false, &bits, err)) {
        return false;
    }
    data[0] = (uint8_t)bits;
    data[1] = (uint8_t)(bits >> 8);
    return true;
}

/* x^6 + x + 1, from all ones, with the first bit sent lowest. */
static uint8_t cgms_crc(unsigned bits)
{
    unsigned crc = 0x3F;
    for (unsigned i = 0; i < DATA_BITS; i++) {
        crc = crc >> 1 ^ ((crc ^ bits >> i) & 1 ? 0x30 : 0);
    }
    return (uint8_t)crc;
}

bool cgms_encode(const char *text, uint8_t data[3], error *err)
{
    unsigned bits;
    if (!parse_bits(text, true, &bits, err)) {
        return false;
    }
    data[0] = bits & 0x3F;
    data[1] = (uint8_t)(bits >> 6);
    data[2] = cgms_crc(bits);
    return true;
}

void wss_words(const uint8_t data[2], char *text, size_t size)
{
    static const char *const open_subtitles[] = {"", ", subtitles in the picture",
                                                 ", subtitles outside the picture", ""};
    const char *format = "wrong parity in the aspect ratio";
    for (unsigned i = 0; i < FORMAT_COUNT; i++) {
        format = formats[i].wss == (data[0] & 0x0F) ? formats[i].words : format;
    }
    snprintf(text, size, "%s%s%s%s%s%s%s%s%s", format, data[0] & 0x10 ? ", film mode" : "",
             data[0] & 0x20 ? ", Colour Plus" : "", data[0] & 0x40 ? ", helper signal" : "",
             data[1] & 0x01 ? ", teletext subtitles" : "", open_subtitles[data[1] >> 1 & 3],
             data[1] & 0x08 ? ", surround sound" : "", data[1] & 0x10 ? ", copyright" : "",
             data[1] & 0x20 ? ", copying restricted" : "");
}

void cgms_words(const uint8_t data[3], char *text, size_t size)
{
    static const char *const copying[] = {", copy freely", ", copy once", ", copy no more",
                                          ", copy never"};
    const unsigned word_0 = data[0] & 3;
    const bool copy_control = (data[0] & 0x3C) == 0; /* word 1 says what word 2 is */
    const bool crc_good = cgms_crc((data[0] & 0x3FU) | (unsigned)data[1] << 6) == (data[2] & 0x3F);
    snprintf(text, size, "%s%s%s%s", word_0 < 3 ? formats[word_0].words : "undefined format",
             copy_control ? copying[data[1] & 3] : "",
             copy_control && (data[1] & 0x0C) ? ", analog protection" : "",
             crc_good ? "" : ", wrong CRC");
}

void vps_words(const uint8_t data[13], char *text, size_t size)
{
    const unsigned network =
        (data[10] & 3U) << 10 | (data[11] & 0xC0U) << 2 | (data[8] & 0xC0U) | (data[11] & 0x3FU);
    const unsigned label = (data[8] & 0x3FU) << 14 | (unsigned)data[9] << 6 | data[10] >> 2U;
    snprintf(text, size, "network %03X, programme of day %u, month %u, %02u:%02u", network,
             label >> 15, label >> 11 & 15, label >> 6 & 31, label & 63);
}
