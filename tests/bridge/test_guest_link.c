/* The host's end of `tvpemu linux`, with the test in the guest's place. */
#include <stdlib.h>
#include <string.h>

#include "tests/bridge/yuyv.h"
#include "tests/support/test.h"
#include "tools/bridge/linux/link.h"

#define MS UINT64_C(1000000)

static tvpemu_board *board;
static guest_link *host;
static uint64_t now_ns;
static char said[1 << 14];
static uint8_t answer[2 * LINK_MAX_WIDTH * LINK_MAX_HEIGHT];

static void note(void *user, tvpemu_message kind, const char *text)
{
    (void)user;
    (void)kind;
    snprintf(strchr(said, '\0'), sizeof said - strlen(said), "%s\n", text);
}

static void send_bytes(const void *bytes, size_t count)
{
    for (size_t at = 0, room = 0; at < count && link_look(host)->phase <= LINK_RUNNING;
         at += room) {
        uint8_t *inbox = link_inbox(host, &room);
        room = room < count - at ? room : count - at;
        memcpy(inbox, (const uint8_t *)bytes + at, room);
        link_received(host, room);
    }
}

static struct link_reply ask(struct link_request request, const void *payload)
{
    struct link_reply reply = {0};
    request.time_ns += now_ns;
    send_bytes(&request, sizeof request);
    send_bytes(payload, payload ? request.length : 0);
    size_t count = 0;
    uint8_t *to = (uint8_t *)&reply;
    for (const void *piece; (piece = link_outbox(host, &count)); link_sent(host)) {
        memcpy(to, piece, count);
        to = to == (uint8_t *)&reply ? answer : to + count;
    }
    return reply;
}

static struct link_reply tell(enum link_type type, uint32_t argument, uint32_t value)
{
    return ask((struct link_request){.type = type, .argument = argument, .value = value}, NULL);
}

static struct link_reply say(enum link_type type, const char *text)
{
    return ask((struct link_request){.type = type, .length = strlen(text)}, text);
}

static uint32_t write_register(uint8_t address, uint8_t value)
{
    const struct link_reply reply = ask((struct link_request){0, LINK_TRANSFER, 1, 0, 6},
                                        (const uint8_t[]){0x5C, 0, 2, 0, address, value});
    now_ns = reply.time_ns;
    return reply.value;
}

/* Ticks until there is such news, and returns whether it came. */
static bool await(uint32_t news, uint32_t trigger, unsigned most_ms)
{
    for (unsigned ms = 0; ms < most_ms; ms++) {
        now_ns += MS;
        if (tell(LINK_TICK, trigger, 0).value & news) {
            return true;
        }
    }
    return false;
}

static void boot(const char *options)
{
    error err;
    board = tvpemu_board_open(&(tvpemu_board_options){.size = sizeof(tvpemu_board_options),
                                                      .text = options,
                                                      .message = note},
                              NULL, 0);
    ck_assert_msg(board, "%s", said);
    static char folder[512];
    snprintf(folder, sizeof folder, "%s", scratch("."));
    host = link_open(&(link_plan){board, stdout, stderr, folder, 1000 * MS, NULL}, &err);
    now_ns = 100 * MS;
    tell(LINK_HELLO, LINK_VERSION, 0);
}

static int finish(void)
{
    const int status = tvpemu_board_close(board);
    link_close(host);
    return status;
}

static void start(uint16_t height)
{
    const struct link_stream stream = {.width = 720, .height = height, .luma_first = true};
    ask((struct link_request){.type = LINK_START, .length = sizeof stream}, &stream);
}

START_TEST(a_transfer_takes_its_bus_time_and_brings_its_bytes)
{
    boot("");
    tell(LINK_BUS_RATE, 100000, 0);
    const struct link_reply reply = ask((struct link_request){0, LINK_TRANSFER, 2, 0, 9},
                                        (const uint8_t[]){0x5C, 0, 1, 0, 0x5C, 1, 2, 0, 0x80});
    ck_assert_uint_eq(reply.value, LINK_DONE);
    ck_assert_uint_eq(reply.length, 2);
    ck_assert_mem_eq(answer, "\x51\x50", 2);
    ck_assert_uint_ge(reply.time_ns - now_ns, 5 * 9 * 10000);
    ck_assert_uint_le(reply.time_ns - now_ns, 6 * 9 * 10000);
    finish();
}
END_TEST

START_TEST(frames_come_each_frame_time_and_one_with_no_buffer_leaves_a_gap)
{
    boot("--gen '--standard pal' --set 03=09");
    now_ns = 200 * MS;
    start(576);
    ck_assert(await(LINK_FRAME_READY, 0, 90));
    const uint64_t first_ns = tell(LINK_FRAME, false, 0).time_ns;
    ck_assert(await(LINK_FRAME_READY, 0, 41));
    const struct link_reply frame = tell(LINK_FRAME, true, 0);
    ck_assert_uint_eq(frame.value, 1);
    ck_assert_uint_eq(frame.length, 720 * 576 * 2);
    ck_assert_int_le(llabs((long long)(frame.time_ns - first_ns - 40 * MS)), 1000);
    assert_yuyv_bars(answer + 200 * 1440, 720, 0, 0);
    assert_yuyv_bars(answer + 201 * 1440, 720, 0, 0);
    finish();
    assert_contains(said, "1 frames captured, 0 short, 1 with no buffer");
}
END_TEST

START_TEST(buffers_of_the_wrong_standard_are_short_and_explained)
{
    boot("--gen '--standard ntsc' --set 03=09");
    start(576);
    while (now_ns < 650 * MS) {
        ck_assert(await(LINK_FRAME_READY, 0, 90));
        ck_assert(tell(LINK_FRAME, true, 0).value & LINK_FRAME_SHORT);
    }
    finish();
    assert_contains(said,
                    "port-frame-size: the guest's buffers are 720x576, and the chip sends 720x480");
}
END_TEST

static const struct {
    uint32_t trigger;
    bool stands; /* at the tick after, with nothing cleared */
} triggers[] = {{LINK_WHILE_HIGH, true}, {LINK_RISING, false}};

/* Bit 6 of C1h enables the interrupt for a change of lock, and C2h = 05h makes it active high. */
static void enable_lock_interrupt(void)
{
    write_register(0xC2, 0x05);
    write_register(0xC0, 0xFF);
    write_register(0xC1, 0x40);
    write_register(0x0F, 0x00);
    write_register(0x03, 0x29);
}

START_TEST(the_interrupt_follows_its_trigger)
{
    boot("--gen '--standard pal'");
    now_ns = 200 * MS;
    enable_lock_interrupt();
    ck_assert(!await(LINK_INTERRUPT, triggers[_i].trigger, 5));
    say(LINK_CONTROL, "fault signal-lost on\n");
    ck_assert(await(LINK_INTERRUPT, triggers[_i].trigger, 100));
    ck_assert_uint_eq(tell(LINK_SENSE, LINK_INTERRUPT_LINE, 0).value, 1);
    ck_assert(await(LINK_INTERRUPT, triggers[_i].trigger, 1) == triggers[_i].stands);
    finish();
    ck_assert_ptr_null(strstr(said, "takes its interrupt"));
}
END_TEST

START_TEST(an_interrupt_of_the_wrong_polarity_is_explained)
{
    boot("");
    enable_lock_interrupt();
    await(0, LINK_WHILE_LOW, 110);
    finish();
    assert_contains(said, "takes its interrupt as active low, but the chip holds INTREQ");
}
END_TEST

static const struct {
    const char *chip;
    enum link_line line;
    const char *property;
    bool active_low;
    enum link_level level;
    const char *words;
} held[] = {
    {"", LINK_RESET_LINE, "reset-gpios", false, LINK_LOW, "give reset-gpios GPIO_ACTIVE_LOW"},
    {"", LINK_RESET_LINE, "reset-gpios", true, LINK_LOW, "set it to 0 before using the chip"},
    {"", LINK_POWER_DOWN_LINE, "enable-gpios", true, LINK_LOW,
     "give enable-gpios GPIO_ACTIVE_HIGH"},
    {"--chip tvp5147m1", LINK_POWER_DOWN_LINE, "pdn-gpios", true, LINK_HIGH,
     "give pdn-gpios GPIO_ACTIVE_HIGH"},
};

START_TEST(a_line_that_holds_the_chip_is_blamed_on_the_tree_or_the_driver)
{
    boot(held[_i].chip);
    ask((struct link_request){0, LINK_WIRING, held[_i].line, held[_i].active_low,
                              strlen(held[_i].property)},
        held[_i].property);
    tell(LINK_DRIVE, held[_i].line, held[_i].level);
    now_ns += MS;
    ck_assert_uint_ne(write_register(0x03, 0x09), LINK_DONE);
    finish();
    assert_contains(said, held[_i].words);
}
END_TEST

static const struct {
    struct link_request request;
    uint8_t payload[12];
} nonsense[] = {
    {{.type = LINK_TYPES}, {0}},
    {{.type = LINK_HELLO, .argument = LINK_VERSION}, {0}},
    {{.type = LINK_STDOUT, .length = UINT32_MAX}, {0}},
    {{.type = LINK_TICK, .time_ns = UINT64_MAX / 2}, {0}},
    {{.type = LINK_TICK, .time_ns = UINT64_MAX}, {0}}, /* a step back */
    {{.type = LINK_DRIVE, .argument = LINK_INTERRUPT_LINE}, {0}},
    {{.type = LINK_DRIVE, .value = 3}, {0}},
    {{.type = LINK_BUS_RATE, .argument = 1}, {0}},
    {{.type = LINK_FRAME, .argument = 1}, {0}},
    {{0, LINK_TRANSFER, 2, 0, 4}, {0x5C}},
    {{0, LINK_TRANSFER, 1, 0, 5}, {0x5C, 0, 2, 0}},
    {{0, LINK_TRANSFER, 1, 0, 4}, {0x5C, 1, 0xFF, 0xFF}},
    {{0, LINK_START, 0, 0, 12}, {0xFF, 0xFF, 2, 0}},
    {{0, LINK_EXIT, 0, 0, 3}, "256"},
};

START_TEST(nonsense_ends_the_run)
{
    boot("");
    ask(nonsense[_i].request, nonsense[_i].payload);
    ck_assert_int_eq(link_look(host)->phase, LINK_FAILED);
    assert_contains(link_look(host)->failure.text, "makes no sense");
    finish();
}
END_TEST

START_TEST(a_file_stays_in_its_folder_and_replaces_another_only_when_whole)
{
    static const char *const astray[] = {"d/../../up", "/up", "alias/up", "", "d"};
    shell_ok("mkdir d elsewhere && ln -s elsewhere alias && echo old >cut");
    boot("");
    for (int i = 0; i < COUNT(astray); i++) {
        say(LINK_FILE_NAME, astray[i]);
        say(LINK_FILE_DATA, "astray");
    }
    say(LINK_FILE_NAME, "d/e/whole");
    say(LINK_FILE_DATA, "new\n");
    say(LINK_FILE_NAME, "cut");
    say(LINK_FILE_DATA, "half");
    ck_assert_int_eq(finish(), TVPEMU_CHECK_FAILED);
    assert_contains(said, "is not a path within");
    ck_assert_str_eq(
        shell_ok("[ ! -e ../up ] && find . -type f -name '[cuw]*' | sort | xargs cat").out,
        "old\nnew\n");
}
END_TEST

START_TEST(no_file_replaces_an_output_or_a_signal_that_the_guest_plugged)
{
    char text[1024];
    shell_ok("tvpemu gen --frames 1 -o a.s16 && cp a.s16 before && echo old | tee trace >record");
    snprintf(text, sizeof text, "--trace-file '%s' --record '%s'", scratch("trace"),
             scratch("record"));
    boot(text);
    snprintf(text, sizeof text, "plug AIP1A \"%s\" --rate 27M --loop\n", scratch("a.s16"));
    ck_assert_uint_eq(say(LINK_CONTROL, text).length, strlen("ok\n"));
    say(LINK_CONTROL, "unplug\n");
    say(LINK_FILE_NAME, "a.s16");
    say(LINK_FILE_NAME, "trace");
    say(LINK_FILE_NAME, "record");
    say(LINK_EXIT, "0");
    ck_assert_int_eq(finish(), TVPEMU_CHECK_FAILED);
    assert_contains(said, "a.s16 is a signal or an output of this run");
    assert_contains(said, "trace is a signal or an output of this run");
    assert_contains(said, "record is a signal or an output of this run");
    shell_ok("cmp a.s16 before");
}
END_TEST

START_TEST(a_guest_is_hung_only_after_its_time_without_progress)
{
    boot("");
    now_ns += 900 * MS;
    say(LINK_STDOUT, "");
    now_ns += 900 * MS;
    ck_assert(!await(LINK_HUNG, 0, 1));
    ck_assert_uint_eq(say(LINK_CONTROL, "\n").length, strlen("ok\n"));
    now_ns += 990 * MS;
    ck_assert(!await(LINK_HUNG, 0, 9));
    ck_assert(await(LINK_HUNG, 0, 3));
    await(0, 0, 1);
    assert_contains(link_look(host)->failure.text, "hung");
    finish();
}
END_TEST

static const struct {
    const char *words;
    const char *error;
} mistakes[] = {
    {"--chip dm5150 --script /dev/null", "--module"},
    {"--script absent.sh", "absent.sh"},
    {"- --rate 27M", "--script FILE"},
    {"--hang-after 1ms", "at least 1s"},
    {"--script /dev/null --return-to /dev/null", "not a folder"},
    {"--print-dts --chip tvp515", "did you mean"},
};

START_TEST(the_command_refuses_mistakes_before_it_fetches_anything)
{
    const shell_result result =
        shell("tvpemu linux --cache cache %s </dev/null", mistakes[_i].words);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, mistakes[_i].error);
    shell_ok("[ ! -e cache ]");
}
END_TEST

START_TEST(missing_programs_are_named_by_their_packages)
{
    const shell_result result =
        shell("mkdir bin && ln -s $(type -P bash dirname realpath) bin && PATH=$PWD/bin "
              "$BUILD/tvpemu linux --cache cache </dev/null");
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, "apt-get install qemu-system-arm device-tree-compiler");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_transfer_takes_its_bus_time_and_brings_its_bytes);
    tcase_add_test(tests, frames_come_each_frame_time_and_one_with_no_buffer_leaves_a_gap);
    tcase_add_test(tests, buffers_of_the_wrong_standard_are_short_and_explained);
    tcase_add_loop_test(tests, the_interrupt_follows_its_trigger, 0, COUNT(triggers));
    tcase_add_test(tests, an_interrupt_of_the_wrong_polarity_is_explained);
    tcase_add_loop_test(tests, a_line_that_holds_the_chip_is_blamed_on_the_tree_or_the_driver, 0,
                        COUNT(held));
    tcase_add_loop_test(tests, nonsense_ends_the_run, 0, COUNT(nonsense));
    tcase_add_test(tests, a_file_stays_in_its_folder_and_replaces_another_only_when_whole);
    tcase_add_test(tests, no_file_replaces_an_output_or_a_signal_that_the_guest_plugged);
    tcase_add_test(tests, a_guest_is_hung_only_after_its_time_without_progress);
    tcase_add_loop_test(tests, the_command_refuses_mistakes_before_it_fetches_anything, 0,
                        COUNT(mistakes));
    tcase_add_test(tests, missing_programs_are_named_by_their_packages);
}
