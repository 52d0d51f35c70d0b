/* Each writable field from 2Ah up, as in test_decoder_fields.c. */
#include <math.h>

#include "tests/dm5150/measures.h"

enum {
    HSYNC = TVPEMU_PIN_HSYNC,
    VSYNC = TVPEMU_PIN_VSYNC,
    FID = TVPEMU_PIN_FID,
    AVID = TVPEMU_PIN_AVID,
    INTREQ = TVPEMU_PIN_INTREQ,
    PCLK = TVPEMU_PIN_SCLK,
};

/* Found as NTSC, changed to monochrome, and then lost. */
#define EVENTFUL "--burst-level 0@150ms --silence 260ms"
#define PLL_54_MHZ "62=0e 61=10 60=01"

static double high_clocks(bench *b, int pin)
{
    return bench_high_clocks(bench_capture_at(b, 100), pin);
}

static double is_driven(bench *b, int pin)
{
    return tvpemu_sense(b->chip, pin) != TVPEMU_UNDRIVEN;
}

static double second_vsync_clock(bench *b, int unused)
{
    (void)unused;
    return bench_edge(bench_capture_at(b, 313), TVPEMU_PIN_VSYNC, true);
}

/* Among the last ten of the field that ends with this line. */
static double black_lines(bench *b, int last)
{
    int count = 0;
    bench_capture(b);
    for (int line = last - 9; line <= last; line++) {
        count += bench_word(&b->line[line], BENCH_Y, 200) == 16;
    }
    return count;
}

/* Of Cb, as a part of what it is with 35h at 0. */
static double chroma_noise(bench *b, int unused)
{
    (void)unused;
    double power[2] = {0};
    for (int pass = 0; pass < 2; pass++) {
        bench_capture(b);
        for (int i = 0; i < 200 * 200; i++) {
            power[pass] +=
                pow(bench_word(&b->line[40 + i / 200], BENCH_CB, 100 + i % 200 * 2) - 98, 2);
        }
        bench_write(b, 0x35, 0);
    }
    return sqrt(power[0] / power[1]);
}

static double hue_drift(bench *b, int unused)
{
    (void)unused;
    return fabs(hue_at(b, 630) - hue_at(b, 90));
}

static double overflow_after_recovery(bench *b, int unused)
{
    (void)unused;
    bench_write(b, 0x3F, 0x30);
    bench_wait_ms(b, 20);
    bench_write(b, 0x3F, 0x1A);
    bench_wait_ms(b, 20);
    return bench_read(b, 0x3D) & 0x20;
}

/* From a restart. */
static double mode_when_locked(bench *b, int unused)
{
    (void)unused;
    bench_write(b, 0x00, 0x8A);
    bench_wait_ms(b, 200);
    return bench_read(b, 0x10);
}

static double pclk_with_pdn_high(bench *b, int unused)
{
    (void)unused;
    tvpemu_drive(b->chip, TVPEMU_PIN_PDN, TVPEMU_HIGH);
    return tvpemu_sense(b->chip, TVPEMU_PIN_SCLK);
}

/* clang-format off */
#define MODE(setup, address, field, signal, good, bad, ms) \
    {address, field, signal, setup, measure_register, 0x10FF, {IS(good, 4), IS(bad, 0)}, \
     .wait_ms = (ms)}
#define INVERTS(address, field, setup, pin, clocks) \
    {address, field, NULL, setup, high_clocks, pin, {IS(0, clocks), IS(1, 1728 - (clocks))}, \
     .wait_ms = 1}
#define ENABLES(field, pin) \
    {0x50, field, NULL, NULL, is_driven, pin, {IS(1, 1), IS(0, 0)}, .wait_ms = 0}
#define INTERRUPT(field, bit) \
    {0x30, field "_mask", EVENTFUL, NULL, measure_pin, INTREQ, {IS(0, 0), IS(1, 1)}, \
     .wait_ms = 0}, \
    {0x31, field, EVENTFUL, NULL, measure_register, 0x3100 | (bit), {IS(0, bit), IS(1, 0)}, \
     .wait_ms = 0}
#define RESETS(address, field, read, before, after) \
    {address, field, NULL, "2e=40 62=0e", measure_register, (read) << 8 | 0xFF, \
     {IS(0, before), IS(1, after)}, .wait_ms = 0}
#define STOPS_PCLK(address, field, setup) \
    {address, field, NULL, setup, measure_pin, PCLK, {IS(0, 1), IS(1, 0)}, .wait_ms = 0}

static const field_test fields[] = {
    {0x2A, "colorout", NULL, NULL, luma_at, 360,
     {IS(0, 35), IS(1, 65), IS(2, 235), IS(3, 112), IS(4, 84)}, .wait_ms = 1},
    {0x2A, "mpoutmd", PAL, NULL, high_lines, FID,
     {IS(0, 625), IS(1, 0), IS(2, 312), IS(3, 312)}, .wait_ms = 1},
    {0x2A, "mpp_opt", NULL, "2a=04", high_lines, FID, {IS(0, 313), IS(1, 480), IS(2, 625)},
     .wait_ms = 1},
    {0x2B, "ccirblankopt", NULL, NULL, word_at, WORD_AT(19, 3), {IS(1, 0xB6), IS(0, 0xF1)},
     .wait_ms = 1},
    {0x2B, "ntsc_ccirext", BARS, NULL, lines_with_bit, 0x20,
     {IS(0, 525 - 480), IS(1, 525 - 487)}, .wait_ms = 1},
    {0x2B, "ext_color", BARS, "2f=40", luma_at, WHITE_BAR, {IS(1, 254), IS(0, 235)},
     .wait_ms = 1},
    /* Yellow is at 167 degrees. */
    {0x2C, "hue_low", BARS, "33=03", hue_at, YELLOW_BAR, {{0, 77, 2}, {128, 122, 2}}, .wait_ms = 1},
    {0x2D, "saturation", ORANGE, NULL, cb_at, 360, {IS(0, 128), {0x10, 98, 1}, {0x38, 23, 3}},
     .wait_ms = 1},
    {0x2E, "contrast", GREY, NULL, luma_at, 360, {IS(0, 16), {0x40, 71, 1}, {0xFF, 235, 1.5}},
     .wait_ms = 1},
    {0x2F, "brightness", GREY, NULL, luma_at, 360, {{0x7F, 253, 1}, {0xC0, 62, 1}, {0x80, 1, 0.5}},
     .wait_ms = 1},
    INTERRUPT("mdchg", 4),
    INTERRUPT("vlost", 2),
    INTERRUPT("vdet", 1),
    {0x33, "hue_high", BARS, NULL, hue_at, YELLOW_BAR,
     {{0, 167, 2}, {1, -103, 2}, {2, -13, 2}, {3, 77, 2}}, .wait_ms = 1},
    {0x34, "field_inv", NULL, NULL, word_at, WORD_AT(100, 3), {IS(0, 0x9D), IS(1, 0xDA)},
     .wait_ms = 1},
    {0x34, "field_only", NULL, NULL, active_lines, 1, {IS(0, 576), IS(1, 288)}, .wait_ms = 1},
    {0x35, "inven", BARS, NULL, cb_at, 720 - YELLOW_BAR, {{0, 212, 2}, {1, 44, 2}}, .wait_ms = 1},
    /* Without the comb, each line's noise is its own. */
    {0x35, "cavntscmd", ORANGE " --noise 30", "09=01", chroma_noise, 0,
     {{0, 1, 0.07}, {1, 0.71, 0.07}}, .wait_ms = 1},
    {0x35, "cavpalmd", ORANGE " --noise 30 " PAL, "09=01", chroma_noise, 0,
     {{0, 1, 0.07}, {1, 0.71, 0.07}}, .wait_ms = 1},
    {0x36, "maskall", BARS, NULL, luma_at, WHITE_BAR, {{0, 235, 1}, IS(1, 16)}, .wait_ms = 1},
    {0x36, "pal_msk3", PAL, "37=03", black_lines, 310, {IS(0, 0), IS(1, 3)}, .wait_ms = 1},
    {0x37, "msk_line_f1", PAL, "36=01", black_lines, 623, {IS(0, 0), IS(7, 7)}, .wait_ms = 1},
    {0x37, "msk_line_f0", PAL, "36=01", black_lines, 310, {IS(1, 1), IS(5, 5)}, .wait_ms = 1},
    {0x38, "mono_en", LUMA_SINE "--frequency 3.58M --no-colour", NULL, luma_amplitude, 3580,
     {{1, 30, 2}, {0, 0, 2}}, .wait_ms = 1},
    /* The nominal gain is four analog steps and a digital one. */
    {0x38, "mono_th", LUMA_SINE "--frequency 3.58M --no-colour", NULL, luma_amplitude, 3580,
     {{6, 30, 2}, {5, 0, 2}}, .wait_ms = 1},
    {0x39, "cagctracken", ORANGE " --chroma-level 0.5@310ms", NULL, cb_at, 360,
     {{1, 98, 1.5}, {0, 113, 1.5}}, .wait_ms = 150, .fresh = true},
    {0x39, "colbstcyc", ORANGE " --chroma-level 0.3", "39=c3", has_colour, 360,
     {IS(4, 0), IS(0, 1)}, .wait_ms = 40},
    {0x39, "colbsthsel", ORANGE " --chroma-level 0.3", NULL, has_colour, 360,
     {IS(3, 0), IS(2, 0), IS(1, 1), IS(0, 1)}, .wait_ms = 40},
    {0x3A, "cagcen", ORANGE " --chroma-level 0.5", NULL, cb_at, 360, {{1, 98, 1.5}, {0, 113, 1.5}},
     .wait_ms = 1},
    /* The 15 frames end at 600 ms, unless the first step has started them again. */
    {0x3A, "cagclockopt", ORANGE " --chroma-level 0.7@450ms --chroma-level 0.35@700ms", NULL, cb_at,
     360, {{0, 113, 1.5}, {1, 98, 1.5}}, .wait_ms = 550, .fresh = true},
    {0x3B, "hlockdet1", "--wow 0.1,7", "14=07", measure_register, 0x3B40,
     {IS(0, 0), IS(1, 0x40)}, .wait_ms = 60},
    {0x3B, "actshift", BARS, NULL, white_bar_width, 0,
     {{0, 89.5, 0.7}, {5, 84.5, 0.7}, {15, 74.5, 0.7}, {16, 105.5, 0.7}}, .wait_ms = 1},
    /* 200 ppm is 90 clocks in a field. */
    {0x3C, "llockth", "--clock-error 200", "13=7b 14=07 3c=ff 3b=a0", measure_register, 0x3B40,
     {IS(95, 0), IS(85, 0x40)}, .wait_ms = 40},
    {0x3D, "orstopt", BARS, NULL, overflow_after_recovery, 0, {IS(1, 0), IS(0, 0x20)},
     .wait_ms = 0},
    /* 500 ppm is 1790 Hz, which turns 26 degrees in 40 us. */
    {0x3D, "llfar4fsopt", ORANGE " --clock-error 500", NULL, hue_drift, 0, {{0, 0, 2}, {1, 26, 3}},
     .wait_ms = 1},
    {0x3E, "frdrop", NULL, "3e=01", active_lines, 6,
     {IS(0, 6 * 576), IS(1, 0), IS(2, 3 * 576), IS(3, 4 * 576)}, .wait_ms = 1},
    {0x3E, "frdropen", NULL, "3e=04", active_lines, 2, {IS(0, 2 * 576), IS(1, 576)},
     .wait_ms = 1},
    {0x3F, "obfth", BARS, NULL, measure_register, 0x3D20, {IS(47, 0), IS(48, 0x20)},
     .wait_ms = 20},
    {0x40, "pix420en", NULL, NULL, active_clocks, 0, {IS(0, 1440), IS(1, 1080)}, .wait_ms = 1},
    {0x40, "pix411en", NULL, NULL, active_clocks, 0, {IS(0, 1440), IS(1, 1080)}, .wait_ms = 1},
    {0x40, "cropen", NULL, "41=10", active_clocks, 0, {IS(0, 1440), IS(1, 2 * 0x1C0)},
     .wait_ms = 1},
    {0x41, "h_str_high", NULL, "41=00 40=10", code_clock, false, {IS(0, 284), IS(2, 1308)},
     .wait_ms = 1},
    {0x41, "h_act_high", NULL, "40=10", active_clocks, 0, {IS(0, 384), IS(2, 1408)},
     .wait_ms = 1},
    {0x42, "h_str_low", NULL, "41=00 40=10", code_clock, false, {IS(0, 284), IS(8, 300)},
     .wait_ms = 1},
    {0x43, "h_act_low", NULL, "41=20 40=10", active_clocks, 0, {IS(0x80, 1280), IS(0xD0, 1440)},
     .wait_ms = 1},
    {0x46, "slicer_en", "--pattern flat --colour 126,132,128 --no-pedestal", "46=87", cb_at, 360,
     {IS(1, 128), {0, 132, 0.6}}, .wait_ms = 1},
    {0x46, "slicer_range", "--pattern flat --colour 126,124,128 --no-pedestal", NULL, cb_at, 360,
     {{0, 124, 0.6}, {4, 124, 0.6}, {5, 128, 0.6}}, .wait_ms = 1},
    INVERTS(0x4A, "hsync_inv", NULL, HSYNC, 128),
    INVERTS(0x4A, "vsync_inv", NULL, VSYNC, 0),
    INVERTS(0x4A, "fid_inv", "2a=0a", FID, 1728),
    INVERTS(0x4A, "avid_inv", NULL, AVID, 1440),
    {0x4A, "hsync_eav_str", NULL, NULL, high_clocks, HSYNC, {IS(0, 128), IS(1, 288)},
     .wait_ms = 1},
    {0x4A, "vsync_odd_str", NULL, NULL, second_vsync_clock, 0, {IS(0, 864), IS(1, -1)},
     .wait_ms = 1},
    {0x4A, "hsyncwidth", NULL, NULL, high_clocks, HSYNC,
     {IS(0, 128), IS(1, 160), IS(2, 192), IS(3, 264)}, .wait_ms = 1},
    {0x4B, "blank1tip", GREY, "17=ca 03=ff", luma_at, 360,
     {{0x93, 126, 1}, {0xE8, 16, 1}, {0x40, 213.6, 2}}, .wait_ms = 1},
    MODE(NULL, 0x4C, "hsynclowcyc", BARS, 120, 127, 30),
    /* Its lines are 8.5 clocks short. */
    MODE(NULL, 0x4D, "lmarg27", "--line-rate-error 0.5", 10, 7, 1),
    {0x4E, "marg27", "--line-rate-error 0.5", NULL, mode_when_locked, 0, {IS(10, 4), IS(7, 0)},
     .wait_ms = 0},
    INVERTS(0x50, "hsync_pin_inv", "4a=80", HSYNC, 1600),
    INVERTS(0x50, "vsync_pin_inv", NULL, VSYNC, 0),
    INVERTS(0x50, "intreq_inv", NULL, INTREQ, 0),
    INVERTS(0x50, "mpout_inv", "2a=05", FID, 1440),
    ENABLES("hsync_csr_oe", HSYNC),
    ENABLES("vsync_csr_oe", VSYNC),
    ENABLES("intreq_csr_oe", INTREQ),
    ENABLES("mpout_csr_oe", FID),
    RESETS(0x51, "shrstz", 0x62, 0x0E, 0),
    RESETS(0x51, "trstz", 0x2E, 0x40, 0x80),
    {0x52, "iodis", NULL, NULL, yout_is_driven, 0, {IS(0, 1), IS(1, 0)}, .wait_ms = 0},
    {0x52, "hwpdnpor", NULL, "52=12", pclk_with_pdn_high, 0, {IS(0, 1), IS(1, 0)}, .wait_ms = 0},
    {0x52, "hwpden", NULL, "52=22", pclk_with_pdn_high, 0, {IS(0, 1), IS(1, 0)}, .wait_ms = 0},
    STOPS_PCLK(0x52, "pllpwrdnopt", "52=01"),
    MODE(NULL, 0x52, "sw_vdpwrdn", BARS, 0, 1, 1),
    {0x54, "b_svideoc", BARS " --signal svideo", NULL, has_colour, YELLOW_BAR,
     {IS(1, 1), IS(0, 0)}, .wait_ms = 1},
    {0x54, "swgain_en", GREY, NULL, luma_at, 360, {{0, 126, 1}, {1, 72, 1}}, .wait_ms = 1},
    {0x54, "pd_b", BARS " --signal svideo", NULL, has_colour, YELLOW_BAR, {IS(0, 1), IS(1, 0)},
     .wait_ms = 1},
    MODE(NULL, 0x54, "pd_a", BARS, 0, 1, 30),
    {0x55, "sw_gaina", GREY, "54=a6", luma_at, 360, {{0, 72, 1}, {10, 184, 1}}, .wait_ms = 1},
    {0x56, "sw_gainb", ORANGE " --signal svideo", "3a=00 54=ac", cb_at, 360,
     {{0, 128 - 30 / 1.96, 1}, {5, 128 - 60 / 1.96, 1}}, .wait_ms = 1},
    MODE(NULL, 0x5A, "sw_pll_bypassen", BARS, 0, 1, 30),
    {0x5A, "sw_vadcbypassen", NULL, NULL, yout_is_driven, 0, {IS(0, 1), IS(1, 0)}, .wait_ms = 0},
    {0x5A, "sw_pll_mbisttst", NULL, NULL, code_clock, true, {IS(0, 0), IS(1, -1)}, .wait_ms = 1},
    /* Grey is code 454 of 1024, and blanking 224. */
    {0x5A, "sw_vadctst", GREY, NULL, word_at, WORD_AT(100, 1000), {IS(0, 128), {1, 113.5, 1.5}},
     .wait_ms = 1},
    {0x5A, "vadctst_sel", GREY, "54=a0 5a=04", word_at, WORD_AT(100, 1000),
     {{0, 113.5, 1.5}, {2, 113.5, 1.5}, {1, 56, 1}}, .wait_ms = 20},
    {0x5B, "bistgo", NULL, NULL, measure_register, 0x5BFF, {IS(0, 0), IS(1, 4)}, .wait_ms = 1},
    {0x5B, "mbdone", BARS, "5b=80 2e=80 2e=80 2e=80 2e=80", measure_register, 0x5BFF,
     {IS(0, 4), IS(1, 0)}, .wait_ms = 0},
    STOPS_PCLK(0x5D, "opclk_inv", NULL),
    RESETS(0x60, "swpllrst", 0x2E, 0x40, 0x80),
    STOPS_PCLK(0x60, "swpll1", NULL),
    MODE(PLL_54_MHZ, 0x61, "swpll1_od", BARS, 2, 3, 30),
    STOPS_PCLK(0x61, "swpll1_oe", PLL_54_MHZ),
    STOPS_PCLK(0x61, "swpll1_pd", PLL_54_MHZ),
    MODE(PLL_54_MHZ, 0x61, "swpll1_bp", BARS, 0, 1, 30),
    MODE(PLL_54_MHZ, 0x62, "swpll1_m_low", BARS, 14, 15, 30),
    /* 27 MHz x 320 / (20 x 4 x 2) */
    MODE("62=3e 63=92 61=20 60=01", 0x63, "swpll1_m_high", BARS, 1, 0, 30),
    MODE("62=1e 63=02 61=10 60=01", 0x63, "swpll1_n", BARS, 2, 1, 30),
};
/* clang-format on */

START_TEST(the_field_has_its_effect)
{
    run_field_test(TVPEMU_DM5150, &fields[_i]);
}
END_TEST

START_TEST(no_field_is_left_out)
{
    assert_fields_tested(TVPEMU_DM5150, 0x2A, 0xFF, fields, COUNT(fields));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_field_has_its_effect, 0, COUNT(fields));
    tcase_add_test(tests, no_field_is_left_out);
}
