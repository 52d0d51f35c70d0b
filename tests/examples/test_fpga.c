/* The example for each simulator, and its wrong twin. Each bench checks the picture itself. */
#include "tests/hdl/simulators.h"
#include "tests/support/test.h"

static const struct {
    const char *command;
    const char *success;
    const char *wrong;
    const char *mistake;
} examples[] = {
    {"$BUILD/examples/fpga", "received 414720 pixels; 4480 samples of the bars are right", "+wrong",
     "YOUT is enabled and SCLK is not"},
    {"icarus bench $ROOT/examples/fpga/icarus/bench.v", "received 288 rows, and the bars are right",
     "+wrong", "Fix: wait until SCL is high"},
    {"vhdl 08 bench $ROOT/examples/fpga/ghdl/bench.vhd",
     "received 288 rows, and the bars are right", "-gWRONG=true",
     "Fix: wait for the chip's start-up time"},
};

#define BARS WITH_SIMULATORS "TVPEMU_OPTIONS=\"--gen '--standard pal' --strict\" "

START_TEST(the_bench_receives_the_bars_and_breaks_no_rule)
{
    const shell_result result = shell_ok(BARS "%s", examples[_i].command);
    assert_contains(result.out, examples[_i].success);
    assert_contains(result.err, "PAL, 625 lines, colour");
}
END_TEST

START_TEST(the_wrong_twin_is_told_its_mistake)
{
    const shell_result result = shell(BARS "%s %s", examples[_i].command, examples[_i].wrong);
    ck_assert_int_ne(result.status, 0);
    assert_contains(result.err, examples[_i].mistake);
}
END_TEST

START_TEST(the_bench_fails_on_the_wrong_picture)
{
    const shell_result result =
        shell("ulimit -c 0; tvpemu gen --standard pal --frames 4 --pattern bars100 -o signal.s16 &&"
              "$BUILD/examples/fpga +tvpemu_a=signal.s16");
    ck_assert_int_ne(result.status, 0);
    assert_contains(result.out, "TVP5150\nlocked after");
    assert_contains(result.out, "not 162 44 142");
}
END_TEST

START_TEST(a_missing_file_is_named)
{
    const shell_result result = shell("$BUILD/examples/fpga +tvpemu_a=absent.s16");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.out, "absent.s16: No such file");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_bench_receives_the_bars_and_breaks_no_rule, 0, COUNT(examples));
    tcase_add_loop_test(tests, the_wrong_twin_is_told_its_mistake, 0, COUNT(examples));
    tcase_add_test(tests, the_bench_fails_on_the_wrong_picture);
    tcase_add_test(tests, a_missing_file_is_named);
}
