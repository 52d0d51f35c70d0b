/* The chip as a user has it: through the command, with hacktv's signals and the drivers' writes. */
#include <stdlib.h>

#include "tests/dm5150/measures.h"

static const struct {
    const char *hacktv;
    const char *writes;
    const char *mode;
} setups[] = {
    {"pal", VENDOR_START, "40"},
    {"ntsc", VENDOR_START " 06=0e", "04"}, /* with the pedestal that hacktv sends */
    {"pal", "", "40"},
    /* The data sheet's: its PLL table, a long cable, and a line lock camera. */
    {"pal", "62=0e 63=00 61=10 60=81", "40"},
    {"ntsc", "14=17 06=0f", "04"},
    {"pal", "0c=03 3b=a0 3d=49", "40"},
};

/* The 77th active line of a first field, near the end of a stream. */
static void take_line(const char *path, bench_line *line)
{
    enum { ACTIVE_SAV = 0x80, BLANK_SAV = 0xAB };
    size_t size;
    uint8_t *bytes = read_whole_file(path, &size);
    size_t sav = 0;
    int lines = 0;
    for (size_t at = size - 1500000; at + 1444 < size && lines < 78; at++) {
        if (bytes[at] == 0xFF) {
            const bool active = bytes[at + 3] == ACTIVE_SAV;
            lines = bytes[at + 3] == BLANK_SAV ? 1 : lines + (active && lines);
            sav = at;
        }
    }
    ck_assert_int_eq(lines, 78);
    line->clocks = BENCH_ACTIVE_CLOCKS;
    for (int i = 0; i < BENCH_ACTIVE_CLOCKS; i++) {
        line->y[i] = bytes[sav + 4 + i];
    }
    free(bytes);
}

/* The drivers wait 500 ms, and then read 10h. */
START_TEST(a_set_up_brings_up_hacktvs_bars)
{
    shell_ok(
        "(echo expect 5f 3b; for w in %s; do echo w ${w/=/ }; done;"
        " echo wait 500ms; echo expect 10 %s) >start.i2c;"
        "tvpemu run start.i2c --chip dm5150 --format s16 --rate 13.5M -o out.656"
        " <(hacktv -m %s -s 13500000 -o file:- test:colourbars 2>/dev/null | head -c 15000000)",
        setups[_i].writes, setups[_i].mode, setups[_i].hacktv);
    bench *b = bench_open(TVPEMU_DM5150);
    take_line(scratch("out.656"), b->line);
    ck_assert_double_le(bench_bars_error(b, b->line), 3);
    bench_close(b);
}
END_TEST

START_TEST(decode_needs_no_further_flags)
{
    static const char *const cases[][3] = {
        {"--gen '--standard ntsc'", "YUV4MPEG2 W720 H480", "480 lines active"},
        {"--gen '--standard ntsc' --set 2b=43", "YUV4MPEG2 W720 H486", "525 lines a frame"},
        {"--gen '--standard pal' --input AIP1B", "YUV4MPEG2 W720 H576", "625 lines a frame"},
        {"--gen '--standard pal --signal svideo'", "YUV4MPEG2 W720 H576", "625 lines a frame"},
    };
    const shell_result result =
        shell_ok("tvpemu decode --chip dm5150 --strict --frames 7 %s -o a.y4m -o a.656 &&"
                 "head -1 a.y4m && tvpemu inspect a.656",
                 cases[_i][0]);
    assert_contains(result.err, ", colour");
    assert_contains(result.out, cases[_i][1]);
    assert_contains(result.out, cases[_i][2]);
}
END_TEST

/* Against the 4:2:2 picture: all of its luma, and the chroma in the middle of each bar. */
START_TEST(packed_formats_are_unpacked_into_pictures)
{
    enum { WIDTH = 720, HEIGHT = 480, BAR_PIXELS = 90, PLANE = WIDTH * HEIGHT };
    shell_ok("for set in 00 %s; do tvpemu decode --chip dm5150 --gen '--standard ntsc' --frames 6"
             " --set 40=$set -o $set.y4m || exit; done; mv $set.y4m packed.y4m",
             _i ? "80" : "40");
    size_t size;
    size_t packed_size;
    uint8_t *plain = read_whole_file(scratch("00.y4m"), &size);
    uint8_t *packed = read_whole_file(scratch("packed.y4m"), &packed_size);
    ck_assert_uint_eq(packed_size, size);
    const size_t luma = size - (size_t)2 * PLANE;
    ck_assert_mem_eq(packed + luma, plain + luma, PLANE);
    int wrong = 0;
    for (size_t at = luma + PLANE + BAR_PIXELS / 4; at < size; at += BAR_PIXELS / 2) {
        wrong += abs(packed[at] - plain[at]) > 3;
    }
    ck_assert_int_eq(wrong, 0);
    free(plain);
    free(packed);
}
END_TEST

START_TEST(regs_and_exec_know_the_chip)
{
    assert_contains(shell_ok("tvpemu regs --chip dm5150").out, "Revision ID");
    assert_contains(shell_ok("PATH=$PATH:/usr/sbin tvpemu exec --chip dm5150 --bus 7 --"
                             " i2cget -y 7 0x5c 0x5f")
                        .out,
                    "0x3b");
}
END_TEST

/* The rows climb by 40 codes in fives, so a row out of place shows, and so does one left out. */
START_TEST(a_480_line_picture_comes_back_row_for_row)
{
    enum { WIDTH = 720, HEIGHT = 480, PLANE = WIDTH * HEIGHT };
    const bool first_fields_only = _i;
    shell_ok("ffmpeg -v error -f lavfi -i 'nullsrc=720x480,format=gray,geq=40+40*mod(Y\\,5)'"
             " -frames:v 1 in.png && tvpemu decode --chip dm5150 --set 34=%d --frames 7 -o a.y4m"
             " --gen '--png in.png --no-pedestal'",
             first_fields_only);
    size_t size;
    uint8_t *file = read_whole_file(scratch("a.y4m"), &size);
    assert_contains((char *)file, "W720 H480 F30000:1001 It");
    for (int row = 0; row < HEIGHT; row++) {
        const int sent = first_fields_only ? row & ~1 : row;
        const uint8_t luma = file[size - 2 * (size_t)PLANE + (size_t)row * WIDTH + WIDTH / 2];
        ck_assert_double_eq_tol(luma, 16 + (40 + 40 * (sent % 5)) * 219 / 255.0, 8);
    }
    free(file);
}
END_TEST

/* Its frame rate is fixed, so it needs as many frames as a plain run's. */
START_TEST(a_y4m_keeps_time_when_fields_or_frames_are_dropped)
{
    static const char *const sets[] = {"34=01", "3e=05", "3e=07 --set 34=01"};
    long frames[2];
    for (int i = 0; i < 2; i++) {
        frames[i] = strtol(shell_ok("tvpemu decode --chip dm5150 --gen '--standard pal' --set %s"
                                    " --frames 14 -o a.y4m && grep -ac FRAME a.y4m",
                                    i ? sets[_i] : "34=00")
                               .out,
                           NULL, 10);
    }
    ck_assert_int_ge(frames[0], 9);
    ck_assert_int_le(labs(frames[1] - frames[0]), 2);
}
END_TEST

/* The chip goes from 625 lines to 525 in the course of a frame that it drops. */
START_TEST(a_y4m_has_the_right_size_when_lock_comes_in_a_dropped_frame)
{
    assert_contains(
        shell_ok("printf '%%s\\n' 'chip dm5150' 'w 3e 05' 'w 34 01' 'w 2b %s' 'plug gen'"
                 " 'wait 300ms' | tvpemu run - -o a.y4m && head -1 a.y4m",
                 _i ? "43" : "41")
            .out,
        _i ? "H486" : "H480");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_y4m_has_the_right_size_when_lock_comes_in_a_dropped_frame, 0, 2);
    tcase_add_loop_test(tests, a_480_line_picture_comes_back_row_for_row, 0, 2);
    tcase_add_loop_test(tests, a_y4m_keeps_time_when_fields_or_frames_are_dropped, 0, 3);
    tcase_add_loop_test(tests, a_set_up_brings_up_hacktvs_bars, 0, COUNT(setups));
    tcase_add_loop_test(tests, decode_needs_no_further_flags, 0, 4);
    tcase_add_loop_test(tests, packed_formats_are_unpacked_into_pictures, 0, 2);
    tcase_add_test(tests, regs_and_exec_know_the_chip);
}
