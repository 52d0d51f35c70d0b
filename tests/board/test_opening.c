/* A board's options, what it says and to whom, its verdict, and its independence of other boards.
 */
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/board/host.h"

typedef struct {
    char text[TVPEMU_MESSAGE_READ + 1][4096];
} transcript;

static void note_message(void *user, tvpemu_message kind, const char *line)
{
    char *text = ((transcript *)user)->text[kind];
    ck_assert_ptr_null(strchr(line, '\n'));
    snprintf(text + strlen(text), 4096 - strlen(text), "%s\n", line);
}

/* From now on, standard output and standard error go to the file "said". */
static void overhear(void)
{
    const int fd = open(scratch("said"), O_WRONLY | O_CREAT, 0600);
    ck_assert(dup2(fd, STDOUT_FILENO) >= 0 && dup2(fd, STDERR_FILENO) >= 0 && !close(fd));
}

static const char *overheard(void)
{
    fflush(NULL);
    return shell_ok("cat said").out;
}

START_TEST(later_options_replace_earlier_ones)
{
    const tvpemu_source missing = {.size = sizeof missing, .path = "missing.s16"};
    setenv("TVPEMU_OPTIONS", "--gen '--standard secam' --frames 3 -q --port 2", 1);
    tvpemu_board *board = host_open_with((tvpemu_board_options){
        .model = TVPEMU_TVP5150A,
        .source = &missing,
        .frames = 9,
        .settings =
            (const tvpemu_setting[]){{"chip", "dm5150"}, {"frames", "7"}, {"port", "1"}, {0}},
        .text = "other.s16 --rate 40M --chip tvp5147m1 --frames 5 --report r.json",
        .host_options =
            (const tvpemu_option[]){{.name = "port", .value = "N"}, {.name = "fast"}, {0}},
    });
    ck_assert_int_eq(tvpemu_board_model(board), TVPEMU_TVP5147M1);
    ck_assert_str_eq(tvpemu_board_setting(board, "port"), "2");
    ck_assert_str_eq(tvpemu_board_setting(board, "quiet"), "");
    ck_assert_ptr_null(tvpemu_board_setting(board, "fast"));
    ck_assert(!tvpemu_board_wait(board, UINT64_MAX));
    ck_assert_int_eq(tvpemu_board_close(board), 0);
    /* Three frames of 33 or 40 ms. */
    shell_ok("jq -e '.time_ns > 1e8 and .time_ns < 1.21e8 and (.inputs[0].description | "
             "test(\"SECAM\"))' r.json");
}
END_TEST

START_TEST(the_environment_can_be_ignored)
{
    setenv("TVPEMU_OPTIONS", "--strcit", 1);
    ck_assert_str_eq(host_refusal((tvpemu_board_options){0}),
                     "TVPEMU_OPTIONS: unknown option '--strcit'; did you mean --strict?");
    tvpemu_board_close(
        host_open_with((tvpemu_board_options){.flags = TVPEMU_BOARD_NO_ENVIRONMENT}));
    shell_ok("echo 'r 80' | tvpemu run -");
}
END_TEST

static const int16_t flat[16];
#define SOURCE(...)                                                                                \
    {                                                                                              \
        .source = &(const tvpemu_source)                                                           \
        {                                                                                          \
            .size = sizeof(tvpemu_source), __VA_ARGS__                                             \
        }                                                                                          \
    }

static const struct {
    tvpemu_board_options options;
    const char *why;
} REFUSALS[] = {
    {{.size = 3}, "sizeof(tvpemu_board_options)"},
    {{.model = 99}, "no chip model 99"},
    {{.text = "a.s16 b.s16"}, "unexpected word 'b.s16'"},
    {{.text = "--gen '--standard"}, "no closing '"},
    {{.text = "--help"}, "tvpemu run --help"},
    {{.text = "a.s16 --gen ''"}, "the value is empty"},
    {{.text = "a.s16 " PAL}, "not both"},
    {{.text = "-o new.656 -o no/folder.656"}, "create its folder first"},
    {{.settings = (const tvpemu_setting[]){{"frames", NULL}, {0}}}, "--frames needs a value"},
    {{.settings = (const tvpemu_setting[]){{"strict", "1"}, {0}}}, "--strict takes no value"},
    {{.flags = TVPEMU_BOARD_DECODE}, "needs an INPUT"},
    {{.source = &(const tvpemu_source){.recipe = ""}}, "sizeof(tvpemu_source)"},
    {SOURCE(.loop = 1), "exactly one of"},
    {SOURCE(.path = "a", .recipe = ""), "exactly one of"},
    {SOURCE(.path = "missing.s16"), "missing.s16: cannot open"},
    {SOURCE(.recipe = "--standard pla"), "--standard"},
    {SOURCE(.recipe = "", .input = "AIP1C"), "unknown input 'AIP1C'"},
    {SOURCE(.samples = {flat}, .sample_count = 16, .rate_millihz = 27000000), "millihertz"},
    {SOURCE(.samples = {flat}, .sample_count = 16, .rate_millihz = 27000000000,
            .kind = TVPEMU_SVIDEO),
     "two for S-video"},
};

START_TEST(a_refusal_says_why_and_leaves_nothing)
{
    assert_contains(host_refusal(REFUSALS[_i].options), REFUSALS[_i].why);
    ck_assert_str_eq(shell_ok("find . -name '*.656'").out, "");
}
END_TEST

START_TEST(an_older_hosts_options_are_not_read_past_their_end)
{
    tvpemu_board_close(host_open_with((tvpemu_board_options){
        .size = offsetof(tvpemu_board_options, text), .text = "--nonsense"}));
}
END_TEST

/* A cut-short input, a read, a finding, a failed check, and an output that stays empty. */
static int make_noise(tvpemu_board_options options)
{
    shell_ok("tvpemu gen --frames 1 -o a.s16 && printf x >>a.s16;"
             "printf 'r 80\\nw 10 ff\\nwait 40ms\\nexpect 80 00\\n' >a.i2c");
    overhear();
    options.script = "a.i2c";
    options.text = "a.s16 -o a.png --strict";
    tvpemu_board *board = host_open_with(options);
    ck_assert_int_eq(tvpemu_board_run_script(board), TVPEMU_CHECK_FAILED);
    assert_contains(tvpemu_board_error(board), "a.i2c:4: expect failed");
    return tvpemu_board_close(board);
}

START_TEST(unasked_it_prints_nothing_and_handles_no_signal)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ};
    for (int i = 0; i < COUNT(numbers); i++) {
        signal(numbers[i], SIG_DFL);
    }
    ck_assert_int_eq(make_noise((tvpemu_board_options){0}), 1);
    ck_assert_str_eq(overheard(), "");
    for (int i = 0; i < COUNT(numbers); i++) {
        ck_assert(signal(numbers[i], SIG_DFL) == SIG_DFL);
    }
}
END_TEST

START_TEST(a_callback_gets_what_would_be_printed)
{
    static transcript heard;
    make_noise((tvpemu_board_options){
        .flags = TVPEMU_BOARD_PRINT, .message = note_message, .user = &heard});
    ck_assert_str_eq(overheard(), "");
    ck_assert_str_eq(heard.text[TVPEMU_MESSAGE_READ], "80: 51\n");
    assert_contains(heard.text[TVPEMU_MESSAGE_WARNING], "a.s16: it is cut short");
    assert_contains(heard.text[TVPEMU_MESSAGE_WARNING], "a.png was not written");
    assert_contains(heard.text[TVPEMU_MESSAGE_ERROR], "--strict");
    assert_contains(heard.text[TVPEMU_MESSAGE_SUMMARY], "reserved-register");
}
END_TEST

START_TEST(with_the_environment_set_it_ends_as_the_command_does)
{
    setenv("TVPEMU_OPTIONS", "", 1);
    const int status = make_noise((tvpemu_board_options){0});
    fflush(NULL);
    shell_ok("tvpemu run a.i2c a.s16 -o a.png --strict >expected 2>&1; [ $? = %d ] && diff "
             "expected said",
             status);
}
END_TEST

START_TEST(a_hosts_own_checks_join_the_verdict)
{
    static const struct {
        const char *text;
        bool fails;
        int status;
    } cases[] = {{"--report r.json", false, 0},
                 {"--report r.json", true, 1},
                 {"--report r.json --strict", false, 1}};
    static transcript heard;
    tvpemu_board *board = host_open_with(
        (tvpemu_board_options){.text = cases[_i].text, .message = note_message, .user = &heard});
    for (int i = 0; i < 2; i++) {
        tvpemu_board_explain(board, "port-polarity", "VSYNC is upside down", "turn it",
                             cases[_i].fails);
    }
    ck_assert_int_eq(tvpemu_board_close(board), cases[_i].status);
    assert_contains(heard.text[TVPEMU_MESSAGE_SUMMARY], "port-polarity: VSYNC is upside down");
    ck_assert_str_eq(shell_ok("jq -r '.no_picture[].name' r.json | grep port").out,
                     "port-polarity\n");
}
END_TEST

START_TEST(a_failure_leaves_existing_files_alone)
{
    shell_ok("for f in a.656 a.i2c a.json a.txt; do echo old >$f; done");
    tvpemu_board *board = host_open("-o a.656 --record a.i2c --report a.json --trace-file a.txt");
    host_enable(board);
    tvpemu_board_fail(board, "the host gave up");
    ck_assert(tvpemu_board_failed(board) && !tvpemu_board_wait(board, MS));
    ck_assert_int_eq(tvpemu_board_finish(board), TVPEMU_BAD_INPUT);
    ck_assert_str_eq(tvpemu_board_error(board), "the host gave up");
    ck_assert_str_eq(shell_ok("cat a.*; find . -name '.tvpemu*'").out, "old\nold\nold\nold\n");
    ck_assert_int_eq(tvpemu_board_close(board), 2);
}
END_TEST

START_TEST(an_input_is_protected_from_its_own_board_only)
{
    shell_ok("tvpemu gen --frames 1 -o a.s16");
    assert_contains(host_refusal((tvpemu_board_options){.text = "a.s16 -o 656:a.s16"}),
                    "both an input and an output");
    tvpemu_board *board = host_open("-o 656:a.s16");
    tvpemu_board_wait(board, MS);
    ck_assert_int_eq(tvpemu_board_close(board), 0);
}
END_TEST

static const char *const NEIGHBOURS[] = {
    "--gen '--standard pal --noise 30' -o a.656 --frames 4",
    "--gen '--standard ntsc' --chip dm5150 -o b.656 --frames 4",
};

static void *run_to_end(void *board)
{
    tvpemu_board_wait(board, UINT64_MAX);
    return tvpemu_board_finish(board) ? NULL : board;
}

START_TEST(two_boards_give_what_each_gives_alone)
{
    tvpemu_board *a = host_open(NEIGHBOURS[0]);
    tvpemu_board *b = host_open(NEIGHBOURS[1]);
    host_enable(a);
    host_enable(b);
    for (int i = 0; i < 50; i++) {
        ck_assert(tvpemu_board_wait(a, MS) && tvpemu_board_wait(b, MS));
    }
    pthread_t thread;
    void *finished = NULL;
    ck_assert_int_eq(pthread_create(&thread, NULL, run_to_end, a), 0);
    ck_assert(run_to_end(b) && !pthread_join(thread, &finished) && finished);
    ck_assert(!tvpemu_board_close(a) && !tvpemu_board_close(b));
    shell_ok("mkdir alone; cd alone; tvpemu decode %s; tvpemu decode %s; cmp a.656 ../a.656 && cmp "
             "b.656 ../b.656",
             NEIGHBOURS[0], NEIGHBOURS[1]);
}
END_TEST

START_TEST(a_decimal_comma_in_the_host_changes_no_number)
{
    shell("printf 'LC_NUMERIC\\ndecimal_point \"<U002C>\"\\nthousands_sep \"\"\\ngrouping -1\\nEND "
          "LC_NUMERIC\\n' >def;"
          "localedef -c -i def ./comma");
    setenv("LOCPATH", scratch(""), 1);
    ck_assert(setlocale(LC_NUMERIC, "comma"));
    tvpemu_board *board =
        host_open("--gen '--rate 13.5M' --crystal-error 12.5 --record a.i2c -o a.656");
    host_enable(board);
    tvpemu_board_wait(board, 20 * MS);
    ck_assert_int_eq(tvpemu_board_close(board), 0);
    setlocale(LC_NUMERIC, "C");
    shell_ok("tvpemu run a.i2c -o b.656 && cmp a.656 b.656");
}
END_TEST

START_TEST(the_described_options_are_those_of_the_command)
{
    const char *help = shell_ok("tvpemu decode --help").out;
    tvpemu_option option;
    unsigned count = 0;
    for (char word[80]; tvpemu_board_describe_option(count, &option); count++) {
        snprintf(word, sizeof word, "%s%s--%s", option.letter ? option.letter : "",
                 option.letter ? ", " : " ", option.name);
        assert_contains(help, word);
    }
    ck_assert_uint_gt(count, 30);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, later_options_replace_earlier_ones);
    tcase_add_test(tests, the_environment_can_be_ignored);
    tcase_add_loop_test(tests, a_refusal_says_why_and_leaves_nothing, 0, COUNT(REFUSALS));
    tcase_add_test(tests, an_older_hosts_options_are_not_read_past_their_end);
    tcase_add_test(tests, unasked_it_prints_nothing_and_handles_no_signal);
    tcase_add_test(tests, a_callback_gets_what_would_be_printed);
    tcase_add_test(tests, with_the_environment_set_it_ends_as_the_command_does);
    tcase_add_loop_test(tests, a_hosts_own_checks_join_the_verdict, 0, 3);
    tcase_add_test(tests, a_failure_leaves_existing_files_alone);
    tcase_add_test(tests, an_input_is_protected_from_its_own_board_only);
    tcase_add_test(tests, two_boards_give_what_each_gives_alone);
    tcase_add_test(tests, a_decimal_comma_in_the_host_changes_no_number);
    tcase_add_test(tests, the_described_options_are_those_of_the_command);
}
