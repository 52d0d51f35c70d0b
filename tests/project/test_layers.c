/* The rules of docs/architecture.md. */
#include "tests/support/test.h"

/* "FOLDER INCLUDED" for every include that leaves its folder. Above the core, each one counts. */
#define FOLDER "(board/[^:\"]+|tools/[^/]+|[^/]+)"
#define EDGES                                                                                      \
    "cd $ROOT; grep -rE '^#include \"[a-z_0-9]+/' emu dsp regs vbi i2c_slave simd util board "     \
    "tools |"                                                                                      \
    " sed -E 's,^" FOLDER "/[^:]*:#include \"" FOLDER "/.*,\\1 \\2,' |"                            \
    " sort -u | awk '$1 != $2'"

START_TEST(no_folder_includes_one_that_includes_it)
{
    assert_contains(shell_ok(EDGES " | tsort").out, "board/session");
}
END_TEST

START_TEST(the_core_includes_only_its_four_blocks_and_they_only_the_vector_layer)
{
    ck_assert_str_eq(shell_ok(EDGES " | grep -vE '^(tools|board)'").out,
                     "dsp simd\nemu dsp\nemu i2c_slave\nemu regs\nemu vbi\n");
}
END_TEST

START_TEST(the_tools_see_only_the_public_header)
{
    ck_assert_str_eq(
        shell_ok("grep -rhoE '\"(emu|dsp|regs|vbi|i2c_slave)/.*\\.h\"' $ROOT/{tools,board} "
                 "--include='*.[ch]' | sort -u")
            .out,
        "\"emu/tvpemu.h\"\n");
}
END_TEST

START_TEST(the_blocks_name_no_chip)
{
    const shell_result found = shell("cd $ROOT; grep -rniE 'tvp51|dm51' dsp vbi i2c_slave");
    ck_assert_msg(found.status == 1, "%.2000s", found.out);
}
END_TEST

START_TEST(the_core_has_no_floating_point_and_no_input_or_output)
{
    ck_assert_str_eq(
        shell_ok("cd $ROOT; grep -rhoE '^#include <.*>' emu dsp regs vbi i2c_slave simd |"
                 " cut -d' ' -f2 | LC_ALL=C sort -u | tr -d '\\n'")
            .out,
        "<arm_neon.h><immintrin.h><stdbool.h><stddef.h><stdint.h><stdlib.h><string.h>");
    const shell_result found = shell("cd $ROOT; grep -rnE '\\b(float|double) [a-z_*]+ *[=;,()[]' "
                                     "emu dsp regs vbi i2c_slave simd");
    ck_assert_msg(found.status == 1, "%.2000s", found.out);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, no_folder_includes_one_that_includes_it);
    tcase_add_test(tests, the_core_includes_only_its_four_blocks_and_they_only_the_vector_layer);
    tcase_add_test(tests, the_tools_see_only_the_public_header);
    tcase_add_test(tests, the_blocks_name_no_chip);
    tcase_add_test(tests, the_core_has_no_floating_point_and_no_input_or_output);
}
