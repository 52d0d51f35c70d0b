/* What the chip finds in a signal, and the stream and pins that it makes of it. */
#include <stdio.h>

#include "tests/dm5150/measures.h"

static const struct {
    const char *signal;
    uint8_t mode;
    const char *causes;
} standards[] = {
    {"--standard pal-nc", 0x80, ""},
    {"--standard pal", 0x40, ""},
    {"--standard pal-n", 0x40, ""},
    {"--standard pal-m --no-pedestal", 0x20, ""},
    {"--standard pal-60", 0x10, ""},
    {"--standard ntsc-443 --no-pedestal", 0x08, ""},
    {"--standard ntsc --no-pedestal", 0x04, ""},
    {"--standard pal --signal svideo", 0x40, ""},
    {"--standard ntsc --no-colour", 0x02, ""},
    {"--standard pal --no-colour", 0x01, ""},
    {"--standard secam", 0x01, "masked-standard "},
};

/* A driver that polls, or takes the interrupt, must not be given a wrong standard first. */
START_TEST(the_first_standard_reported_is_the_right_one)
{
    bench *b = bench_open(TVPEMU_DM5150);
    const unsigned route = _i == 7 ? 2 : 0;
    bench_plug(b, route, standards[_i].signal);
    bench_select(b, route);
    bench_write(b, 0x30, 0x07);
    for (int ms = 0; ms < 300 && tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ) == TVPEMU_LOW; ms++) {
        bench_wait_ms(b, 1);
    }
    ck_assert_int_eq(bench_read(b, 0x10), standards[_i].mode);
    bench_wait_ms(b, 100);
    ck_assert_int_eq(bench_read(b, 0x31), 0x01);
    ck_assert_str_eq(bench_causes(b), standards[_i].causes);
    if (standards[_i].mode > 2) {
        ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 2);
    }
    bench_close(b);
}
END_TEST

START_TEST(the_clock_offset_is_reported_to_1000_ppm_either_way)
{
    static const int offsets[] = {-1000, -333, -10, 0, 50, 1000};
    const int ppm = offsets[_i / 2];
    char recipe[64];
    snprintf(recipe, sizeof recipe, "%s --clock-error %d", _i % 2 ? PAL : BARS, ppm);
    bench *b = bench_start(TVPEMU_DM5150, recipe);
    ck_assert_double_eq_tol(clock_offset(b, 0), ppm, 2.5);
    ck_assert_int_eq(bench_read(b, 0x11), 0x80);
    ck_assert_int_eq(bench_read(b, 0x10), _i % 2 ? 0x40 : 0x04);
    ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 3);
    bench_close(b);
}
END_TEST

START_TEST(the_status_follows_the_signal_and_clears_without_it)
{
    bench *b = bench_start(TVPEMU_DM5150, PAL " --level 0.685 --chroma-level 0.5");
    ck_assert_int_eq(bench_read(b, 0x20), 0x19); /* 2.92 is 2.8 x 1.04 */
    ck_assert_double_eq_tol(bench_read(b, 0x21), 28, 3);
    ck_assert_double_eq_tol(bench_read(b, 0x22), 224, 3);
    ck_assert_int_eq(bench_read(b, 0x3A), 0x88);
    bench_plug(b, 0, NULL);
    bench_wait_ms(b, 20);
    for (int address = 0x20; address <= 0x26; address++) {
        ck_assert_int_eq(bench_read(b, address), 0);
    }
    ck_assert_int_eq(bench_read(b, 0x31), 0x03);
    ck_assert_double_eq(cb_at(b, 360), 212);
    bench_close(b);
}
END_TEST

START_TEST(full_bars_leave_the_gain_alone)
{
    bench *b = bench_start(TVPEMU_DM5150, PAL " --pattern bars100");
    ck_assert_double_eq_tol(luma_at(b, WHITE_BAR), 235, 1.1);
    bench_close(b);
}
END_TEST

START_TEST(the_panels_rotate_in_order)
{
    static const int luma[] = {35, 65, 235, 112, 84, 16, 35};
    bench *b = bench_open(TVPEMU_DM5150);
    bench_write(b, 0x2A, 0x72);
    for (int i = 0; i < COUNT(luma); i++) {
        ck_assert_double_eq(luma_at(b, 360), luma[i]);
        bench_wait_ms(b, 32 * 40 - 1);
    }
    bench_close(b);
}
END_TEST

/* On the blue panel, where Y is 35, Cb 212 and Cr 114. */
START_TEST(packed_formats_have_the_data_sheets_order)
{
    static const struct {
        const char *writes;
        int line;
        uint16_t words[6];
    } cases[] = {
        {"40=40", 23, {212, 35, 114, 35, 35, 35}},
        {"40=80", 23, {212, 35, 35, 212, 35, 35}},
        {"40=80", 24, {35, 114, 35, 35, 114, 35}},
        {"40=80", 336, {212, 35, 35, 212, 35, 35}},
    };
    bench *b = bench_open(TVPEMU_DM5150);
    bench_writes(b, cases[_i].writes);
    const bench_line *line = bench_capture_at(b, cases[_i].line);
    ck_assert_mem_eq(line->y + 288, cases[_i].words, sizeof cases->words);
    ck_assert_mem_eq(line->y + 288 + 1074, cases[_i].words, sizeof cases->words);
    ck_assert_int_eq(bench_find_code(line, true), 288 + 1080);
    ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_AVID), 1080);
    bench_close(b);
}
END_TEST

static const struct {
    const char *signal;
    int lines;
    int hsync_clock;
    int vsync_line[2];
    int active[2][2];
    int fid_high[2];
} rasters[] = {
    {BARS, 525, 16, {4, 266}, {{23, 262}, {286, 525}}, {4, 265}},
    {PAL, 625, 20, {1, 313}, {{23, 310}, {336, 623}}, {1, 312}},
};

static bool between(int value, int first, int last)
{
    return value >= first && value <= last;
}

START_TEST(every_clock_of_the_sync_pins_is_in_place)
{
    static const uint8_t eav[2][2] = {{0x9D, 0xB6}, {0xDA, 0xF1}};
    static const uint8_t sav[2][2] = {{0x80, 0xAB}, {0xC7, 0xEC}};
    bench *b = bench_start(TVPEMU_DM5150, rasters[_i].signal);
    bench_write(b, 0x2A, 0x0A);
    bench_capture(b);
    int wrong = 0;
    for (int n = 1; n <= rasters[_i].lines; n++) {
        const bench_line *line = &b->line[n];
        const bool fid = between(n, rasters[_i].fid_high[0], rasters[_i].fid_high[1]);
        const bool active = between(n, rasters[_i].active[!fid][0], rasters[_i].active[!fid][1]);
        const int first = line->clocks - 1440;
        wrong += line->y[3] != eav[!fid][!active] || line->y[first - 1] != sav[!fid][!active];
        for (int clock = 0; clock < line->clocks; clock++) {
            const int half = 2 * n + (2 * clock >= line->clocks);
            const bool vsync = between(half - 2 * rasters[_i].vsync_line[0], 0, 11) ||
                               between(half - 2 * rasters[_i].vsync_line[1], 1, 12);
            wrong += bench_is_high(line, TVPEMU_PIN_VSYNC, clock) != vsync ||
                     bench_is_high(line, TVPEMU_PIN_FID, clock) != fid ||
                     bench_is_high(line, TVPEMU_PIN_AVID, clock) != (active && clock >= first) ||
                     bench_is_high(line, TVPEMU_PIN_HSYNC, clock) !=
                         between(clock - rasters[_i].hsync_clock, 0, 127);
        }
    }
    ck_assert_int_eq(wrong, 0);
    bench_close(b);
}
END_TEST

START_TEST(vsync_is_evenly_spaced_on_a_progressive_signal)
{
    bench *b = bench_start(TVPEMU_DM5150, "--240p");
    bench_write(b, 0x18, 0x32);
    bench_wait_ms(b, 200);
    bench_capture(b);
    /* A field is 262 lines, since the raster skips line 263. */
    for (int line = 4; line <= 267; line += 263) {
        ck_assert(!bench_is_high(&b->line[line - 1], TVPEMU_PIN_VSYNC, 1715));
        ck_assert(bench_is_high(&b->line[line], TVPEMU_PIN_VSYNC, 0));
    }
    bench_close(b);
}
END_TEST

START_TEST(disabling_the_decoder_closes_the_syncs)
{
    bench *b = bench_open(TVPEMU_DM5150);
    bench_write(b, 0x00, 0x80);
    bench_wait_ms(b, 0.1);
    const bench_line *line = bench_capture_line(b);
    ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_HSYNC), 0);
    ck_assert_int_eq(bench_find_code(line, true), -1);
    ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_SCLK), line->clocks);
    bench_close(b);
}
END_TEST

START_TEST(pdn_acts_only_once_enabled)
{
    bench *b = bench_start(TVPEMU_DM5150, PAL);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_HIGH);
    bench_wait_ms(b, 1);
    ck_assert_int_eq(bench_read(b, 0x10), 0x40);
    bench_write(b, 0x52, 0x30);
    bench_wait_ms(b, 1);
    ck_assert_int_eq(bench_read(b, 0x10), 0);
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_LOW);
    bench_wait_ms(b, 200);
    ck_assert_int_eq(bench_read(b, 0x10), 0x40);
    bench_close(b);
}
END_TEST

START_TEST(it_shares_a_bus_with_a_tvp5150)
{
    bench *tvp = bench_open_at(TVPEMU_TVP5150AM1, false, NULL);
    bench *dm = bench_open_at(TVPEMU_DM5150, true, tvp->bus);
    bench_plug(tvp, 0, BARS);
    bench_plug(dm, 0, PAL);
    bench_write(tvp, 0x03, 0x09);
    bench_writes(dm, VENDOR_START);
    bench_wait_ms(tvp, 200);
    ck_assert_int_eq(dm->device, 0x5D);
    ck_assert_int_eq(bench_read(dm, 0x10), 0x40);
    ck_assert_int_eq(bench_read(dm, 0x03), 0x63);
    ck_assert_int_eq(bench_read(tvp, 0x8C), 0x81);
    ck_assert_double_le(bench_bars_error(dm, bench_capture_at(dm, 100)), 2);
    ck_assert_double_le(bench_bars_error(tvp, bench_capture_at(tvp, 100)), 2);
    bench_close(dm);
    bench_close(tvp);
}
END_TEST

START_TEST(a_change_of_standard_interrupts_though_video_was_lost_between)
{
    bench *b = bench_start(TVPEMU_DM5150, "--standard ntsc");
    bench_writes(b, "30=04 31=07");
    bench_plug(b, 0, NULL);
    bench_wait_ms(b, 50);
    bench_plug(b, 0, _i ? "--standard pal" : "--standard ntsc");
    bench_wait_ms(b, 300);
    ck_assert_int_eq(bench_read(b, 0x31), _i ? 0x07 : 0x03);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), _i ? TVPEMU_HIGH : TVPEMU_LOW);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_change_of_standard_interrupts_though_video_was_lost_between, 0, 2);
    tcase_add_loop_test(tests, the_first_standard_reported_is_the_right_one, 0, COUNT(standards));
    tcase_add_loop_test(tests, the_clock_offset_is_reported_to_1000_ppm_either_way, 0, 12);
    tcase_add_test(tests, the_status_follows_the_signal_and_clears_without_it);
    tcase_add_test(tests, full_bars_leave_the_gain_alone);
    tcase_add_test(tests, the_panels_rotate_in_order);
    tcase_add_loop_test(tests, packed_formats_have_the_data_sheets_order, 0, 4);
    tcase_add_loop_test(tests, every_clock_of_the_sync_pins_is_in_place, 0, COUNT(rasters));
    tcase_add_test(tests, vsync_is_evenly_spaced_on_a_progressive_signal);
    tcase_add_test(tests, disabling_the_decoder_closes_the_syncs);
    tcase_add_test(tests, pdn_acts_only_once_enabled);
    tcase_add_test(tests, it_shares_a_bus_with_a_tvp5150);
}
