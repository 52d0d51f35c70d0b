/* The comb, measured through the whole path. Each case runs in NTSC and in PAL. */
#include <math.h>

#include "tests/dsp/path.h"

enum { LINE = 100, LEFT = 100, WIDTH = 520, AMPLITUDE = 40, SETTLED_MS = 130 };

static const double subcarriers_mhz[] = {3.579545, 4.43361875};

static signal_path *sine(int pal, const char *pattern, double mhz)
{
    return path_from_recipe(
        "--standard %s --pattern %s --colour 126,128,128 --amplitude %d --frequency %.0f",
        pal ? "pal" : "ntsc", pattern, AMPLITUDE, mhz * 1e6);
}

static double gain_of(signal_path *path, picture_part part)
{
    path_run_to(path, SETTLED_MS);
    return path_ripple(path, LINE, LEFT, WIDTH, part) / AMPLITUDE;
}

START_TEST(the_comb_passes_luma_to_5_mhz_within_3_db)
{
    static const double mhz[] = {1, 2.5, 3.2, 3.579545, 4, 4.43361875, 5};
    for (int i = 0; i < COUNT(mhz); i++) {
        signal_path *path = sine(_i % 2, "luma-sine", mhz[i]);
        path->controls.chroma.comb_lines = (uint8_t)(4 + _i / 2);
        ck_assert_double_eq_tol(20 * log10(gain_of(path, PART_Y)), 0, 3);
    }
}
END_TEST

static double false_colour(int index, bool comb)
{
    signal_path *path = sine(index % 2, "luma-sine", subcarriers_mhz[index % 2]);
    path->controls.chroma.comb_lines = (uint8_t)(4 + index / 2);
    path->controls.luma.trap = !comb;
    path->controls.chroma.comb = comb;
    return hypot(gain_of(path, PART_CB), gain_of(path, PART_CR));
}

START_TEST(the_comb_leaves_20_db_less_false_colour_than_the_trap)
{
    const double with_trap = false_colour(_i, false);
    ck_assert_double_gt(with_trap, 1);
    ck_assert_double_lt(false_colour(_i, true), with_trap / 10);
}
END_TEST

/* Bands of one luma, so that only the chroma says where an edge is; opposite colours among them. */
static void equal_luma_bands(void *user, uint64_t frame, unsigned row, unsigned line,
                             gen_pixels *pixels)
{
    static const float colours[][2] = {{180, 180}, {76, 76}, {128, 128}, {76, 190}, {190, 100}};
    (void)user;
    (void)frame;
    (void)row;
    for (int x = 0; x < GEN_WIDTH; x++) {
        pixels->y[x] = 126;
        pixels->cb[x] = colours[line / 9 % 5][0];
        pixels->cr[x] = colours[line / 9 % 5][1];
    }
}

static int dots_at_edges(int index, bool adaptive)
{
    gen_recipe recipe = gen_recipe_default();
    recipe.standard = index % 2 ? GEN_PAL : GEN_NTSC;
    recipe.pattern = GEN_COLOUR_EDGES;
    recipe.picture = index & 4 ? equal_luma_bands : NULL;
    signal_path *path = path_from(&recipe);
    path->controls.chroma.comb_lines = (uint8_t)(4 + index / 2 % 2);
    path->controls.chroma.adaptive = adaptive;
    path_run_to(path, SETTLED_MS);
    double worst = 0;
    for (int line = 30; line < 255; line++) {
        const double mean = path_mean(path, line, 1, LEFT, WIDTH, PART_Y);
        for (int x = LEFT; x < LEFT + WIDTH; x++) {
            worst = fmax(worst, fabs(path_code(path, line, x, PART_Y) - mean));
        }
    }
    return (int)worst;
}

START_TEST(horizontal_colour_edges_show_no_hanging_dots)
{
    ck_assert_int_gt(dots_at_edges(_i, false), 15);
    ck_assert_int_le(dots_at_edges(_i, true), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_comb_passes_luma_to_5_mhz_within_3_db, 0, 4);
    tcase_add_loop_test(tests, the_comb_leaves_20_db_less_false_colour_than_the_trap, 0, 4);
    tcase_add_loop_test(tests, horizontal_colour_edges_show_no_hanging_dots, 0, 8);
}
