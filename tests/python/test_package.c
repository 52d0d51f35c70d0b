/* The Python package, from the installed files and from its wheel. Its own tests are pytest's. */
#include "tests/support/sanitizers.h"
#include "tests/support/test.h"

#define MAKE "MAKEFLAGS= make -s -C \"$ROOT\" -o all BUILD=" BUILD_DIR
#define INSTALLED                                                                                  \
    WITH_PYTHON MAKE " install PREFIX=\"$PWD/prefix\" >/dev/null;"                                 \
                     "export PYTHONPATH=$(echo \"$PWD\"/prefix/lib/python3*/site-packages);"

START_TEST(the_installed_package_passes_its_tests)
{
    const shell_result result =
        shell(INSTALLED "python3 -m pytest -q -p no:cacheprovider --basetemp tmp --tb=short "
                        "\"$ROOT/tests/python\" | tail -c 3000; exit ${PIPESTATUS[0]}");
    ck_assert_msg(result.status == 0, "%s%.800s", result.out, result.err);
}
END_TEST

START_TEST(the_example_gets_its_picture_and_its_twin_is_told_its_mistake)
{
    assert_contains(shell_ok(INSTALLED "python3 \"$ROOT/examples/python/check_decoder.py\"").out,
                    "the second bar is");
    const shell_result wrong =
        shell(INSTALLED "python3 \"$ROOT/examples/python/check_decoder.py\" wrong");
    ck_assert_int_eq(wrong.status, 1);
    assert_contains(wrong.err, "clock-disabled");
    assert_contains(wrong.err, "03h");
}
END_TEST

START_TEST(the_wheel_installs_and_carries_its_libraries)
{
    shell_ok(MAKE " -o " BUILD_DIR "/libtvpemu.so -o " BUILD_DIR "/libtvpemu-board.so wheel;"
                  "/usr/bin/python3 -m pip install -q --no-index --no-deps --target site "
                  "\"$BUILD\"/tvpemu-*.whl");
    ck_assert_str_eq(shell_ok(WITH_PYTHON "PYTHONPATH=site python3 -c 'import tvpemu; "
                                          "print(tvpemu.Board().read(0x80, 2)); "
                                          "print(open(\"/proc/self/maps\").read())' |"
                                          "grep -E \"^b'|libtvpemu\" | grep -v /site/tvpemu/lib/")
                         .out,
                     "b'QP'\n");
    ck_assert_int_eq(shell("grep -q pytest11 site/*/entry_points.txt").status, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_installed_package_passes_its_tests);
    tcase_add_test(tests, the_example_gets_its_picture_and_its_twin_is_told_its_mistake);
    tcase_add_test(tests, the_wheel_installs_and_carries_its_libraries);
}
