#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/grid/exact_math.h"
#include "tests/gen/probe.h"

#define MV_PER_CODE (700.0 / 219)

static double pixel_us(int line, double pixel)
{
    return (line - 1) * LINE_625_US + (132 + pixel) / 13.5;
}

static double code_at(probe_trace trace, int line, int pixel)
{
    return 16 + probe_mean(trace, pixel_us(line, pixel), pixel_us(line, pixel + 0.4)) / MV_PER_CODE;
}

static void draw_dot(void *user, uint64_t frame, unsigned row, unsigned line, gen_pixels *pixels)
{
    if (row == *(unsigned *)user) {
        ck_assert_uint_eq(frame, 0);
        ck_assert(line == 73 || line == 333);
    }
    for (int x = 0; x < GEN_WIDTH; x++) {
        pixels->y[x] = row == *(unsigned *)user && x == 300 ? 235 : 16;
        pixels->cb[x] = pixels->cr[x] = 128;
    }
}

START_TEST(a_callbacks_pixel_lands_at_the_bt601_position)
{
    unsigned row = 100;
    gen_recipe recipe = {.standard = _i ? GEN_PAL : GEN_NTSC,
                         .pedestal = GEN_PEDESTAL_OFF,
                         .frames = 1,
                         .picture = draw_dot,
                         .picture_user = &row};
    probe_trace trace = probe_recipe(&recipe, 0);
    size_t at = _i ? 72 * 1728 + 2 * (132 + 300) : 332 * 1716 + 2 * (122 + 300);
    assert_near(trace.mv[at], _i ? 700 : 714.3, 0.1);
    assert_near(trace.mv[at - 1], trace.mv[at + 1], 0.1);
    assert_near(trace.mv[at + 2], 0, 0.1);
}
END_TEST

START_TEST(planes_of_480_rows_start_at_line_23)
{
    static uint8_t y[480][GEN_WIDTH], chroma[480][GEN_WIDTH / 2];
    memset(chroma, 128, sizeof chroma);
    for (int row = 0; row < 480; row++) {
        memset(y[row], 16 + row % 200, GEN_WIDTH);
    }
    gen_recipe recipe = {.pedestal = GEN_PEDESTAL_OFF,
                         .frames = 1,
                         .planes = {y[0], chroma[0], chroma[0], 480, GEN_WIDTH / 2}};
    probe_trace trace = probe_recipe(&recipe, 0);
    const int lines[][2] = {{23, 0}, {286, 1}, {24, 2}, {262, 478}, {525, 479}};
    for (int i = 0; i < COUNT(lines); i++) {
        double start = (lines[i][0] - 1) * LINE_525_US;
        assert_near(probe_rms(trace, start + 15, start + 55) * 219 / 714.3, lines[i][1] % 200,
                    0.05);
    }
}
END_TEST

START_TEST(ramp_takes_three_pixels_to_a_code)
{
    probe_trace trace = probe("--standard pal --pattern ramp --duration 3ms");
    for (int code = 16; code <= 235; code++) {
        assert_near(code_at(trace, 30, 32 + 3 * (code - 16)), code, 0.02);
    }
}
END_TEST

START_TEST(multiburst_is_flat_at_another_rate)
{
    const double mhz[] = {0.5, 1, 2, 4, 4.8, 5.8};
    probe_trace trace = probe("--standard pal --pattern multiburst --duration 3ms --rate 35.1M");
    for (int packet = 0; packet < COUNT(mhz); packet++) {
        probe_fit fit = probe_tone(trace, pixel_us(30, 128 + 96 * packet),
                                   pixel_us(30, 196 + 96 * packet), mhz[packet]);
        assert_near(cabs(fit.tone), 210, 0.5);
        assert_near(fit.mean, 350, 0.5);
    }
}
END_TEST

START_TEST(zone_plate_is_round_and_sweeps_to_6_mhz)
{
    probe_trace trace = probe("--standard pal --pattern zoneplate --frames 1");
    assert_near(probe_frequency(trace, pixel_us(167, 50), pixel_us(167, 70)), 5, 0.03);
    /* 120 rows are as far as 110 pixels. */
    assert_near(code_at(trace, 167 + 60, 360), code_at(trace, 167, 470), 0.2);
    assert_near(code_at(trace, 167, 360), 16 + 0.9 * 219, 0.1);
}
END_TEST

START_TEST(sines_have_their_frequency_and_height)
{
    const char *common = "--standard pal --duration 3ms --amplitude 40";
    probe_trace luma =
        probe("%s --pattern luma-sine --frequency 5MHz --colour 100,128,128", common);
    probe_fit fit = probe_tone(luma, pixel_us(31, 20), pixel_us(31, 700), 5);
    assert_near(cabs(fit.tone), 40 * MV_PER_CODE, 0.1);
    assert_near(fit.mean, 84 * MV_PER_CODE, 0.1);

    probe_trace chroma = probe("%s --pattern chroma-sine --frequency 2M", common);
    fit = probe_tone(chroma, pixel_us(31, 20), pixel_us(31, 695), PAL_MHZ - 2);
    assert_near(cabs(fit.tone), 700 * 40 / 224.0 * hypot(0.493 / 0.564, 0.877 / 0.713) / 2, 0.3);
}
END_TEST

START_TEST(colour_edges_are_bands_of_the_bars)
{
    const double luma[] = {235, 162, 131, 112, 84, 65, 35, 16};
    probe_trace trace = probe("--standard pal --pattern colour-edges --frames 1 --no-colour");
    for (int band = 0; band < 8; band++) {
        assert_near(code_at(trace, 23 + 36 * band, 600), luma[band], 0.55);
        assert_near(code_at(trace, 336 + 36 * band + 35, 100), luma[band], 0.55);
    }
}
END_TEST

static void draw_blue_sine(void *mhz, uint64_t frame, unsigned row, unsigned line,
                           gen_pixels *pixels)
{
    (void)frame, (void)row, (void)line;
    for (int x = 0; x < GEN_WIDTH; x++) {
        pixels->y[x] = pixels->cr[x] = 128;
        pixels->cb[x] = (float)(128 + 80 * sin(2 * M_PI * *(double *)mhz * x / 13.5));
    }
}

static double chroma_filter_db(double mhz)
{
    gen_recipe recipe = {.standard = GEN_PAL,
                         .duration_ns = 3000000,
                         .picture = draw_blue_sine,
                         .picture_user = &mhz};
    double from = pixel_us(31, 30), to = pixel_us(31, 690);
    double filtered = cabs(probe_tone(probe_recipe(&recipe, 0), from, to, PAL_MHZ + mhz).tone);
    recipe.wide_chroma = true;
    return 20 * log10(filtered /
                      cabs(probe_tone(probe_recipe(&recipe, 0), from, to, PAL_MHZ + mhz).tone));
}

START_TEST(chroma_filter_meets_smpte_170m)
{
    ck_assert_double_gt(chroma_filter_db(1.3), -2);
    ck_assert_double_lt(chroma_filter_db(3.6), -20);
}
END_TEST

START_TEST(s_video_wires_add_up_to_composite)
{
    gen_recipe recipe = {.standard = (gen_standard)_i, .frames = 1, .rate_millihz = 20000000000};
    probe_trace composite = probe_recipe(&recipe, 0);
    recipe.kind = TVPEMU_SVIDEO;
    probe_trace luma = probe_recipe(&recipe, 0), chroma = probe_recipe(&recipe, 1);
    ck_assert_double_gt(probe_rms(chroma, 0, 4e4), 40);
    assert_near(probe_rms(probe_difference(probe_difference(composite, luma), chroma), 0, 4e4), 0,
                0.05);
}
END_TEST

START_TEST(component_wires_span_700_mv)
{
    gen_recipe recipe = {.standard = GEN_PAL,
                         .kind = TVPEMU_COMPONENT,
                         .pattern = GEN_BARS_100,
                         .duration_ns = 3000000};
    probe_trace pb = probe_recipe(&recipe, 1), pr = probe_recipe(&recipe, 2);
    assert_near(probe_mean(pb, pixel_us(30, 100), pixel_us(30, 170)), -350, 0.1);
    assert_near(probe_mean(pr, pixel_us(30, 460), pixel_us(30, 530)), 350, 0.1);
    assert_near(probe_rms(pb, pixel_us(30, -132), pixel_us(30, 0)), 0, 0.01);
}
END_TEST

static const char *const png_types[] = {"rgb24 -s 720x576", "rgba64be -s 2048x1080",
                                        "gray -s 64x48", "monob -s 1000x30",
                                        "rgb24 -flags +ildct -s 300x200"};

START_TEST(any_png_is_stretched_over_the_screen)
{
    shell_ok("printf 'P2 2 2 255 255 0 0 255 ' | ffmpeg -v error -f pgm_pipe -i - "
             "-sws_flags neighbor -pix_fmt %s 'a b.png'",
             png_types[_i]);
    probe_trace trace = probe("--standard pal --frames 1 --png '%s'", scratch("a b.png"));
    assert_near(code_at(trace, 60, 200), 235, 1);
    assert_near(code_at(trace, 60, 500), 16, 1);
    assert_near(code_at(trace, 590, 200), 16, 1);
    assert_near(code_at(trace, 590, 500), 235, 1);
    assert_near(probe_fall(trace, pixel_us(60, 200), 350), pixel_us(60, 359.5), 0.01);
}
END_TEST

START_TEST(exact_maths_agrees_with_libm)
{
    for (int i = -3000; i <= 3000; i += 23) {
        assert_near(exact_sin(i / 997.0), sin(2 * M_PI * i / 997.0), 1e-13);
        assert_near(exact_from_db(i / 25.0) / pow(10, i / 500.0), 1, 1e-13);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_callbacks_pixel_lands_at_the_bt601_position, 0, 2);
    tcase_add_test(tests, planes_of_480_rows_start_at_line_23);
    tcase_add_test(tests, ramp_takes_three_pixels_to_a_code);
    tcase_add_test(tests, multiburst_is_flat_at_another_rate);
    tcase_add_test(tests, zone_plate_is_round_and_sweeps_to_6_mhz);
    tcase_add_test(tests, sines_have_their_frequency_and_height);
    tcase_add_test(tests, colour_edges_are_bands_of_the_bars);
    tcase_add_test(tests, chroma_filter_meets_smpte_170m);
    tcase_add_loop_test(tests, s_video_wires_add_up_to_composite, GEN_NTSC, GEN_SECAM + 1);
    tcase_add_test(tests, component_wires_span_700_mv);
    tcase_add_loop_test(tests, any_png_is_stretched_over_the_screen, 0, COUNT(png_types));
    tcase_add_test(tests, exact_maths_agrees_with_libm);
}
