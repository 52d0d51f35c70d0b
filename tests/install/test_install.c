/* What is installed works away from the source tree. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"
#include "tools/cli/command.h"

/* "-o all" takes this build as it stands, whatever flags it was made with. */
#define MAKE "MAKEFLAGS= make -s -C \"$ROOT\" -o all BUILD=\"$BUILD\" "

/* `setup` puts the installation on the shell's paths. The programs are the manual's. */
static void assert_usable(const char *setup)
{
    const shell_result result = shell_ok(
        "set -e; %s; mkdir elsewhere; cd elsewhere; test \"$(type -p tvpemu)\" != "
        "\"$BUILD/tvpemu\";"
        "tvpemu gen --standard pal --frames 6 -o bars.s16; tvpemu decode bars.s16 -o bars.png;"
        "test -s bars.png; awk '/^```$/ {c = 0} c; /^```c$/ {c = 1}' \"$ROOT/docs/library.md\" "
        ">id.c;"
        "eval " EXAMPLE_COMPILER " id.c $(pkg-config --cflags --libs tvpemu) -o shared; ./shared;"
        "readelf -d shared | grep -q libtvpemu.so.0;"
        "eval " EXAMPLE_COMPILER " id.c $(pkg-config --cflags --libs-only-L tvpemu) "
        "-l:libtvpemu.a -o static; ./static; cp \"$ROOT/examples/board/pixel.c\" .;"
        "eval " EXAMPLE_COMPILER
        " pixel.c $(pkg-config --cflags --libs tvpemu-board) -o shared; ./shared;"
        "readelf -d shared | grep -q libtvpemu-board.so.0;"
        "eval " EXAMPLE_COMPILER " pixel.c -Wl,--as-needed -l:libtvpemu-board.a -l:libtvpemu.a"
        " $(pkg-config --static --cflags --libs tvpemu-board) -o static; ./static;"
        "test -z \"$(readelf -d static | grep 'NEEDED.*libtvpemu')\"",
        setup);
    ck_assert_str_eq(result.out, "51 50 04 00\n51 50 04 00\nwhite is 235\nwhite is 235\n");
    assert_contains(result.err, "PAL");
}

START_TEST(an_installation_works_and_uninstalls)
{
    shell_ok("mkdir -p 'my prefix/bin'; touch 'my prefix/bin/other';" MAKE
             "install PREFIX=\"$PWD/my prefix\"");
    assert_usable("PATH=\"$PWD/my prefix/bin:$PATH\"; export PKG_CONFIG_PATH=\"$PWD/my "
                  "prefix/lib/pkgconfig\"");
    shell_ok("cd 'my prefix/share'; test -x tvpemu/kernel/boot && ls tvpemu/hdl/tvp5150.sv "
             "man/man1/tvpemu.1 bash-completion/completions/tvpemu doc/tvpemu/install.md");
    shell_ok(MAKE "uninstall PREFIX=\"$PWD/my prefix\"");
    ck_assert_str_eq(shell_ok("find 'my prefix' ! -type d -o -name '*tvpemu*'").out,
                     "my prefix/bin/other\n");
}
END_TEST

START_TEST(destdir_is_not_written_into_the_files)
{
    shell_ok(MAKE "install PREFIX=/opt/tv DESTDIR=\"$PWD/stage\"");
    ck_assert_str_eq(
        shell_ok("pkg-config --variable=hdldir stage/opt/tv/lib/pkgconfig/tvpemu.pc").out,
        "/opt/tv/share/tvpemu/hdl\n");
    shell_ok(MAKE "uninstall PREFIX=/opt/tv DESTDIR=\"$PWD/stage\"");
    ck_assert_str_eq(shell_ok("find stage ! -type d").out, "");
}
END_TEST

START_TEST(the_package_works_and_names_its_dependencies)
{
    shell_ok(MAKE "deb DEB_DIR=\"$PWD\" && dpkg-deb -x tvpemu_*.deb root");
    const char *depends = shell_ok("dpkg-deb -f tvpemu_*.deb Depends").out;
    static const char *const wanted[] = {"libc6 (>=", "libpng16", "libsndfile1", "libsqlite3",
                                         "libyajl2"};
    for (int i = 0; i < COUNT(wanted); i++) {
        assert_contains(depends, wanted[i]);
    }
    ck_assert_str_eq(
        shell_ok("dpkg-deb -c tvpemu_*.deb | awk '$2 != \"root/root\" || /^[-d].......w/'").out,
        "");
    assert_usable(
        "PATH=$PWD/root/usr/bin:$PATH; export LD_LIBRARY_PATH=$(echo $PWD/root/usr/lib/*-linux-*);"
        "export PKG_CONFIG_PATH=$LD_LIBRARY_PATH/pkgconfig PKG_CONFIG_SYSROOT_DIR=$PWD/root "
        "PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1");
}
END_TEST

static void assert_options_are_in(void *text, const option_include *part)
{
    for (const option_row *row = part->group->rows; row && row->name; row++) {
        char option[80] = "--";
        assert_contains(text, strncat(option, row->name, sizeof option - 3));
    }
}

START_TEST(the_man_page_has_every_option_and_no_warnings)
{
    const shell_result page = shell_ok("tvpemu manual | groff -man -ww -Tascii -P-cbou -rLL=200n");
    ck_assert_str_eq(page.err, "");
    for (unsigned i = 0; command_at(i); i++) {
        assert_contains(page.out, command_at(i)->examples[0].line);
        options_visit(command_at(i)->options, assert_options_are_in, (void *)page.out);
    }
}
END_TEST

static const char *const COMPLETIONS[][2] = {
    {"de", "decode"},
    {"help ver", "verify"},
    {"--v", "--version"},
    {"decode --loo", "--loop"},
    {"decode --format s", "s8 s16 s24 s32 s64"},
    {"decode --format = u", "u8 u16 u24 u32"},
    {"regs --chip tvp5150am", "tvp5150am1"},
    {"gen --standard sec", "secam"},
    {"decode bar", ""},
    {"exec -- ls --l", ""},
};

START_TEST(bash_completes_commands_options_and_choices)
{
    const shell_result result =
        shell_ok("source <(tvpemu manual --completion); COMP_WORDS=(tvpemu %s);"
                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _tvpemu; printf %%s \"${COMPREPLY[*]}\"",
                 COMPLETIONS[_i][0]);
    ck_assert_str_eq(result.out, COMPLETIONS[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_installation_works_and_uninstalls);
    tcase_add_test(tests, destdir_is_not_written_into_the_files);
    tcase_add_test(tests, the_package_works_and_names_its_dependencies);
    tcase_add_test(tests, the_man_page_has_every_option_and_no_warnings);
    tcase_add_loop_test(tests, bash_completes_commands_options_and_choices, 0, COUNT(COMPLETIONS));
}
