/* `run --device` and `survey`. The real chip is always one that `tvpemu exec` serves. */
#include <string.h>

#include "emu/tvpemu.h"
#include "tests/bridge/under_exec.h"

#define RUN "tvpemu run - --device /dev/i2c-77 "
#define SURVEY "tvpemu survey --device /dev/i2c-77 "

START_TEST(a_script_runs_with_a_trace_and_the_state_is_explained)
{
    shell_result result =
        run_shell("--quiet " PAL, "printf '%s\\n' 'r 80 2' 'w 09 11 22' 'until 88 0e/0e 9s'"
                                  " 'compare 09 11 23' 'fails expect 09 00' | " RUN "--trace");
    ck_assert_msg(result.status == 0, "%s", result.err);
    assert_contains(result.out, "80: 51 50\n");
    assert_contains(result.out, "was 23h in the capture, and this chip reads 22h\n");
    assert_contains(result.err, " ms  w 0a 22  ");
    assert_contains(result.err, "a real TVP5150AM1 at 5Ch on /dev/i2c-77");
    assert_contains(result.err, "outputs-disabled");
    ck_assert_ptr_null(strstr(result.err, "No lock"));

    result =
        run_shell("--quiet --i2csel 1", "printf 'i2csel 1\\nw 03 09\\nuntil 88 02/02 5ms' | " RUN);
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, ":3: until timed out");
    assert_contains(result.err, "finds no sync pulses");
    ck_assert_ptr_null(strstr(result.err, "outputs-disabled"));
}
END_TEST

static const struct {
    const char *board;
    const char *line;
    const char *options;
    const char *words;
} refusals[] = {
    {"--chip tvp5151", "r 80", "", "81h reads 51h and not 50h"},
    {"--chip tvp5150a", "r 80", "", "give --chip tvp5150a"},
    {"--chip dm5150", "r 80", "", "TVP5150AM1"},
    {"--i2csel 1", "r 80", "", "no TVP5150AM1 answers"},
    {"", "address 5d\\nw 00 00", "", "no TVP5150AM1 answers"},
    {"", "address 50\\nw 00 00", "", "other devices are left alone"},
    {"", "reset", "", ":2: a real bus cannot do 'reset'"},
    {"", "try plug gen", "", "a real bus cannot do"},
    {"", "i2c start b8 stop", "", "only whole transfers"},
    {"", "expct 80 51", "", "did you mean expect"},
    {"", "r 80", "-o a.png", "is for the emulated chip"},
};

START_TEST(what_cannot_be_done_is_refused_before_any_write)
{
    const shell_result result =
        shell("printf 'w 09 55\\n%s' | " EXEC "--quiet --record run.i2c %s -- " RUN "%s",
              refusals[_i].line, refusals[_i].board, refusals[_i].options);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, refusals[_i].words);
    ck_assert_str_eq(shell("grep -c '^w ' run.i2c").out, "0\n");
}
END_TEST

/* Without a signal, so that no answer is a time. */
START_TEST(a_chip_agrees_with_its_own_model_and_keeps_its_settings)
{
    const char *chip = tvpemu_describe(_i)->name;
    const shell_result result =
        shell_ok(EXEC "--quiet --chip %s --set 09=77 -- sh -c '" SURVEY "--chip %s >first; " SURVEY
                      "--chip %s >second'; cmp first second && cat first",
                 chip, chip, chip);
    assert_contains(result.out, " 09=77 ");
    assert_contains(result.out, "\nsame     r ff 3\n");
    assert_contains(result.out, "\n0 of ");
    ck_assert_ptr_null(strstr(result.out, "failed"));
}
END_TEST

/* The scripts' lists against the register tables. */
START_TEST(the_survey_reads_just_the_reserved_registers)
{
    const char *chip = tvpemu_describe(_i)->name;
    shell_ok("tvpemu survey --list --chip %s | sed -n '/reserved registers/,/^$/s/^r //p' |"
             " while read at count; do seq $((16#$at)) $((16#$at + count - 1)); done >asked;"
             "tvpemu regs --markdown | sed -n '/^## %s$/I,/^## /s/^| \\*\\*\\(..\\)h.*/0x\\1/p' |"
             " xargs printf '%%d\\n' | sort -n - asked | cmp - <(seq 0 255)",
             chip, chip);
}
END_TEST

/* A TVP5150A has another ROM, and no restart at 7Fh. */
START_TEST(another_chip_in_its_place_shows_differences)
{
    const char *report = shell_ok(EXEC "--quiet --chip tvp5150a " PAL " -- " SURVEY PAL
                                       " -o survey.txt && cat survey.txt")
                             .out;
    assert_contains(report, "differs  r 80 4: at 82h the chip read 03h, and the model 04h\n");
    assert_contains(
        report, "differs  try expect 88 00/04: it failed on the chip, and passed on the model\n");
    assert_contains(report, "try until 88 08/08 1s: the chip took ");
    assert_contains(run_shell("--quiet --chip tvp5147m1", SURVEY).err, "give --chip tvp5147m1");
}
END_TEST

START_TEST(an_interrupted_survey_puts_the_settings_back)
{
    const shell_result result = run_shell(
        "--quiet --record run.i2c " PAL, SURVEY PAL
        " -o survey.txt & until grep -q '^w 02 01' run.i2c; do sleep 0.005; done\n"
        "kill $!; wait $!; echo $?; i2cget -y 77 0x5c 2; i2cget -y 77 0x5c 9; ls survey*");
    ck_assert_str_eq(result.out, "143\n0x00\n0x80\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_script_runs_with_a_trace_and_the_state_is_explained);
    tcase_add_loop_test(tests, what_cannot_be_done_is_refused_before_any_write, 0, COUNT(refusals));
    tcase_add_loop_test(tests, a_chip_agrees_with_its_own_model_and_keeps_its_settings, 0,
                        (int)tvpemu_model_count());
    tcase_add_loop_test(tests, the_survey_reads_just_the_reserved_registers, 0,
                        (int)tvpemu_model_count());
    tcase_add_test(tests, another_chip_in_its_place_shows_differences);
    tcase_add_test(tests, an_interrupted_survey_puts_the_settings_back);
}
