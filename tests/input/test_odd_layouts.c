/* Layouts that sync shows through, but that are not plain video: each is read or named. */
#include <math.h>
#include <stdlib.h>

#include "tests/input/opened.h"

enum { RATE_HZ = 16000000, LENGTH = 700000 };

/* Writes one instant of the video `x` as 16-bit words. */
typedef void packer(const int16_t *x, size_t i, int16_t *words);

static void write_packed(packer *pack, size_t channels)
{
    shell_ok("tvpemu gen --standard pal --rate 16M --frames 2 --noise 48 -o plain.s16");
    const samples video = read_and_close(open_cleanly("plain.s16"), LENGTH + 4);
    int16_t *words = calloc(LENGTH * channels, sizeof *words);
    for (size_t i = 0; i < LENGTH; i++) {
        pack(video.at, i, words + i * channels);
    }
    write_whole_file(scratch("a.bin"), words, LENGTH * channels * sizeof *words);
    free(words);
    free(video.at);
}

static void swapped_pairs(const int16_t *x, size_t i, int16_t *words)
{
    words[0] = x[i ^ 1];
}

static void reversed_fours(const int16_t *x, size_t i, int16_t *words)
{
    words[0] = x[i ^ 3];
}

static void sign_and_magnitude(const int16_t *x, size_t i, int16_t *words)
{
    words[0] = (int16_t)(x[i] < 0 ? INT16_MIN - x[i] : x[i]);
}

static void first_channel(const int16_t *x, size_t i, int16_t *words)
{
    words[0] = x[i];
}

static void beside_a_tone(const int16_t *x, size_t i, int16_t *words)
{
    words[0] = (int16_t)(x[i] - 20000);
    words[1] = (int16_t)(9000 * sin((double)i / 4500));
}

static void carrier_3_khz_off(const int16_t *x, size_t i, int16_t *words)
{
    const double phase = 2 * M_PI * 3e3 / RATE_HZ * (double)i;
    words[0] = (int16_t)((9000 - x[i]) * cos(phase));
    words[1] = (int16_t)((9000 - x[i]) * sin(phase));
}

/* Until it grows louder, it lies within -256 to -1. */
static void quiet_then_loud_big_endian(const int16_t *x, size_t i, int16_t *words)
{
    const int code = x[i] / (i < LENGTH / 2 ? 50 : 20) - 143;
    words[0] = (int16_t)__builtin_bswap16((uint16_t)code);
}

static const struct {
    packer *pack;
    size_t channels;
    const char *line, *warning;
} WARNED[] = {
    {swapped_pairs, 1, "a.bin", "backwards in groups of 2"},
    {reversed_fours, 1, "a.bin", "backwards in groups of 4"},
    {sign_and_magnitude, 1, "a.bin", "sign and magnitude"},
    {beside_a_tone, 2, "a.bin", "2 interleaved channels"},
    {carrier_3_khz_off, 2, "a.bin --format s16 --interleave 2 --channel 1", "complex (I/Q)"},
};

START_TEST(a_warning_names_the_layout)
{
    write_packed(WARNED[_i].pack, WARNED[_i].channels);
    const opened input = open_input("%s", WARNED[_i].line);
    ck_assert_msg(input.signal, "%s", input.err.text);
    assert_warned(WARNED[_i].warning);
    source_close(input.signal);
}
END_TEST

START_TEST(a_carrier_that_is_off_tune_is_refused_as_complex)
{
    write_packed(carrier_3_khz_off, 2);
    assert_refused("a.bin", "complex (I/Q)");
}
END_TEST

START_TEST(a_number_of_channels_that_is_never_guessed_can_be_given)
{
    write_packed(first_channel, 5);
    source *signal = open_cleanly("a.bin --interleave 5 --channel 1");
    assert_contains(signal->description, "5 channels of s16 (assumed) at 16 MHz");
    source_close(signal);
}
END_TEST

START_TEST(a_quiet_start_does_not_hide_the_byte_order)
{
    write_packed(quiet_then_loud_big_endian, 1);
    shell_ok("echo >>a.bin"); /* as after an SCPI block; it is no sign of a cut */
    source *signal = open_cleanly("a.bin");
    assert_contains(signal->description, "16be (assumed) at 16 MHz");
    free(read_and_close(signal, LENGTH + 1).at);
    assert_warned(NULL);
}
END_TEST

START_TEST(format_and_skip_set_a_sidecar_aside)
{
    write_packed(first_channel, 1);
    shell_ok("mv a.bin a.tbc; echo '{\"videoParameters\": {\"fieldWidth\": 910, "
             "\"fieldHeight\": 263}}' >a.tbc.json");
    const samples fed = read_and_close(open_cleanly("a.tbc --format s16 --skip 0"), LENGTH + 1);
    ck_assert_uint_eq(fed.count, LENGTH);
    free(fed.at);
}
END_TEST

START_TEST(the_sidecar_of_a_c_file_cannot_be_an_output)
{
    write_packed(first_channel, 1);
    const shell_result run = shell("mv a.bin a.tbc; echo old >a_chroma.tbc.json;"
                                   "tvpemu decode a.tbc --report a_chroma.tbc.json");
    ck_assert_int_eq(run.status, 2);
    ck_assert_str_eq(shell_ok("cat a_chroma.tbc.json").out, "old\n");
}
END_TEST

START_TEST(numpy_records_and_further_arrays_are_named)
{
    static const char npy[] = "(printf '\\223NUMPY\\1\\0\\166\\0%%-117s\\n' \"{'descr': %s, "
                              "'fortran_order': False, 'shape': (690000,)}\"; cat a.bin) >a.npy";
    write_packed(first_channel, 1);
    shell_ok(npy, "'<i2'");
    source_close(open_input("a.npy").signal);
    assert_warned("20000 bytes follow its array");
    shell_ok(npy, "[('t', '<f8'), ('v', '<f4')]");
    assert_refused("a.npy", "save the one member");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_warning_names_the_layout, 0, COUNT(WARNED));
    tcase_add_test(tests, a_carrier_that_is_off_tune_is_refused_as_complex);
    tcase_add_test(tests, a_number_of_channels_that_is_never_guessed_can_be_given);
    tcase_add_test(tests, a_quiet_start_does_not_hide_the_byte_order);
    tcase_add_test(tests, format_and_skip_set_a_sidecar_aside);
    tcase_add_test(tests, the_sidecar_of_a_c_file_cannot_be_an_output);
    tcase_add_test(tests, numpy_records_and_further_arrays_are_named);
}
