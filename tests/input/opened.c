#include "tests/input/opened.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/words.h"

static char warnings[sizeof(opened){0}.warnings];

static void keep_warning(void *user, const char *text)
{
    (void)user;
    const size_t length = strlen(warnings);
    snprintf(warnings + length, sizeof warnings - length, "%s\n", text);
}

const char *warnings_so_far(void)
{
    return warnings;
}

void assert_warned(const char *part)
{
    ck_assert_msg(part ? strstr(warnings, part) != NULL : !warnings[0], "expected %s, and got: %s",
                  part ? part : "no warning", warnings);
}

static source *open_words(char *line, error *err)
{
    word_list words;
    ck_assert(words_split(line, &words, err));
    input_options options = {.nominal_sync = TEST_NOMINAL_SYNC, .warnings.fn = keep_warning};
    arguments args;
    return options_parse(&input_group, &options, words.count, words.items, &args, err)
               ? input_open(args.operands.items[0], &options, err)
               : NULL;
}

static opened open_line(const char *format, va_list args)
{
    char line[1024];
    vsnprintf(line, sizeof line, format, args);
    const int root = open(".", O_RDONLY);
    ck_assert_int_eq(chdir(scratch(".")), 0);
    warnings[0] = '\0';
    opened result = {0};
    result.signal = open_words(line, &result.err);
    memcpy(result.warnings, warnings, sizeof warnings);
    ck_assert_int_eq(fchdir(root), 0);
    close(root);
    return result;
}

opened open_bytes(const char *name, const void *bytes, size_t size)
{
    const input_options options = {.nominal_sync = TEST_NOMINAL_SYNC, .warnings.fn = keep_warning};
    warnings[0] = '\0';
    opened result = {0};
    result.signal = input_open_memory(name, bytes, size, &options, &result.err);
    memcpy(result.warnings, warnings, sizeof warnings);
    return result;
}

opened open_input(const char *line, ...)
{
    va_list args;
    va_start(args, line);
    const opened result = open_line(line, args);
    va_end(args);
    return result;
}

source *open_cleanly(const char *line, ...)
{
    va_list args;
    va_start(args, line);
    const opened result = open_line(line, args);
    va_end(args);
    ck_assert_msg(result.signal, "%s", result.err.text);
    ck_assert_str_eq(result.warnings, "");
    return result.signal;
}

void assert_refused(const char *line, const char *cause)
{
    const opened result = open_input("%s", line);
    ck_assert_msg(!result.signal, "%s was read as %s", line, result.signal->description);
    assert_contains(result.err.text, cause);
}

samples read_wire(source *signal, unsigned wire, size_t most)
{
    samples result = {calloc(most, sizeof(int16_t)), 0};
    uint64_t seed = most;
    for (size_t got = 1; got > 0 && result.count < most; result.count += got) {
        const size_t piece = 1 + test_random(&seed) % 9000;
        got = signal->wire[wire].read(signal->wire[wire].user, result.at + result.count,
                                      piece < most - result.count ? piece : most - result.count);
    }
    ck_assert_msg(!signal->failed, "%s", signal->failure.text);
    return result;
}

samples read_and_close(source *signal, size_t most)
{
    const samples result = read_wire(signal, 0, most);
    source_close(signal);
    return result;
}

void assert_samples_match(samples found, samples expected, int tolerance)
{
    ck_assert_uint_gt(expected.count, 0);
    ck_assert_uint_eq(found.count, expected.count);
    for (size_t i = 0; i < found.count; i++) {
        if (abs(found.at[i] - expected.at[i]) > tolerance) {
            ck_abort_msg("sample %zu is %d, not %d", i, found.at[i], expected.at[i]);
        }
    }
    free(found.at);
    free(expected.at);
}

/* hacktv takes over half a second to start, so what it gives is kept in the build folder. */
void write_hacktv(const char *name, const char *mode, unsigned rate_hz, unsigned skipped,
                  unsigned count)
{
    shell_ok(
        "mode='%s' rate=%u from=%u bytes=%u; kept=$BUILD/hacktv/$mode-$rate-$from-$bytes;"
        " [ -e \"$kept\" ] || { mkdir -p \"$BUILD/hacktv\" &&"
        " hacktv -m $mode -s $rate -o file:- test:colourbars | tail -c +$from |"
        " head -c $bytes >\"$kept.$$\" && [ -s \"$kept.$$\" ] && mv \"$kept.$$\" \"$kept\"; } &&"
        " cp \"$kept\" %s",
        mode, rate_hz, 2 * skipped + 1, 2 * count, name);
}
