/* The data manual's examples and the Linux driver's sequence, on signals that we did not make; and
 * what the command makes of the chip. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/signals/files/input.h"
#include "tests/emu/measures.h"
#include "tests/tvp5147/vbus.h"

#define SECTION_2_8 "03=01 03=00 "

#define LINUX_START                                                                                \
    SECTION_2_8 "00=05 01=0f 02=00 03=00 05=10 06=00 07=00 08=02 09=80 0a=80 0b=80 0c=00 0d=00 "   \
                "0e=0e 10=80 11=80 12=80 14=80 32=00 33=00 34=11 35=ee 36=af 37=ff 38=ff 39=01"

static const struct {
    const char *mode;
    const char *recipe;
    uint8_t standard; /* in 3Fh */
    double codes;
} standards[] = {
    {"ntsc", "--standard ntsc", 0x81, 3},
    {"pal", "--standard pal", 0x82, 3},
    {"secam", "--standard secam", 0x86, 8},
};

static void run_hacktv(const char *name, const char *mode, const char *options)
{
    shell_ok("hacktv -m %s -s 13500000 %s -o file:- test:colourbars 2>/dev/null | head -c 9000000 "
             ">%s; test -s %s",
             mode, options, name, name);
}

static void plug_file(bench *b, unsigned route, const char *name, input_options options)
{
    error err;
    options.rate_hz = 13.5e6;
    options.nominal_sync = tvpemu_describe(b->model)->nominal_sync;
    source **signal = &b->signals[route];
    *signal = input_open(scratch(name), &options, &err);
    ck_assert_msg(*signal, "%s", err.text);
    for (unsigned wire = 0; wire < source_wire_count(*signal); wire++) {
        tvpemu_plug(b->chip, tvpemu_route_at(b->model, route)->input[wire], &(*signal)->wire[wire]);
    }
}

/* On two buses each word lasts two clocks, so Cb and Cr can take the first. */
static double bars_error(bench *b)
{
    bench_line line = *bench_capture_at(b, 170);
    for (int clock = 0; line.c_driven && clock < line.clocks; clock += 2) {
        line.y[clock] = line.c[clock];
    }
    ck_assert(line.y_driven);
    return bench_bars_error(b, &line);
}

START_TEST(the_linux_driver_has_its_picture_after_its_one_wait)
{
    bench *b = bench_open(CHIP);
    run_hacktv("bars.s16", standards[_i].mode, "");
    plug_file(b, 4, "bars.s16", (input_options){0});
    ck_assert(bench_read(b, 0x80) == 0x51 && bench_read(b, 0x81) == 0x47);
    bench_writes(b, LINUX_START);
    bench_wait_ms(b, 200);
    ck_assert_uint_eq(bench_read(b, 0x3A) & 0x1E, 0x0E);
    ck_assert_uint_eq(bench_read(b, 0x3F), standards[_i].standard);
    ck_assert_double_le(bars_error(b), standards[_i].codes);
    ck_assert_str_eq(bench_findings(b), "");
    ck_assert_str_eq(bench_causes(b), "");
    bench_close(b);
}
END_TEST

START_TEST(example_1_is_composite_to_bt656)
{
    bench *b = bench_open(CHIP);
    run_hacktv("bars.s16", standards[_i].mode, "");
    plug_file(b, 0, "bars.s16", (input_options){0});
    bench_writes(b, "08=00 0e=04 34=11");
    bench_wait_ms(b, 200);
    ck_assert_double_le(bars_error(b), standards[_i].codes);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

/* At its default rate hacktv's burst is 1% high, which is well inside BT.470's tolerance. */
START_TEST(a_burst_within_tolerance_leaves_the_gain_to_the_sync)
{
    bench *b = bench_open(CHIP);
    bench_plug(b, 0, "--standard pal --burst-level 1.02");
    bench_writes(b, SECTION_2_8 "34=11");
    bench_wait_ms(b, 300);
    ck_assert_double_eq_tol(luma_at(b, WHITE_BAR), 235, 1);
    bench_close(b);
}
END_TEST

/* hacktv's signal without colour is Y, and what colour adds to it is C. */
static void split_hacktv(const char *mode)
{
    run_hacktv("c.s16", mode, "");
    run_hacktv("y.s16", mode, "--nocolour");
    size_t size;
    int16_t *chroma = read_whole_file(scratch("c.s16"), &size);
    int16_t *luma = read_whole_file(scratch("y.s16"), NULL);
    for (size_t i = 0; i < size / sizeof *chroma; i++) {
        chroma[i] = (int16_t)(chroma[i] - luma[i]);
    }
    write_whole_file(scratch("c.s16"), chroma, size);
    free(chroma);
    free(luma);
}

/* Its 33h selects the 20-bit format and its 36h holds HS and VS still, whatever its text says. */
START_TEST(example_2_is_s_video)
{
    bench *b = bench_open(CHIP);
    split_hacktv(standards[_i].mode);
    plug_file(b, 12, "y.s16", (input_options){.chroma_path = scratch("c.s16")});
    bench_writes(b, SECTION_2_8 "00=46 04=3f 08=00 0e=04 33=41 34=11 36=11");
    bench_wait_ms(b, 200);
    ck_assert_double_le(bars_error(b), 3);
    ck_assert_str_eq(bench_causes(b), "no-embedded-syncs ");
    bench_close(b);
}
END_TEST

/* hacktv makes no YPbPr. */
START_TEST(example_3_is_ypbpr_to_20_bits)
{
    char recipe[64];
    snprintf(recipe, sizeof recipe, "%s --signal component", standards[_i].recipe);
    bench *b = bench_open(CHIP);
    bench_plug(b, 23, recipe);
    bench_writes(b, SECTION_2_8 "00=95 04=3f 08=00 0e=04 33=41 34=11 36=af");
    bench_wait_ms(b, 200);
    ck_assert_double_le(bars_error(b), 1);
    ck_assert_uint_eq(bench_read(b, 0x3F), standards[_i].standard);
    ck_assert_str_eq(bench_findings(b), "");
    ck_assert_str_eq(bench_causes(b), "");
    bench_close(b);
}
END_TEST

/* Table 2-13: each value, and the pins that it names, as Y, then C or Pb, then Pr. */
static const char *const table_2_13[] = {
    "00 1A",    "01 1B",       "02 1C",       "04 2A",       "05 2B",    "06 2C",    "08 3A",
    "09 3B",    "0A 3C",       "0C 4A",       "44 2A 1A",    "45 2B 1B", "46 2C 1C", "54 2A 3A",
    "55 2B 3B", "56 2C 3C",    "4C 4A 1A",    "4D 4A 1B",    "4E 4A 1C", "5C 4A 3A", "5D 4A 3B",
    "5E 4A 3C", "94 2A 1A 3A", "95 2B 1B 3B", "96 2C 1C 3C",
};

START_TEST(every_route_of_table_2_13_gives_bars)
{
    static const char *const recipes[] = {"", "--signal svideo", "--signal component"};
    const char *row = table_2_13[_i];
    const int wires = (int)strlen(row) / 3;
    for (int wire = 0; wire < wires; wire++) {
        char name[8];
        snprintf(name, sizeof name, "VI_%c_%c", row[3 * wire + 3], row[3 * wire + 4]);
        ck_assert_str_eq(tvpemu_input_name(CHIP, tvpemu_route_at(CHIP, _i)->input[wire]), name);
    }
    bench *b = bench_start(CHIP, NULL);
    bench_plug(b, _i, recipes[wires - 1]);
    bench_write(b, 0x00, strtol(row, NULL, 16));
    bench_wait_ms(b, 100);
    ck_assert_double_le(bars_error(b), 2);
    bench_close(b);
}
END_TEST

START_TEST(every_standard_and_level_gives_bars)
{
    static const char *const recipes[] = {
        "--standard pal-m",           "--standard pal-nc",
        "--standard ntsc-443",        "--standard pal-60 --pedestal",
        "--standard pal --level 0.5", "--standard pal --level 2",
    };
    bench *b = bench_start(CHIP, NULL);
    bench_write(b, 0x04, 0x7F);
    bench_plug(b, 0, recipes[_i]);
    bench_wait_ms(b, 200);
    ck_assert_double_le(bars_error(b), 2);
    bench_close(b);
}
END_TEST

START_TEST(five_lines_comb_pal_detail_out_of_the_colour)
{
    bench *b = bench_start(CHIP, "--standard pal --pattern luma-sine --colour 126,128,128 "
                                 "--frequency 4433619 --amplitude 40");
    ck_assert_double_le(false_colour(b, 0), 2);
    ck_assert_double_eq_tol(luma_amplitude(b, 4434), 40, 5);
    bench_close(b);
}
END_TEST

START_TEST(pb_and_pr_keep_their_bandwidth)
{
    bench *b = bench_start(CHIP, "--signal component --pattern chroma-sine --colour 126,128,128 "
                                 "--frequency 2M --amplitude 40");
    ck_assert_double_eq_tol(cb_amplitude(b, 2000), 40, 3);
    bench_close(b);
}
END_TEST

START_TEST(it_shares_a_bus_with_a_tvp5150)
{
    bench *other = bench_open(TVPEMU_TVP5150AM1);
    bench *b = bench_open_at(CHIP, true, other->bus);
    bench_plug(other, 0, "--no-pedestal");
    bench_plug(b, 0, "--standard pal");
    bench_write(other, 0x03, 0x09);
    bench_writes(b, SECTION_2_8 "34=11");
    bench_wait_ms(b, 200);
    ck_assert(b->device == 0x5D && bench_read(b, 0x81) == 0x47 && bench_read(other, 0x81) == 0x50);
    ck_assert(bench_read(b, 0x3F) == 0x82 && bench_read(other, 0x8C) == 0x81);
    ck_assert(bars_error(b) <= 2 && bars_error(other) <= 2);
    bench_close(b);
    bench_close(other);
}
END_TEST

/* The driver bug: stream off, and no stream on. */
START_TEST(left_in_power_save_it_never_locks_and_the_summary_says_why)
{
    const shell_result result = shell("printf 'w 03 01\\nw 03 00\\nw 34 11\\nuntil 3a 0e/0e "
                                      "200ms\\nw 03 01\\nuntil 3a 00/0e 1ms\\n"
                                      "until 3a 0e/0e 400ms\\n' >off.i2c; tvpemu run off.i2c "
                                      "--chip tvp5147m1 --gen '--standard ntsc'");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, "off.i2c:7");
    assert_contains(result.err, "power save");
    const shell_result never =
        shell("tvpemu decode --chip tvp5147m1 --gen '--standard pal' --frames 10 --set 03=01");
    ck_assert_int_eq(never.status, 1);
    assert_contains(never.err, "never locked: the chip is in power save");
}
END_TEST

START_TEST(each_reason_for_no_picture_is_named)
{
    static const char *const cases[][2] = {
        {"", "clock-disabled outputs-disabled "},
        {SECTION_2_8 "34=19", "forced-black "},
        {SECTION_2_8 "34=11 00=01", "wrong-input "},
        {SECTION_2_8 "34=11 7f=01", "wrong-input "},
        {SECTION_2_8 "34=11 0a=40", "no-contrast "},
        {SECTION_2_8 "34=11 02=02", "forced-standard "},
        {SECTION_2_8 "34=11 18=10 19=00", "crop-range "},
        {SECTION_2_8 "34=11 75=13", "free-running "},
    };
    bench *b = bench_open(CHIP);
    bench_plug(b, 0, "--standard ntsc");
    bench_writes(b, cases[_i][0]);
    bench_wait_ms(b, 150);
    ck_assert_str_eq(bench_causes(b), cases[_i][1]);
    bench_close(b);
}
END_TEST

START_TEST(the_capture_handshake)
{
    bench *b = bench_start(CHIP, "--lines 529 --level 1.25@310ms");
    bench_write(b, 0x97, 0x01);
    ck_assert_int_eq(bench_read(b, 0x97), 0x01);
    ck_assert_int_eq(bench_read(b, 0x9A), 0x00);
    ck_assert_str_eq(bench_findings(b), "status-not-captured ");
    bench_wait_ms(b, 1);
    ck_assert(bench_read(b, 0x97) == 0 && bench_read(b, 0x9A) == 0x11 && bench_read(b, 0x9B) == 2);
    bench_wait_ms(b, 150);
    ck_assert_int_eq(bench_read(b, 0x3D) >> 4, 2);
    bench_write(b, 0x97, 0x01);
    bench_wait_ms(b, 1);
    ck_assert_int_lt(bench_read(b, 0x3D) >> 4, 2);
    bench_close(b);
}
END_TEST

/* ffmpeg counts the levels in one row of the .y4m; the bus files must hold the same. */
START_TEST(a_ramp_keeps_ten_bits_in_every_format)
{
    static const char *const formats[] = {"", "--set 33=43 --set 36=af", "--set 33=41 --set 36=af"};
    const shell_result result = shell_ok(
        "tvpemu decode --chip tvp5147m1 --gen '--standard pal --pattern ramp' --frames 7 --strict "
        "%s"
        " -o a.y4m -o a.yc16 -o a.656 && head -1 a.y4m | grep -q C422p10 &&"
        "ffmpeg -v error -sseof -0.05 -i a.y4m -vf extractplanes=y,crop=720:1:0:100 -frames 1"
        " -f rawvideo -pix_fmt gray10le - | od -An -v -tu2 -w2 | sort -u | wc -l &&"
        "tail -c 1000000 a.yc16 | od -An -v -tu2 -w4 | awk '!seen[$1]++' | wc -l",
        formats[_i]);
    char *rest;
    ck_assert_int_gt(strtol(result.out, &rest, 10), 600);
    ck_assert_int_gt(strtol(rest, NULL, 10), 600);
}
END_TEST

START_TEST(the_analog_output_feeds_another_decoder)
{
    shell_ok("tvpemu decode --chip tvp5147m1 --input VI_3_B --gen '--standard pal' --frames 8 "
             "--set 7f=01 --strict -o out.s16");
    assert_contains(shell_ok("tvpemu decode out.s16 --rate 27M").err, "PAL, 625 lines, colour");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_linux_driver_has_its_picture_after_its_one_wait, 0, 3);
    tcase_add_loop_test(tests, example_1_is_composite_to_bt656, 0, 3);
    tcase_add_test(tests, a_burst_within_tolerance_leaves_the_gain_to_the_sync);
    tcase_add_loop_test(tests, example_2_is_s_video, 0, 2);
    tcase_add_loop_test(tests, example_3_is_ypbpr_to_20_bits, 0, 2);
    tcase_add_loop_test(tests, every_route_of_table_2_13_gives_bars, 0, COUNT(table_2_13));
    tcase_add_loop_test(tests, every_standard_and_level_gives_bars, 0, 6);
    tcase_add_test(tests, five_lines_comb_pal_detail_out_of_the_colour);
    tcase_add_test(tests, pb_and_pr_keep_their_bandwidth);
    tcase_add_test(tests, it_shares_a_bus_with_a_tvp5150);
    tcase_add_test(tests, left_in_power_save_it_never_locks_and_the_summary_says_why);
    tcase_add_loop_test(tests, each_reason_for_no_picture_is_named, 0, 8);
    tcase_add_test(tests, the_capture_handshake);
    tcase_add_loop_test(tests, a_ramp_keeps_ten_bits_in_every_format, 0, 3);
    tcase_add_test(tests, the_analog_output_feeds_another_decoder);
}
