/* A program that knows nothing of windows gets one from TVPEMU_OPTIONS. */
#include <stdlib.h>

#include "tests/board/host.h"

START_TEST(an_installed_host_shows_the_window_when_asked)
{
    const shell_result result = shell_ok(
        "MAKEFLAGS= make -s -C \"$ROOT\" -o all BUILD=\"$BUILD\" install PREFIX=\"$PWD/prefix\" "
        ">&2;"
        "export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig; cp $ROOT/examples/board/pixel.c .;"
        "awk '/^```$/ {c = 0} c; /^```c$/ {c = 1}' $ROOT/docs/board.md | cmp - pixel.c &&"
        "test $(wc -l <pixel.c) -le 20 &&" EXAMPLE_COMPILER
        " pixel.c $(pkg-config --cflags --libs tvpemu-board) -o pixel || exit\n"
        "printf 'leak:%%s\\n' libfontconfig libdbus-1 >known; export "
        "LSAN_OPTIONS=$LSAN_OPTIONS:suppressions=known\n"
        ". $ROOT/tests/preview/desktop.sh\n"
        "HOST=./pixel TVPEMU_OPTIONS='--preview --hold' start\n"
        "await grep -q Locked log; await shows_bars 30 806 380; quit; TVPEMU_OPTIONS=--preview "
        "./pixel");
    ck_assert_str_eq(result.out, "white is 235\nwhite is 235\n");
}
END_TEST

START_TEST(one_boards_window_outlives_anothers)
{
    setenv("SDL_VIDEODRIVER", "dummy", 1);
    tvpemu_board *first = host_open(PAL "--preview");
    tvpemu_board *second = host_open(PAL "--preview");
    host_enable(second);
    ck_assert(tvpemu_board_wait(first, 50 * MS));
    ck_assert_int_eq(tvpemu_board_close(first), 0);
    ck_assert(tvpemu_board_wait(second, 100 * MS));
    ck_assert_int_eq(tvpemu_board_close(second), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_installed_host_shows_the_window_when_asked);
    tcase_add_test(tests, one_boards_window_outlives_anothers);
}
