/* The rules of docs/architecture.md. */
#include "board/tvpemu_board.h"
#include "tests/support/test.h"

/* "FOLDER INCLUDED" for every include that leaves its folder. Above the core, each one counts. */
#define FOLDER "(board/[^:\"]+|tools/[^/]+|[^/]+)"
#define EDGES                                                                                      \
    "cd $ROOT; grep -rE '^#include \"[a-z_0-9]+/' emu dsp regs vbi i2c_slave simd util board "     \
    "tools |"                                                                                      \
    " grep -v tvpemu_board.h | sed -E 's,^" FOLDER "/[^:]*:#include \"" FOLDER "/.*,\\1 \\2,' |"   \
    " sort -u | awk '$1 != $2'"
#define C_FILES "--include='*.[ch]' --include='*.cpp'"
/* These are not hosts. They share the board library's readers, writers and generator. */
#define FILE_TOOLS                                                                                 \
    "^tools/(gen|streams|registers|real|import)/|"                                                 \
    "^tools/cli/(gen|inspect|convert|diff|play|regs|verify|import|survey)_command"

/* `command` runs at the project's root, and prints what breaks a rule. */
static void assert_finds_nothing(const char *command)
{
    const shell_result found = shell("cd $ROOT; %s", command);
    ck_assert_msg(!*found.out && !*found.err, "%.2000s%.500s", found.out, found.err);
}

START_TEST(no_folder_includes_one_that_includes_it)
{
    assert_contains(shell_ok(EDGES " | tsort").out, "board/session");
}
END_TEST

START_TEST(the_core_includes_only_its_four_blocks_and_they_only_the_vector_layer)
{
    ck_assert_str_eq(shell_ok(EDGES " | grep -vE '^(tools|board)'").out,
                     "dsp simd\nemu dsp\nemu i2c_slave\nemu regs\nemu vbi\nvbi simd\n");
}
END_TEST

START_TEST(the_tools_see_only_the_public_header)
{
    ck_assert_str_eq(
        shell_ok("grep -rhoE '\"(emu|dsp|regs|vbi|simd|i2c_slave)/.*\\.h\"' $ROOT/{tools,board} "
                 "--include='*.[ch]' | sort -u")
            .out,
        "\"emu/tvpemu.h\"\n");
}
END_TEST

/* Each part of board/ includes only those before it. */
START_TEST(the_parts_of_the_board_are_in_order)
{
    assert_finds_nothing(
        EDGES
        " | awk 'BEGIN { n = split(\"emu guest util capture signals report session outputs scripts "
        "api tools\", parts); while (n) rank[parts[n]] = n-- }"
        "{ gsub(\"board/\", \"\"); gsub(\"/[^ ]*\", \"\") }"
        "rank[$1] > 1 && !(rank[$2] && rank[$2] <= rank[$1])'");
}
END_TEST

START_TEST(a_host_includes_only_the_public_headers)
{
    assert_finds_nothing(
        "grep -rE '^#include .(board|emu|dsp|regs|vbi|simd|i2c_slave)/' tools " C_FILES
        " | grep -vE '/tvpemu(_board)?\\.h\"|" FILE_TOOLS "'");
    assert_finds_nothing(
        "grep -rE '^#include .(board|emu|dsp|regs|vbi|simd|i2c_slave|util|tools)/' "
        "hosts hdl examples -s " C_FILES);
}
END_TEST

START_TEST(the_blocks_name_no_chip)
{
    assert_finds_nothing("grep -rniE 'tvp51|dm51' dsp vbi i2c_slave");
}
END_TEST

START_TEST(nothing_above_the_core_chooses_by_chip)
{
    assert_finds_nothing("grep -rnE 'TVPEMU_(TVP|DM)51' board util tools " C_FILES
                         " | grep -vE '^[^ ]+ +/?\\*'");
}
END_TEST

/* Where the objects of the board library and of util/ use one of these symbols. */
static const char *objects_that_use(const char *symbols)
{
    return shell_ok("cd $ROOT; find board util -name '*.c' | LC_ALL=C sort | sed 's/c$/o/' |"
                    " (cd $BUILD/obj; xargs nm -Au 2>/dev/null) | grep -E ' (__)?(%s)(_chk)?$' |"
                    " cut -d: -f1 | uniq | xargs",
                    symbols)
        .out;
}

START_TEST(the_board_prints_and_handles_signals_in_few_places_and_never_exits)
{
    ck_assert_str_eq(
        objects_that_use("stdout|stderr|printf|puts|putchar|perror|warn_user|error_report"),
        "board/report/progress.o board/session/console.o board/session/session.o util/error.o\n");
    ck_assert_str_eq(objects_that_use("signal|sysv_signal|sigaction|interrupt_catch"),
                     "board/api/open.o util/interrupt.o\n");
    ck_assert_str_eq(
        objects_that_use("exit|_exit|abort|atexit|chdir|setenv|setlocale|umask|strtok|rand"), "\n");
}
END_TEST

/* The exceptions are the caught signal, and the addresses of libraries loaded on demand. */
START_TEST(the_libraries_have_no_variables_of_their_own)
{
    assert_finds_nothing(
        "grep -rE '^ *(static|_Thread_local) [^(]*(=|;|\\{$)' emu dsp regs vbi i2c_slave board "
        "util " C_FILES
        " | grep -vE 'static const|util/interrupt.c|preview/(window|canvas).c:static struct'");
}
END_TEST

START_TEST(the_libraries_export_what_their_headers_declare)
{
    static const char *const libraries[][2] = {{"tvpemu", "emu/tvpemu.h"},
                                               {"tvpemu-board", "board/tvpemu_board.h"}};
    shell_ok("tr '\\n' ' ' <$ROOT/%s | grep -oE 'TVPEMU_API [^(;]*tvpemu_[a-z0-9_]+\\(' | grep -oE "
             "'[a-z0-9_]+\\($' | tr -d '(' | sort >declared;"
             "test -s declared; l=$BUILD/lib%s; for list in \"nm -D $l.so\" \"nm -g $l.a\"; do"
             " $list --defined-only | awk 'NF == 3 && $3 !~ /^_/ {print $3}' | sort | diff "
             "declared - >&2 || exit; done",
             libraries[_i][1], libraries[_i][0]);
}
END_TEST

/* A member added later must not lie in what an older host's `size` already covers. */
#define ENDS_WITH(type, member)                                                                    \
    _Static_assert(offsetof(type, member) + sizeof(((type *)0)->member) == sizeof(type),           \
                   #type " has tail padding")

ENDS_WITH(tvpemu_observer, batch_steps);
ENDS_WITH(tvpemu_source, rate_millihz);
ENDS_WITH(tvpemu_board_options, user);
ENDS_WITH(tvpemu_watcher, finish);
ENDS_WITH(tvpemu_port_options, line);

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
    tcase_add_test(tests, the_parts_of_the_board_are_in_order);
    tcase_add_test(tests, a_host_includes_only_the_public_headers);
    tcase_add_test(tests, the_blocks_name_no_chip);
    tcase_add_test(tests, nothing_above_the_core_chooses_by_chip);
    tcase_add_test(tests, the_board_prints_and_handles_signals_in_few_places_and_never_exits);
    tcase_add_test(tests, the_libraries_have_no_variables_of_their_own);
    tcase_add_loop_test(tests, the_libraries_export_what_their_headers_declare, 0, 2);
    tcase_add_test(tests, the_core_has_no_floating_point_and_no_input_or_output);
}
