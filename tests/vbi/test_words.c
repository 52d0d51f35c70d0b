/* The tools' encoders and decoders of what the services say, and their reader of packets. */
#include <stdio.h>
#include <string.h>

#include "board/capture/services/ancillary.h"
#include "board/capture/services/captions.h"
#include "board/capture/services/pages.h"
#include "board/capture/services/signalling.h"
#include "board/capture/services/timecode.h"
#include "tests/support/test.h"
#include "tests/vbi/lines.h"
#include "vbi/packet.h"

static error err;
static char text[1024];

START_TEST(libzvbi_slices_the_generators_lines)
{
    const service_info *info = service_describe(_i);
    zvbi_slicer *slicer = zvbi_slicer_open(_i, 0, ZVBI_CLOCKS);
    for (uint64_t n = 0, seed = 1; n < 50; n++) {
        uint8_t data[SERVICE_MAX_BYTES];
        uint8_t found[SERVICE_MAX_BYTES];
        uint8_t line[ZVBI_CLOCKS];
        random_data(_i, &seed, data);
        draw_own(info, data, line);
        ck_assert_msg(zvbi_slice(slicer, line, found), "%s", info->name);
        ck_assert_mem_eq(found, data, info->bytes);
    }
    zvbi_slicer_close(slicer);
}
END_TEST

/* IEC 61880: with its first six bits inverted, for the preset, x^6 + x + 1 divides the word. */
START_TEST(cgms_words_end_in_the_standards_crc)
{
    for (unsigned bits = 0; bits < 1 << 14; bits++) {
        uint8_t data[3];
        sprintf(text, "%04x", bits);
        ck_assert(cgms_encode(text, data, &err));
        const unsigned sent = data[0] | data[1] << 6 | data[2] << 14;
        unsigned remainder = 0;
        for (int bit = 0; bit < 20; bit++) {
            remainder = remainder << 1 | ((sent >> bit & 1) ^ (bit < 6));
            remainder ^= remainder & 0x40 ? 0x43 : 0;
        }
        ck_assert(remainder == 0 && (sent & 0x3FFF) == bits);
    }
}
END_TEST

/* The rows that `pairs` finish, each with a '/' after it. */
static const char *decode_pairs(const uint8_t *pairs, size_t count)
{
    caption_decoder decoder = {0};
    int length = 0;
    text[0] = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t data[] = {with_odd_parity(pairs[2 * i]), with_odd_parity(pairs[2 * i + 1])};
        caption_row row;
        if (caption_decode(&decoder, data, &row)) {
            length += sprintf(text + length, "%s/", row.text);
        }
    }
    return text;
}

static unsigned code_point(const char *utf8)
{
    const uint8_t *b = (const uint8_t *)utf8;
    return b[0] < 0x80   ? b[0]
           : b[0] < 0xE0 ? (b[0] & 0x1F) << 6 | (b[1] & 0x3F)
                         : (b[0] & 0x0F) << 12 | (b[1] & 0x3F) << 6 | (b[2] & 0x3F);
}

START_TEST(caption_characters_are_libzvbis)
{
    const unsigned ranges[][2] = {
        {0x21, 0x7E}, {0x1130, 0x113F}, {0x1220, 0x123F}, {0x1320, 0x133F}};
    for (unsigned code = ranges[_i][0]; code <= ranges[_i][1]; code++) {
        const uint8_t pairs[] = {'x', 'x', code >> 8, code & 0xFF, 0x14, 0x2D};
        const unsigned ours = code_point(decode_pairs(pairs, 3) + (code >= 0x1200 ? 1 : 2));
        /* CTA-608 gives these as shapes, and more than one character will do. */
        const bool shape = code == 0x1139 || code == 0x1229 || code == 0x122A || code == 0x1337;
        ck_assert_msg(ours == zvbi_caption_unicode(code) || shape, "%X gave U+%X, not U+%X", code,
                      ours, zvbi_caption_unicode(code));
    }
}
END_TEST

START_TEST(caption_text_is_wrapped_and_comes_back)
{
    static caption_stream stream;
    ck_assert(caption_encode("Grüße ♪♪ *olé*|The quick brown fox jumps over the lazy dog", &stream,
                             &err));
    ck_assert_str_eq(decode_pairs(stream.pairs[0], stream.count),
                     "Grüße ♪♪ *olé*/The quick brown fox jumps over/the lazy dog/");
    ck_assert(!caption_encode("5 €", &stream, &err));
    assert_contains(err.text, "'€'");
}
END_TEST

START_TEST(pop_on_captions_with_a_backspace_and_xds_between)
{
    const uint8_t pairs[] = {0x14, 0x20, 0x14, 0x20, 0x13, 0x70, 'A',  'B', 0x14, 0x21,
                             0x14, 0x21, 0x01, 0x03, 'n',  'o',  0x0F, 'z', 0x14, 0x20,
                             'C',  0,    0x14, 0x70, 'D',  0,    0x14, 0x2F};
    ck_assert_str_eq(decode_pairs(pairs, sizeof pairs / 2), "AC/D/");
}
END_TEST

START_TEST(time_code_counts_and_drops_frames)
{
    const struct {
        const char *start;
        unsigned rate;
        uint64_t later;
        const char *expected;
    } cases[] = {
        {"1:7:54:5", 30, 0, "01:07:54:05"},         {"23:59:59:24", 25, 1, "00:00:00:00"},
        {"00:00:59;29", 30, 1, "00:01:00;02"},      {"00:09:59;29", 30, 1, "00:10:00;00"},
        {"00:00:00;00", 30, 107892, "01:00:00;00"}, {"23:59:59;29", 30, 1, "00:00:00;00"},
    };
    timecode code;
    uint8_t data[VITC_BYTES];
    for (int i = 0; i < COUNT(cases); i++) {
        ck_assert(timecode_parse(cases[i].start, cases[i].rate, &code, &err));
        vitc_encode(&code, cases[i].later, i % 2, data);
        vitc_words(data, text, sizeof text);
        ck_assert_str_eq(text, cases[i].expected);
    }
    data[0] |= 0xA0;
    vitc_words(data, text, sizeof text);
    ck_assert_str_eq(text, "00:00:00;00, user bits 0000000A, wrong CRC");
    const char *const refused[] = {"",           "1:2:3", "1:2:3:4:", "24:00:00:00", "00:00:00:30",
                                   "00:01:00;01"};
    for (int i = 0; i < COUNT(refused); i++) {
        ck_assert_msg(!timecode_parse(refused[i], 30, &code, &err), "%s", refused[i]);
    }
}
END_TEST

/* By long division, as IEC 61880 defines it. */
static bool cgms_divides(const uint8_t data[3])
{
    const unsigned sent = data[0] | data[1] << 6 | data[2] << 14;
    unsigned word = 0;
    for (int bit = 0; bit < 20; bit++) {
        word = word << 1 | (sent >> bit & 1);
    }
    word ^= 0x3F << 14;
    for (int bit = 19; bit >= 6; bit--) {
        word ^= word >> bit & 1 ? 0x43U << (bit - 6) : 0;
    }
    return word == 0;
}

START_TEST(signalling_in_words)
{
    uint8_t data[3];
    wss_words((const uint8_t[]){0x1B, 0x31}, text, sizeof text);
    ck_assert_str_eq(
        text,
        "16:9 letterbox, centre, film mode, teletext subtitles, copyright, copying restricted");
    wss_words((const uint8_t[]){0x03, 0x00}, text, sizeof text);
    assert_contains(text, "wrong parity");
    ck_assert(cgms_encode("0C1", data, &err) && cgms_divides(data));
    cgms_words(data, text, sizeof text);
    ck_assert_str_eq(text, "16:9 full format (anamorphic), copy never");
    data[2] ^= 1;
    cgms_words(data, text, sizeof text);
    assert_contains(text, "wrong CRC");

    uint8_t vps[SERVICE_MAX_BYTES];
    char network[32];
    random_data(SERVICE_VPS, &(uint64_t){1}, vps);
    snprintf(network, sizeof network, "network %03X,", zvbi_vps_network(vps));
    vps_words(vps, text, sizeof text);
    assert_contains(text, network);
}
END_TEST

START_TEST(hamming_codes_are_libzvbis)
{
    for (unsigned byte = 0; byte < 256; byte++) {
        uint8_t mended = byte;
        const int value = zvbi_unhamming(byte);
        ck_assert(vbi_correct_prefix(&mended, 1) == (value >= 0));
        ck_assert_uint_eq(mended, value >= 0 ? zvbi_hamming(value) : byte);
    }
    for (unsigned row = 0; row < 24; row++) {
        uint8_t data[SERVICE_MAX_BYTES];
        teletext_test_packet(service_describe(SERVICE_TELETEXT_B_625), row, data);
        ck_assert_uint_eq(data[0], zvbi_hamming(1 | row % 2 << 3));
        ck_assert_uint_eq(data[1], zvbi_hamming(row / 2));
        teletext_words(data, sizeof data, text, sizeof text);
        assert_contains(text, row ? "quick brown fox" : "page 100 \"TVPEMU 100\"");
    }
}
END_TEST

START_TEST(the_other_tail_is_a_whole_sum_and_zeros)
{
    const vbi_header header = {vbi_locate(284, 525), .format = 1};
    vbi_packet packet;
    vbi_build_packet(&header, &(vbi_sliced){{0xC1, 0xC2}, .count = 2}, VBI_TAIL_SUM, &packet);
    /* 55h + 41h + 41h + 1Ch + 01h + C1h + C2h = 277h */
    const uint8_t expected[] = {0,    0xFF, 0xFF, 0x55, 0x41, 0x41,
                                0x1C, 0x01, 0xC1, 0xC2, 0x77, 0x00};
    ck_assert_int_eq(packet.size, sizeof expected);
    ck_assert_mem_eq(packet.bytes, expected, sizeof expected);
}
END_TEST

START_TEST(packets_of_either_chip_are_read_and_checked)
{
    /* SLES140G table 2-119. */
    static const uint8_t short_formats[SERVICE_COUNT] = {0, 0, 0, 0, 0, 0, 1, 1,
                                                         2, 2, 3, 3, 4, 4, 4};
    const service_info *info = service_describe(_i);
    for (uint64_t seed = 0, n = 0; n < 200; n++) {
        const vbi_tail tail = n % 2;
        const vbi_header header = {vbi_locate(330, info->frame_lines),
                                   .format = tail == VBI_TAIL_SUM ? short_formats[_i] : _i};
        vbi_sliced sliced = {{info->frame_byte}, .count = info->bytes + (info->frame_byte != 0)};
        uint8_t *data = &sliced.data[info->frame_byte != 0];
        random_data(_i, &seed, data);
        vbi_packet packet;
        vbi_build_packet(&header, &sliced, tail, &packet);
        ancillary read;
        ck_assert(ancillary_read(packet.bytes, packet.size, info->frame_lines, &read));
        ck_assert(!read.fault && read.service == (data_service)_i && read.line == 330 &&
                  read.second_field);
        ck_assert_mem_eq(read.data, data, info->bytes);

        ck_assert(
            ancillary_read(packet.bytes, 4 + n % (packet.size - 4), info->frame_lines, &read) &&
            read.fault);
        const unsigned at = 4 + test_random(&seed) % (packet.size - 4);
        packet.bytes[at] ^= 1 << test_random(&seed) % 6;
        ck_assert(ancillary_read(packet.bytes, packet.size, info->frame_lines, &read));
        /* Where the format allows any length, another may happen to fit. */
        const bool any_length = header.format >= 13 || header.format == 5 || header.format == 6;
        ck_assert_msg(read.fault || (any_length && read.service == SERVICE_NONE),
                      "%s: byte %u of packet %d", info->name, at, (int)n);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, cgms_words_end_in_the_standards_crc);
    for (int service = 0; service < SERVICE_COUNT; service++) {
        const service_family family = service_describe(service)->family;
        if (family != FAMILY_VITC && family != FAMILY_CGMS) { /* which libzvbi lacks */
            tcase_add_loop_test(tests, libzvbi_slices_the_generators_lines, service, service + 1);
        }
    }
    tcase_add_loop_test(tests, caption_characters_are_libzvbis, 0, 4);
    tcase_add_test(tests, caption_text_is_wrapped_and_comes_back);
    tcase_add_test(tests, pop_on_captions_with_a_backspace_and_xds_between);
    tcase_add_test(tests, time_code_counts_and_drops_frames);
    tcase_add_test(tests, signalling_in_words);
    tcase_add_test(tests, hamming_codes_are_libzvbis);
    tcase_add_test(tests, the_other_tail_is_a_whole_sum_and_zeros);
    tcase_add_loop_test(tests, packets_of_either_chip_are_read_and_checked, 0, SERVICE_COUNT);
}
