/* Each writable field of 00h-29h, changed over I2C and measured at the pins. The expected values
 * are worked from the data sheet, or from the reading of it in docs/fidelity.md. */
#include <math.h>

#include "tests/dm5150/measures.h"

#define HUM GREY " --hum 100"
/* Its sync is 78 of the ADC's codes at the nominal gain. */
#define WEAK BARS " --level 0.42"

static double standard(bench *b, int unused)
{
    (void)unused;
    return bench_status(b).standard;
}

static double gain(bench *b, int unused)
{
    (void)unused;
    return bench_status(b).gain_q12 / 4096.0;
}

/* How far luma wanders over a field. */
static double hum(bench *b, int unused)
{
    (void)unused;
    double least = 255;
    double most = 0;
    bench_capture(b);
    for (int line = 30; line < 260; line++) {
        const double luma = bench_mean(&b->line[line], BENCH_Y, 300, 100);
        least = fmin(least, luma);
        most = fmax(most, luma);
    }
    return most - least;
}

static double cr_at(bench *b, int pixel)
{
    return bench_mean(bench_capture_at(b, 100), BENCH_CR, pixel - 11, 24);
}

static double luma_at_time(bench *b, int microseconds)
{
    tvpemu_run_until(b->chip, microseconds * UINT64_C(1000));
    return bench_mean(bench_capture_line(b), BENCH_Y, 300, 100);
}

/* The time from which a line lock camera is reported. */
static double camera_ms(bench *b, int unused)
{
    (void)unused;
    bench_write(b, 0x00, 0x8A);
    bench_wait_ms(b, 1);
    while (!(bench_status(b).vertical_lock)) {
        bench_wait_ms(b, 1);
    }
    int ms = 0;
    for (; ms < 1000 && !(tvpemu_peek(b->chip, 0x3B) & 0x40); ms++) {
        bench_wait_ms(b, 1);
    }
    return ms;
}

/* clang-format off */
#define FORCES(field, setup, usual, forced) \
    {0x10, field, NULL, setup, standard, 0, {IS(0, usual), IS(1, forced)}, .wait_ms = 1}
/* 100 mV of hum is 31 codes. The setup leaves the level to be taken once a field. */
#define REJECTS_HUM(address, field) \
    {address, field, HUM, "17=0a 18=20", hum, 0, {{0, 30, 4}, {1, 0, 3}}, .wait_ms = 20}

static const field_test fields[] = {
    {0x00, "bbrstz", BARS, NULL, measure_register, 0x10FF, {IS(0, 4), IS(1, 0)}, .wait_ms = 1},
    {0x00, "s_video", BARS " --signal svideo", NULL, cb_at, YELLOW_BAR,
     {{1, 44, 2}, IS(0, 128)}, .wait_ms = 100},
    {0x00, "adc_a", BARS, "54=a0", measure_register, 0x10FF, {IS(1, 4), IS(0, 0)},
     .wait_ms = 20},
    {0x00, "en", BARS, NULL, measure_register, 0x10FF, {IS(1, 4), IS(0, 0)}, .wait_ms = 1},
    {0x00, "srstz", NULL, "2e=40", measure_register, 0x2EFF, {IS(0, 0x40), IS(1, 0x80)},
     .wait_ms = 0},
    /* This level needs a gain of 2.86. */
    {0x01, "agc_lmt", BARS " --level 0.686", "13=4b 12=30", gain, 0,
     {{15, 2.86, 0.03}, {5, 2, 0.02}, {0, 1, 0.02}}, .wait_ms = 150},
    /* NTSC's nominal gain is 1.96, at which grey is 110 codes above black. */
    {0x02, "agc_gain", GREY, "02=09", luma_at, 360, {{0, 72, 1}, {10, 184, 1}}, .wait_ms = 1},
    {0x02, "hwagcen", GREY, NULL, luma_at, 360, {{1, 126, 1}, {0, 72, 1}}, .wait_ms = 1},
    REJECTS_HUM(0x02, "agc_dtracken"),
    {0x02, "synccagcen", ORANGE " --chroma-level 0.5@310ms", NULL, cb_at, 360,
     {{1, 98, 1.5}, {0, 113, 1.5}}, .wait_ms = 150, .fresh = true},
    /* Blanking is at code 224, and white 457 above it. */
    {0x03, "agcdownth_low", BARS, "04=02", luma_at, WHITE_BAR,
     {{0xFF, 235, 1}, {0x40, 16 + 219 * (576 - 224) / 457.0, 6}}, .wait_ms = 120},
    {0x04, "agcdownth_high", BARS, NULL, luma_at, WHITE_BAR,
     {{3, 235, 1}, {2, 16 + 219 * (611 - 224) / 457.0, 6}}, .wait_ms = 120},
    {0x05, "hsyncth", WEAK, NULL, measure_register, 0x10FF, {IS(70, 4), IS(90, 0)},
     .wait_ms = 30},
    {0x06, "monout", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, IS(1, 128)}, .wait_ms = 1},
    {0x06, "blackout", NULL, NULL, cb_at, 360, {IS(1, 212), IS(0, 128)}, .wait_ms = 1},
    {0x06, "setup_7_5ire", "--pedestal", NULL, luma_at, BLACK_BAR, {{0, 32.4, 1}, {1, 16, 1}},
     .wait_ms = 1},
    {0x06, "occiren", NULL, NULL, code_clock, true, {IS(1, 0), IS(0, -1)}, .wait_ms = 1},
    {0x06, "colorpout", NULL, NULL, luma_at, 360, {IS(1, 35), IS(0, 16)}, .wait_ms = 1},
    {0x09, "force_mono", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, IS(1, 128)}, .wait_ms = 1},
    /* 440 kHz from the subcarrier is inside a notch 1.2 MHz wide, and outside one of 0.7 MHz. */
    {0x09, "notchfltsel", LUMA_SINE "--frequency 3.14M", "09=01", luma_amplitude, 3140,
     {{0, 10, 10}, {1, 26, 5}}, .wait_ms = 1},
    {0x09, "dis_vcomb", LUMA_SINE "--frequency 3.58M", NULL, luma_amplitude, 3580,
     {{0, 30, 2}, {1, 0, 2}}, .wait_ms = 1},
    {0x0C, "y_sharp_gain", LUMA_SINE "--frequency 2.6M", NULL, luma_amplitude, 2600,
     {{0, 30, 1}, {1, 45, 2}, {2, 60, 2}, {3, 90, 3}}, .wait_ms = 1},
    {0x0C, "palswinv", PAL, "0c=03", cr_at, YELLOW_BAR, {{0, 142, 2}, {1, 114, 2}}, .wait_ms = 1},
    {0x0C, "palswopt", PAL, "0c=22", cr_at, YELLOW_BAR, {{0, 142, 2}, {1, 114, 2}}, .wait_ms = 1},
    FORCES("pal_nc", NULL, TVPEMU_PAL, TVPEMU_PAL_NC),
    FORCES("pal", "29=01", TVPEMU_NTSC, TVPEMU_PAL),
    FORCES("pal_m", NULL, TVPEMU_PAL, TVPEMU_PAL_M),
    FORCES("pal_60", NULL, TVPEMU_PAL, TVPEMU_PAL_60),
    FORCES("ntsc_443", NULL, TVPEMU_PAL, TVPEMU_NTSC_443),
    FORCES("ntsc", NULL, TVPEMU_PAL, TVPEMU_NTSC),
    FORCES("color_kill_525", NULL, TVPEMU_PAL, TVPEMU_NTSC),
    FORCES("color_kill_625", "29=01", TVPEMU_NTSC, TVPEMU_PAL),
    {0x12, "clkoff_lock", "--clock-error 100 --clock-error 150@310ms", "14=16", clock_offset, 0,
     {{7, 100, 2}, {5, 150, 12}, {0, 150, 2}}, .wait_ms = 80},
    {0x12, "dagc_lmt", BARS " --level 0.686", "13=4b 01=01", gain, 0,
     {{15, 1.94, 0.02}, {8, 1.5, 0.02}, {0, 1, 0.02}}, .wait_ms = 150},
    {0x13, "gainlock_opt", GREY " --level 0.8@700ms", NULL, luma_at, 360,
     {{1, 104, 1.5}, {0, 126, 1.5}}, .wait_ms = 550, .fresh = true},
    {0x13, "clkoffdis", "--clock-error 300", NULL, clock_offset, 0, {{0, 300, 2}, IS(1, 0)},
     .wait_ms = 20},
    REJECTS_HUM(0x13, "blank_shiften"),
    {0x13, "alinelock", "--wow 0.1,7", "14=07 3b=a0", measure_register, 0x3B40,
     {IS(0, 0), IS(1, 0x40)}, .wait_ms = 60},
    {0x13, "clkoff_tracken", "--clock-error 100 --clock-error 300@310ms", "14=16", clock_offset, 0,
     {{0, 100, 2}, {1, 300, 2}}, .wait_ms = 80},
    {0x14, "llcfastmd", PAL " --wow 0.1,7", "3b=a0", camera_ms, 0,
     {{0, 40, 40}, {1, 360, 40}, {2, 680, 40}, {3, 680, 40}}, .wait_ms = 0},
    /* Silence is blanking, which the brightness lifts if it is decoded. */
    {0x14, "ltrackopt", GREY " --silence 405ms-406ms", "2f=40", luma_at_time, 405500,
     {{1, 80, 2}, IS(0, 16)}, .fresh = true},
    {0x14, "clklockopt", "--clock-error 100 --clock-error 300@310ms", NULL, clock_offset, 0,
     {{1, 100, 2}, {0, 300, 2}}, .wait_ms = 80},
    /* Code 48 is 176 below blanking. */
    {0x15, "fixhsync_mdl", WEAK, NULL, measure_register, 0x10FF, {IS(0, 4), IS(1, 0)},
     .wait_ms = 30},
    {0x15, "swfixclockoff", "--clock-error 300", "23=9c 24=ff 25=1f", clock_offset, 0,
     {{0, 300, 2}, IS(1, -100)}, .wait_ms = 0},
    REJECTS_HUM(0x17, "hmidtrack"),
    /* On the sync tip, 88 codes below blanking. */
    {0x17, "swblanktip", GREY, "4b=40 04=03 03=ff", luma_at, 360, {{0, 126, 1}, {1, 213.6, 2}},
     .wait_ms = 1},
    {0x18, "discolkill", ORANGE " --chroma-level 0.3", "39=c3", cb_at, 360,
     {IS(0, 128), {1, 98, 2}}, .wait_ms = 40},
    {0x18, "noninten", "--240p", NULL, measure_register, 0x1101, {IS(0, 0), IS(1, 1)},
     .wait_ms = 20},
    {0x18, "cagcopt", ORANGE " --chroma-level 0.5", "3a=00", cb_at, 360,
     {{0, 113, 1.5}, {1, 98, 1.5}}, .wait_ms = 20},
    {0x18, "trhsyncopt", WEAK, "18=23 05=60", measure_register, 0x10FF, {IS(0, 4), IS(1, 0)},
     .wait_ms = 30},
    REJECTS_HUM(0x18, "lowtrack"),
    {0x18, "trhsyncth", WEAK, "18=23 05=60", measure_register, 0x10FF, {IS(1, 4), IS(0, 0)},
     .wait_ms = 30},
    /* The burst has nine cycles. */
    {0x1A, "colr2cyc", BARS, "1a=07", has_colour, YELLOW_BAR, {IS(1, 1), IS(0, 0)},
     .wait_ms = 1},
    {0x1A, "brst_dly", BARS, NULL, has_colour, YELLOW_BAR, {IS(5, 1), IS(6, 0)}, .wait_ms = 1},
    {0x23, "clkoff_low", NULL, "15=0d", clock_offset, 0, {IS(0, 0), IS(200, 200)}, .wait_ms = 0},
    {0x24, "clkoff_middle", NULL, "15=0d", clock_offset, 0, {IS(0, 0), IS(3, 768)},
     .wait_ms = 0},
    {0x25, "clkoff_high", NULL, "15=0d", clock_offset, 0, {IS(1, 65536), IS(31, -65536)},
     .wait_ms = 0},
    {0x29, "palblpanl", NULL, "29=01", standard, 0, {IS(0, TVPEMU_NTSC), IS(1, TVPEMU_PAL)},
     .wait_ms = 1},
    {0x29, "ntscblpanl", NULL, NULL, standard, 0, {IS(0, TVPEMU_PAL), IS(1, TVPEMU_NTSC)},
     .wait_ms = 1},
};
/* clang-format on */

START_TEST(the_field_has_its_effect)
{
    run_field_test(TVPEMU_DM5150, &fields[_i]);
}
END_TEST

START_TEST(no_field_is_left_out)
{
    assert_fields_tested(TVPEMU_DM5150, 0x00, 0x29, fields, COUNT(fields));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_field_has_its_effect, 0, COUNT(fields));
    tcase_add_test(tests, no_field_is_left_out);
}
