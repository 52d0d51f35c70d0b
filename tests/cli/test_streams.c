/* inspect and diff. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/bt656/stream.h"
#include "tests/support/test.h"

static const struct {
    test_stream stream;
    const char *words;
} sound[] = {
    {{.frame_lines = 625, .frames = 3}, "625 lines a frame of 1728 clocks, interlaced, 720 pixels"},
    {{.frame_lines = 525, .frames = 3}, "525 lines a frame of 1716 clocks, interlaced, 720 pixels"},
    {{.frame_lines = 525, .frames = 3, .early_v = true}, "BT.656-3"},
    {{.frame_lines = 524, .frames = 4}, "262 lines each, not interlaced"},
};

START_TEST(a_sound_stream_passes_from_any_start)
{
    test_stream stream = sound[_i].stream;
    make_stream(&stream);
    stream_save(&stream, "a.656");
    const shell_result result =
        shell_ok("tail -c +123457 a.656 | head -c -777 | tvpemu inspect - --strict");
    assert_contains(result.out, sound[_i].words);
    assert_contains(result.out, "no faults");
}
END_TEST

/* On line 100 of the second PAL frame, which is in field 2. */
static const struct {
    size_t at;
    uint8_t value;
    size_t cut;
    const char *words;
} damage[] = {
    {3, 0x9c, 0, "field 2, line 100, clock 1251072: EAV 9c has wrong protection bits"},
    {287, 0x81, 0, "SAV 81 has wrong protection bits"},
    {287, 0xab, 0, "SAV ab has another F or V"},
    {284, 0x80, 0, "the line has no SAV"},
    {288 + 21, 0xff, 0, "pixel 10 holds ff"},
    {4, 0x00, 0, "clock 1251076: the blanking holds 00"},
    {200, 0xff, 0, "clock 1251272: the blanking holds ff"},
    {500, 0, 1, "the line has 1727 clocks, not 1728"},
    {0, 0, 1728, "312 lines, not 313"},
    {0, 0, 40 * (size_t)1728, "272 lines, not 312"},
};

START_TEST(damage_is_named_and_fails)
{
    test_stream stream = {.frame_lines = 625, .frames = 4};
    make_stream(&stream);
    uint8_t *at = stream_line(&stream, 1, damage[_i].cut == 1728 ? 400 : 100) + damage[_i].at;
    if (damage[_i].cut) {
        stream_cut(&stream, at, damage[_i].cut);
    } else {
        *at = damage[_i].value;
    }
    stream_save(&stream, "a.656");
    const shell_result result = shell("tvpemu inspect a.656");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, damage[_i].words);
    assert_contains(result.out, " 1 fault\n");
}
END_TEST

START_TEST(a_stream_from_reset_may_lock_unless_strict)
{
    shell_ok("tvpemu decode --gen '--standard pal' --frames 8 -o a.656");
    const shell_result result = shell_ok("tvpemu inspect a.656");
    assert_contains(result.out, "while the chip locks");
    assert_contains(result.out, "625 lines a frame");
    ck_assert_int_eq(shell("tvpemu inspect a.656 --strict").status, 1);
    assert_contains(shell("(cat a.656; head -c 9999 /dev/zero) | tvpemu inspect -").out,
                    "codes stop");
}
END_TEST

START_TEST(what_is_not_bt656_is_told_apart)
{
    shell_result result = shell("head -c 99999 /dev/zero | tvpemu inspect -");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "outputs are not enabled");
    assert_contains(shell("seq 9999 | tvpemu inspect -").out, "not BT.656");
    result = shell("tvpemu inspect /dev/null");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "is empty");
    assert_contains(shell("echo 'YUV4MPEG2 W720' | tvpemu inspect -").err, "and a height");
    assert_contains(shell("echo 'YUV4MPEG2 W720' | tvpemu diff - /dev/null").err, "give a .656");
}
END_TEST

static void save_pair(size_t at, int change)
{
    test_stream stream = {.frame_lines = 625, .frames = 3};
    make_stream(&stream);
    write_whole_file(scratch("a.656"), stream.bytes, stream.size);
    stream_line(&stream, 1, 400)[at] += change;
    stream_save(&stream, "b.656");
}

START_TEST(diff_names_the_field_line_and_pixel)
{
    save_pair(288 + 2 * 333 + 1, 3);
    const shell_result result = shell("tvpemu diff a.656 b.656 --tolerance 2 -o d.png");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "field 3, line 400, pixel 333: Y is 100 in A, 103 in B");
    /* Line 400 is row 129. Only the pair of pixels that share the change is coloured. */
    ck_assert_str_eq(
        shell_ok("ffmpeg -v error -i d.png -f rawvideo -pix_fmt rgb24 - | od -An -v -tu1 -w3 |"
                 "awk '$1 > 200 && $2 < 50 { print (NR - 1) %% 720, int((NR - 1) / 720); exit }'")
            .out,
        "332 129\n");
    assert_contains(shell_ok("tvpemu diff a.656 b.656 --tolerance 3").out, "within the tolerance");
    shell_ok("tvpemu diff a.656 a.656 && tvpemu diff a.656 b.656 --fields 2");
}
END_TEST

START_TEST(diff_tolerates_no_change_of_code)
{
    save_pair(3, 1);
    const shell_result result = shell("tvpemu diff a.656 b.656 --tolerance 9");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "clock 3 from EAV");
    shell_ok("tvpemu diff a.656 b.656 --picture-only");
}
END_TEST

START_TEST(diff_notices_length_and_can_skip_fields)
{
    save_pair(0, 0);
    shell_result result = shell("head -c 2000000 a.656 | tvpemu diff a.656 -");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.out, "A goes on after B has ended");
    shell_ok("tail -c +700001 a.656 | tvpemu diff a.656 - --a-from 2 --b-from 1");
    result = shell("tvpemu diff a.656 missing.656");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "missing.656");
}
END_TEST

/* On 525 lines VBLK outlasts V, so lines 20 and 283 are raw and have V = 0. */
START_TEST(raw_vbi_lines_are_no_fault)
{
    const char *result = shell_ok("tvpemu decode --gen '--rate 13.5M' --frames 5 %s -o a.656 && "
                                  "tvpemu inspect a.656",
                                  _i ? "--chip tvp5147m1 --set 06=10" : "--set 07=10")
                             .out;
    assert_contains(result, "no faults");
}
END_TEST

static uint16_t *put_bt1364(uint16_t *at, unsigned did, unsigned sdid, unsigned count)
{
    const unsigned header[] = {did, sdid, count};
    unsigned sum = 0;
    *at++ = 0;
    *at++ = 0x3ff;
    *at++ = 0x3ff;
    for (unsigned i = 0; i < 3 + count; i++) {
        const unsigned value = i < 3 ? header[i] : i;
        *at = value | (__builtin_parity(value) ? 0x100 : 0x200);
        sum += *at++;
    }
    *at++ = (sum & 0x1ff) | (sum & 0x100 ? 0 : 0x200);
    return at;
}

/* In their top 8 bits, data IDs 44h and 45h look like TI's. */
START_TEST(bt1364_packets_are_stepped_over)
{
    test_stream stream = {.frame_lines = 625, .frames = 2};
    make_stream(&stream);
    uint16_t *words = malloc(2 * stream.size);
    for (size_t i = 0; i < stream.size; i++) {
        words[i] = stream.bytes[i] << 2;
    }
    uint16_t *at = words + (stream_line(&stream, 1, 11) - stream.bytes) + 4;
    at = put_bt1364(put_bt1364(at, 0x41, 5, 8), 0x44, 0x14, 12);
    put_bt1364(put_bt1364(put_bt1364(at, 0x45, 1, 70), 0x60, 0x60, 17), 0x44, 4, 8);
    for (size_t i = 0; i < stream.size; i++) {
        words[i] <<= 6;
    }
    write_whole_file(scratch("a.y16"), words, 2 * stream.size);
    free(words);
    stream_save(&stream, "plain.656");
    assert_contains(shell_ok("tvpemu inspect a.y16").out, "not checked: 5\n");
}
END_TEST

/* A dump of SAV, picture and EAV alone; with or without the lines of vertical blanking. */
START_TEST(a_dump_with_no_blanking_is_recognised_and_converts)
{
    test_stream stream = {.frame_lines = _i / 2 ? 525 : 625, .frames = 4};
    make_stream(&stream);
    const size_t clocks = _i / 2 ? 1716 : 1728;
    FILE *dump = fopen(scratch("bare.656"), "wb");
    for (const uint8_t *line = stream.bytes; line < stream.bytes + stream.size; line += clocks) {
        if (_i % 2 || !(line[3] & 0x20)) {
            fwrite(line, 1, 4, dump);
            fwrite(line + clocks - 1444, 1, 1444, dump);
        }
    }
    fclose(dump);
    stream_save(&stream, "a.656");
    assert_contains(shell_ok("tvpemu inspect bare.656").out,
                    _i % 2 ? "the horizontal blanking" : "horizontal and vertical blanking");
    shell_ok(
        "tvpemu convert a.656 -o a.png && tvpemu convert bare.656 -o b.png && cmp a.png b.png");
}
END_TEST

START_TEST(convert_gives_the_pictures_that_decode_gives)
{
    shell_ok("tvpemu decode --gen '--standard pal --pattern motion' --frames 8 %s -o a.%s -o a.png "
             "-o a.y4m && tvpemu convert a.%s -o b.png && cmp a.png b.png && "
             "tvpemu convert a.%s -o b.y4m && cmp <(head -1 a.y4m) <(head -1 b.y4m) && "
             "cmp <(tail -c 2000000 a.y4m) <(tail -c 2000000 b.y4m)",
             _i ? "--chip tvp5147m1" : "", _i ? "y16" : "656", _i ? "y16" : "656",
             _i ? "y16" : "656");
    /* PNG's pHYs: 11 pixels across and 12 down in the same length, of no unit. */
    assert_contains(shell_ok("head -c 99 b.png | od -An -tx1 -w99").out,
                    "70 48 59 73 00 00 00 0b 00 00 00 0c 00");
}
END_TEST

START_TEST(a_failed_convert_loses_nothing)
{
    shell_ok("tvpemu decode --gen '--standard ntsc' --frames 3 -o a.656 && echo old >a.png && ln "
             "a.656 link.y4m");
    assert_contains(shell("tvpemu convert a.656 --frame 9 -o a.png").err, "a lower --frame");
    assert_contains(shell("seq 9999 | tvpemu convert - -o a.png").err, "no whole frame");
    ck_assert_int_eq(shell("tvpemu convert a.656 -o link.y4m").status, 2);
    ck_assert_str_eq(shell_ok("cat a.png").out, "old\n");
}
END_TEST

START_TEST(an_interrupted_gen_says_so)
{
    const shell_result result = shell("mkfifo p; tvpemu gen --frames 100000 -o - >p & "
                                      "{ head -c 1; kill -TERM $!; cat; } <p >/dev/null; wait $!");
    ck_assert_int_eq(result.status, 128 + 15);
    assert_contains(result.err, "Wrote");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, bt1364_packets_are_stepped_over);
    tcase_add_loop_test(tests, a_dump_with_no_blanking_is_recognised_and_converts, 0, 4);
    tcase_add_loop_test(tests, convert_gives_the_pictures_that_decode_gives, 0, 2);
    tcase_add_test(tests, a_failed_convert_loses_nothing);
    tcase_add_test(tests, an_interrupted_gen_says_so);
    tcase_add_loop_test(tests, raw_vbi_lines_are_no_fault, 0, 2);
    tcase_add_loop_test(tests, a_sound_stream_passes_from_any_start, 0, COUNT(sound));
    tcase_add_loop_test(tests, damage_is_named_and_fails, 0, COUNT(damage));
    tcase_add_test(tests, a_stream_from_reset_may_lock_unless_strict);
    tcase_add_test(tests, what_is_not_bt656_is_told_apart);
    tcase_add_test(tests, diff_names_the_field_line_and_pixel);
    tcase_add_test(tests, diff_tolerates_no_change_of_code);
    tcase_add_test(tests, diff_notices_length_and_can_skip_fields);
}
