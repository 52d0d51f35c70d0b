/* Oscilloscope tables of hacktv's bars. awk writes them: v is volts, t seconds and i the index. */
#include <stdlib.h>

#include "tests/input/opened.h"

enum { LENGTH = 30000, FIRST = 40000 };

static void write_table(const char *heading, const char *row, const char *filter)
{
    write_hacktv("a.s16", "pal", 16000000, FIRST, LENGTH);
    shell_ok(
        "(printf '%s'; od -An -v -td2 -w2 a.s16 | LC_ALL=C awk '{i = NR - 1; t = i / 16e6 - 1e-3;"
        "v = $1 / 32768; printf %s}') | %s >b.csv",
        heading, row, filter);
}

#define TIME_AND_VOLTS "\"%.8e,%.5f\\n\", t, v"

static const struct {
    const char *heading, *row, *filter, *options;
    bool rate_stated;
} LAYOUTS[] = {
    /* Rigol DS1000Z. */
    {"X,CH1,Start,Increment,\\r\\nSequence,Volt,-1.000000e-03,6.250000e-08\\r\\n",
     "\"%d,%.4e,\\r\\n\", i, v", "cat", "", true},
    {"X,CH1,CH2,Start,Increment,\\nSequence,Volt,Volt,-1e-3,6.25e-8\\n", "\"%d,0,%.4e,\\n\", i, v",
     "cat", "--channel ch2", true},
    {"X,CH1,CH2,Start,Increment,\\nSequence,Volt,Volt,-1e-3,6.25e-8\\n",
     "\"%d,%.4f,%.4e,\\n\", i, sin(i / 1000), v", "cat", "--channel 2", true},
    /* Siglent. */
    {"Record Length,Analog:30000\\nSample Interval,CH1:6.25E-08\\nVertical "
     "Scale,CH1:0.20\\nSource,CH1\\nSecond,Volt\\n",
     TIME_AND_VOLTS, "cat", "", true},
    /* Tektronix TDS2000. */
    {"",
     "\"%s,%.12f,  %.5f,\\n\", i == 0 ? \"Record Length,3.0e+04,\" : i == 1 ? \"Sample "
     "Interval,6.25e-08,\" : i == 2 ? \"Source,CH1,\" : \",,\", t, v",
     "cat", "", true},
    /* PicoScope in English, German and French. */
    {"Time,Channel A\\n(us),(mV)\\n\\n", "\"%.4f,%.2f\\n\", t * 1e6, v * 1e3", "cat", "", true},
    {"Zeit;Kanal A;Kanal B\\n(µs);(V);(V)\\n\\n", "\"%.4f;%.5f;0.1\\n\", t * 1e6, v",
     "tr . , | iconv -f UTF-8 -t LATIN1", "--channel 'Kanal A'", true},
    {"Temps\\tCanal A\\r\\n(ms)\\t(V)\\r\\n\\r\\n", "\"%.7f\\t%.5f\\r\\n\", t * 1e3, v",
     "tr . , | iconv -f UTF-8 -t UTF-16", "", true},
    /* Through a spreadsheet. */
    {"\\xef\\xbb\\xbfMy capture,\\n,\\n\"t\",\"U\"\\n", "\"\\\"%.8e\\\",\\\"%.5f\\\"\\n\", t, v",
     "tr . ,", "", true},
    {"# t v\\n", "\"  %.8e   %.5f\\n\", t, v", "cat", "", true},
    {"U,t (us)\\n", "\"%.5f,%.4f\\n\", v, t * 1e6", "cat", "", true},
    /* Times with too few digits to tell one sample from the next. */
    {"", "\"%.6f,%.5f\\n\", t + 1e-3 + 3e-8, v", "cat", "--rate 16M", true},
    {"", "\"%.5f,%.5f\\n\", t + 1.400003, v", "cat", "--rate 16M", true},
    /* Numbered as well as timed, as pandas writes it. */
    {",t,v\\n", "\"%d,%.8e,%.5f\\n\", i, t, v", "cat", "", true},
    {",t,a,b\\n", "\"%d,%.8e,0,%.5f\\n\", i, t, v", "cat", "--channel 2", true},
    /* Numbers in the heading. */
    {"1,2\\nTime,Channel A\\n(us),(V)\\n", "\"%.4f,%.5f\\n\", t * 1e6, v", "cat", "", true},
    /* One column, under a heading of two. */
    {"Sample Rate,16e6\\n", "\"%.5f\\n\", v", "cat", "", true},
    {"Sample Interval\\t6.25e-8\\n", "\"%.5f\\n\", v", "cat", "", true},
    /* Bare. */
    {"", "\"%.5f\\n\", v", "cat", "", false},
    {"Spannung\\n", "\"%.5f\\n\", v + 1", "tr . ,", "", false},
    {"", "\"%d,%d\\n\", i, $1 + 20000", "cat", "", false},
};

START_TEST(every_layout_gives_the_same_samples)
{
    write_table(LAYOUTS[_i].heading, LAYOUTS[_i].row, LAYOUTS[_i].filter);
    source *signal = open_cleanly("b.csv %s", LAYOUTS[_i].options);
    ck_assert_str_eq(signal->description,
                     LAYOUTS[_i].rate_stated ? "CSV at 16 MHz" : "CSV at 16 MHz (assumed)");
    assert_samples_match(read_and_close(signal, 2 * LENGTH),
                         read_and_close(open_cleanly("a.s16 --rate 16M"), LENGTH), 2);
}
END_TEST

/* Times in steps of 5 us put the first and last ones 0.1% out, and colour needs 0.01%. */
START_TEST(coarse_times_still_give_the_rate)
{
    write_table("", "\"%.6f,%.5f\\n\", int(i / 16 / 5 + 0.9) * 5e-6, v", "head -n -30");
    source *signal = open_cleanly("b.csv");
    ck_assert_uint_eq(signal->wire[0].rate_millihz, 16000000000);
    source_close(signal);
}
END_TEST

START_TEST(a_table_is_known_without_its_extension)
{
    write_table("t,v\\n", TIME_AND_VOLTS, "cat");
    shell_ok("mkfifo pipe; timeout 60 cat b.csv >pipe &");
    assert_samples_match(read_and_close(open_cleanly("pipe"), LENGTH),
                         read_and_close(open_cleanly("b.csv"), LENGTH), 0);
}
END_TEST

START_TEST(a_rate_above_the_chips_is_averaged_down)
{
    write_table("",
                "\"%s\", \"\"; for (k = 0; k < 32 && i < 9000; k++) printf \"%.8e,%.5f\\n\", t + k "
                "/ 512e6, v",
                "cat");
    source *signal = open_cleanly("b.csv");
    ck_assert_uint_eq(signal->wire[0].rate_millihz, 512000000000 / 3 + 1);
    const samples pin = read_and_close(signal, 200000);
    ck_assert_uint_eq(pin.count, 9000 * 32 / 3);
    ck_assert_int_le(abs(pin.at[(1024 - FIRST % 1024 + 40) * 32 / 3] + TEST_NOMINAL_SYNC), 3);
    free(pin.at);
}
END_TEST

static const struct {
    const char *filter, *message;
    bool refused;
} FLAWS[] = {
    {"sed '2000s/,.*/,oops/'", "b.csv:2000: column 2 has 'oops' in place of a number", true},
    {"sed '2000s/^-/-1/'", "b.csv:2000: the time goes back", true},
    {"sed '2000s/.*,/NaN,/'", "b.csv:2000: the time is not a number", true},
    {"sed 2000,2100d", "b.csv:2000: the time jumps by", true},
    {"sed 's/$/,1/'", "Which is the video?", true},
    {"tr 0-9 a-j", "no column of samples", true},
    {"tr -d '\\n'", "longer than the limit of 65536 bytes", true},
    {"head -1200", "five lines are needed", true},
    {"sed '2000s/,.*/,-∞/'", "1 values are out of the oscilloscope's range", false},
    {"head -c -9", "the table ends there, or is cut short", false},
    {"awk -F, '{print $1 * 60 \",\" $2}' CONVFMT=%.9e", "0.266667 MHz, which is too slow", true},
    {"awk -F, '{print $1 / 2 \",\" $2}' CONVFMT=%.9e", "sync pulses rule out", false},
    /* Milliseconds, with no heading to say so. */
    {"awk -F, '{print $1 * 1000 \",\" $2}' CONVFMT=%.9e", "sync pulses rule out", false},
};

START_TEST(a_flaw_is_named_with_its_line)
{
    write_table("", TIME_AND_VOLTS, FLAWS[_i].filter);
    const opened input = open_input("b.csv");
    ck_assert_msg(!input.signal == FLAWS[_i].refused, "%s%s", input.err.text, input.warnings);
    assert_contains(FLAWS[_i].refused ? input.err.text : input.warnings, FLAWS[_i].message);
    source_close(input.signal);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_layout_gives_the_same_samples, 0, COUNT(LAYOUTS));
    tcase_add_test(tests, coarse_times_still_give_the_rate);
    tcase_add_test(tests, a_table_is_known_without_its_extension);
    tcase_add_test(tests, a_rate_above_the_chips_is_averaged_down);
    tcase_add_loop_test(tests, a_flaw_is_named_with_its_line, 0, COUNT(FLAWS));
}
