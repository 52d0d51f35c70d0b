#include "tests/vbi/lines.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/capture/services/signalling.h"
#include "board/capture/services/timecode.h"
#include "board/signals/gen/vbi/vbi_waveforms.h"
#include "tests/support/test.h"

static const char *const printed_rows[SERVICE_COUNT] = {
    "AA AA FF FF E7 2E 20 26 E6 B4 0E 0 0 0 10 0", "AA AA FF FF 27 2E 20 2B A6 72 10 0 0 0 10 0",
    "AA AA FF FF E7 2E 20 22 A6 98 0D 0 0 0 10 0", "AA AA FF FF 27 2E 20 23 69 93 0D 0 0 0 10 0",
    "AA AA FF FF E7 2E 20 22 69 93 0D 0 0 0 15 0", "AA AA FF FF A7 2E 20 23 69 93 0D 0 0 0 10 0",
    "AA 2A FF 3F 04 51 6E 02 A6 7B 09 0 0 0 27 0", "AA 2A FF 3F 04 51 6E 02 69 8C 09 0 0 0 27 0",
    "5B 55 C5 FF 0 71 6E 42 A6 CD 0F 0 0 0 3A 0",  "38 00 3F 00 0 71 6E 43 69 7C 08 0 0 0 39 0",
    "0 0 0 0 0 8F 6D 49 A6 85 08 0 0 0 4C 0",      "0 0 0 0 0 8F 6D 49 69 94 08 0 0 0 4C 0",
    "AA AA FF FF BA CE 2B 0D A6 DA 0B 0 0 0 60 0", "99 99 FF FF 05 51 6E 05 63 18 13 80 0 0 60 0",
    "AA 2A FF 3F 04 51 6E 02 69 8C 09 0 0 0 27 0",
};

void datasheet_row(row_table table, data_service service, uint8_t row[VBI_ROW_BYTES])
{
    const char *text = printed_rows[service];
    for (int i = 0; i < VBI_ROW_BYTES; i++) {
        char *end;
        row[i] = (uint8_t)strtoul(text, &end, 16);
        text = end;
    }
    if (table == TABLE_SLES209E) {
        row[8] = row[8] == 0xE6 ? 0xE4 : row[8] == 0xA6 ? 0xA4 : 0x63;
        if (service == SERVICE_TELETEXT_A || service == SERVICE_TELETEXT_B_625 ||
            service == SERVICE_NABTS || service == SERVICE_TELETEXT_D || service == SERVICE_VPS) {
            row[7] |= 0x80;
            row[12] = 0x07;
        }
    }
}

void random_data(data_service service, uint64_t *seed, uint8_t data[SERVICE_MAX_BYTES])
{
    for (int i = 0; i < SERVICE_MAX_BYTES; i++) {
        data[i] = (uint8_t)test_random(seed);
    }
    if (service == SERVICE_WSS) {
        data[1] &= 0x3F;
    } else if (service == SERVICE_CGMS) {
        char bits[8];
        error err;
        snprintf(bits, sizeof bits, "%X", test_random(seed) % 0x4000);
        cgms_encode(bits, data, &err);
    } else if (service_describe(service)->family == FAMILY_VITC) {
        vitc_encode(&(timecode){.rate = 25}, test_random(seed), data[0] & 1, data);
    }
}

static uint8_t to_code(double level)
{
    return (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level + 0.5);
}

void draw_own(const service_info *service, const uint8_t *data, uint8_t line[ZVBI_CLOCKS])
{
    float luma[ZVBI_CLOCKS] = {0};
    draw_service(service, data, &(gen_data_line){.luma = luma, .count = ZVBI_CLOCKS});
    for (int i = 0; i < ZVBI_CLOCKS; i++) {
        line[i] = to_code(ZVBI_BLANK + luma[i] * (ZVBI_WHITE - ZVBI_BLANK));
    }
}

void draw_line(data_service service, const uint8_t *data, uint8_t line[ZVBI_CLOCKS])
{
    for (int i = 0; i < ZVBI_DRAWN_COUNT; i++) {
        if (zvbi_drawn[i] == service) {
            zvbi_draw(service, data, line);
            return;
        }
    }
    draw_own(service_describe(service), data, line);
}

void add_white_noise(uint8_t line[ZVBI_CLOCKS], double rms_codes, uint64_t *seed)
{
    enum { TABLE = 1 << 16 };
    static float normal[TABLE];
    for (int i = normal[0] == 0 ? 0 : TABLE; i < TABLE; i++) {
        /* Box and Muller's transform, over evenly spread pairs. */
        normal[i] = (float)(sqrt(-2 * log((i + 0.5) / TABLE)) * cos(i * M_PI * (sqrt(5) - 1)));
    }
    for (int i = 0; i < ZVBI_CLOCKS; i += 2) {
        const uint32_t pair = test_random(seed);
        line[i] = to_code(line[i] + rms_codes * normal[pair % TABLE]);
        line[i + 1] = to_code(line[i + 1] + rms_codes * normal[pair / TABLE]);
    }
}

void to_adc(const uint8_t line[ZVBI_CLOCKS], int16_t adc[ZVBI_CLOCKS])
{
    for (int i = 0; i < ZVBI_CLOCKS; i++) {
        adc[i] = (int16_t)(VBI_BLANK_LEVEL +
                           (line[i] - ZVBI_BLANK) * VBI_WHITE_HEIGHT / (ZVBI_WHITE - ZVBI_BLANK));
    }
}

bool slice_with_row(const uint8_t row[VBI_ROW_BYTES], unsigned frame_lines,
                    const uint8_t line[ZVBI_CLOCKS], vbi_sliced *sliced)
{
    int16_t adc[ZVBI_CLOCKS];
    to_adc(line, adc);
    vbi_service service;
    return vbi_service_from_row(row, &service) &&
           vbi_slice(vbi_kernels_find(SIMD_BEST), &service, adc, frame_lines == 625 ? 1728 : 1716,
                     sliced);
}

bool carries_data(const service_info *service, const uint8_t *bytes, const uint8_t *data)
{
    return (!service->frame_byte || *bytes++ == service->frame_byte) &&
           memcmp(bytes, data, service->bytes) == 0;
}

bool slices_to(data_service service, const uint8_t line[ZVBI_CLOCKS], const uint8_t *data)
{
    const service_info *info = service_describe(service);
    uint8_t row[VBI_ROW_BYTES];
    datasheet_row(TABLE_SLES213, service, row);
    vbi_sliced sliced;
    return slice_with_row(row, info->frame_lines, line, &sliced) &&
           carries_data(info, sliced.data, data);
}
