/* Files and pipes with no header: what is worked out, and what is refused. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/input/opened.h"

static void assert_described(const char *line, const char *description)
{
    source *signal = open_cleanly("%s", line);
    char *level = strstr(signal->description, ", level"); /* test_level.c checks that */
    if (level) {
        *level = '\0';
    }
    ck_assert_str_eq(signal->description, description);
    source_close(signal);
}

static const struct {
    const char *mode;
    unsigned rate_hz;
    bool invert;
    const char *ffmpeg_format;
    const char *description;
} FROM_HACKTV[] = {
    {"pal", 16000000, false, "s16le", "s16 (assumed) at 16 MHz (assumed)"},
    {"pal", 40000000, true, "u8", "u8 (assumed) at 40 MHz (assumed), inverted (assumed)"},
    {"pal", 13500000, false, "f32le", "f32 (assumed) at 13.5 MHz (assumed)"},
    {"ntsc", 13500000, false, "s8", "s8 (assumed) at 13.5 MHz (assumed)"},
    {"ntsc", 27000000, true, "u16le", "u16 (assumed) at 27 MHz (assumed), inverted (assumed)"},
    {"ntsc", 16000000, false, "s32le", "s32 (assumed) at 16 MHz (assumed)"},
    {"secam", 20000000, false, "u8", "u8 (assumed) at 20 MHz (assumed)"},
    {"525pal", 18000000, false, "u16le", "u16 (assumed) at 18 MHz (assumed)"},
    {"pal --nocolour", 21000000, false, "s16le", "s16 (assumed) at 21 MHz (assumed)"},
    {"pal --acp", 8000000, false, "u8", "u8 (assumed) at 8 MHz (assumed)"},
    {"pal", 250000000, false, "u8", "u8 (assumed) at 250 MHz (assumed)"},
};

START_TEST(format_rate_and_polarity_come_from_the_sync)
{
    write_hacktv("a.s16", FROM_HACKTV[_i].mode, FROM_HACKTV[_i].rate_hz, 77777 * _i,
                 FROM_HACKTV[_i].rate_hz / 20);
    shell_ok("ffmpeg -f s16le -i a.s16 %s -f %s a.raw",
             FROM_HACKTV[_i].invert ? "-af volume=-1" : "", FROM_HACKTV[_i].ffmpeg_format);
    assert_described("a.raw", FROM_HACKTV[_i].description);
}
END_TEST

START_TEST(any_picture_and_flaw_gives_the_right_guess)
{
    static const char *const standards[] = {"ntsc", "pal", "secam", "pal-m"};
    static const char *const formats[] = {"u8", "u16", "s16", "s32", "f32"};
    static const char *const rates[] = {"13.5", "14.3181818", "17.734475", "28.6363636"};
    static const char *const pictures[] = {"bars",
                                           "bars100",
                                           "multiburst",
                                           "ramp",
                                           "zoneplate",
                                           "flat --colour 16,128,128",
                                           "flat --colour 235,128,128"};
    static const char *const flaws[] = {"",
                                        "--noise 12",
                                        "--hum 600",
                                        "--macrovision 3",
                                        "--no-equalising",
                                        "--vsync block",
                                        "--ghost 0.3,2",
                                        "--dropouts 500",
                                        "--jitter 150",
                                        "--head-switch 8",
                                        "--no-burst",
                                        "--sync-level 0.5"};
    uint64_t seed = (uint64_t)_i;
    const char *format = formats[_i % COUNT(formats)];
    const char *rate = rates[test_random(&seed) % COUNT(rates)];
    const bool invert = test_random(&seed) % 2;
    const unsigned start_us = 1 + test_random(&seed) % 40000;
    shell_ok("tvpemu gen --standard %s --format %s --rate %sM %s --pattern %s %s --edit %uus "
             "--duration 50ms -o a.raw",
             standards[test_random(&seed) % COUNT(standards)], format, rate,
             invert ? "--invert" : "", pictures[_i % COUNT(pictures)], flaws[_i % COUNT(flaws)],
             start_us);
    char expected[100];
    snprintf(expected, sizeof expected, "%s (assumed) at %s MHz (assumed)%s", format, rate,
             invert ? ", inverted (assumed)" : "");
    assert_described("a.raw", expected);
}
END_TEST

static const struct {
    const char *recipe;
    const char *format;
    bool invert;
} DECOYS[] = {
    /* The two bytes of the sync tip are alike, as are those of blanking, so u8 looks smooth. */
    {"--standard pal --no-colour --level 0.3", "s16", false},
    {"--standard pal --no-colour --level 0.6", "s16", false},
    {"--standard secam --no-colour --level 0.9", "s16", false},
    /* The picture covers half the front porch, and a wrong sign or width hides that. */
    {"--standard pal --pattern multiburst --overbright 1.5 --level 0.7", "u16", false},
    {"--standard secam --pattern zoneplate --overbright 1.3 --level 0.7 --hum 100", "s16", true},
    {"--standard pal-m --pattern zoneplate --overbright 1.5 --level 0.7", "u16", false},
    {"--standard pal-m --pattern ramp --overbright 1.5 --level 0.7 --noise 20", "s16", false},
    {"--pattern flat --colour 235,128,128 --overbright 1.3 --sync-level 0.6", "f32", false},
    {"--pattern multiburst --overbright 1.3 --level 0.7 --noise 26 --macrovision 3", "u8", true},
};

START_TEST(a_wrong_reading_that_looks_good_is_not_taken)
{
    shell_ok("tvpemu gen %s --format %s %s --rate 20M --frames 3 -o a.raw", DECOYS[_i].recipe,
             DECOYS[_i].format, DECOYS[_i].invert ? "--invert" : "");
    char expected[100];
    snprintf(expected, sizeof expected, "%s (assumed) at 20 MHz (assumed)%s", DECOYS[_i].format,
             DECOYS[_i].invert ? ", inverted (assumed)" : "");
    assert_described("a.raw", expected);
}
END_TEST

static const struct {
    const char *line;
    const char *description;
    const char *warning;
} CONTRADICTIONS[] = {
    {"a.raw --rate 27M", "s16 (assumed) at 27 MHz", "the sync pulses suggest --rate 16M"},
    {"a.raw --rate 16M --format u8", "u8 at 16 MHz", "it looks like s16"},
    {"a.raw --rate 16M --format u16 --no-invert", "u16 at 16 MHz", "it looks like s16"},
    {"a.raw --invert", "s16 (assumed) at 16 MHz (assumed), inverted", "try without --invert"},
    {"a.u8", "s16 (assumed) at 16 MHz (assumed)", "despite its name, it looks like s16"},
};

START_TEST(flags_win_and_a_contradiction_is_a_warning)
{
    write_hacktv("a.raw", "pal", 16000000, 0, 800000);
    shell_ok("ln a.raw a.u8");
    const opened input = open_input("%s", CONTRADICTIONS[_i].line);
    ck_assert_msg(input.signal, "%s", input.err.text);
    ck_assert_str_eq(input.signal->description, CONTRADICTIONS[_i].description);
    assert_contains(input.warnings, CONTRADICTIONS[_i].warning);
    source_close(input.signal);
}
END_TEST

/* The lead-in is longer than a pipe's memory, so the temporary file is used too. */
START_TEST(a_pipe_that_starts_late_gives_the_same_samples_as_a_file)
{
    write_hacktv("video", "pal", 16000000, 0, 1000000);
    shell_ok("(head -c 9000000 /dev/zero; seq 999999 | gzip -1 | tail -c 600000; cat video) >a.raw;"
             "mkfifo pipe; timeout 60 dd if=a.raw of=pipe bs=9999 2>/dev/null &");
    source *piped = open_cleanly("pipe");
    ck_assert_str_eq(piped->description, "s16 (assumed) at 16 MHz (assumed), video from 0.300 s");
    const samples found = read_wire(piped, 0, 6000000);
    ck_assert_uint_eq(found.count, 5800000);
    ck_assert(piped->ended);
    source_close(piped);
    assert_samples_match(found, read_and_close(open_cleanly("a.raw"), 6000000), 0);
}
END_TEST

START_TEST(video_beyond_4_gib_is_found)
{
    write_hacktv("video", "pal", 16000000, 0, 1500000);
    shell_ok("truncate -s 4800000000 a.s16; cat video >>a.s16");
    assert_described("a.s16 --loop",
                     "s16 at 16 MHz (assumed), video from 150.000 s, looping 2 frames");
}
END_TEST

static const struct {
    const char *make;
    const char *line;
    const char *cause;
} REFUSALS[] = {
    {"", "none.u8", "none.u8: cannot open it: No such file"},
    {": >a.u8", "a.u8", "a.u8: it is empty"},
    {"mkdir a", "a", "a: this is a directory"},
    {"head -c 300000 /dev/zero >a", "a", "no sync pulses; it is flat, at 0"},
    {"head -c 300000 /dev/zero >a", "a --format u8 --rate 27M", "give --volts-per-unit"},
    {"head -c 300000 /dev/zero >a", "a --volts-per-unit 1", "give --format and --rate"},
    {"seq 200000 | gzip | tail -c 300000 >a", "a", "it looks like noise"},
    {"seq 200000 | gzip >a", "a", "this is an archive"},
    {"cp $ROOT/LICENSE a", "a", "it is text"},
    {"printf '\\1\\2\\3' >a", "a", "only 3 samples long"},
    {"head -c 300000 /dev/zero | tr '\\0' '\\377' >a.f32", "a.f32", "NaN"},
    {"echo x >a.lds", "a.lds", "radio frequency from a LaserDisc"},
    {"echo x >a.CS16", "a.CS16", "complex (I/Q)"},
    {"hacktv -m i -s 16000000 -o file:- test:colourbars | head -c 6000000 >a", "a",
     "complex (I/Q)"},
    {"hacktv -m pal-fm -s 20000000 -o file:- test:colourbars | head -c 3000000 >a", "a",
     "complex (I/Q)"},
    {"hacktv -m pal -s 4000000 --nocolour -o file:- test:colourbars | head -c 900000 >a", "a",
     "sync pulses show a rate of 4 MHz"},
    {"tvpemu decode --gen '--standard pal' --frames 5 -o a.656; tail -c 999999 a.656 >a", "a",
     "this is BT.656"},
    {"tvpemu decode --gen '--standard pal' --frames 5 -o a.656; tail -c 999999 a.656 | ffmpeg -f "
     "u8 -i - -f u16le a",
     "a", "BT.656 in 16-bit words"},
    {"hacktv -m i -s 16000000 -t float -o file:- test:colourbars | head -c 8000000 >a", "a",
     "complex (I/Q)"},
    {"hacktv -m i -s 16000000 -t uint8 -o file:- test:colourbars | head -c 2000000 >a", "a",
     "complex (I/Q)"},
    {"", "a --rate 27", "write it as in 27M"},
    {"", "a --rate 28636", "write it as in 28.636M"},
    {"", "a --rate 1e99", "from 8 to 250 MHz"},
    {"", "a --rate fast", "'fast' is not a rate"},
    {"", "a --format u12", "'u12' is not a sample format"},
    {"", "a --pb b", "both --pb and --pr"},
    {"", "a --invert --no-invert", "not both"},
};

START_TEST(each_kind_of_bad_input_has_its_own_message)
{
    shell_ok("%s", REFUSALS[_i].make);
    assert_refused(REFUSALS[_i].line, REFUSALS[_i].cause);
}
END_TEST

static const struct {
    const char *recipe, *advice;
} ODD_RATES[] = {
    /* A home computer's 228 cycles a line, at a rate that no list has. */
    {"--240p --line-rate-error -0.2193 --rate 15.625M", "--rate 15.625M"},
    {"--standard pal --rate 20.04M", "--rate 20.04M"},
    {"--standard secam --rate 20.04M", "--rate 20.04M"},
    {"--240p --line-rate-error -0.2193 --rate 27M", NULL},
    {"--standard pal --rate 21.3M", NULL},
    {"--standard pal --no-colour --rate 20.04M", NULL},
    {"--standard pal --rate 8867237", NULL},
};

START_TEST(a_rate_that_may_lose_the_colour_is_questioned)
{
    shell_ok("tvpemu gen %s --frames 2 --format u8 -o a.raw", ODD_RATES[_i].recipe);
    const opened input = open_input("a.raw");
    ck_assert_msg(input.signal, "%s", input.err.text);
    assert_warned(ODD_RATES[_i].advice);
    source_close(input.signal);
}
END_TEST

START_TEST(interleaved_y_and_c_are_found_and_the_advice_works)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 2 --noise 50 -o y.s16 --chroma c.s16;"
             "ffmpeg -f s16le -i y.s16 -f s16le -i c.s16 -filter_complex amerge -f s16le both");
    source_close(open_input("both").signal);
    assert_warned("--channel 1,2");
    source *packed = open_cleanly("both --channel 1,2");
    source *separate = open_cleanly("y.s16 --chroma c.s16");
    for (unsigned wire = 0; wire < 2; wire++) {
        assert_samples_match(read_wire(packed, wire, 640000), read_wire(separate, wire, 640000), 0);
    }
    source_close(packed);
    source_close(separate);
}
END_TEST

START_TEST(loop_is_advised_only_where_it_works)
{
    shell_ok("tvpemu gen --duration 24ms -o short.u8; tvpemu gen --duration 36ms -o frame.u8");
    assert_contains(shell("tvpemu decode frame.u8").err, "add --loop");
    shell_ok("tvpemu decode frame.u8 --loop --frames 10");
    ck_assert_ptr_null(strstr(shell("tvpemu decode short.u8").err, "--loop"));
    ck_assert_ptr_null(strstr(shell("cat short.u8 | tvpemu decode -").err, "--loop"));
}
END_TEST

START_TEST(frequency_modulation_is_named)
{
    /* A LaserDisc at 40 MHz: 7.6 to 9.3 MHz, over a weaker sound carrier. */
    enum { LENGTH = 400000 };
    static uint8_t codes[LENGTH];
    double phase = 0;
    for (int i = 0; i < LENGTH; i++) {
        phase += 2 * M_PI * (i % 2542 < 188 ? 7.6 : 8.1 + 1.2 * (i % 2542) / 2542) / 40;
        codes[i] = (uint8_t)(128 + 80 * sin(phase) + 15 * sin(2 * M_PI * 2.3 / 40 * i));
    }
    write_whole_file(scratch("rf.raw"), codes, sizeof codes);
    assert_refused("rf.raw", "radio frequency");
}
END_TEST

START_TEST(the_level_given_outright_feeds_anything_to_the_chip)
{
    shell_ok("printf 'dnx%%.0s' {1..8} >a.u8"); /* 100, 110, 120 */
    const samples pin =
        read_and_close(open_cleanly("a.u8 --rate 27M --volts-per-unit 0.0625 --loop"), 5);
    ck_assert_mem_eq(pin.at, ((int16_t[]){-10240, 0, 10240, -10240, 0}), 5 * sizeof(int16_t));
    free(pin.at);
}
END_TEST

START_TEST(component_video_has_three_wires)
{
    shell_ok("tvpemu gen --signal component --frames 1 -o y.s16 --pb b.s16 --pr r.s16");
    source *signal = open_cleanly("y.s16 --pb b.s16 --pr r.s16");
    ck_assert_int_eq(signal->kind, TVPEMU_COMPONENT);
    for (unsigned wire = 1; wire < 3; wire++) {
        /* The second bar is yellow: Pb is far below rest, and Pr a little above. */
        const samples pin = read_wire(signal, wire, 200000);
        const int step = pin.at[100 * 1716 + 530] - pin.at[100 * 1716 + 200];
        ck_assert(wire == 1 ? step < -1500 : step > 200 && step < 500);
        free(pin.at);
    }
    source_close(signal);
}
END_TEST

START_TEST(damage_later_in_a_file_is_a_warning)
{
    shell_ok(
        "tvpemu gen --frames 8 --rate 13.5M -o a.f32; printf '\\377\\377\\377\\377\\1' >>a.f32");
    const shell_result result = shell_ok("tvpemu decode - <a.f32");
    assert_contains(result.err, "some floats are not numbers");
    assert_contains(result.err, "cut short, in the middle of a sample");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, format_rate_and_polarity_come_from_the_sync, 0, COUNT(FROM_HACKTV));
    tcase_add_loop_test(tests, any_picture_and_flaw_gives_the_right_guess, 0, 36);
    tcase_add_loop_test(tests, a_wrong_reading_that_looks_good_is_not_taken, 0, COUNT(DECOYS));
    tcase_add_loop_test(tests, flags_win_and_a_contradiction_is_a_warning, 0,
                        COUNT(CONTRADICTIONS));
    tcase_add_test(tests, a_pipe_that_starts_late_gives_the_same_samples_as_a_file);
    tcase_add_test(tests, video_beyond_4_gib_is_found);
    tcase_add_loop_test(tests, each_kind_of_bad_input_has_its_own_message, 0, COUNT(REFUSALS));
    tcase_add_loop_test(tests, a_rate_that_may_lose_the_colour_is_questioned, 0, COUNT(ODD_RATES));
    tcase_add_test(tests, interleaved_y_and_c_are_found_and_the_advice_works);
    tcase_add_test(tests, loop_is_advised_only_where_it_works);
    tcase_add_test(tests, frequency_modulation_is_named);
    tcase_add_test(tests, the_level_given_outright_feeds_anything_to_the_chip);
    tcase_add_test(tests, component_video_has_three_wires);
    tcase_add_test(tests, damage_later_in_a_file_is_a_warning);
}
