/* The TVP5150's pins, to the clock. The numbers are those of SLES209E's figures 3-5 and 3-6, and
 * of ITU-R BT.656. */
#include <stdio.h>
#include <string.h>

#include "tests/emu/genlock.h"

typedef struct {
    const char *recipe;
    int lines;
    int clocks;
    int hsync; /* with the first Cb at 0 */
    /* Each change of level in a frame; .5 is the middle of a line. */
    const char *vsync, *fid, *vblk, *f, *v;
    double subcarrier_hz;
} standard_timing;

#define TIMING_525                                                                                 \
    525, 1716, 1456, "+4.5 -10.5 +267 -273 ", "+10.5 -273 ", "+1 -21 +264.5 -283.5 ", "-4 +266 ",  \
        "+1 -20 +264 -283 "
#define TIMING_625(hsync)                                                                          \
    625, 1728, hsync, "+1.5 -7.5 +314 -320 ", "+7.5 -320 ", "-22.5 +312 -335 +624.5 ", "-1 +313 ", \
        "-23 +311 -336 +624 "

static const standard_timing standards[] = {
    {"--standard ntsc", TIMING_525, 3579545.45},
    {"--standard pal", TIMING_625(1460), 4433618.75},
    {"--standard secam", TIMING_625(1480), 0},
};

static char changes[256];

static void note_change(bool high, double line)
{
    size_t length = strlen(changes);
    snprintf(changes + length, sizeof changes - length, "%c%g ", high ? '+' : '-', line);
}

static const char *pin_changes(const bench *b, int lines, tvpemu_pin pin)
{
    bool level = bench_is_high(&b->line[lines], pin, b->line[lines].clocks - 1);
    changes[0] = '\0';
    for (int number = 1; number <= lines; number++) {
        for (int clock = 0; clock < b->line[number].clocks; clock++) {
            if (bench_is_high(&b->line[number], pin, clock) != level) {
                level = !level;
                note_change(level, number + (double)clock / b->line[number].clocks);
            }
        }
    }
    return changes;
}

static const char *bit_changes(const bench *b, int lines, int mask)
{
    changes[0] = '\0';
    for (int number = 1; number <= lines; number++) {
        int bit = b->line[number].y[3] & mask;
        if (bit != (b->line[number == 1 ? lines : number - 1].y[3] & mask)) {
            note_change(bit, number);
        }
    }
    return changes;
}

START_TEST(vertical_timing)
{
    const standard_timing *timing = &standards[_i];
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, timing->recipe, BENCH_QUICK_MS);
    bench_writes(b, "0f=02 03=af");
    bench_capture(b);
    ck_assert_str_eq(pin_changes(b, timing->lines, TVPEMU_PIN_VSYNC), timing->vsync);
    ck_assert_str_eq(pin_changes(b, timing->lines, TVPEMU_PIN_FID), timing->fid);
    ck_assert_str_eq(pin_changes(b, timing->lines, TVPEMU_PIN_INTREQ), timing->vblk);
    ck_assert_str_eq(bit_changes(b, timing->lines, 0x40), timing->f);
    ck_assert_str_eq(bit_changes(b, timing->lines, 0x20), timing->v);
    bench_close(b);
}
END_TEST

/* BT.656 table 3, by F and V. */
static bool has_exact_blanking(const bench_line *line)
{
    static const uint8_t sav[] = {0x80, 0xAB, 0xC7, 0xEC};
    static const uint8_t eav[] = {0x9D, 0xB6, 0xDA, 0xF1};
    const int fv = line->y[3] >> 5 & 3;
    const int start = line->clocks - BENCH_ACTIVE_CLOCKS - 4;
    bool exact = bench_find_code(line, true) == 0 && bench_find_code(line, false) == start &&
                 line->y[3] == eav[fv] && line->y[start + 3] == sav[fv];
    for (int clock = 4; clock < start; clock++) {
        exact &= line->y[clock] == (clock % 2 ? 0x10 : 0x80);
    }
    for (int clock = start + 4; clock < line->clocks; clock++) {
        exact &= line->y[clock] >= 1 && line->y[clock] <= 254;
    }
    return exact;
}

START_TEST(horizontal_timing)
{
    const standard_timing *timing = &standards[_i];
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, timing->recipe, BENCH_QUICK_MS);
    bench_write(b, 0x03, 0x0D);
    bench_capture(b);
    for (int number = 1; number <= timing->lines; number++) {
        const bench_line *line = &b->line[number];
        ck_assert_msg(line->clocks == timing->clocks && has_exact_blanking(line), "line %d",
                      number);
        ck_assert_int_eq(1440 + bench_edge(line, TVPEMU_PIN_HSYNC, true), timing->hsync);
        ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_HSYNC), 128);
        ck_assert_int_eq(1440 + bench_edge(line, TVPEMU_PIN_AVID, true), timing->clocks - 4);
        ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_AVID), 1444);
    }
    bench_write(b, 0x0D, 0x40);
    const bench_line *line = bench_capture_line(b);
    ck_assert_int_eq(1440 + bench_edge(line, TVPEMU_PIN_AVID, true), timing->clocks);
    ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_AVID), 1440);
    bench_close(b);
}
END_TEST

START_TEST(revision_3_ends_the_v_bit_early_on_525_lines_only)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_write(b, 0x30, 0x01);
    bench_capture(b);
    ck_assert_str_eq(bit_changes(b, 525, 0x20), "+1 -10 +264 -273 ");
    bench_write(b, 0x28, 0x04);
    bench_wait_ms(b, 40);
    bench_capture(b);
    ck_assert_str_eq(bit_changes(b, 625, 0x20), standards[1].v);
    bench_close(b);
}
END_TEST

START_TEST(vblk_offsets_leave_the_v_bit_alone)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_writes(b, "0f=02 03=af 18=fe 19=01");
    bench_capture(b);
    ck_assert_str_eq(pin_changes(b, 525, TVPEMU_PIN_INTREQ), "-22 +262.5 -284.5 +524 ");
    ck_assert_str_eq(bit_changes(b, 525, 0x20), standards[0].v);
    bench_close(b);
}
END_TEST

START_TEST(cropping_moves_codes_and_avid_but_not_the_picture)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, "--no-pedestal", BENCH_QUICK_MS);
    bench_writes(b, "03=0d 11=0a 12=00 13=f6 14=00");
    bench_capture(b);
    const bench_line *line = &b->line[100];
    ck_assert_int_eq(bench_find_code(line, false), 272 + 80);
    ck_assert_int_eq(bench_find_code(line, true), 1716 - 80);
    ck_assert_int_eq(bench_edge(line, TVPEMU_PIN_AVID, true), 272 + 80);
    ck_assert_int_eq(bench_edge(line, TVPEMU_PIN_AVID, false), 1716 - 80);
    ck_assert_double_eq_tol(bench_mean(line, BENCH_Y, 20, 10), 235, 2);
    /* The early EAV still opens the next line, and carries its V bit. */
    ck_assert_int_eq(b->line[18].y[1716 - 80 + 3], 0xB6);
    ck_assert_int_eq(b->line[19].y[1716 - 80 + 3], 0x9D);
    bench_close(b);
}
END_TEST

START_TEST(a_code_may_straddle_two_lines)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_writes(b, "12=01 13=ff 14=03");
    bench_capture(b);
    ck_assert_mem_eq(&b->line[100].y[1714], ((uint16_t[]){0xFF, 0x00}), 4);
    ck_assert_mem_eq(b->line[101].y, ((uint16_t[]){0x00, 0x9D, 0x80}), 6);
    bench_close(b);
}
END_TEST

START_TEST(cropping_waits_for_the_low_bits)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_writes(b, "12=02 11=01");
    ck_assert_int_eq(bench_find_code(bench_capture_line(b), false), 272 + 4);
    bench_write(b, 0x12, 0x02);
    ck_assert_int_eq(bench_find_code(bench_capture_line(b), false), 272 + 12);
    bench_close(b);
}
END_TEST

START_TEST(the_genlock_word_is_the_subcarrier)
{
    const standard_timing *timing = &standards[_i / 2];
    const bool rtc = _i % 2;
    char recipe[64];
    snprintf(recipe, sizeof recipe, "%s --clock-error 100", timing->recipe);
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, recipe, BENCH_QUICK_MS);
    bench_write(b, 0x15, rtc);
    bench_capture(b);
    double sum_hz = 0;
    for (int number = 100; number < 200; number++) {
        genlock_word word = receive_genlock(&b->line[number], TVPEMU_PIN_FID, rtc);
        ck_assert(!rtc || word.last_bit);
        ck_assert(!word.reset);
        sum_hz += word.subcarrier_hz;
    }
    ck_assert_double_eq_tol(sum_hz / 100, timing->subcarrier_hz * 1.0001, 10);
    bench_close(b);
}
END_TEST

START_TEST(pali_and_the_rtc_switch_follow_the_signal)
{
    bench *b = bench_start_for(TVPEMU_TVP5150AM1, "--standard pal", BENCH_QUICK_MS);
    bench_writes(b, "03=0d 0f=0c");
    const bench_line *line = bench_capture_at(b, 100);
    /* BT.470: V is upright on the odd lines of the first frame of four. */
    int frame = (int)(tvpemu_time_ns(b->chip) / 40000000);
    bool upright = frame % 2;
    for (int i = 0; i < 4; i++, upright = !upright, line = bench_capture_line(b)) {
        ck_assert_int_eq(bench_high_clocks(line, TVPEMU_PIN_VSYNC), upright ? 1728 : 0);
        ck_assert_int_eq(receive_genlock(line, TVPEMU_PIN_FID, true).pal_switch, upright);
    }
    bench_close(b);
}
END_TEST

START_TEST(lock_pins_follow_the_lock)
{
    bench *b = bench_start(_i, NULL);
    bench_writes(b, "03=1d 0f=04");
    static const char *const recipes[] = {NULL, "--vsync none", "--standard ntsc"};
    for (int locks = 0; locks < COUNT(recipes); locks++) {
        bench_plug(b, 0, recipes[locks]);
        bench_wait_ms(b, 200);
        ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_VSYNC), locks >= 1);
        ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_FID), locks == 2);
    }
    bench_close(b);
}
END_TEST

START_TEST(after_reset_only_the_clock_and_glco_are_driven)
{
    bench *b = bench_open(_i);
    const uint32_t glco = _i == TVPEMU_TVP5150AM1 ? TVPEMU_PIN_BIT(TVPEMU_PIN_FID) : 0;
    for (int clock = 0; clock < 4000; clock++) {
        tvpemu_pins pins = tvpemu_step(b->chip);
        ck_assert(pins.driven == (TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK) | glco) && !pins.y_driven &&
                  pins.y == 0 && !(pins.high & ~pins.driven));
    }
    bench_close(b);
}
END_TEST

START_TEST(pclk_is_high_for_the_chroma_words)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_write(b, 0x0F, 0x09);
    const bench_line *line = bench_capture_line(b);
    for (int clock = 0; clock < line->clocks; clock++) {
        ck_assert_int_eq(bench_is_high(line, TVPEMU_PIN_SCLK, clock), clock % 2 == 0);
    }
    bench_close(b);
}
END_TEST

START_TEST(raw_lines_have_a_header_and_no_reserved_codes)
{
    bench *b =
        bench_start_for(TVPEMU_TVP5150AM1, "--pattern bars100 --sync-level 0.6", BENCH_QUICK_MS);
    bench_writes(b, "02=0a 07=50 19=01");
    bench_wait_ms(b, 100);
    bench_capture(b);
    for (int number = 1; number <= 525; number++) {
        bool raw = number <= 21 || (number >= 265 && number <= 284);
        const uint16_t header[] = {0x00, 0xFF, 0xFF, 0x60};
        ck_assert_msg((memcmp(&b->line[number].y[276], header, 8) == 0) == raw, "line %d", number);
    }
    bench_write(b, 0x07, 0xE0);
    ck_assert(has_exact_blanking(bench_capture_at(b, 100)));
    ck_assert_int_eq(bench_word(&b->line[100], BENCH_Y, 45), 254);
    bench_close(b);
}
END_TEST

START_TEST(pdn_floats_the_pins_and_keeps_the_registers)
{
    bench *b = bench_start_for(_i, "--no-pedestal", BENCH_QUICK_MS);
    bench_writes(b, "03=0d 2e=33");
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_LOW);
    tvpemu_pins pins = tvpemu_step(b->chip);
    ck_assert(!pins.driven && !pins.high && !pins.y_driven);
    bench_wait_ms(b, 1);
    ck_assert_str_eq(bench_causes(b), "power-down-pin ");
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_UNDRIVEN);
    ck_assert_int_eq(bench_read(b, 0x2E), 0x33);
    ck_assert_int_eq(bench_read(b, 0x88) & 0x1E, 0x10);
    bench_wait_ms(b, BENCH_SETTLE_MS);
    ck_assert_double_le(bench_bars_error(b, bench_capture_at(b, 100)), 2);
    bench_close(b);
}
END_TEST

/* SLES209E table 3-10, and SLES140G table 2-9. The rest are the readings of docs/fidelity/. */
static const struct {
    tvpemu_model model;
    uint32_t driven;
} in_reset[] = {
    {TVPEMU_TVP5150AM1, TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK) | TVPEMU_PIN_BIT(TVPEMU_PIN_FID)},
    {TVPEMU_TVP5150A, TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK)},
    {TVPEMU_TVP5151, TVPEMU_PIN_BIT(TVPEMU_PIN_FID)},
    {TVPEMU_TVP5147M1, TVPEMU_PIN_BIT(TVPEMU_PIN_SCLK)},
};

START_TEST(resetb_floats_all_but_the_clock_and_glco_at_once)
{
    bench *b = bench_start(in_reset[_i].model, NULL);
    bench_write(b, 0x03, 0x0D);
    tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    for (int clock = 0; clock < 4000; clock++) {
        tvpemu_pins pins = tvpemu_step(b->chip);
        ck_assert(pins.driven == in_reset[_i].driven && pins.high == pins.driven && !pins.y_driven);
    }
    assert_contains(bench_causes(b), "in-reset ");
    bench_close(b);
}
END_TEST

START_TEST(vsync_of_a_progressive_signal_is_evenly_spaced)
{
    static const tvpemu_model models[] = {TVPEMU_TVP5150AM1, TVPEMU_TVP5147M1};
    const bool pal = _i % 2;
    bench *b = bench_start(models[_i / 2], pal ? "--standard pal --288p" : "--240p");
    bench_writes(b, _i / 2 ? "36=aa" : "03=0d");
    long clocks = 0;
    long last_rise = -1;
    int gaps = 0;
    bool was_high = true;
    for (int n = 0; n < 1300; n++) {
        const bench_line *line = bench_capture_line(b);
        for (int clock = 0; clock < line->clocks; clock++, clocks++) {
            const bool high = bench_is_high(line, TVPEMU_PIN_VSYNC, clock);
            if (high && !was_high && last_rise >= 0) {
                ck_assert_int_eq(clocks - last_rise, pal ? 312 * 1728 : 262 * 1716);
                gaps++;
            }
            last_rise = high && !was_high ? clocks : last_rise;
            was_high = high;
        }
    }
    ck_assert_int_ge(gaps, 3);
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, vsync_of_a_progressive_signal_is_evenly_spaced, 0, 4);
    const int models = TVPEMU_TVP5150A + 1;
    tcase_add_loop_test(tests, vertical_timing, 0, COUNT(standards));
    tcase_add_loop_test(tests, horizontal_timing, 0, COUNT(standards));
    tcase_add_test(tests, revision_3_ends_the_v_bit_early_on_525_lines_only);
    tcase_add_test(tests, vblk_offsets_leave_the_v_bit_alone);
    tcase_add_test(tests, cropping_moves_codes_and_avid_but_not_the_picture);
    tcase_add_test(tests, a_code_may_straddle_two_lines);
    tcase_add_test(tests, cropping_waits_for_the_low_bits);
    tcase_add_loop_test(tests, the_genlock_word_is_the_subcarrier, 0, 4);
    tcase_add_test(tests, pali_and_the_rtc_switch_follow_the_signal);
    tcase_add_loop_test(tests, lock_pins_follow_the_lock, 0, models);
    tcase_add_loop_test(tests, after_reset_only_the_clock_and_glco_are_driven, 0, models);
    tcase_add_test(tests, pclk_is_high_for_the_chroma_words);
    tcase_add_test(tests, raw_lines_have_a_header_and_no_reserved_codes);
    tcase_add_loop_test(tests, pdn_floats_the_pins_and_keeps_the_registers, 0, models);
    tcase_add_loop_test(tests, resetb_floats_all_but_the_clock_and_glco_at_once, 0,
                        COUNT(in_reset));
}
