/* Each writable field of the TVP5150s, changed over I2C and measured at the pins. The expected
 * values are worked from the datasheets. tests/vbi has the fields of the VDP. */
#include <string.h>

#include "tests/emu/genlock.h"
#include "tests/emu/measures.h"

#define BARS "--no-pedestal"
#define GREY "--no-pedestal --pattern flat --colour 126,128,128"
#define LUMA_SINE "--no-pedestal --pattern luma-sine --colour 126,128,128 "
#define CHROMA_SINE "--no-pedestal --signal svideo --pattern chroma-sine --colour 126,128,128 "
#define EDGES "--no-pedestal --pattern colour-edges"
/* The caption row of table 3-13, on line 21, with a FIFO threshold that one line passes. */
#define CAPTIONS                                                                                   \
    "d0=ff c4=f0 c3=aa c3=2a c3=ff c3=3f c3=04 c3=51 c3=6e c3=02 c3=69 c3=8c c3=09 c3=00 c3=00 "   \
    "c3=00 c3=27 c3=00 c8=02 ee=47 03=29"
#define UNLOCK " 21=51 22=50 23=ff 24=04"

enum { FID = TVPEMU_PIN_FID, VSYNC = TVPEMU_PIN_VSYNC, PIN_27 = TVPEMU_PIN_INTREQ };

static double subcarrier_error_hz(bench *b, int unused)
{
    (void)unused;
    return receive_genlock(bench_capture_at(b, 100), TVPEMU_PIN_FID, true).subcarrier_hz -
           315e6 / 88;
}

static double genlock_start_clocks(bench *b, int unused)
{
    (void)unused;
    const bench_line *line = bench_capture_line(b);
    return bench_edge(line, TVPEMU_PIN_FID, true) - bench_edge(line, TVPEMU_PIN_FID, false);
}

/* The write has just ended, early in the line that carries the bit. */
static double glco_reset_bit(bench *b, int unused)
{
    (void)unused;
    while (tvpemu_sense(b->chip, TVPEMU_PIN_FID) == TVPEMU_HIGH) {
        tvpemu_step(b->chip);
    }
    tvpemu_run(b->chip, 1 + 23 + 7);
    return tvpemu_sense(b->chip, TVPEMU_PIN_FID);
}

/* From 240 ms, where the signal changes. */
static double frames_until_macrovision(bench *b, int present)
{
    tvpemu_run_until(b->chip, 240000000);
    while ((tvpemu_peek(b->chip, 0x89) & 1) != present && tvpemu_time_ns(b->chip) < 1000000000) {
        bench_wait_ms(b, 1);
    }
    return ((double)tvpemu_time_ns(b->chip) - 240e6) / 33.367e6;
}

static double hsync_after_indirect_write(bench *b, int unused)
{
    (void)unused;
    bench_write(b, 0x24, 0x06);
    return rising_clock(b, TVPEMU_PIN_HSYNC);
}

static double indirect_read(bench *b, int strobe)
{
    bench_write(b, 0x24, strobe);
    return bench_read(b, 0x22);
}

/* Reads a bit of C0h, and then lets a frame go by and empties the FIFO. */
static double raise_again(bench *b, int mask)
{
    int flag = bench_read(b, 0xC0) & mask;
    bench_wait_ms(b, 33.367);
    bench_write(b, 0xC9, 0);
    return flag;
}

/* The offset takes effect when its low bits are written. */
static double latched_code_clock(bench *b, int lsb_address)
{
    bench_write(b, lsb_address, 0);
    return code_clock(b, lsb_address == 0x14);
}

/* clang-format off */
#define MASKS(name, standard, code) \
    {0x04, name, "--standard " standard, NULL, measure_register, 0x8C0F, \
     {IS(0, code), {1, 2, 1.001}}, .wait_ms = 250}
/* Locking to PAL sets four of the bits, and forcing VCR mode and Macrovision sets two more. */
#define INTERRUPT_B(name, bit) \
    {0x1C, name, "--standard pal", "02=20 08=03", measure_register, 0x8600 | (bit), \
     {IS(0, bit), IS(1, 0)}, .wait_ms = 20}, \
    {0x1D, name, "--standard pal", "03=29 02=20 08=03", measure_pin, PIN_27, \
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}, .wait_ms = 20}

static const field_test common[] = {
    {0x00, "black_output", BARS, NULL, luma_at, WHITE_BAR, {{0, 235, 2}, IS(1, 1)}},
    {0x00, "black_output", BARS, "0d=07", luma_at, WHITE_BAR, {{0, 235, 2}, IS(1, 16)}},
    {0x00, "black_output", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, IS(1, 128)}},
    {0x00, "source", BARS, NULL, luma_at, WHITE_BAR, {{0, 235, 2}, {1, 16, 2}}, .wait_ms = 50},
    {0x00, "svideo", BARS " --signal svideo", NULL, cb_at, YELLOW_BAR, {{1, 44, 2}, {0, 128, 1}},
     .wait_ms = 100},
    /* The clamp holds the sync tip, and a tenth of the sync's height is 9.4 codes. */
    {0x01, "offset_control", GREY " --standard pal --sync-level 1.1 --sync-level 0.9@160ms", "01=14",
     luma_at, WHITE_BAR, {{1, 126, 2}, {3, 126 - 18.8, 2}, {0, 126 - 9.4, 2}}, .wait_ms = 80,
     .fresh = true},
    {0x01, "gain_control", "--standard pal --level 1.2 --level 0.9@160ms", NULL, luma_at, WHITE_BAR,
     {{1, 235, 2}, {3, 16 + 219 * 0.75, 2}, {0, 16 + 219 * 0.9, 2}}, .wait_ms = 200, .fresh = true},
    {0x02, "burst_reference", BARS " --burst-level 1.25", NULL, luma_at, WHITE_BAR,
     {{0, 235, 2}, {1, 16 + 219 / 1.25, 4}}, .wait_ms = 250},
    {0x02, "tv_vcr_mode", BARS, NULL, measure_register, 0x8801, {IS(0, 0), IS(2, 1)},
     .wait_ms = 20},
    {0x02, "tv_vcr_mode", "--240p", NULL, measure_register, 0x8801, {IS(0, 1), IS(3, 0)},
     .wait_ms = 20},
    {0x02, "tv_vcr_mode", LUMA_SINE "--frequency 3579545 --amplitude 40", NULL, luma_amplitude,
     3580, {{3, 40, 4}, {2, 0, 4}}, .wait_ms = 20},
    {0x02, "white_peak_disable", "--pattern bars100 --sync-level 0.7", "02=02", measure_register,
     0x8880, {IS(0, 0x80), IS(1, 0)}, .wait_ms = 100},
    {0x02, "color_pll_frozen", BARS " --subcarrier-error 200@160ms", "03=0d", subcarrier_error_hz,
     0, {{0, 200, 25}, {1, 0, 25}}, .wait_ms = 100, .fresh = true},
    {0x02, "luma_peak_disable", BARS " --overbright 1.2", "02=08", luma_at, YELLOW_BAR,
     {{1, 16 + 146 * 1.2, 2}, {0, 16 + 146 * 238.0 / 219, 3}}, .wait_ms = 200},
    {0x02, "power_down", BARS, NULL, measure_register, 0x880E, {IS(1, 0), IS(0, 0x0E)},
     .wait_ms = 200},
    {0x03, "vbko", NULL, "0f=0a 03=2b", high_lines, PIN_27, {IS(0, 0), IS(1, 20 + 19)}},
    {0x03, "gpcl", NULL, "0f=0a 03=29", measure_pin, PIN_27,
     {IS(0, TVPEMU_LOW), IS(1, TVPEMU_HIGH)}},
    {0x03, "gpcl_output_enable", NULL, "0f=0a", measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}},
    {0x03, "gpcl_output_enable", NULL, "1d=80", measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}},
    {0x03, "gpcl_output_enable", NULL, "1d=80 1e=01 c2=05", measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_HIGH)}},
    {0x03, "lock_status", BARS, "0f=00 03=0d", high_lines, FID, {IS(0, 262.5), IS(1, 525)}},
    {0x03, "ycbcr_output_enable", NULL, NULL, yout_is_driven, 0, {IS(0, 0), IS(1, 1)}},
    {0x03, "sync_output_enable", NULL, NULL, high_lines, VSYNC, {IS(0, 0), IS(1, 12)}},
    {0x03, "vertical_blanking", NULL, "0f=0a 03=a9", high_lines, PIN_27, {IS(0, 0), IS(1, 39)}},
    {0x03, "clock_output_enable", NULL, NULL, measure_pin, TVPEMU_PIN_SCLK,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_HIGH)}},
    MASKS("sec_off", "secam", 0x0B),
    MASKS("n443_off", "ntsc-443", 0x09),
    MASKS("paln_off", "pal-nc", 0x07),
    MASKS("palm_off", "pal-m", 0x05),
    {0x06, "color_killer", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, IS(2, 128)}},
    {0x06, "color_killer", BARS " --chroma-level 0.04", NULL, has_colour, YELLOW_BAR,
     {IS(0, 0), IS(3, 1)}},
    /* The burst is at -21 dB, and then at -27 dB. */
    {0x06, "killer_threshold", BARS " --chroma-level 0.089", NULL, has_colour, YELLOW_BAR,
     {IS(0x00, 0), IS(0x10, 1)}, .wait_ms = 150},
    {0x06, "killer_threshold", BARS " --chroma-level 0.045", NULL, has_colour, YELLOW_BAR,
     {IS(0x10, 0), IS(0x1F, 1)}, .wait_ms = 150},
    /* Raw blanking is a quarter of the ADC's range. */
    {0x07, "luma_2x", BARS, NULL, word_at, WORD_AT(100, 276 + 1352), {{0, 128, 1}, {1, 64, 1}}},
    {0x07, "no_pedestal", "--standard ntsc", NULL, luma_at, BLACK_BAR,
     {{0, 16, 2}, {1, 16 + 219 * 0.075, 2}}},
    {0x07, "no_raw_header", BARS, "07=e0", word_at, WORD_AT(100, 277), {IS(0, 0xFF), IS(1, 0x40)}},
    {0x07, "vblk_bypass", BARS, NULL, word_at, WORD_AT(15, 800), {IS(0, 128), {1, 64, 1}}},
    {0x07, "luma_delay", BARS " --signal svideo", NULL, white_bar_width, 0,
     {{0x0, 90, 0.4}, {0x3, 93, 0.4}, {0x7, 97, 0.4}, {0x8, 89, 0.4}, {0xB, 86, 0.4},
      {0xF, 82, 0.4}}},
    {0x08, "luma_filter", LUMA_SINE "--frequency 3579545 --amplitude 40", NULL, luma_amplitude,
     3580, {{0, 40, 4}, {1, 0, 4}}},
    {0x08, "peaking_gain", LUMA_SINE "--frequency 2.6M --amplitude 20", NULL, luma_amplitude, 2600,
     {{0, 20, 1}, {1, 26, 1}, {2, 31.8, 1}, {3, 43.7, 1}}},
    {0x08, "mac_agc", BARS, NULL, measure_register, 0x8901,
     {IS(0, 0), IS(1, 0), IS(2, 0), IS(3, 1)}},
    {0x08, "mac_agc", "--macrovision 1", "2e=01", measure_register, 0x8901,
     {IS(0, 1), IS(1, 1), IS(2, 0)}, .wait_ms = 70},
    {0x09, "brightness", GREY, NULL, luma_at, WHITE_BAR,
     {{0x80, 126, 1}, {0xA0, 158, 1}, {0x10, 14, 1}, {0xFF, 253, 1}}},
    {0x0A, "saturation", BARS, NULL, cb_at, YELLOW_BAR,
     {{0x80, 44, 2}, {0x40, 86, 2}, {0xA0, 23, 2}, IS(0, 128)}},
    {0x0B, "hue", "--no-pedestal --pattern flat --colour 126,128,178", NULL, hue_at, WHITE_BAR,
     {{0x00, 90, 2}, {0x20, 135, 2}, {0xE0, 45, 2}, {0x7F, -90, 2}, {0x80, -90, 2}}},
    {0x0C, "contrast", BARS, NULL, luma_at, WHITE_BAR,
     {{0x80, 235, 2}, {0x40, 16 + 54.75 + 109.5, 2}, {0, 125.5, 1}}},
    {0x0C, "contrast", BARS, NULL, luma_at, BLACK_BAR, {{0x80, 16, 2}, {0x40, 16 + 54.75, 2}}},
    {0x0D, "code_range", BARS, "09=c0", luma_at, WHITE_BAR, {IS(0, 235), IS(1, 254)}},
    {0x0D, "code_range", BARS, "0a=ff", cb_at, YELLOW_BAR, {IS(0, 16), IS(1, 1)}},
    {0x0D, "cbcr_format", BARS, NULL, cb_at, YELLOW_BAR, {{0, 44, 2}, {1, 256 - 84, 2}}},
    /* The black bar, and then the tip of sync. */
    {0x0D, "bypass", BARS, NULL, word_at, WORD_AT(100, 276 + 1352),
     {{0, 128, 1}, {1, 64, 1}, {2, 64, 1}}},
    {0x0D, "bypass", BARS, NULL, word_at, WORD_AT(100, 100), {IS(0, 128), IS(1, 128), {2, 12, 2}}},
    {0x0D, "output_format", NULL, NULL, code_clock, true, {IS(7, 0), IS(0, -1)}},
    /* Half the narrowest stop band below the subcarrier. */
    {0x0E, "trap_filter", LUMA_SINE "--frequency 2760k --amplitude 40", "08=40", luma_amplitude,
     2760, {{3, 40 * 0.707, 3}, {0, 2, 2}}},
    /* With its sync pulses all alike, the signal locks horizontally only. */
    {0x0F, "lock24b", "--vsync none", "03=1d 0f=04", measure_pin, VSYNC,
     {IS(0, TVPEMU_HIGH), IS(1, TVPEMU_LOW)}},
    {0x0F, "fid_glco", NULL, "03=0d", high_lines, FID, {IS(0, 262.5), {1, 495, 25}}},
    {0x0F, "vsync_pali", "--standard pal", "03=0d", high_lines, VSYNC, {IS(0, 12), {1, 312.5, 1}}},
    {0x0F, "intreq_gpcl", NULL, "03=69", measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_HIGH)}},
    {0x0F, "sclk_pclk", NULL, NULL, clock_divider, 0, {IS(0, 1), IS(1, 2)}},
    {0x11, "start_msb", NULL, NULL, latched_code_clock, 0x12,
     {IS(0, 272), IS(2, 272 + 16), IS(0xFF, 272 - 8)}},
    {0x12, "avid_inactive", NULL, "03=0d", high_lines, TVPEMU_PIN_AVID,
     {IS(0, 525 * 1444.0 / 1716), IS(1, (525 - 39) * 1444.0 / 1716)}},
    {0x12, "start_lsb", NULL, NULL, code_clock, false, {IS(0, 272), IS(2, 272 + 4)}},
    {0x13, "stop_msb", NULL, NULL, latched_code_clock, 0x14,
     {IS(0, 0), IS(2, 16), IS(0xFE, 1716 - 16)}},
    {0x14, "stop_lsb", NULL, NULL, code_clock, true, {IS(0, 0), IS(2, 4)}},
    {0x15, "fv_control", "--240p", NULL, lines_with_bit, 0x40,
     {IS(0, 524), {1, 262, 1}, IS(2, 522)}},
    {0x15, "fv_control", "--lines 527", NULL, lines_with_bit, 0x40,
     {{0, 262, 1}, {1, 262, 1}, IS(2, 523)}},
    /* GLCO's start bit runs on into the word's two leading zeros. */
    {0x15, "glco_rtc", NULL, "03=0d", genlock_start_clocks, 0, {IS(0, 3), IS(1, 8)}},
    {0x16, "hsync_start", NULL, "03=0d", rising_clock, TVPEMU_PIN_HSYNC,
     {IS(0x80, 16), IS(0x7F, 16 + 8), IS(0x81, 16 - 8), IS(0x00, 16 + 1024),
      IS(0xFF, 1716 + 16 - 1016)}},
    {0x18, "vblk_start", NULL, "0f=0a 03=ab", high_lines, PIN_27, {IS(0, 39), IS(3, 39 - 6)}},
    {0x19, "vblk_stop", NULL, "0f=0a 03=ab", high_lines, PIN_27, {IS(0, 39), IS(127, 39 + 254)}},
    {0x1A, "color_pll_reset", BARS, "03=0d 15=00", glco_reset_bit, 0,
     {IS(0, TVPEMU_HIGH), IS(1, TVPEMU_LOW), IS(0, TVPEMU_HIGH)}},
    {0x1A, "adaptive_comb", EDGES, NULL, edge_response, 0, {{1, 1, 0.05}, {0, 0.75, 0.1}}},
    {0x1A, "chroma_comb", LUMA_SINE "--frequency 3579545 --amplitude 40", "1a=04", false_colour, 0,
     {{1, 0, 3}, {0, 40, 10}}},
    {0x1A, "color_gain_control", BARS " --chroma-level 0.8 --chroma-level 0.6@160ms", NULL, cb_at,
     YELLOW_BAR, {{0, 44, 3}, {2, 128 - 84 * 0.6, 3}, {3, 128 - 84 * 0.75, 3}}, .wait_ms = 150,
     .fresh = true},
    {0x1B, "wideband_chroma", CHROMA_SINE "--frequency 878200 --amplitude 40", "1b=15",
     cb_amplitude, 878, {{0, 40 * 0.707, 1.5}, {1, 35, 4}}},
    {0x1B, "chroma_filter", CHROMA_SINE "--frequency 553700 --amplitude 40", NULL, cb_amplitude,
     554, {{0, 45, 2}, {3, 40 * 0.707, 1.5}}},
    INTERRUPT_B("software_initialization", 0x80),
    INTERRUPT_B("macrovision_changed", 0x40),
    INTERRUPT_B("field_rate_changed", 0x10),
    INTERRUPT_B("line_alternation_changed", 0x08),
    INTERRUPT_B("color_lock_changed", 0x04),
    INTERRUPT_B("hv_lock_changed", 0x02),
    INTERRUPT_B("tv_vcr_changed", 0x01),
    {0x1E, "polarity_b", NULL, "03=29 1d=80", measure_pin, PIN_27,
     {IS(0, TVPEMU_LOW), IS(1, TVPEMU_HIGH)}},
    {0x28, "standard", NULL, NULL, measure_register, 0x8CFF,
     {IS(2, 0x01), IS(4, 0x03), IS(6, 0x05), IS(8, 0x07), IS(10, 0x09), IS(12, 0x0B)}, .wait_ms = 1},
    {0x28, "standard", "--standard pal", NULL, measure_register, 0x8CFF, {IS(2, 0x01), IS(0, 0x83)},
     .wait_ms = 200},
    {0x2E, "on_frames", "--macrovision 1@240ms", NULL, frames_until_macrovision, true,
     {{2, 2, 1.1}, {8, 8, 1.1}}, .fresh = true},
    {0x2F, "off_frames", "--macrovision 1@0ms-240ms", "2e=01", frames_until_macrovision, false,
     {{1, 1, 1.1}, {7, 7, 1.1}}, .fresh = true},
    {0xC0, "lock", BARS, NULL, measure_register, 0xC040, {IS(0, 0x40), IS(1, 0)}},
    {0xC1, "lock_enable", BARS, "03=29", measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}},
    {0xC0, "line", NULL, "ca=8a", raise_again, 0x02, {IS(0, 0), IS(0, 0x02), IS(1, 0)}},
    {0xC1, "line_enable", NULL, "03=29 ca=8a", measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}, .wait_ms = 40},
    {0xC0, "data", "--caption HELLO", CAPTIONS, raise_again, 0x01,
     {IS(0, 0), IS(0, 0x01), IS(1, 0)}},
    {0xC1, "data_enable", "--caption HELLO", CAPTIONS, measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}, .wait_ms = 40},
    {0xC0, "fifo_threshold", "--caption HELLO", CAPTIONS, raise_again, 0x04,
     {IS(0, 0), IS(0, 0x04), IS(1, 0)}},
    {0xC1, "fifo_threshold_enable", "--caption HELLO", CAPTIONS, measure_pin, PIN_27,
     {IS(0, TVPEMU_UNDRIVEN), IS(1, TVPEMU_LOW)}, .wait_ms = 40},
    {0xC2, "vdpoe", NULL, NULL, yout_is_driven, 0, {IS(0, 0), IS(1, 1)}},
    {0xC2, "polarity_a", BARS, "03=29 c1=40", measure_pin, PIN_27,
     {IS(0, TVPEMU_LOW), IS(1, TVPEMU_HIGH)}},
};

static const field_test am1_only[] = {
    {0x18, "vblk_start", NULL, "0f=0a 03=ab", high_lines, PIN_27,
     {IS(0xFF, 39 + 2), IS(0x80, 39 + 256)}},
    {0x19, "vblk_stop", NULL, "0f=0a 03=ab", high_lines, PIN_27, {IS(0xFF, 39 - 2), IS(0x80, 0)}},
    /* HSYNC is at pixel 728 after reset, and pixel 720 starts the line. */
    {0x21, "data_msb", NULL, "03=0d " UNLOCK " 22=20 23=4d", hsync_after_indirect_write, 0,
     {IS(0, 276 + 2 * 0x20), IS(3, 2 * (0x320 - 720))}},
    {0x22, "data_lsb", NULL, "03=0d " UNLOCK " 21=00 23=4d", hsync_after_indirect_write, 0,
     {IS(0, 276), IS(50, 376)}},
    {0x23, "address", NULL, NULL, indirect_read, 0x05, {IS(0x4C, 0), IS(0x4D, 728 & 0xFF)}},
    {0x24, "strobe", NULL, "23=4d", measure_register, 0x22FF, {IS(5, 728 & 0xFF), IS(3, 0)}},
    {0x30, "revision", NULL, NULL, lines_with_bit, 0x20, {IS(0, 19 + 19), IS(1, 9 + 9)}},
    {0x7E, "patch_byte", NULL, UNLOCK, measure_register, 0x8EFF, {IS(0x12, 0x12), IS(0xE7, 0xE7)}},
    /* The first restart loses lock, and the second has none to lose. */
    {0x7F, "restart", BARS, NULL, measure_register, 0x8810, {IS(0, 0x10), IS(0, 0)}},
};

/* The edge responses are the sums of the taps that reach the new colour. */
static const field_test a_only[] = {
    {0x05, "reset", NULL, NULL, yout_is_driven, 0, {IS(0, 1), IS(1, 0)}},
    {0x0F, "lock23", BARS, "03=0d 0f=00", high_lines, FID, {IS(0, 262.5), IS(1, 525)}},
    {0x0F, "lock24b", "--standard pal", "03=0d 0f=04", high_lines, VSYNC,
     {{0, 312.5, 1}, IS(1, 625)}},
    {0x18, "vblk_start", NULL, "0f=0a 03=ab", high_lines, PIN_27,
     {IS(0x81, 39 + 2), IS(0xFF, 39 + 256)}},
    {0x19, "vblk_stop", NULL, "0f=0a 03=ab", high_lines, PIN_27, {IS(0x81, 39 - 2), IS(0xFF, 0)}},
    {0x1B, "comb_mode", EDGES, "1a=04", edge_response, 0,
     {{0x0, 3 / 4.0, 0.05}, {0x2, 1 / 2.0, 0.05}, {0x8, 1 / 2.0, 0.05}}},
    {0x1B, "comb_mode", EDGES, "1a=04", edge_response, -1,
     {{0x0, 1 / 4.0, 0.05}, {0x2, 1 / 2.0, 0.05}, {0x4, 1 / 4.0, 0.05}, {0x6, 1 / 8.0, 0.05},
      {0x8, 0, 0.05}}},
    {0x1B, "comb_mode", EDGES, "1a=08", edge_response, 0, {{0x3, 1, 0.05}, {0x2, 1 / 2.0, 0.05}}},
};

static const field_test tvp5151_only[] = {
    {0x05, "avid_select", NULL, "03=0d", high_lines, TVPEMU_PIN_AVID,
     {IS(0, 0), IS(1, 525 * 1444.0 / 1716)}},
};
/* clang-format on */

START_TEST(both_chips)
{
    run_field_test_after(_i % 2 ? TVPEMU_TVP5150A : TVPEMU_TVP5150AM1, &common[_i / 2],
                         BENCH_QUICK_MS);
}
END_TEST

START_TEST(tvp5150am1)
{
    run_field_test_after(TVPEMU_TVP5150AM1, &am1_only[_i], BENCH_QUICK_MS);
}
END_TEST

START_TEST(tvp5150a)
{
    run_field_test_after(TVPEMU_TVP5150A, &a_only[_i], BENCH_QUICK_MS);
}
END_TEST

/* The rows of the AM1 stand for the fields that the two share. */
START_TEST(tvp5151)
{
    run_field_test_after(TVPEMU_TVP5151, &tvp5151_only[_i], BENCH_QUICK_MS);
}
END_TEST

static void assert_complete(tvpemu_model model, const field_test *own, int own_count)
{
    field_test all[COUNT(common) + COUNT(am1_only) + COUNT(a_only)];
    memcpy(all, common, sizeof common);
    memcpy(all + COUNT(common), own, own_count * sizeof *own);
    assert_fields_tested(model, 0x00, 0x8F, all, COUNT(common) + own_count);
    assert_fields_tested(model, 0xC0, 0xC2, all, COUNT(common) + own_count);
}

START_TEST(no_field_is_left_out)
{
    assert_complete(TVPEMU_TVP5150AM1, am1_only, COUNT(am1_only));
    assert_complete(TVPEMU_TVP5150A, a_only, COUNT(a_only));
    field_test own[COUNT(am1_only) + COUNT(tvp5151_only)];
    memcpy(own, am1_only, sizeof am1_only);
    memcpy(own + COUNT(am1_only), tvp5151_only, sizeof tvp5151_only);
    assert_complete(TVPEMU_TVP5151, own, COUNT(own));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, both_chips, 0, 2 * COUNT(common));
    tcase_add_loop_test(tests, tvp5150am1, 0, COUNT(am1_only));
    tcase_add_loop_test(tests, tvp5150a, 0, COUNT(a_only));
    tcase_add_loop_test(tests, tvp5151, 0, COUNT(tvp5151_only));
    tcase_add_test(tests, no_field_is_left_out);
}
