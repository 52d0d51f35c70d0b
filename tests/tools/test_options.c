/* Options, and the lines of words that they come in. */
#include <string.h>

#include "tests/support/test.h"
#include "util/options.h"
#include "util/words.h"

typedef struct {
    bool loop;
    uint64_t frames;
} inner_settings;

typedef struct {
    option_list outputs;
    inner_settings inner;
} settings;

static const option_group inner_group = {
    .rows =
        (const option_row[]){
            {"loop", NULL, "", option_flag, offsetof(inner_settings, loop), 0},
            {"frames", "N", "", option_count, offsetof(inner_settings, frames), 0},
            {0},
        },
};

static const option_group group = {
    .rows =
        (const option_row[]){
            {"output", "FILE", "", option_append, offsetof(settings, outputs), 'o'}, {0}},
    .includes =
        (const option_include[]){{.group = &inner_group, .offset = offsetof(settings, inner)}, {0}},
};

static word_list words;
static arguments args;
static error err;

static bool parse(const option_group *which, void *target, const char *text)
{
    static char line[200];
    snprintf(line, sizeof line, "%s", text);
    return words_split(line, &words, &err) &&
           options_parse(which, target, words.count, words.items, &args, &err);
}

START_TEST(every_spelling_is_taken_among_operands)
{
    settings got = {0};
    ck_assert(parse(&group, &got,
                    "a -o - --frames=7 - -ob --output='c d' --loop -- x --loop # --frames 8"));
    ck_assert_uint_eq(got.outputs.count, 3);
    ck_assert_str_eq(got.outputs.items[0], "-");
    ck_assert_str_eq(got.outputs.items[1], "b");
    ck_assert_str_eq(got.outputs.items[2], "c d");
    ck_assert(got.inner.loop && got.inner.frames == 7);
    ck_assert_uint_eq(args.operands.count, 2);
    ck_assert_int_eq(args.rest_count, 2);
}
END_TEST

static const char *const slips[][2] = {
    {"--farmes 3", "did you mean --frames?"},
    {"--out a", "did you mean --output?"},
    {"-output a", "did you mean --output?"},
    {"--colour", "--help lists"},
    {"--loop=yes", "--loop takes no value"},
    {"--frames", "--frames needs a value: N"},
    {"--frames 99999999999999999999", "--frames: '99999999999999999999' is not"},
};

START_TEST(a_slip_is_explained)
{
    settings got = {0};
    ck_assert(!parse(&group, &got, slips[_i][0]));
    assert_contains(err.text, slips[_i][1]);
}
END_TEST

START_TEST(noted_options_are_taken_later)
{
    const option_group noting = {
        .includes = (const option_include[]){{.group = &group, .noted = true}, {0}}};
    option_notes notes = {0};
    settings got = {0};
    ck_assert(parse(&noting, &notes, "--frames 3 --frames x"));
    ck_assert(options_take_note(&group, &got, notes.items[0], &err));
    ck_assert_uint_eq(got.inner.frames, 3);
    ck_assert(!options_take_note(&group, &got, notes.items[1], &err));
}
END_TEST

START_TEST(any_bytes_come_back_as_one_word)
{
    static const char alphabet[] = "ax41 =#'\"\\\n\t\xc3\xa9\xff";
    uint64_t seed = 1;
    for (int round = 0; round < 5000; round++) {
        char word[8] = "";
        for (uint32_t i = test_random(&seed) % sizeof word; i--;) {
            word[i] = alphabet[test_random(&seed) % strlen(alphabet)];
        }
        char line[64] = "";
        FILE *out = fmemopen(line, sizeof line, "w");
        words_print(out, word);
        fclose(out);
        ck_assert(!strchr(line, '\n') && words_split(line, &words, &err) && words.count == 1);
        ck_assert_str_eq(words.items[0], word);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_spelling_is_taken_among_operands);
    tcase_add_loop_test(tests, a_slip_is_explained, 0, COUNT(slips));
    tcase_add_test(tests, noted_options_are_taken_later);
    tcase_add_test(tests, any_bytes_come_back_as_one_word);
}
