/* Time, transfers, pictures, data and watchers, through the board library. */
#include <stdlib.h>
#include <string.h>

#include "tests/board/host.h"

#define VSYNC TVPEMU_PIN_BIT(TVPEMU_PIN_VSYNC)
#define HSYNC TVPEMU_PIN_BIT(TVPEMU_PIN_HSYNC)

static tvpemu_board *open_locked(const char *text)
{
    tvpemu_board *board = host_open(text);
    host_enable(board);
    ck_assert(tvpemu_board_settle(board));
    return board;
}

static void assert_near(int value, int expected)
{
    ck_assert_msg(abs(value - expected) <= 4, "%d is not near %d", value, expected);
}

static const struct {
    const char *text;
    unsigned height, bits;
    bool from_sync_pins;
} PICTURES[] = {
    {PAL, 576, 8, false},
    {"--gen '--standard ntsc' --set 07=20", 486, 8, false},
    {PAL "--chip tvp5147m1", 576, 10, false},
    {PAL "--set 0d=40", 576, 8, true},
};

/* BT.601 gives 75% yellow as 162, 44, 142. It is the second bar. */
START_TEST(a_frame_comes_as_planes)
{
    tvpemu_board *board = open_locked(PICTURES[_i].text);
    if (PICTURES[_i].from_sync_pins) {
        host_write(board, 0x03, 0x0d);
    }
    const tvpemu_frame *frame = tvpemu_board_next_frame(board, 0);
    ck_assert_msg(frame, "%s", tvpemu_board_error(board));
    ck_assert(frame->width == 720 && frame->whole && frame->locked);
    ck_assert_uint_eq(frame->height, PICTURES[_i].height);
    ck_assert_uint_eq(frame->bits, PICTURES[_i].bits);
    ck_assert(frame->from_sync_pins == PICTURES[_i].from_sync_pins);
    const size_t at = (frame->height - 20) * 720 + 134;
    assert_near(frame->y[at], 162);
    assert_near(frame->cb[at / 2], 44);
    assert_near(frame->cr[at / 2], 142);
    ck_assert_uint_eq(frame->cr_word[at / 2] >> (frame->bits - 8), frame->cr[at / 2]);
    tvpemu_board_close(board);
}
END_TEST

static uint8_t woven[576 * 720];

static void keep_luma(void *user, const tvpemu_frame *frame)
{
    (void)user;
    memcpy(woven, frame->y, frame->width * frame->height);
}

/* With noise, no two rows are alike. The first field is on top of 625 lines, and not of 525. */
START_TEST(fields_in_a_row_are_the_rows_of_a_frame)
{
    tvpemu_board *board =
        open_locked(_i ? "--gen '--standard pal --noise 40'" : "--gen '--noise 40'");
    ck_assert(
        !tvpemu_board_watch(board, &(tvpemu_watcher){sizeof(tvpemu_watcher), .frame = keep_luma}));
    uint64_t last_ns = tvpemu_board_next_frame(board, 0)->time_ns;
    uint8_t rows[2][720];
    for (unsigned i = 0; i < 4; i++) {
        const tvpemu_frame *field = tvpemu_board_next_field(board, 0);
        ck_assert_int_eq(field->fields, i % 2 ? TVPEMU_SECOND_FIELD : TVPEMU_FIRST_FIELD);
        ck_assert_uint_eq(field->height, _i ? 288 : 243);
        ck_assert_double_eq_tol((double)(field->time_ns - last_ns), _i ? 20e6 : 16.68e6, 0.2e6);
        last_ns = field->time_ns;
        memcpy(rows[i % 2], field->y + 100 * 720, 720);
    }
    ck_assert_mem_eq(woven + 200 * 720, rows[!_i], 720);
    ck_assert_mem_eq(woven + 201 * 720, rows[_i], 720);
    tvpemu_board_close(board);
}
END_TEST

START_TEST(a_frame_begins_after_the_call)
{
    tvpemu_board *board = open_locked(PAL);
    tvpemu_board_next_frame(board, 0);
    tvpemu_board_wait(board, 5 * MS);
    const uint64_t called_ns = tvpemu_time_ns(tvpemu_board_chip(board));
    const uint64_t taken_ns = tvpemu_board_next_frame(board, 0)->time_ns - called_ns;
    ck_assert(taken_ns > 38 * MS && taken_ns < 79 * MS); /* lines 23 to 623 take 38.5 ms */
    tvpemu_board_close(board);
}
END_TEST

START_TEST(no_frame_is_explained)
{
    tvpemu_board *board = host_open(PAL "--frames 4");
    ck_assert_ptr_null(tvpemu_board_next_frame(board, 50 * MS));
    assert_contains(tvpemu_board_error(board), "no frame came in 50 ms: outputs-disabled");
    ck_assert_ptr_null(tvpemu_board_next_field(board, 0));
    assert_contains(tvpemu_board_error(board), "frame limit");
    tvpemu_board_close(board);
}
END_TEST

static void count_packet(void *user, const tvpemu_packet *packet)
{
    *(unsigned *)user += packet->count > 0;
}

START_TEST(sliced_data_comes_as_packets)
{
    tvpemu_board *board = host_open_with(
        (tvpemu_board_options){.flags = TVPEMU_BOARD_VBI,
                               .text = "--gen '--standard pal --wss 16:9 --timecode 10:00:00:00'"});
    host_enable(board);
    tvpemu_board_wait(board, 700 * MS);
    unsigned watched = 0;
    unsigned wide = 0;
    tvpemu_board_watch(board,
                       &(tvpemu_watcher){sizeof(tvpemu_watcher), &watched, .packet = count_packet});
    for (unsigned i = 1; i <= 12; i++) {
        const tvpemu_packet *packet = tvpemu_board_next_packet(board, 0);
        ck_assert_msg(packet, "%s", tvpemu_board_error(board));
        ck_assert_uint_eq(watched, i);
        assert_contains(packet->text, packet->line == 23 ? "16:9" : "10:00:00");
        /* EN 300 294 table 1: b0 to b3 are 1110 for anamorphic 16:9. */
        wide += !strcmp(packet->service, "wss") && (packet->data[0] & 0x0f) == 0x07;
    }
    ck_assert_uint_ge(wide, 2);
    tvpemu_board_close(board);
}
END_TEST

START_TEST(a_host_that_gets_a_picture_but_no_packet_is_told_what_it_needs)
{
    tvpemu_board *board = host_open("--gen '--standard pal --wss 16:9'");
    host_enable(board);
    tvpemu_board_settle(board);
    ck_assert_ptr_null(tvpemu_board_next_packet(board, 50 * MS));
    assert_contains(tvpemu_board_error(board), "the slicer must be set up");
    tvpemu_board_close(board);
}
END_TEST

START_TEST(it_runs_until_a_pin_changes)
{
    tvpemu_board *board = open_locked(PAL);
    ck_assert_uint_eq(tvpemu_board_wait_for_change(board, VSYNC, 30 * MS), 0); /* not enabled */
    host_write(board, 0x03, 0x0d);
    tvpemu_board_wait(board, MS);
    uint64_t edges[3];
    for (int i = 0; i < 3; i++) {
        const tvpemu_level before = tvpemu_sense(tvpemu_board_chip(board), TVPEMU_PIN_VSYNC);
        ck_assert_uint_eq(tvpemu_board_wait_for_change(board, VSYNC, 30 * MS), VSYNC);
        ck_assert_int_ne(tvpemu_sense(tvpemu_board_chip(board), TVPEMU_PIN_VSYNC), before);
        edges[i] = host_clocks(board);
    }
    ck_assert_uint_eq(edges[2] - edges[0], 625 * 1728 / 2);
    tvpemu_board_close(board);
}
END_TEST

START_TEST(steps_give_the_pins_that_the_outputs_get)
{
    enum { STEPS = 200000 };
    static uint8_t stepped[STEPS];
    tvpemu_board *board = host_open(PAL "-o a.656");
    host_enable(board);
    const uint64_t first = host_clocks(board);
    for (int i = 0; i < STEPS; i++) {
        tvpemu_board_drive(board, TVPEMU_PIN_PDN, i / 100 == 1500 ? TVPEMU_LOW : TVPEMU_HIGH);
        stepped[i] = (uint8_t)tvpemu_board_step(board).y;
    }
    ck_assert_int_eq(tvpemu_board_close(board), 0);
    size_t size;
    uint8_t *written = read_whole_file("a.656", &size);
    ck_assert_uint_eq(size, first + STEPS);
    ck_assert(!memcmp(written + first, stepped, STEPS) && memchr(stepped, 0xff, STEPS));
    free(written);
}
END_TEST

START_TEST(transfers_go_to_any_address_and_free_a_stuck_bus)
{
    tvpemu_board *board = host_open("--i2csel 1");
    uint8_t id[2] = {0};
    tvpemu_i2c_message messages[] = {{0x5d, false, 1, (uint8_t[]){0x80}}, {0x5d, true, 2, id}};
    ck_assert_uint_eq(tvpemu_board_address(board), 0x5d);
    tvpemu_board_inject(board, TVPEMU_FAULT_SDA_STUCK, 3);
    ck_assert_int_eq(tvpemu_board_transfer(board, messages, 2, true), TVPEMU_ERROR_BUS_BUSY);
    ck_assert(!tvpemu_board_transfer(board, messages, 1, false));
    ck_assert_int_eq(tvpemu_sense(tvpemu_board_chip(board), TVPEMU_PIN_SCL), TVPEMU_LOW);
    ck_assert(!tvpemu_board_transfer(board, messages + 1, 1, true));
    ck_assert_mem_eq(id, "\x51\x50", 2);
    messages[0].device = 0x5c;
    ck_assert_int_eq(tvpemu_board_transfer(board, messages, 2, true), TVPEMU_ERROR_NACK);
    assert_contains(tvpemu_board_error(board), "address 5c");
    ck_assert_int_eq(tvpemu_board_use_address(board, 0xba), TVPEMU_ERROR_ARGUMENT);
    assert_contains(tvpemu_board_error(board), "the 7-bit address is 5d");
    tvpemu_board_close(board);
}
END_TEST

START_TEST(names_and_lines_are_looked_up)
{
    tvpemu_board *board = host_open("");
    uint8_t address, mask;
    ck_assert(!tvpemu_board_find_register(board, "miscellaneous_controls", &address, &mask));
    ck_assert(address == 0x03 && mask == 0xff);
    ck_assert(!tvpemu_board_find_register(board, "YCbCr output enable", &address, &mask));
    ck_assert(address == 0x03 && mask == 0x08);
    ck_assert(tvpemu_board_find_register(board, "ycbcr_output_enabel", &address, &mask));
    assert_contains(tvpemu_board_error(board), "did you mean ycbcr_output_enable?");
    tvpemu_pin pin;
    ck_assert(!tvpemu_board_find_pin(board, "resetb", &pin) && pin == TVPEMU_PIN_RESETB);
    const char *printed;
    ck_assert_int_eq(tvpemu_board_execute(board, "r 80 2", &printed), TVPEMU_DONE);
    ck_assert_str_eq(printed, "80: 51 50\n");
    ck_assert_int_eq(tvpemu_board_execute(board, "expect 80 00", NULL), TVPEMU_CHECK_FAILED);
    ck_assert_int_eq(tvpemu_board_execute(board, "jump", NULL), TVPEMU_BAD_INPUT);
    ck_assert_int_eq(tvpemu_board_close(board), 0);
}
END_TEST

typedef struct {
    tvpemu_board *board;
    unsigned ticks, accesses, findings, finishes;
} tally;

static void meddle(void *user, const tvpemu_access *access)
{
    tally *seen = user;
    seen->accesses++;
    ck_assert_int_eq(tvpemu_board_write(seen->board, access->address, NULL, 0),
                     TVPEMU_ERROR_ARGUMENT);
    ck_assert(!tvpemu_board_wait(seen->board, MS) && tvpemu_board_close(seen->board) == 2);
}

static void count_finding(void *user, const tvpemu_finding *finding)
{
    ((tally *)user)->findings += !strcmp(finding->name, "reserved-register");
}

static void write_and_stop(void *user, tvpemu_board *board)
{
    tally *seen = user;
    if (++seen->ticks == 10) {
        host_write(board, 0x10, 0xff);
        tvpemu_board_stop(board);
    }
}

static void complain(void *user, tvpemu_board *board)
{
    ((tally *)user)->finishes++;
    tvpemu_board_complain(board, "not what was wanted");
}

START_TEST(a_watcher_acts_only_from_its_tick)
{
    tally seen = {.board = host_open("")};
    const tvpemu_watcher watcher = {sizeof watcher,         &seen,
                                    .access = meddle,       .finding = count_finding,
                                    .tick = write_and_stop, .finish = complain};
    ck_assert(!tvpemu_board_watch(seen.board, &watcher));
    ck_assert(!tvpemu_board_wait(seen.board, UINT64_MAX));
    ck_assert_uint_lt(host_clocks(seen.board), 12 * 27000);
    ck_assert_int_eq(tvpemu_board_close(seen.board), 1);
    ck_assert(seen.accesses == 1 && seen.findings == 1 && seen.finishes == 1);
}
END_TEST

static void count_tick(void *user, tvpemu_board *board)
{
    (void)board;
    ++*(unsigned *)user;
}

START_TEST(ticks_come_to_a_host_that_only_polls_or_only_steps)
{
    tvpemu_board *board = host_open("");
    unsigned ticks = 0;
    tvpemu_board_watch(board,
                       &(tvpemu_watcher){sizeof(tvpemu_watcher), &ticks, .tick = count_tick});
    for (uint8_t status; host_clocks(board) < 20 * UINT64_C(27000);) {
        if (_i) {
            tvpemu_board_step(board);
        } else {
            tvpemu_board_read(board, 0x88, &status, 1);
        }
    }
    ck_assert(ticks >= 17 && ticks <= 21);
    tvpemu_board_close(board);
}
END_TEST

START_TEST(no_board_and_a_finished_one_do_nothing)
{
    tvpemu_board *board = _i ? host_open(PAL) : NULL;
    ck_assert_int_eq(tvpemu_board_finish(board), _i ? TVPEMU_DONE : TVPEMU_BAD_INPUT);
    const uint64_t clocks = host_clocks(board);
    uint8_t byte = 0;
    const tvpemu_result results[] = {
        tvpemu_board_plug(board, &(tvpemu_source){sizeof(tvpemu_source), .recipe = ""}),
        tvpemu_board_unplug(board, NULL),
        tvpemu_board_drive(board, TVPEMU_PIN_SDA, TVPEMU_LOW),
        tvpemu_board_inject(board, TVPEMU_FAULT_NACK, 1),
        tvpemu_board_silence(board, "reserved-register"),
        tvpemu_board_write(board, 0, &byte, 1),
        tvpemu_board_read(board, 0, &byte, 1),
        tvpemu_board_use_address(board, 1),
        tvpemu_board_transfer(board, NULL, 0, true),
        tvpemu_board_i2c_start(board),
        tvpemu_board_i2c_write(board, 0),
        tvpemu_board_i2c_read(board, &byte, false),
        tvpemu_board_i2c_stop(board),
        tvpemu_board_i2c_recover(board),
        tvpemu_board_configure_bus(board, NULL),
        tvpemu_board_watch(board, &(tvpemu_watcher){.size = sizeof(tvpemu_watcher)}),
    };
    for (int i = 0; i < COUNT(results); i++) {
        ck_assert_msg(results[i] == TVPEMU_ERROR_ARGUMENT, "call %d", i);
    }
    ck_assert(!tvpemu_board_wait(board, 1) && !tvpemu_board_wait_until(board, MS) &&
              !tvpemu_board_run(board, 1) && !tvpemu_board_step(board).clock_divider &&
              !tvpemu_board_settle(board) && !tvpemu_board_wait_for_change(board, HSYNC, MS) &&
              tvpemu_board_stopped(board));
    ck_assert(!tvpemu_board_next_frame(board, 0) && !tvpemu_board_next_field(board, 0) &&
              !tvpemu_board_next_packet(board, 0));
    ck_assert(tvpemu_board_execute(board, "wait 1ms", NULL) && tvpemu_board_run_script(board));
    tvpemu_board_idle(board);
    tvpemu_board_trace(board, "late");
    tvpemu_board_complain(board, "late");
    tvpemu_board_fail(board, "late");
    ck_assert(!tvpemu_board_holds_stdout(board) && !tvpemu_board_failed(board));
    ck_assert_uint_eq(host_clocks(board), clocks);
    ck_assert_int_eq(tvpemu_board_close(board), _i ? 0 : 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_frame_comes_as_planes, 0, COUNT(PICTURES));
    tcase_add_loop_test(tests, fields_in_a_row_are_the_rows_of_a_frame, 0, 2);
    tcase_add_test(tests, a_frame_begins_after_the_call);
    tcase_add_test(tests, no_frame_is_explained);
    tcase_add_test(tests, sliced_data_comes_as_packets);
    tcase_add_test(tests, a_host_that_gets_a_picture_but_no_packet_is_told_what_it_needs);
    tcase_add_test(tests, it_runs_until_a_pin_changes);
    tcase_add_test(tests, steps_give_the_pins_that_the_outputs_get);
    tcase_add_test(tests, transfers_go_to_any_address_and_free_a_stuck_bus);
    tcase_add_test(tests, names_and_lines_are_looked_up);
    tcase_add_test(tests, a_watcher_acts_only_from_its_tick);
    tcase_add_loop_test(tests, ticks_come_to_a_host_that_only_polls_or_only_steps, 0, 2);
    tcase_add_loop_test(tests, no_board_and_a_finished_one_do_nothing, 0, 2);
}
