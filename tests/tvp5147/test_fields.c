/* Each writable field of the TVP5147M1 below B1h, changed over I2C and measured at the pins.
 * Expected values are worked from SLES140G, in 8-bit codes; test_vdp.c has the other fields. */
#include "tests/tvp5147/measures.h"

#define BARS "--standard ntsc"
#define PAL "--standard pal "
#define FLAT "--pattern flat --colour "
#define GREY FLAT "126,128,128 "
#define LUMA_SINE "--pattern luma-sine --colour 126,128,128 "
#define CHROMA_SINE "--pattern chroma-sine --colour 126,128,128 --amplitude 40 "
#define SVIDEO "--signal svideo "
#define YPBPR "--signal component "
#define SYNCS "02=01 35=ee 36=af 32=0c"
/* No delay, and the fastest speeds. */
#define BRISK " 78=00 79=00 6f=00"
/* Manual gain, with the colour gain control at nominal. */
#define MANUAL "01=0c 0d=02"

enum { HS = TVPEMU_PIN_HSYNC, VS = TVPEMU_PIN_VSYNC, FID = TVPEMU_PIN_FID, AVID = TVPEMU_PIN_AVID };
enum { F_BIT = 0x40, V_BIT = 0x20 };

/* clang-format off */
#define ALLOWS(name, standard, code) \
    {0x04, name, "--standard " standard, "04=03", measure_register, 0x3F07, \
     {{0, 1.5, 0.501}, IS(1, code)}, .wait_ms = 150}
#define POSITION(low, name, setup, a, b, top) \
    {low, name "_low", NULL, setup, latched_position, low, \
     {IS((a) & 0xFF, a), IS((b) & 0xFF, b)}}, \
    {(low) + 1, name "_high", NULL, setup, latched_position, low, \
     {IS((a) >> 8, a), IS((top) >> 8, top)}}
#define GPIO(address, name, pin) \
    {address, name, NULL, NULL, measure_pin, pin, \
     {IS(0, TVPEMU_LOW), IS(1, TVPEMU_HIGH), IS(3, TVPEMU_UNDRIVEN)}}
#define C_PIN(address, n) GPIO(address, "c_" #n, TVPEMU_PIN_C0 + (n))
/* A signal `height` from `zero`, at a gain of 0.7 x 1.125, and then at 0.9 and at 1.5. */
#define COARSE(address, signal, measure, argument, zero, height) \
    {address, "coarse_gain", signal, MANUAL, measure, argument, \
     {{2, (zero) + (height), 2}, {4, (zero) + (height) * 9 / 7.0, 2}}, .wait_ms = 1}
#define FINE(address, signal, measure, zero, height) \
    {address, "fine_gain_high", signal, MANUAL, measure, WHITE_BAR, \
     {{9, (zero) + (height), 2}, {12, (zero) + (height) * 12 / 9.0, 2}}, .wait_ms = 1}
#define AGC(address, name, signal, setup, a, first, b, second) \
    {address, name, PAL signal, setup, agc_gain, 0, {{a, first, 0.03}, {b, second, 0.03}}, \
     .wait_ms = 140, .fresh = true}
#define BACK_END(address, name, signal, setup, bar, first, second) \
    {address, name, PAL signal, BRISK " " setup, luma_at, bar, {{0, first, 3}, {1, second, 3}}, \
     .wait_ms = 100}

static const field_test fields[] = {
    {0x00, "input_select", BARS, NULL, luma_at, WHITE_BAR, {{0, 235, 2}, {1, 8, 8}}, .wait_ms = 50},
    {0x01, "agc_chroma", PAL SVIDEO "--level 0.8@320ms", BRISK " 0d=02", cb_at, YELLOW_BAR,
     {{1, 44, 2}, {0, 128 - 84 * 0.8, 2}}, .wait_ms = 200, .fresh = true},
    {0x01, "agc_luma", PAL "--level 0.8@320ms", NULL, luma_at, WHITE_BAR,
     {{1, 235, 2}, {0, 16 + 219 * 0.8, 2}}, .wait_ms = 100, .fresh = true},
    {0x02, "video_standard", NULL, NULL, measure_register, 0x3FFF,
     {IS(0, 0x81), IS(2, 2), IS(4, 4), IS(5, 5), IS(6, 6), IS(7, 7)}, .wait_ms = 1},
    /* A step of phase; the loops' first answers are those that docs/fidelity.md assumes. */
    {0x03, "hpll_response", "--head-switch 0.3", NULL, line_stretch_ns, 263,
     {{2, 120, 30}, {3, 20, 10}}, .wait_ms = 40},
    {0x03, "power_save", BARS, NULL, measure_register, 0x3A0E, {IS(1, 0), IS(0, 0x0E)},
     .wait_ms = 100},
    ALLOWS("pal_60", "pal-60", 7), ALLOWS("secam", "secam", 6), ALLOWS("ntsc_443", "ntsc-443", 5),
    ALLOWS("pal_nc", "pal-nc", 4), ALLOWS("pal_m", "pal-m", 3),
    {0x05, "color_killer", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, IS(2, 128)}},
    {0x05, "color_killer", "--chroma-level 0.04", NULL, measure_register, 0x3B08,
     {IS(0, 0x08), IS(3, 0)}, .wait_ms = 1},
    {0x05, "killer_threshold", "--chroma-level 0.089", NULL, has_colour, YELLOW_BAR,
     {IS(0x00, 0), IS(0x10, 1)}, .wait_ms = 100},
    {0x06, "pedestal_not_present", BARS, NULL, luma_at, BLACK_BAR,
     {{0, 16, 1}, {1, 16 + 219 * 0.075, 1}}},
    {0x06, "vbi_raw", BARS, NULL, word_at, WORD_AT(15, 276 + 3), {{0, 4, 4}, IS(1, 0x180)}},
    {0x06, "luma_delay", SVIDEO, NULL, white_bar_width, 0,
     {{0x0, 90, 0.4}, {0x1, 91, 0.4}, {0x6, 96, 0.4}, {0xF, 89, 0.4}, {0x8, 82, 0.4}}},
    {0x07, "luma_filter", LUMA_SINE "--frequency 3579545 --amplitude 40", NULL, luma_amplitude, 3580,
     {{0, 40, 4}, {1, 0, 4}}},
    {0x07, "luma_filter", FLAT "126,128,168", NULL, luma_amplitude, 3580,
     {{0, 0, 1}, {1, 0, 1}, {2, 40 * 219 / 224.0 * 1.402 * 0.877, 2}}},
    {0x07, "peaking_gain", LUMA_SINE "--frequency 2.6M --amplitude 20", NULL, luma_amplitude, 2600,
     {{0, 20, 1}, {1, 26, 1}, {2, 31.8, 1}, {3, 43.7, 1}}},
    /* Half of 0.7183 MHz below the subcarrier. */
    {0x08, "trap_filter", LUMA_SINE "--frequency 2430k --amplitude 40", "07=40", luma_amplitude,
     2430, {{2, 40 * 0.707, 3}, {0, 7, 2}, {1, 21, 3}}},
    {0x09, "brightness", GREY, NULL, luma_at, WHITE_BAR,
     {{0x80, 126, 1}, {0xC0, 126 + 16, 1}, {0x00, 126 - 32, 1}}},
    {0x0A, "contrast", GREY, NULL, luma_at, WHITE_BAR,
     {{0x80, 126, 1}, {0x60, 16 + 55, 1}, {0xB0, 16 + 192.5, 2}, {0x40, 16, 0.5}, IS(0xFF, 254)}},
    {0x0B, "saturation", BARS, NULL, cb_at, YELLOW_BAR, {{0x80, 44, 2}, {0x40, 86, 2}, IS(0, 128)}},
    {0x0C, "hue", FLAT "126,128,178", NULL, hue_at, WHITE_BAR,
     {{0x00, 90, 2}, {0x20, 135, 2}, {0x7F, -90, 2}, {0x80, -90, 2}}},
    {0x0D, "color_pll_reset", BARS, "35=fb", phase_resets, 0, {IS(0, 0), IS(1, 1), IS(0, 0)}},
    {0x0D, "chroma_comb_disable", LUMA_SINE "--frequency 3579545 --amplitude 40", NULL, false_colour,
     0, {{0, 0, 2}, {1, 40, 10}}},
    {0x0D, "color_gain_control", "--chroma-level 0.5", NULL, cb_at, YELLOW_BAR,
     {{0, 44, 2}, {2, 86, 2}, {3, 44, 2}}},
    /* Averaging lines takes noise away. */
    {0x0E, "pal_compensation", PAL SVIDEO GREY "--noise 30", NULL, cb_noise_against, 0x0E06,
     {{0, 1, 0.05}, {1, 0.75, 0.1}}},
    {0x0E, "wideband_chroma", SVIDEO CHROMA_SINE "--frequency 844k", NULL, cb_amplitude, 844,
     {{1, 40 * 0.707, 2}, {0, 22, 3}}},
    {0x0E, "chroma_filter", SVIDEO CHROMA_SINE "--frequency 554k", NULL, cb_amplitude, 554,
     {{3, 40 * 0.707, 2}, {0, 45, 2}}},
    {0x10, "pr_gain", YPBPR FLAT "126,168,168", NULL, cr_at, WHITE_BAR,
     {{0x80, 168, 1}, {0x40, 148, 1}, {0xFF, 207.7, 1.5}, IS(0, 128)}},
    {0x11, "y_gain", YPBPR GREY, "0a=40", luma_at, WHITE_BAR, {{0x80, 126, 1}, {0x40, 71, 1}}},
    {0x12, "pb_gain", YPBPR FLAT "126,168,168", "0b=40 10=20", cb_at, WHITE_BAR,
     {{0x80, 168, 1}, {0x40, 148, 1}, IS(0, 128)}},
    {0x14, "y_offset", YPBPR GREY, "09=40", luma_at, WHITE_BAR, {{0x80, 126, 1}, {0xC0, 142, 1}}},
    POSITION(0x16, "avid_start", SYNCS, 85, 101, 256 + 85),
    {0x17, "avid_inactive_in_vblk", NULL, SYNCS, high_lines, AVID,
     {IS(0, 525 * 1444.0 / 1716), IS(1, (525 - 40) * 1444.0 / 1716)}},
    POSITION(0x18, "avid_stop", SYNCS, 805, 789, 805 - 256),
    POSITION(0x1A, "hs_start", SYNCS, 0, 10, 256),
    POSITION(0x1C, "hs_stop", SYNCS, 64, 80, 512 + 64),
    /* A line past the first field's end comes round as the second field's edge. */
    POSITION(0x1E, "vs_start", SYNCS, 4, 2, 256 + 4),
    POSITION(0x20, "vs_stop", SYNCS, 7, 12, 256 + 7),
    POSITION(0x22, "vblk_start", SYNCS " 32=0e", 1, 5, 256 + 1),
    {0x24, "vblk_stop_low", NULL, SYNCS " 32=0e", latched_position, 0x24, {IS(21, 21), IS(30, 30)}},
    {0x25, "vblk_stop_high", NULL, SYNCS " 32=0e 24=04", latched_position, 0x24,
     {IS(0, 4), IS(1, 260)}},
    {0x26, "fv_offset", NULL, NULL, bit_rises_at, V_BIT, {IS(0, 264), IS(5, 269), IS(0x80, 136)}},
    {0x26, "fv_offset", NULL, NULL, bit_rises_at, F_BIT, {IS(0, 266), IS(0xFF, 265)}},
    {0x27, "f_offset", NULL, "26=02", bit_rises_at, F_BIT, {IS(0, 268), IS(3, 271), IS(0xFF, 267)}},
    {0x2D, "cti_delay", SVIDEO, NULL, white_bar_width, 0,
     {{0, 90, 0.4}, {3, 93, 0.4}, {7, 89, 0.4}, {4, 86, 0.4}}},
    {0x2E, "cti_gain", SVIDEO, NULL, cb_edge_against, 0x2E00,
     {{0, 1, 0.05}, {15, 2, 0.5}}},
    /* This edge bends by less than 60 10-bit codes. */
    {0x2E, "cti_coring", SVIDEO, "0b=20 2e=0f", cb_edge_against, 0x2E00,
     {{15, 1, 0.1}, {0, 2, 0.5}}},
    {0x2F, "contrast_multiplier", GREY, "0a=60", luma_at, WHITE_BAR, {{0, 71, 1}, {1, 98.5, 1}}},
    {0x2F, "brightness_multiplier", GREY, "09=90", luma_at, WHITE_BAR,
     {{0, 130, 1}, {3, 142, 1}, {15, 190, 1}}},
    {0x32, "fid_polarity", NULL, SYNCS, rising_line, FID, {IS(0, 7), IS(1, 269)}},
    {0x32, "vs_polarity", NULL, SYNCS, high_lines, VS, {IS(0, 525 - 6), IS(1, 6)}},
    {0x32, "hs_polarity", NULL, SYNCS, rising_clock, HS, {IS(0, 106 + 128), IS(1, 106)}},
    {0x32, "vblk_select", NULL, SYNCS, high_lines, VS, {IS(0, 6), IS(1, 40)}},
    {0x32, "cs_select", NULL, SYNCS, high_lines, HS,
     {IS(0, 525 * 128 / 1716.0), IS(1, (507 * 128 + 24 * 64 + 12 * 730) / 1716.0)}},
    {0x33, "extended_range", BARS, "0a=c0", luma_at, WHITE_BAR, {IS(0, 235), IS(1, 254)}},
    {0x33, "extended_range", BARS, "0b=ff", cb_at, YELLOW_BAR, {IS(0, 16), IS(1, 1)}},
    {0x33, "signed_chroma", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, {1, 256 - 84, 2}}},
    {0x33, "output_format", NULL, NULL, code_clock, true, {IS(0, 0), IS(1, -1), IS(3, -1)}},
    {0x34, "data_enable", NULL, NULL, yout_is_driven, 0, {IS(0, 0), IS(1, 1)}},
    {0x34, "black_screen", BARS, NULL, luma_at, WHITE_BAR,
     {{0, 235, 2}, {1, 235, 2}, IS(2, 16), IS(3, 16)}},
    {0x34, "black_screen", GREY "--vsync none", NULL, brightest_luma, 0, {{0, 126, 2}, IS(1, 16)}},
    {0x34, "clock_polarity", NULL, NULL, measure_pin, TVPEMU_PIN_SCLK,
     {IS(0, TVPEMU_LOW), IS(1, TVPEMU_HIGH)}},
    {0x34, "clock_enable", NULL, NULL, measure_pin, TVPEMU_PIN_SCLK,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}},
    GPIO(0x35, "gpio", TVPEMU_PIN_GPIO), GPIO(0x35, "avid", AVID),
    GPIO(0x35, "glco", TVPEMU_PIN_GLCO), GPIO(0x35, "fid", FID),
    GPIO(0x36, "vs", VS), GPIO(0x36, "hs", HS),
    C_PIN(0x36, 0), C_PIN(0x36, 1), C_PIN(0x37, 2), C_PIN(0x37, 3), C_PIN(0x37, 4), C_PIN(0x37, 5),
    C_PIN(0x38, 6), C_PIN(0x38, 7), C_PIN(0x38, 8), C_PIN(0x38, 9),
    {0x39, "clear_lost_lock", BARS, "03=01", measure_register, 0x3A10, {IS(0, 0x10), IS(1, 0)}},
    COARSE(0x46, PAL GREY, luma_at, WHITE_BAR, 16, 110),
    COARSE(0x47, PAL SVIDEO GREY, luma_at, WHITE_BAR, 16, 110),
    COARSE(0x48, PAL YPBPR FLAT "126,168,168", cr_at, WHITE_BAR, 128, 40),
    COARSE(0x49, NULL, grey_on_route, 9, 16, 110),
    FINE(0x4B, PAL YPBPR FLAT "126,168,168", cb_at, 128, 40),
    FINE(0x4D, PAL YPBPR GREY, luma_at, 16, 110),
    FINE(0x4D, PAL SVIDEO FLAT "126,168,168", cb_at, 128, 40),
    FINE(0x4F, PAL YPBPR FLAT "126,168,168", cr_at, 128, 40),
    FINE(0x51, PAL GREY, luma_at, 16, 110),
    {0x4A, "fine_gain_low", PAL YPBPR FLAT "126,218,128", MANUAL, latched_cb, 0x4B,
     {{0, 218, 1}, {0xFF, 128 + 90 * 0x9FF / (double)0x900, 1}}, .last_address = 0x50},
    {0x57, "revision_656", NULL, NULL, lines_with_bit, V_BIT, {IS(0, 38), IS(1, 18)}},
    {0x69, "adaptation_disable", "--240p", NULL, lines_with_bit, F_BIT, {IS(0, 524), {1, 262, 1}}},
    {0x69, "f_bit_mode", "--240p", "75=16", lines_with_bit, V_BIT,
     {IS(0, 18), IS(1, 18), IS(3, 38)}},
    /* The front end lowers the gain for one reference, and the back end restores it. */
    BACK_END(0x6C, "peak", "--pattern bars100 --chroma-level 1.6", "74=22", WHITE_BAR, 235, 16 + 219 * 0.845),
    BACK_END(0x6C, "color", "--burst-level 1.25", "74=20", WHITE_BAR, 235, 16 + 219 * 0.8),
    BACK_END(0x6C, "sync", "--sync-level 1.25", "74=10", WHITE_BAR, 235, 16 + 219 * 0.8),
    BACK_END(0x74, "luma_peak_a", "--overbright 1.3", "74=00", YELLOW_BAR, 174, 16 + 146 * 1.3),
    BACK_END(0x74, "color_burst_a", "--burst-level 1.25", "74=00", WHITE_BAR, 16 + 219 * 0.8, 235),
    BACK_END(0x74, "sync_height_a", "--sync-level 1.25", "74=a0", WHITE_BAR, 235, 16 + 219 * 0.8),
    /* The luma limit is code 253, and the composite's is 1.447 times white, where cyan is 1.712. */
    AGC(0x74, "luma_peak_b", "--overbright 1.3", BRISK, 0, 237 / 219.0 / 1.3, 1, 1),
    AGC(0x74, "composite_peak", "--pattern bars100 --chroma-level 1.6", BRISK " 74=02", 0, 0.845, 1, 1),
    AGC(0x74, "color_burst_b", "--burst-level 1.25", BRISK, 0, 0.8, 1, 1),
    AGC(0x74, "sync_height_b", "--sync-level 1.25", BRISK, 0, 0.8, 1, 1),
    /* The level changes six fields before the measure. */
    AGC(0x6F, "decrement_speed", "--overbright 1.3@320ms", NULL, 0, 0.835, 7, 0.95),
    AGC(0x78, "increment_speed", "--level 0.8@320ms", BRISK, 0, 1.24, 7, 1.075),
    AGC(0x79, "increment_delay", "--level 0.8@320ms", BRISK, 0, 1.24, 4, 1),
    AGC(0x9E, "decrement_delay", "--level 1.25@320ms", BRISK, 0, 0.805, 4, 1),
    {0x75, "fast_lock", "--silence 0ms-320ms", NULL, ms_until_status, 0x04,
     {{1, 80, 25}, {0, 80 + 8 * 16.7, 25}}, .fresh = true},
    {0x75, "f_and_v", "--240p", NULL, lines_with_bit, F_BIT, {IS(0, 524), {1, 262, 1}, IS(2, 522)}},
    {0x75, "f_and_v", "--240p", NULL, lines_with_bit, V_BIT, {IS(0, 38), IS(1, 18), IS(2, 0)}},
    {0x75, "hpll_free_run", BARS, NULL, measure_register, 0x3A06, {IS(0, 6), IS(1, 0)},
     .wait_ms = 40},
    {0x76, "switch_header", "--lines 523 --head-switch 0.3", NULL, line_stretch_ns, 262,
     {{0, 120, 30}, {1, 0, 15}}, .wait_ms = 40},
    {0x76, "shake_threshold", "--jitter 120", NULL, measure_register, 0x3A01,
     {IS(0x0A, 1), IS(0x7F, 0)}, .wait_ms = 130},
    {0x77, "shake_increment", "--jitter 120@320ms", NULL, ms_until_status, 0x01,
     {{100, 20 + 3 * 16.7, 20}, {25, 20 + 12 * 16.7, 20}, IS(0, 700)}, .fresh = true},
    {0x7F, "analog_agc_disable", NULL, "00=05 7f=01 e8=5e ea=a0 e0=b0", analog_volts, 0,
     {{0, 2.08, 0.02}, {1, 1.30, 0.02}}},
    {0x7F, "analog_input_select", NULL, "00=05 7f=01", analog_volts, 0, {{0, 2.08, 0.02}, IS(1, 0)}},
    {0x7F, "analog_output_enable", NULL, "00=05", analog_volts, 0, {IS(0, 0), {1, 2.08, 0.02}}},
    /* Twice the memory leaves 2^-1.5 of the noise in the frequency. */
    {0x83, "color_pll_speed", "--noise 14", "35=fb", wander_against, 0x8309,
     {{9, 1, 0.35}, {11, 0.35, 0.2}}, .wait_ms = 40},
    {0x97, "capture", BARS, NULL, measure_register, 0x9AFF, {IS(0, 0), IS(1, 525 & 0xFF)},
     .wait_ms = 1},
};
/* clang-format on */

START_TEST(a_field_has_its_effect)
{
    run_field_test(CHIP, &fields[_i]);
}
END_TEST

START_TEST(no_field_is_left_out)
{
    assert_fields_tested(CHIP, 0x00, 0xB0, fields, COUNT(fields));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_field_has_its_effect, 0, COUNT(fields));
    tcase_add_test(tests, no_field_is_left_out);
}
