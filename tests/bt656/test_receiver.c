#include <stdlib.h>
#include <string.h>

#include "board/capture/bt656/picture.h"
#include "tests/bt656/stream.h"
#include "tests/support/test.h"
#include "util/bt601.h"

static bt656_line lines[2000];
static unsigned line_count;
static unsigned packet_count;

static void keep_line(void *user, const bt656_line *line)
{
    (void)user;
    ck_assert_uint_le(line->active, line->length);
    lines[line_count++ % COUNT(lines)] = *line;
    for (bt656_packet packet = {0}; bt656_next_packet(line, &packet); packet_count++) {
        ck_assert_uint_le(packet.start + packet.length, line->length);
    }
}

static void receive(const uint8_t *bytes, size_t size, uint64_t seed, bt656_line_fn on_line,
                    void *user)
{
    bt656_receiver receiver;
    bt656_init(&receiver, 8, on_line, user);
    line_count = packet_count = 0;
    for (size_t at = 0, part = 0; at < size; at += part) {
        part = 1 + test_random(&seed) % (test_random(&seed) & 1 ? 7 : 9000);
        part = part < size - at ? part : size - at;
        bt656_feed_bytes(&receiver, bytes + at, part);
    }
    bt656_flush(&receiver);
}

START_TEST(lines_are_found_from_any_start_in_any_chunks)
{
    test_stream stream = {.frame_lines = 625, .frames = 1};
    make_stream(&stream);
    const size_t start = 1 + 500 * _i;
    receive(stream.bytes + start, stream.size - start, _i, keep_line, NULL);
    ck_assert_uint_eq(line_count, 624);
    for (unsigned i = 0; i < line_count; i++) {
        ck_assert_uint_eq(lines[i].offset, (i + 1) * 1728 - start);
        ck_assert_uint_eq(lines[i].length, 1728);
        ck_assert_uint_eq(lines[i].active, 288);
        ck_assert_uint_eq(lines[i].faults, i == 623 ? BT656_UNFINISHED : 0);
        ck_assert_int_eq(lines[i].f, i + 2 >= 313);
    }
    ck_assert_uint_eq(lines[336 - 2].field_line, 336 - 313);
    free(stream.bytes);
}
END_TEST

START_TEST(one_wrong_bit_of_a_code_is_corrected_and_flagged)
{
    test_stream stream = {.frame_lines = 525, .frames = 1};
    make_stream(&stream);
    stream_line(&stream, 0, 100)[3] ^= 1 << _i;
    receive(stream.bytes, stream.size, 0, keep_line, NULL);
    ck_assert_uint_eq(line_count, 525);
    ck_assert_uint_eq(lines[99].faults, BT656_EAV_PROTECTION);
    ck_assert(!lines[99].f && !lines[99].v);
    free(stream.bytes);
}
END_TEST

START_TEST(a_code_inside_a_packet_is_data)
{
    static const uint8_t packet[] = {0,    0xff, 0xff, 0x91, 0x80, 0x42, 7, 0,
                                     0xff, 0,    0,    0x9d, 1,    2,    3, 0x80};
    test_stream stream = {.frame_lines = 625, .frames = 1};
    make_stream(&stream);
    memcpy(stream_line(&stream, 0, 8) + 4, packet, sizeof packet);
    receive(stream.bytes, stream.size, _i, keep_line, NULL);
    ck_assert_uint_eq(line_count, 625);
    ck_assert_uint_eq(lines[7].faults, 0);
    ck_assert_uint_eq(packet_count, 1);
    free(stream.bytes);
}
END_TEST

static picture last;
static unsigned whole_frames;

static void keep_picture(void *user, const picture *frame)
{
    (void)user;
    last = *frame;
    whole_frames += frame->whole;
}

static void frame_line(void *frames, const bt656_line *line)
{
    keep_line(NULL, line);
    framer_feed_line(frames, line);
}

static void frame_bytes(const uint8_t *bytes, size_t size)
{
    framer *frames = framer_create(8, keep_picture, NULL);
    whole_frames = 0;
    receive(bytes, size, 1, frame_line, frames);
    framer_destroy(frames);
}

static unsigned line_in_row(unsigned row)
{
    return (last.rows[row][0] - 1) * 100 + last.rows[row][2] - 1;
}

static const struct {
    test_stream stream;
    unsigned height;
    unsigned top_lines[2];
} weaves[] = {
    {{.frame_lines = 625, .frames = 3}, 576, {23, 336}},
    {{.frame_lines = 525, .frames = 3}, 486, {283, 21}},
    {{.frame_lines = 525, .frames = 3, .early_v = true}, 486, {283, 21}},
    {{.frame_lines = 624, .frames = 3}, 576, {23, 335}},
};

START_TEST(fields_are_woven_in_their_order_on_the_screen)
{
    test_stream stream = weaves[_i].stream;
    make_stream(&stream);
    frame_bytes(stream.bytes, stream.size);
    ck_assert_uint_eq(whole_frames, 3);
    ck_assert_uint_eq(last.width, 720);
    ck_assert_uint_eq(last.height, weaves[_i].height);
    for (unsigned row = 0; row < last.height; row++) {
        ck_assert_uint_eq(line_in_row(row), weaves[_i].top_lines[row & 1] + row / 2);
    }
    free(stream.bytes);
}
END_TEST

START_TEST(a_short_field_is_not_whole_and_ends_in_black)
{
    test_stream stream = {.frame_lines = 625, .frames = 2};
    make_stream(&stream);
    stream_cut(&stream, stream_line(&stream, 1, 200), 50 * stream.line_clocks);
    frame_bytes(stream.bytes, stream.size);
    ck_assert_uint_eq(whole_frames, 1);
    ck_assert(!last.whole);
    ck_assert_uint_eq(last.rows[574][1], 16);
    ck_assert_uint_eq(line_in_row(575), 623);
    free(stream.bytes);
}
END_TEST

START_TEST(noise_full_of_codes_is_survived)
{
    static const uint8_t likely[] = {0, 0, 0, 0xff, 0xff, 0x80, 0x9d, 0xab, 0xb6, 0xda, 0xf1, 0x3f};
    static uint8_t bytes[300000];
    uint64_t seed = _i;
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = i / 10000 % 3 == 2 ? 0x55 : likely[test_random(&seed) % sizeof likely];
    }
    frame_bytes(bytes, sizeof bytes);
    ck_assert_uint_gt(line_count, 100);
}
END_TEST

START_TEST(bt601_bars_become_their_rgb)
{
    /* 75% yellow, cyan, red and blue, then white and black. */
    static const uint16_t codes[][3] = {{162, 44, 142}, {131, 156, 44},  {65, 100, 212},
                                        {35, 212, 114}, {235, 128, 128}, {16, 128, 128}};
    static const uint8_t wanted[][3] = {{191, 191, 0}, {0, 191, 191},   {191, 0, 0},
                                        {0, 0, 191},   {255, 255, 255}, {0, 0, 0}};
    const unsigned up = 2 * _i;
    for (int i = 0; i < COUNT(codes); i++) {
        const uint16_t row[] = {codes[i][1] << up, codes[i][0] << up, codes[i][2] << up,
                                codes[i][0] << up};
        uint8_t rgb[6];
        bt601_row_to_rgb(row, 2, 8 + up, rgb);
        for (int j = 0; j < 6; j++) {
            ck_assert_int_le(abs(rgb[j] - wanted[i][j % 3]), 1);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, lines_are_found_from_any_start_in_any_chunks, 0, 4);
    tcase_add_loop_test(tests, one_wrong_bit_of_a_code_is_corrected_and_flagged, 0, 7);
    tcase_add_loop_test(tests, a_code_inside_a_packet_is_data, 0, 3);
    tcase_add_loop_test(tests, fields_are_woven_in_their_order_on_the_screen, 0, COUNT(weaves));
    tcase_add_test(tests, a_short_field_is_not_whole_and_ends_in_black);
    tcase_add_loop_test(tests, noise_full_of_codes_is_survived, 0, 4);
    tcase_add_loop_test(tests, bt601_bars_become_their_rgb, 0, 2);
}
