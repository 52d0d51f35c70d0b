/* `tvpemu linux`, with Linux's own drivers and with ours. Each run boots a guest. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/bridge/yuyv.h"
#include "tests/support/test.h"

#define SCRIPTS "$ROOT/tests/kernel/scripts/"
#define PAL "tvpemu linux --gen '--standard pal' "
#define OURS "--module $ROOT/examples/kernel/driver "
#define CAPTURE                                                                                    \
    "v4l2-ctl --set-standard pal --set-fmt-video pixelformat=YUYV --stream-mmap --stream-skip 4 "  \
    "--stream-count 2 --stream-to bars.yuyv"

enum { WIDTH = 720, FRAMES = 2 };

static void assert_file_contains(const char *name, const char *words)
{
    char *text = read_whole_file(scratch(name), NULL);
    assert_contains(text, words);
    free(text);
}

/* In the rows of hacktv's card that have only bars, in both fields of each frame. */
static void assert_bars(const char *name, unsigned height, double setup)
{
    size_t size = 0;
    uint8_t *frames = read_whole_file(scratch(name), &size);
    ck_assert_uint_eq(size, FRAMES * height * WIDTH * 2);
    for (unsigned frame = 0; frame < FRAMES; frame++) {
        for (unsigned row = height * 3 / 10; row < height * 6 / 10; row++) {
            assert_yuyv_bars(frames + (frame * height + row) * WIDTH * 2, WIDTH, setup, 0);
        }
    }
    free(frames);
}

/* Four frames, which loop whole. hacktv has no S-video, so chroma is what colour adds. */
static void make_bars(const char *standard, unsigned frame_samples)
{
    char name[32];
    size_t size = 0;
    shell_ok("bars() { { hacktv -m %s -s 27000000 -o file:- $1 test:colourbars 2>/dev/null || true;"
             " } | head -c %u; }; bars >%s.s16 && bars --nocolour >%s-y.s16",
             standard, 4 * 2 * frame_samples, standard, standard);
    snprintf(name, sizeof name, "%s.s16", standard);
    int16_t *chroma = read_whole_file(scratch(name), &size);
    snprintf(name, sizeof name, "%s-y.s16", standard);
    int16_t *luma = read_whole_file(scratch(name), NULL);
    for (size_t i = 0; i < size / sizeof *chroma; i++) {
        chroma[i] = (int16_t)(chroma[i] - luma[i]);
    }
    snprintf(name, sizeof name, "%s-c.s16", standard);
    write_whole_file(scratch(name), chroma, size);
    free(chroma);
    free(luma);
}

static void make_signals(void)
{
    make_bars("pal", 625 * 1728);
    make_bars("ntsc", 525 * 1716);
}

/* ---- Linux's drivers */

static const char *const tvp5150s[] = {"tvp5150am1", "tvp5150a", "tvp5151"};

START_TEST(tvp5150_probes_takes_its_interrupts_and_captures)
{
    char detected[32];
    make_signals();
    shell_ok("{ echo COMPOSITE=AIP1A LUMA=AIP1A; cat " SCRIPTS "{interrupts,bars}.sh; } | "
             "tvpemu linux --chip %s pal.s16 --rate 27M --loop",
             tvp5150s[_i]);
    snprintf(detected, sizeof detected, "%s detected", tvp5150s[_i]);
    assert_file_contains("dmesg.txt", detected);
    assert_file_contains("loss.txt", "source_change");
    assert_file_contains("loss.txt", "\n1 interrupt\nVideo Standard = 0x00000000");
    assert_file_contains("lock.txt", "source_change");
    assert_file_contains("lock.txt", "\n1 interrupt\nVideo Standard = 0x000000ff");
    assert_bars("pal-composite.yuyv", 576, 0);
    assert_bars("pal-svideo.yuyv", 576, 0);
    /* The driver never tells the chip of the pedestal. */
    assert_bars("ntsc-composite.yuyv", 480, 0.075);
    assert_bars("ntsc-svideo.yuyv", 480, 0.075);
}
END_TEST

START_TEST(tvp514x_detects_both_standards_and_captures)
{
    make_signals();
    shell_ok("{ echo COMPOSITE=VI_2_B LUMA=VI_2_A; cat " SCRIPTS "{detect,bars}.sh; } | "
             "tvpemu linux --chip tvp5147m1");
    assert_file_contains("pal.txt", "PAL-B");
    assert_file_contains("ntsc.txt", "NTSC-M");
    shell_ok("! grep NTSC pal.txt && ! grep PAL ntsc.txt");
    assert_bars("pal-composite.yuyv", 576, 0);
    assert_bars("pal-svideo.yuyv", 576, 0);
    assert_bars("ntsc-composite.yuyv", 480, 0);
    assert_bars("ntsc-svideo.yuyv", 480, 0);
}
END_TEST

static const char *const standards[] = {"pal", "ntsc"};

START_TEST(a_hundred_frames_arrive_in_order)
{
    shell_ok("{ echo STANDARD=%s; cat " SCRIPTS "motion.sh; } | "
             "tvpemu linux --gen '--standard %s --pattern motion'",
             standards[_i], standards[_i]);
    const char *verdict = shell_ok("tvpemu inspect motion.uyvy --first-field top").out;
    assert_contains(verdict, "200 fields read");
    assert_contains(verdict, "in order");
}
END_TEST

START_TEST(v4l2_compliance_passes)
{
    shell_ok(PAL "--script " SCRIPTS "compliance.sh && ! grep 'Call trace' dmesg.txt");
    assert_file_contains("video.txt", "test MMAP (no poll): OK");
    assert_file_contains("video.txt", "Failed: 0, Warnings: 0");
    assert_file_contains("graph.txt", "Total for device /dev/v4l-subdev0");
    shell_ok("grep 'Grand Total.*Failed: 0, Warnings: 0' graph.txt");
}
END_TEST

static const struct {
    const char *driver;
    const char *chip;
    const char *rows;
} tables[] = {{"tvp5150", "tvp5150am1", "6\n"}, {"tvp514x", "tvp5147m1", "3\n"}};

/* Each row of the manual's table ends with a command and what it shows. */
START_TEST(the_manual_is_right_about_the_stock_drivers)
{
    shell_ok("sed -n '/^### %s/,/^#/s/.*| `\\(.*\\)` | `\\(.*\\)` |$/\\1\\t\\2/p' "
             "$ROOT/docs/linux-kernel.md >rows && cut -f1 rows | " PAL "--chip %s >shown 2>&1; "
             "cut -f2 rows | while read -r words; do grep -qF \"$words\" shown || "
             "{ echo \"no $words\" | cat - shown >&2; exit 1; }; done",
             tables[_i].driver, tables[_i].chip);
    ck_assert_str_eq(shell_ok("wc -l <rows").out, tables[_i].rows);
}
END_TEST

START_TEST(a_loaded_host_changes_nothing)
{
    shell_ok(
        "{ cat " SCRIPTS "interrupts.sh; echo '" CAPTURE "'; } >script; "
        "run() { tvpemu linux --gen '--standard pal --pattern motion --noise 40' --script script"
        " --return-to $1 --trace-file $1.txt --record $1.i2c; }; run idle || exit; "
        "for _ in $(seq $((2 * $(nproc)))); do timeout 100 yes >/dev/null & done; "
        "trap 'kill $(jobs -p)' EXIT; run loaded");
    shell_ok("[ $(wc -l <idle.txt) -gt 200 ] && [ -s idle/bars.yuyv ] && diff idle.txt loaded.txt "
             "&& diff idle.i2c loaded.i2c && diff -r idle loaded");
}
END_TEST

/* ---- Our driver, and trees */

START_TEST(our_driver_breaks_no_rule_and_captures)
{
    const shell_result run =
        shell_ok("echo 'ls /sys/module; v4l2-ctl --get-detected-standard; " CAPTURE "' | " PAL OURS
                 "--strict");
    assert_contains(run.out, "small5150");
    assert_contains(run.out, "PAL-B");
    ck_assert_ptr_null(strstr(run.out, "tvp5150"));
    assert_bars("bars.yuyv", 576, 0);
    shell_ok("[ $(ls $ROOT/examples/kernel/driver | wc -l) = 2 ]");
}
END_TEST

START_TEST(without_its_wait_after_reset_it_is_too_soon_every_time)
{
    enum { PROBES = 10 };
    const shell_result run = shell_ok(
        "mkdir hasty && sed /usleep_range/d $ROOT/examples/kernel/driver/*.c >hasty/hasty.c && "
        "echo 'for i in $(seq %d); do modprobe hasty; rmmod hasty; done; dmesg | grep -c found.no' "
        "| " PAL "--module hasty --no-probe",
        PROBES);
    ck_assert_str_eq(run.out, "10\n");
    assert_contains(strstr(run.err, "access-too-soon"), "10 times");
}
END_TEST

static const struct {
    const char *edit;
    const char *words;
} unprobed[] = {
    {"/reset-gpios/s/LOW/HIGH/", "give reset-gpios GPIO_ACTIVE_LOW"},
    {"s/ti,tvp5150/ti,other/", "no driver that was loaded is compatible with ti,other"},
};

START_TEST(a_tree_with_which_nothing_probes_is_explained)
{
    const shell_result run =
        shell("tvpemu linux --print-dts | sed '%s' >a.dts && echo 'touch ran' | " PAL
              "--dts a.dts --hang-after 2s",
              unprobed[_i].edit);
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, unprobed[_i].words);
    assert_contains(run.err, "The end of the guest's console");
    shell_ok("[ ! -e ran ]");
}
END_TEST

#define SYNC_PINS(hsync)                                                                           \
    "bus-type = <5>; hsync-active = <" hsync ">; vsync-active = <1>; field-even-active = <0>;"

static const struct {
    const char *driver;
    const char *addition;
    const char *words; /* NULL if frames come */
} buses[] = {
    {"", "&decoder_out { " SYNC_PINS("1") " };", NULL},
    {OURS, "&decoder_out { " SYNC_PINS("0") " };", "HSYNC pulses high"},
    {"", "&decoder_out { " SYNC_PINS("1") " }; &capture_in { bus-type = <6>; };", "no EAV or SAV"},
};

START_TEST(frames_come_only_if_the_tree_and_the_chip_agree)
{
    const shell_result run = shell("{ tvpemu linux --print-dts; echo '%s'; } >a.dts && "
                                   "echo 'timeout 1 " CAPTURE "' | " PAL "--dts a.dts %s",
                                   buses[_i].addition, buses[_i].driver);
    if (buses[_i].words) {
        assert_contains(run.err, buses[_i].words);
        assert_contains(run.err, " 0 frames captured");
        ck_assert_int_ne(run.status, 0);
    } else {
        ck_assert_msg(run.status == 0, "%s", run.err);
        assert_bars("bars.yuyv", 576, 0);
    }
}
END_TEST

/* ---- The run */

START_TEST(a_script_gives_back_its_output_its_files_and_its_status)
{
    const shell_result run = shell(
        "echo given >in && echo 'cat in; echo trouble >&2; mkdir d; echo made >\"d/a b\"; "
        "cp -p in d/copy; control expect 80 51; control expect 80 52 || exit 7' >script && " PAL
        "--script script --copy in --return-to back");
    ck_assert_int_eq(run.status, 7);
    ck_assert_str_eq(run.out, "given\n");
    assert_contains(run.err, "trouble\n");
    ck_assert_str_eq(shell_ok("cd back && find . -type f | sort && cat d/*").out,
                     "./d/a b\n./d/copy\nmade\ngiven\n");
}
END_TEST

START_TEST(no_file_that_comes_back_replaces_an_input)
{
    const shell_result run =
        shell("tvpemu gen --frames 4 -o a.s16 && cp a.s16 before && echo 'echo >a.s16; echo >b' | "
              "tvpemu linux --plug 'AIP1A a.s16 --rate 27M --loop'");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, "a file from the guest is lost");
    shell_ok("cmp a.s16 before && [ -f b ]");
}
END_TEST

START_TEST(a_kernel_and_a_built_module_of_the_users_are_taken)
{
    shell_ok("echo 'cp $(find /lib/modules -name small5150.ko) .; uname -r >release' | " PAL OURS);
    const shell_result run = shell_ok(
        "echo 'basename $(readlink /sys/bus/i2c/devices/0-005c/driver)' | " PAL
        "--module small5150.ko "
        "--kernel \"${XDG_CACHE_HOME:-$HOME/.cache}/tvpemu/linux/linux-image-$(<release)\"");
    ck_assert_str_eq(run.out, "small5150\n");
}
END_TEST

static const struct {
    const char *script;
    const char *options;
    const char *reason;
    const char *console;
} endings[] = {
    {"echo c >/proc/sysrq-trigger", "", "panicked: sysrq triggered crash", "Call trace"},
    {"sleep 1000", "--hang-after 1s", "the guest hung", "tvp5150am1 detected"},
    {"true", "--hang-after 1s --module stuck", "the guest hung", "[stuck]"},
};

START_TEST(a_guest_that_panics_or_hangs_ends_the_run)
{
    const shell_result run =
        shell("mkdir stuck && sed 's/usleep_range.*/for (;;) msleep(100);/' "
              "$ROOT/examples/kernel/driver/*.c >stuck/stuck.c && echo '%s' | " PAL "%s",
              endings[_i].script, endings[_i].options);
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, endings[_i].reason);
    assert_contains(run.err, endings[_i].console);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, tvp5150_probes_takes_its_interrupts_and_captures, 0,
                        COUNT(tvp5150s));
    tcase_add_test(tests, tvp514x_detects_both_standards_and_captures);
    tcase_add_loop_test(tests, a_hundred_frames_arrive_in_order, 0, COUNT(standards));
    tcase_add_test(tests, v4l2_compliance_passes);
    tcase_add_loop_test(tests, the_manual_is_right_about_the_stock_drivers, 0, COUNT(tables));
    tcase_add_test(tests, a_loaded_host_changes_nothing);
    tcase_add_test(tests, our_driver_breaks_no_rule_and_captures);
    tcase_add_test(tests, without_its_wait_after_reset_it_is_too_soon_every_time);
    tcase_add_loop_test(tests, a_tree_with_which_nothing_probes_is_explained, 0, COUNT(unprobed));
    tcase_add_loop_test(tests, frames_come_only_if_the_tree_and_the_chip_agree, 0, COUNT(buses));
    tcase_add_test(tests, a_script_gives_back_its_output_its_files_and_its_status);
    tcase_add_test(tests, no_file_that_comes_back_replaces_an_input);
    tcase_add_test(tests, a_kernel_and_a_built_module_of_the_users_are_taken);
    tcase_add_loop_test(tests, a_guest_that_panics_or_hangs_ends_the_run, 0, COUNT(endings));
}
