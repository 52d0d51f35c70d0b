/* The GPIO chip of `tvpemu exec`, with libgpiod's tools and with version 2 of Linux's calls. */
#include "tests/bridge/under_exec.h"

START_TEST(the_lines_are_found_by_name)
{
    const shell_result result = run_shell_as_user(
        "--gpio-lines 17,27,22", "gpiodetect; gpiofind RESETB; gpiofind INTREQ; gpioinfo 77\n"
                                 "gpioget gpiochip77 17 27 22 3");
    assert_contains(result.out, "gpiochip77 [tvpemu] (28 lines)\n");
    assert_contains(result.out, "gpiochip77 17\ngpiochip77 22\n");
    assert_contains(result.out, "\"PDN\"");
    assert_contains(result.out, "1 1 1 0\n");
    assert_contains(shell("tvpemu exec --gpio-lines 1,2 -- true").err, "as in 17,27,22");
    assert_contains(shell("tvpemu exec --gpio-lines 1,2,1 -- true").err, "a line of its own");
}
END_TEST

/* Brightness is 80h after a reset, and PDN keeps it. */
START_TEST(gpioset_resets_the_chip_and_powers_it_down)
{
    const shell_result result = run_shell_as_user(
        "--record run.i2c",
        "i2cset -y 77 0x5c 9 0x11\n"
        "gpioset --mode=signal gpiochip77 1=0 &\n"
        "until gpioinfo 77 | grep -q output; do sleep 0.01; done\n"
        "i2cget -y 77 0x5c 9 || echo down; gpioget gpiochip77 1 || echo busy; kill $!; wait\n"
        "sleep 0.01; i2cget -y 77 0x5c 9\n"
        "gpioset gpiochip77 0=0; sleep 0.001; i2cget -y 77 0x5c 9; grep ^drive run.i2c");
    ck_assert_str_eq(result.out, "down\nbusy\n0x11\n0x80\ndrive PDN low\ndrive PDN undriven\n"
                                 "drive RESETB low\ndrive RESETB undriven\n");
}
END_TEST

/* Pin 27 is enabled and active high, and the lock interrupt is unmasked before there is a signal.
 */
START_TEST(gpiomon_waits_for_the_interrupt)
{
    const shell_result result = run_shell_as_user(
        "--control ctl",
        "for w in '0x0f 0x08' '0x03 0x29' '0xc2 0x05' '0x1e 1' '0xc0 0xff' '0xc1 0x40'; do\n"
        "    i2cset -y 77 0x5c $w; done; gpioget gpiochip77 2\n"
        "gpiomon --num-events=1 --format='edge %e on %o' gpiochip77 2 &\n"
        "until gpioinfo 77 | grep -q gpiomon; do sleep 0.01; done; echo waiting\n"
        "./tvpemu control ctl 'plug gen --standard pal'; wait; gpioget gpiochip77 2\n"
        "i2cset -y 77 0x5c 0xc0 0xff; gpioget gpiochip77 2");
    ck_assert_str_eq(result.out, "0\nwaiting\nedge 1 on 2\n1\n0\n");
}
END_TEST

/* Pin 27 carries VBLK, which rises once in each field of 1/59.94 s, for less than 5 ms. */
START_TEST(version_2_gives_timed_edges_and_checks_its_calls)
{
    compile_program(
        "", "int main(void) {\n"
            "    int chip = open(\"/dev/gpiochip77\", O_RDWR);\n"
            "    struct gpio_v2_line_request ask = {.offsets = {0, 2}, .num_lines = 2};\n"
            "    ask.config.flags = GPIO_V2_LINE_FLAG_EDGE_RISING;\n"
            "    CHECK(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &ask) < 0 && errno == EINVAL)\n"
            "    ask.config.flags |= GPIO_V2_LINE_FLAG_INPUT;\n"
            "    ask.padding[4] = 1;\n"
            "    CHECK(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &ask) < 0 && errno == EINVAL)\n"
            "    ask.padding[4] = 0, ask.config.padding[0] = 1;\n"
            "    CHECK(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &ask) < 0 && errno == EINVAL)\n"
            "    ask.config.padding[0] = 0;\n"
            "    CHECK(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &ask) == 0)\n"
            "    struct gpio_v2_line_event a, b;\n"
            "    CHECK(read(ask.fd, &a, 4) < 0 && errno == EINVAL)\n"
            "    CHECK(read(ask.fd, &a, sizeof a) == sizeof a && read(ask.fd, &b, sizeof b) > 0)\n"
            "    CHECK(b.offset == 2 && b.seqno == 2 && b.id == GPIO_V2_LINE_EVENT_RISING_EDGE)\n"
            "    CHECK(labs(b.timestamp_ns - a.timestamp_ns - 16683333) < 70000)\n"
            "    struct gpio_v2_line_values low = {0, 1};\n"
            "    CHECK(ioctl(ask.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &low) < 0 && errno == EPERM)\n"
            "    ask.config.num_attrs = 1;\n"
            "    ask.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_DEBOUNCE;\n"
            "    ask.config.attrs[0].attr.debounce_period_us = 5000;\n"
            "    ask.config.attrs[0].mask = 2;\n"
            "    CHECK(ioctl(ask.fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &ask.config) == 0)\n"
            "    struct pollfd edge = {ask.fd, POLLIN};\n"
            "    while (poll(&edge, 1, 0)) read(ask.fd, &a, sizeof a);\n"
            "    CHECK(poll(&edge, 1, 60) == 0)\n"
            "    ask.config = (struct gpio_v2_line_config){GPIO_V2_LINE_FLAG_OUTPUT};\n"
            "    CHECK(ioctl(ask.fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &ask.config) == 0)\n"
            "}\n");
    const shell_result result = shell_ok(EXEC "--set 0f=0a --set 03=ab --trace -- ./program");
    assert_contains(result.err, "RESETB low");
    assert_contains(result.err, "drives INTREQ, which is an output");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_lines_are_found_by_name);
    tcase_add_test(tests, gpioset_resets_the_chip_and_powers_it_down);
    tcase_add_test(tests, gpiomon_waits_for_the_interrupt);
    tcase_add_test(tests, version_2_gives_timed_edges_and_checks_its_calls);
}
