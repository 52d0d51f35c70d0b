#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/test.h"
#include "util/text.h"

/* The lines with '|' after each, or the error. */
static const char *read_all(text_reader *reader)
{
    static error result;
    size_t length = 0;
    result.text[0] = '\0';
    for (const char *line; (line = text_next_line(reader));) {
        length +=
            (size_t)snprintf(result.text + length, sizeof result.text - length, "%.20s|", line);
    }
    text_ok(reader, &result);
    text_close(reader);
    return result.text;
}

static const char *const SAVED_AS[] = {
    "cat",
    "sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "head -c -1",
    "sed '1s/^/\\xef\\xbb\\xbf/'",
    "iconv -f UTF-8 -t UTF-16",
    "iconv -f UTF-8 -t UTF-16LE",
    "iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t UTF-32",
    "iconv -f UTF-8 -t WINDOWS-1252",
    "sed 's/ /\\xc2\\xa0/; s/-/\\xe2\\x88\\x92/; s/w/\\xe2\\x80\\x8bw/'",
    "cat; printf '\\32'",
};

START_TEST(every_way_of_saving_reads_the_same)
{
    shell_ok("printf 'w 03 09\\n\\ncafé -1 €\\n' | (%s) >a", SAVED_AS[_i]);
    error err;
    ck_assert_str_eq(read_all(text_open(scratch("a"), &err)), "w 03 09||café -1 €|");
}
END_TEST

static size_t pull_one_byte(void *user, void *bytes, size_t capacity)
{
    (void)capacity;
    return fread(bytes, 1, 1, user);
}

START_TEST(a_character_may_be_split_between_reads)
{
    shell_ok("printf 'a😀\\r\\nb' | iconv -f UTF-8 -t %s >a", _i ? "UTF-16" : "UTF-8");
    FILE *file = fopen(scratch("a"), "rb");
    error err;
    ck_assert_str_eq(read_all(text_open_feed("a", pull_one_byte, file, &err)), "a😀|b|");
    fclose(file);
}
END_TEST

START_TEST(binary_data_is_refused_with_its_line)
{
    error err;
    assert_contains(read_all(text_open_memory("a", "one\ntwo\0", 8, &err)),
                    "a:2: this is binary data");
}
END_TEST

START_TEST(the_line_limit_is_exact)
{
    static char line[TEXT_MAX_LINE_BYTES + 1];
    memset(line, 'x', sizeof line);
    error err;
    ck_assert_str_eq(read_all(text_open_memory("a", line, sizeof line - 1, &err)),
                     "xxxxxxxxxxxxxxxxxxxx|");
    assert_contains(read_all(text_open_memory("a", line, sizeof line, &err)),
                    "a:1: the line is longer than the limit of 65536");
}
END_TEST

START_TEST(words_and_trimming)
{
    char line[] = " w\t03  ";
    char *cursor = line;
    ck_assert_str_eq(text_next_word(&cursor), "w");
    ck_assert_str_eq(text_trim(cursor), "03");
    ck_assert_str_eq(text_next_word(&cursor), "03");
    ck_assert_ptr_null(text_next_word(&cursor));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_way_of_saving_reads_the_same, 0, COUNT(SAVED_AS));
    tcase_add_loop_test(tests, a_character_may_be_split_between_reads, 0, 2);
    tcase_add_test(tests, binary_data_is_refused_with_its_line);
    tcase_add_test(tests, the_line_limit_is_exact);
    tcase_add_test(tests, words_and_trimming);
}
