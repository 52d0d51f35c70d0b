/* Each host's example and its wrong twin, built from the installed files. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/firmware/build.h"

static const struct {
    const char *host, *file, *language, *options;
    const char *says, *mistake;
} examples[] = {
    {"arduino", "decoder.ino", "c++", "--pins RESETB=4,INTREQ=2", "locked after",
     "access-too-soon"},
    {"esp-idf", "main.c", "c", "", "decoder: found TVP5150", "wrong-address"},
    {"stm32", "main.c", "c", "", "luma: 235 162 131 112 84 65 35 16", "LineStartCode takes 9Dh"},
};

static void build_example(int index, bool wrong)
{
    char arguments[64];
    shell_ok("from=$ROOT/examples/%s; sed %s $from/%s >source", examples[index].host,
             wrong ? "-f $from/wrong.sed" : "''", examples[index].file);
    snprintf(arguments, sizeof arguments, "-x %s source", examples[index].language);
    const shell_result built = build_firmware(examples[index].host, arguments);
    ck_assert_msg(built.status == 0, "%.2000s", built.err);
}

static shell_result run_example(int index, const char *outputs)
{
    return shell("TVPEMU_OPTIONS=\"" PAL "--frames 9 --strict %s %s\" ./firmware >printed",
                 examples[index].options, outputs);
}

/* BT.601's 100/0/75/0 bars, on a line of the last frame. */
static void assert_bars(const char *name)
{
    static const int lumas[] = {235, 162, 131, 112, 84, 65, 35, 16};
    enum { WIDTH = 720, FRAME_BYTES = 2 * WIDTH * 576 };
    size_t size = 0;
    uint8_t *file = read_whole_file(scratch(name), &size);
    ck_assert_uint_gt(size, FRAME_BYTES);
    const uint8_t *line = file + size - FRAME_BYTES + 200 * WIDTH;
    for (int bar = 0; bar < COUNT(lumas); bar++) {
        ck_assert_int_le(abs(line[90 * bar + 45] - lumas[bar]), 2);
    }
    free(file);
}

START_TEST(the_example_gives_a_picture_that_repeats_and_replays)
{
    build_example(_i, false);
    const shell_result result = run_example(_i, "-o bars.y4m -o first.656 --record first.i2c");
    ck_assert_msg(result.status == 0, "%.2000s", result.err);
    assert_contains(shell_ok("cat printed").out, examples[_i].says);
    assert_bars("bars.y4m");

    /* What the firmware prints must stay out of a picture on standard output. */
    assert_contains(run_example(_i, "-o - --record second.i2c").err, examples[_i].says);
    shell_ok("cmp first.656 printed && cmp first.i2c second.i2c &&"
             " tvpemu run first.i2c -o replay.656 && cmp first.656 replay.656");
}
END_TEST

START_TEST(its_wrong_twin_is_told_its_mistake)
{
    build_example(_i, true);
    const shell_result result = run_example(_i, "");
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, examples[_i].mistake);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_example_gives_a_picture_that_repeats_and_replays, 0,
                        COUNT(examples));
    tcase_add_loop_test(tests, its_wrong_twin_is_told_its_mistake, 0, COUNT(examples));
}
