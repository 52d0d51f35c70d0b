/* What was written for a release, or stored with it, still works. Each folder here holds one
 * release's header, a program, and files that the release itself made. None of them is edited. */
#include "tests/support/test.h"

#define IN_RELEASE "cp -r \"$ROOT\"/tests/compatibility/0.1.0/* . && "

/* From the datasheets, and from the program's own two writes. */
static const char expected_of_program[] = "09h resets to 80, with field mask ff\n"
                                          "tvp5147m1 has 10 bits\n"
                                          "id 51 50\n"
                                          "cause outputs-disabled\n"
                                          "finding reserved-register at 27, value 5a\n"
                                          "lock 111, PAL 1, 625 lines\n"
                                          "driven 1, divider 1\n"
                                          "causes 0, more findings 0\n"
                                          "writes 2, every clock 1, white 1\n";

/* Its binary must work with today's shared library, and its source with today's header. */
static const char *const headers[] = {"true", "cp \"$ROOT/emu/tvpemu.h\" ."};

START_TEST(a_released_program_runs)
{
    shell_ok(IN_RELEASE "%s && " EXAMPLE_COMPILER " -std=c11 program.c \"$BUILD/libtvpemu.so.0\" "
                        "-Wl,-rpath,\"$BUILD\" -o program",
             headers[_i]);
    ck_assert_str_eq(
        shell_ok("tvpemu gen --standard pal --frames 9 -o bars.s16 && ./program <bars.s16").out,
        expected_of_program);
}
END_TEST

START_TEST(every_released_function_is_still_exported)
{
    shell_ok(IN_RELEASE "grep ^TVPEMU_API tvpemu.h | grep -oE 'tvpemu_\\w+\\(' | tr -d '(' |"
                        "sort >released && test $(wc -l <released) -gt 40");
    ck_assert_str_eq(shell_ok("nm -Dj --defined-only \"$BUILD/libtvpemu.so.0\" | sort |"
                              "comm -23 released -")
                         .out,
                     "");
}
END_TEST

START_TEST(every_released_member_and_constant_is_where_it_was)
{
    shell_ok(IN_RELEASE "layout() { \"$ROOT/tests/compatibility/layout\" tvpemu.h \"$1\"; };"
                        "layout tvpemu.h >released && layout \"$ROOT/emu/tvpemu.h\" >today &&"
                        "test $(wc -l <released) -gt 150");
    ck_assert_str_eq(shell_ok("comm -23 released today").out, "");
}
END_TEST

START_TEST(every_released_option_is_still_offered)
{
    ck_assert_str_eq(shell_ok(IN_RELEASE "while read -r command options; do"
                                         "  help=$(tvpemu $command --help) || echo $command;"
                                         "  for option in $options; do"
                                         "    grep -qwe $option <<<$help || echo $command $option;"
                                         "  done; done <options.txt")
                         .out,
                     "");
}
END_TEST

START_TEST(a_released_script_prints_what_it_did)
{
    shell_ok(IN_RELEASE "tvpemu run script.i2c >today && diff script.txt today");
}
END_TEST

START_TEST(a_released_recording_replays_whole)
{
    shell_ok(
        IN_RELEASE
        "tvpemu run recording.i2c --trace-file today.txt && grep 'w 03 0d' today.txt &&"
        "accesses() { awk '$3 == \"w\" { print $3, $4, $5 } $3 == \"r\" { print $3, $4 }' $1; };"
        "diff <(accesses trace.txt) <(accesses today.txt)");
}
END_TEST

static const char *const chips[] = {"tvp5150am1", "tvp5150a", "tvp5147m1", "dm5150"};

START_TEST(a_released_vector_says_that_the_model_changed_and_can_be_updated)
{
    const shell_result before = shell(IN_RELEASE "tvpemu verify %s.vec", chips[_i]);
    assert_contains(before.out, "model has changed from revision 1");
    ck_assert_int_eq(before.status, 1);
    shell_ok("v=%s.vec; cp $v old && tvpemu verify --update $v && tvpemu verify $v &&"
             "cmp <(sed /^expected/q old) <(sed /^expected/q $v)",
             chips[_i]);
}
END_TEST

START_TEST(a_report_keeps_every_released_member)
{
    shell_ok(IN_RELEASE "tvpemu run mistake.i2c --report today.json;"
                        "members() { jq -r 'paths as $p | ($p | map(numbers = 0) | join(\".\")) +"
                        " \" \" + (getpath($p) | type)' $1 | sort -u; };"
                        "members report.json >released && members today.json >today &&"
                        "grep -q '^findings.0.name string' released");
    ck_assert_str_eq(shell_ok("comm -23 released today").out, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_released_program_runs, 0, COUNT(headers));
    tcase_add_test(tests, every_released_function_is_still_exported);
    tcase_add_test(tests, every_released_member_and_constant_is_where_it_was);
    tcase_add_test(tests, every_released_option_is_still_offered);
    tcase_add_test(tests, a_released_script_prints_what_it_did);
    tcase_add_test(tests, a_released_recording_replays_whole);
    tcase_add_loop_test(tests, a_released_vector_says_that_the_model_changed_and_can_be_updated, 0,
                        COUNT(chips));
    tcase_add_test(tests, a_report_keeps_every_released_member);
}
