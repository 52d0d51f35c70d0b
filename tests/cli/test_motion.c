/* The motion pattern, through the chip and then through what a faulty capture driver does to it. */
#include "tests/support/test.h"

#define DECODE "tvpemu decode --gen '--standard %s --pattern motion' --frames 12 "
#define FFMPEG "ffmpeg -v error -i a.y4m -fps_mode passthrough "

static const char *const standards[] = {"pal", "ntsc"};

static void assert_inspected(const char *arguments, int status, const char *words)
{
    const shell_result result = shell("tvpemu inspect %s", arguments);
    assert_contains(result.out, words);
    ck_assert_int_eq(result.status, status);
}

START_TEST(a_faithful_capture_is_in_order)
{
    shell_ok(DECODE "-o a.656 -o a.y4m && " FFMPEG "-f rawvideo -pix_fmt yuyv422 a.yuyv "
                    "-f rawvideo -pix_fmt uyvy422 -s 640x480 small.raw",
             standards[_i]);
    assert_inspected("a.656", 0, "in order");
    assert_inspected("a.y4m", 0, "in order");
    assert_inspected("a.yuyv", 0, _i ? "720x486, YUYV" : "720x576, YUYV");
    assert_inspected("small.raw", 0, "640x480, UYVY");
}
END_TEST

START_TEST(faults_in_a_file_of_frames_are_named)
{
    shell_ok(DECODE "-o a.y4m && " FFMPEG "-vf 'select=n-3' -f rawvideo -pix_fmt yuyv422 drop.yuyv "
                    "-vf 'shuffleframes=0 1 1 3' -f rawvideo -pix_fmt yuyv422 repeat.yuyv "
                    "-vf il=ls=1:cs=1 -f rawvideo -pix_fmt yuyv422 swap.yuyv",
             standards[_i]);
    assert_inspected("drop.yuyv", 1, "frame 3: fields");
    assert_inspected("drop.yuyv", 1, ", 2 dropped\n");
    assert_inspected("repeat.yuyv", 1, "is repeated");
    assert_inspected("swap.yuyv", 1, "each is on the other's rows");
    assert_inspected(_i ? "a.y4m --first-field top" : "a.y4m --first-field bottom", 1,
                     "swapped in time");
}
END_TEST

START_TEST(faults_in_a_stream_are_named)
{
    shell_ok(DECODE "-o a.656 && tail -c $((6 * 1080000)) a.656 | split -d -b 1080000 - f && "
                    "cat f00 f01 f03 f04 >drop.656 && cat f00 f01 f01 f02 >repeat.656",
             "pal");
    assert_inspected("drop.656", 1, "were dropped");
    assert_inspected("repeat.656", 1, "is repeated");
}
END_TEST

START_TEST(another_picture_is_not_passed)
{
    shell_ok("tvpemu decode --gen '--pattern zoneplate' --frames 6 -o a.y4m");
    assert_inspected("a.y4m", 1, "no field counter");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_faithful_capture_is_in_order, 0, COUNT(standards));
    tcase_add_loop_test(tests, faults_in_a_file_of_frames_are_named, 0, COUNT(standards));
    tcase_add_test(tests, faults_in_a_stream_are_named);
    tcase_add_test(tests, another_picture_is_not_passed);
}
