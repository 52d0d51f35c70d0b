/* The modules in each simulator, with the benches of tests/hdl/benches. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/hdl/simulators.h"
#include "tests/support/test.h"

#define VERILATOR "$BUILD/hdl/pins"
#define ICARUS "icarus pins $ROOT/tests/hdl/benches/pins.v"
#define GHDL "vhdl 93 pins $ROOT/tests/hdl/benches/pins.vhd"

static const char *const simulators[] = {VERILATOR, ICARUS, GHDL " --stop-time=1001us"};

/* The options are the TVP5147M1's. */
static shell_result simulate(const char *options, const char *command)
{
    return shell(WITH_SIMULATORS "TVPEMU_OPTIONS=\"%s\" %s", options, command);
}

static void simulate_ok(const char *options, const char *command)
{
    const shell_result result = simulate(options, command);
    ck_assert_msg(result.status == 0, "%.2000s%.2000s", result.out, result.err);
}

/* Fails unless the numbers that `bench` prints are an unbroken part of those that `board` does. */
static void assert_part_of(const char *bench, const char *board)
{
    shell_ok("%s | xargs printf ' %%s' >part; %s | xargs printf ' %%s' >whole;"
             "test $(wc -w <part) -gt 7000 && test $(tr ' ' '\\n' <part | sort -u | wc -l) -gt 4",
             bench, board);
    char *part = read_whole_file(scratch("part"), NULL);
    char *whole = read_whole_file(scratch("whole"), NULL);
    ck_assert_msg(strstr(whole, part), "%s is not in %s", bench, board);
    free(whole);
    free(part);
}

#define START_WIDE "--set 03=01 --set 03=00 --set 36=af "

START_TEST(open_pins_rest_and_the_buses_carry_what_the_board_saves)
{
    simulate_ok(START_WIDE "--set 34=11 -o wide.y16", simulators[_i]);
    assert_part_of("cut -d' ' -f2 narrow.txt", "od -An -v -tu1 narrow.656");
    assert_part_of("awk '{print $2 * 64}' wide.txt", "od -An -v -tu2 wide.y16");
}
END_TEST

START_TEST(the_cores_open_pins_rest_at_its_own_chips_levels)
{
    assert_contains(simulate("", VERILATOR).out, "the bare core's clock is on");
}
END_TEST

static const char *const formats[] = {"--set 34=11", "--set 34=13", "--set 33=41 --set 34=11",
                                      "--set 33=41 --set 34=13"};

START_TEST(every_simulator_has_the_same_pins_at_the_same_times)
{
    char options[128];
    snprintf(options, sizeof options, START_WIDE "%s", formats[_i]);
    for (int i = 0; i < COUNT(simulators); i++) {
        simulate_ok(options, simulators[i]);
        shell_ok("test $(cat narrow.txt wide.txt | wc -l) = 16000 && cat narrow.txt wide.txt >%d &&"
                 "cmp 0 %d",
                 i, i);
    }
    /* 8000 cycles of 27 MHz, or of 13.5 MHz with 20 bits. */
    const long span_ns = strtol(
        shell_ok("awk 'NR == 1 {first = $1} END {print $1 - first}' wide.txt").out, NULL, 10);
    ck_assert_int_lt(labs(span_ns - (_i < 2 ? 296259 : 592519)), 100);
}
END_TEST

/* Table 2-47: data is clocked out on the falling edge, or with bit 1 of 34h on the rising one. */
START_TEST(a_receiver_on_the_edge_that_clocks_data_out_takes_the_old_data)
{
    simulate_ok(START_WIDE "--set 34=11", VERILATOR);
    shell_ok("mv wide.txt falling.txt");
    simulate_ok(START_WIDE "--set 34=13", VERILATOR);
    const char *first_eav = "awk '$2 == 1023 {print $1; exit}'";
    ck_assert_str_eq(
        shell_ok("echo $((($(%s wide.txt) - $(%s falling.txt)) / 10))", first_eav, first_eav).out,
        "1\n");
}
END_TEST

START_TEST(calls_at_the_start_and_the_end_count_and_the_run_replays)
{
    const shell_result result = simulate(
        START_WIDE "--gen '--standard pal' --set 34=11 --set 0f=01 --record wide.i2c -o wide.656",
        simulators[_i]);
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.out, "findings: 1\n");
    assert_contains(result.err, "Instance");
    assert_contains(shell_ok("cat narrow.i2c").out, "plug AIP1B gen --standard ntsc");
    assert_contains(shell_ok("cat wide.i2c").out, "fault nack 7");
    assert_contains(shell_ok("cat wide.i2c").out, "drive GPIO high");
    shell_ok("tvpemu run wide.i2c -o again.656 && test -s wide.656 && cmp wide.656 again.656");
}
END_TEST

START_TEST(strict_sets_the_simulators_exit_status)
{
    const shell_result result = simulate("--strict --set 0f=01", simulators[_i]);
    ck_assert_int_eq(result.status, 1);
    assert_contains(result.err, "reserved-register");
}
END_TEST

START_TEST(the_frame_limit_ends_an_endless_simulation)
{
    static const char *const endless[] = {VERILATOR " +endless", ICARUS " +endless", GHDL};
    const shell_result result = simulate("--frames 1", endless[_i]);
    ck_assert_int_eq(result.status, 0);
    assert_contains(result.err, "TVP5147M1 ran 33.4 ms");
}
END_TEST

static const char *const refusals[][2] = {
    {"--frame 3", "--frames"},
    {"--chip tvp5151", "has a bus of 10 bits, and the TVP5151 one of 8"},
    {"-o narrow.656", "would both write narrow.656"},
};

START_TEST(bad_options_are_named_and_end_the_simulation)
{
    const char *const *refusal = refusals[_i / COUNT(simulators)];
    const shell_result result = simulate(refusal[0], simulators[_i % COUNT(simulators)]);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, refusal[1]);
}
END_TEST

#define OLD_FILES                                                                                  \
    "for name in a b c; do tvpemu gen --standard pal --rate 40M --frames 1 -o $name.s16; done;"
#define OLD_BENCH_MOVED "cp $BUILD/hdl/version_0_1 bench;"

/* The copy is far from any library. */
START_TEST(a_bench_of_version_0_1_needs_only_libtvpemu_and_prints_what_it_did)
{
    const shell_result result = shell_ok(OLD_FILES OLD_BENCH_MOVED "PATH= ./bench");
    assert_contains(result.out, "period 37\nROM 3, findings 0\n");
    assert_contains(result.out, "after the resistor's reset, 03h is 01\n");
    assert_contains(result.out, " s, reserved-register (7Dh): ");
    assert_contains(result.out, "\n  fix: ");
    assert_contains(result.out, "SDA 0, findings 1\n");
    assert_contains(result.out, "bench.decoder.core: no picture, outputs-disabled: ");
}
END_TEST

/* It finds the library from where it was built, or else from where the command is. */
static const char *const old_benches[] = {"PATH= $BUILD/obj/verilator/version_0_1/bench",
                                          "./bench"};

START_TEST(with_options_it_loads_the_library_and_has_the_same_pins)
{
    const shell_result result =
        shell_ok(OLD_FILES OLD_BENCH_MOVED "./bench | grep -E '^pins: [0-9]{5}' >alone;"
                                           "TVPEMU_OPTIONS= %s | grep ^pins: | cmp - alone",
                 old_benches[_i]);
    assert_contains(result.err, "TVP5150A ran");
    assert_contains(result.err, "AIP1B: s16 at 40 MHz");
}
END_TEST

START_TEST(with_options_and_no_library_it_says_what_it_needs)
{
    const shell_result result = shell(OLD_BENCH_MOVED "PATH= TVPEMU_OPTIONS=--strict ./bench");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "need libtvpemu-hdl.so.0; run make");
}
END_TEST

void add_tests(TCase *tests)
{
    const int each = COUNT(simulators);
    tcase_add_loop_test(tests, open_pins_rest_and_the_buses_carry_what_the_board_saves, 0, each);
    tcase_add_test(tests, the_cores_open_pins_rest_at_its_own_chips_levels);
    tcase_add_loop_test(tests, every_simulator_has_the_same_pins_at_the_same_times, 0,
                        COUNT(formats));
    tcase_add_test(tests, a_receiver_on_the_edge_that_clocks_data_out_takes_the_old_data);
    tcase_add_loop_test(tests, calls_at_the_start_and_the_end_count_and_the_run_replays, 0, each);
    tcase_add_loop_test(tests, strict_sets_the_simulators_exit_status, 0, each);
    tcase_add_loop_test(tests, the_frame_limit_ends_an_endless_simulation, 0, each);
    tcase_add_loop_test(tests, bad_options_are_named_and_end_the_simulation, 0,
                        each * COUNT(refusals));
    tcase_add_test(tests, a_bench_of_version_0_1_needs_only_libtvpemu_and_prints_what_it_did);
    tcase_add_loop_test(tests, with_options_it_loads_the_library_and_has_the_same_pins, 0,
                        COUNT(old_benches));
    tcase_add_test(tests, with_options_and_no_library_it_says_what_it_needs);
}
