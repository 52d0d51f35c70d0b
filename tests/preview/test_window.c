/* The real window, on a display of its own. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"

#define DESKTOP ". $ROOT/tests/preview/desktop.sh\n"
#define PAL "--gen '--standard pal' "
/* 720 pixels of 12:11 by 576, in a window of the usual size. */
#define BARS "await shows_bars 30 806 380\n"
#define H_LOCK "853 75"

START_TEST(it_shows_the_bars_and_every_view)
{
    shell_ok(DESKTOP "start decode " PAL "--preview\n" BARS
                     "shows 400 96 00bf00; shows 400 656 00bf00\n"
                     "shows 400 86 05070a; shows 400 666 05070a\n"
                     "press f 2; await shows_bars 177 772 200\n"
                     "shows 100 200 22304a; shows 786 500 c792ff\n"
                     "press 3; await shows 500 100 0a0e14\n"
                     "press 4; await shows_bars 26 158 110\n"
                     "press 5; await shows 700 700 171b22\n"
                     "press Tab\n" BARS "quit");
}
END_TEST

START_TEST(the_picture_keeps_its_shape_when_resized)
{
    shell_ok(DESKTOP "start decode --gen '--standard ntsc' --set 07=20 --preview\n"
                     "await shows_bars 30 806 380\n"
                     "xdotool windowsize --sync $window 620 700\n"
                     "await shows_bars 15 403 350\n"
                     "shows 200 210 00bf00; shows 200 198 05070a\n"
                     "quit");
}
END_TEST

START_TEST(keys_work_through_the_bus_and_replay)
{
    shell_ok(DESKTOP "mkfifo bus.656; cksum < bus.656 > seen &\n"
                     "start decode " PAL
                     "--preview --record keys.i2c -o bus.656 --frames 100000\n" BARS
                     "press B B c S h 0 p i; await shows " H_LOCK " 37262c\n"
                     "press i i\n" BARS "press u; await shows " H_LOCK " 37262c\n"
                     "press u; await shows " H_LOCK " 4cd98a\n"
                     "quit; await test -s seen\n"
                     "tvpemu run keys.i2c -o - | cksum | cmp - seen");
    ck_assert_str_eq(
        shell_ok("grep -E '^(w|fault) ' keys.i2c | cut -d'#' -f1 | xargs").out,
        "w 03 09 w 09 84 w 09 88 w 0c 7c w 0a 84 w 0b fc w 09 80 w 0c 80 w 0a 80 w 0b 00 "
        "w 00 02 w 00 01 w 00 00 fault signal-lost on fault signal-lost off\n");
    assert_contains(shell_ok("ffprobe tvpemu-0001.png").err, "720x576");
}
END_TEST

START_TEST(a_control_may_span_two_registers)
{
    shell_ok(DESKTOP "start decode " PAL "--chip dm5150 --preview --record keys.i2c\n"
                     "press h H H; quit");
    assert_contains(shell_ok("grep '^w ' keys.i2c | cut -d'#' -f1 | xargs").out,
                    "w 2c fc w 33 03 w 2c 00 w 33 00 w 2c 04 w 33 00");
}
END_TEST

START_TEST(a_pause_stops_time_and_a_step_is_one_field)
{
    shell_ok(DESKTOP
             "start decode " PAL "--preview --trace\n" BARS
             "press space Right B; sleep 0.3; press B Right Right period Right Right B; quit");
    double ms[3];
    const char *times = shell_ok("grep -i brightness log | grep -Eo '[0-9]+\\.[0-9]+'").out;
    ck_assert_int_eq(sscanf(times, "%lf %lf %lf", &ms[0], &ms[1], &ms[2]), 3);
    ck_assert_double_lt(ms[1] - ms[0], 0.5);
    ck_assert_double_eq_tol(ms[2] - ms[1], 100, 2);
}
END_TEST

START_TEST(watching_changes_nothing)
{
    shell_ok("printf '%%s\\n' 'w 03 0d' 'w 27 00' 'wait 300ms' 'r 88 5' 'wait 300ms' 'r 86 7' > "
             "poll.i2c");
    shell_ok(DESKTOP "run='run poll.i2c --gen=--noise=30'\n"
                     "tvpemu $run -o plain.656 --trace-file plain.log > plain.out\n"
                     "start $run -o seen.656 --trace-file seen.log --hold > seen.out\n"
                     "press space 2 Down 3 4 Right 5 Next 1 f p space\n"
                     "await grep -q ^Output log; quit\n"
                     "cmp plain.656 seen.656; cmp plain.log seen.log; cmp plain.out seen.out");
}
END_TEST

START_TEST(it_says_why_there_is_no_picture)
{
    shell_ok(DESKTOP "echo 'wait 1000s' > idle.i2c; start run idle.i2c " PAL "--preview\n"
                     "await shows " H_LOCK " 4cd98a\n"
                     "shows 160 380 161a21; shows 80 380 05070a; quit");
}
END_TEST

START_TEST(it_plays_a_file_or_a_pipe)
{
    shell_ok(DESKTOP "tvpemu decode " PAL "--frames 8 -o - | tail -c 3240000 > bars.656\n"
                     "start play bars.656 --loop\n" BARS "quit\n"
                     "await shows 2 2 000000; mkfifo pipe; cat bars.656 > pipe &\n"
                     "start play pipe --hold --view raster; await shows_bars 177 772 200; quit\n"
                     "cat bars.656 | tvpemu play -");
    shell_result result = shell("seq 9999 > text.656; SDL_VIDEODRIVER=dummy tvpemu play text.656");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "text.656: has no BT.656 fields");
}
END_TEST

START_TEST(it_is_no_faster_than_real_time)
{
    shell_ok("from=$(date +%%s%%N); SDL_VIDEODRIVER=dummy tvpemu decode " PAL
             "--frames 25 --preview &&"
             "(($(date +%%s%%N) - from > 950000000))");
}
END_TEST

#ifdef HAVE_SECCOMP
START_TEST(it_shows_what_a_driver_does)
{
    shell_ok(DESKTOP
             "PATH+=:/usr/sbin; start exec " PAL "--bus 9 --preview -- sh -c "
             "'i2cset -y 9 0x5c 3 9; while [ ! -e done ] && [ -e log ]; do sleep 0.1; done'\n" BARS
             "touch done; wait $program");
}
END_TEST
#endif

#ifdef HAVE_USBREDIR
START_TEST(it_runs_while_the_stick_waits_for_its_host)
{
    shell_ok(DESKTOP "start usb " PAL "--socket stick --set 03=09 --preview\n"
                     "press 5; await shows 700 700 171b22; quit");
}
END_TEST
#endif

START_TEST(with_no_display_it_says_so_and_keeps_old_files)
{
    shell_result result =
        shell("echo old > x.656; env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER "
              "XDG_RUNTIME_DIR=$PWD tvpemu decode " PAL "--frames 9 --preview -o x.656");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "no display for the preview (DISPLAY is not set)");
    ck_assert_str_eq(shell_ok("cat x.656").out, "old\n");
}
END_TEST

START_TEST(other_commands_load_none_of_its_libraries)
{
    const char *loaded = shell_ok("LD_DEBUG=files tvpemu decode " PAL "--frames 9").err;
    assert_contains(loaded, "libc.so");
    ck_assert(!strstr(loaded, "libSDL") && !strstr(loaded, "libcairo"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_shows_the_bars_and_every_view);
    tcase_add_test(tests, the_picture_keeps_its_shape_when_resized);
    tcase_add_test(tests, keys_work_through_the_bus_and_replay);
    tcase_add_test(tests, a_control_may_span_two_registers);
    tcase_add_test(tests, a_pause_stops_time_and_a_step_is_one_field);
    tcase_add_test(tests, watching_changes_nothing);
    tcase_add_test(tests, it_says_why_there_is_no_picture);
    tcase_add_test(tests, it_plays_a_file_or_a_pipe);
    tcase_add_test(tests, it_is_no_faster_than_real_time);
#ifdef HAVE_SECCOMP
    tcase_add_test(tests, it_shows_what_a_driver_does);
#endif
#ifdef HAVE_USBREDIR
    tcase_add_test(tests, it_runs_while_the_stick_waits_for_its_host);
#endif
    tcase_add_test(tests, with_no_display_it_says_so_and_keeps_old_files);
    tcase_add_test(tests, other_commands_load_none_of_its_libraries);
}
