/* Whatever a host does, its recording replays to the same bytes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/board/host.h"

#define RECORDED " -o first.yc16 --record run.i2c"
#define RATE_MILLIHZ UINT64_C(27000000000)

enum { WIRE_SAMPLES = 2 * 525 * 1716 };

static void assert_replays(tvpemu_board *board)
{
    ck_assert_msg(tvpemu_board_close(board) == 0, "the host failed");
    /* From another folder, since the recording's paths start at its own. */
    shell_ok("mkdir other; cd other; tvpemu run ../run.i2c -o second.yc16 && cmp ../first.yc16 "
             "second.yc16");
}

static void set_wire(tvpemu_board *board, tvpemu_pin pin, bool high)
{
    tvpemu_board_drive(board, pin, high ? TVPEMU_UNDRIVEN : TVPEMU_LOW);
    if (pin == TVPEMU_PIN_SCL && high &&
        tvpemu_sense(tvpemu_board_chip(board), pin) == TVPEMU_LOW) {
        tvpemu_board_wait_for_change(board, TVPEMU_PIN_BIT(pin), MS);
    }
    for (int i = 0; i < 70; i++) {
        tvpemu_board_step(board);
    }
}

static void bang_write(tvpemu_board *board, uint8_t address, uint8_t value)
{
    const uint8_t bytes[] = {(uint8_t)(tvpemu_board_address(board) << 1), address, value};
    set_wire(board, TVPEMU_PIN_SDA, false);
    for (int bit = 0; bit < 3 * 9; bit++) {
        set_wire(board, TVPEMU_PIN_SCL, false);
        set_wire(board, TVPEMU_PIN_SDA, bit % 9 == 8 || bytes[bit / 9] & 0x80 >> bit % 9);
        set_wire(board, TVPEMU_PIN_SCL, true);
    }
    set_wire(board, TVPEMU_PIN_SCL, false);
    set_wire(board, TVPEMU_PIN_SDA, false);
    set_wire(board, TVPEMU_PIN_SCL, true);
    set_wire(board, TVPEMU_PIN_SDA, true);
}

START_TEST(from_a_host_that_works_the_wires)
{
    tvpemu_board *board = host_open(PAL "--trace-file trace" RECORDED);
    bang_write(board, 0x03, 0x09);
    tvpemu_board_wait(board, 10 * MS);
    host_write(board, 0x09, 0x90);
    bang_write(board, 0x09, 0xa0);
    ck_assert_uint_eq(tvpemu_peek(tvpemu_board_chip(board), 0x09), 0xa0);
    tvpemu_board_wait(board, 10 * MS);
    assert_replays(board);
    ck_assert_str_eq(shell_ok("awk '{print $3, $4, $5}' trace").out, "w 03 09\nw 09 90\nw 09 a0\n");
}
END_TEST

/* Waits and clocks are a few hundred microseconds at most, so that many things happen. */
static void act_at_random(tvpemu_board *board, uint64_t *seed)
{
    uint8_t bytes[2] = {(uint8_t)test_random(seed)};
    const uint32_t amount = test_random(seed) % 4000;
    const uint8_t address = (uint8_t)(0x09 + amount % 4);
    switch (test_random(seed) % 12) {
    case 0:
        tvpemu_board_wait(board, 100 * amount);
        break;
    case 1:
        for (uint32_t i = 0; i < amount; i++) {
            tvpemu_board_step(board);
        }
        break;
    case 2:
        tvpemu_board_wait_for_change(board, TVPEMU_PIN_BIT(TVPEMU_PIN_HSYNC), MS / 4);
        break;
    case 3:
        tvpemu_board_write(board, address, bytes, 1);
        break;
    case 4:
        tvpemu_board_read(board, address, bytes, 2);
        break;
    case 5:
        bang_write(board, address, bytes[0]);
        break;
    case 6:
        tvpemu_board_inject(board, amount % 4, amount / 4 % 3);
        break;
    case 7:
        tvpemu_board_transfer(
            board,
            &(tvpemu_i2c_message){(uint8_t)(tvpemu_board_address(board) + amount % 2), amount & 2,
                                  amount % 3, bytes},
            1, amount & 4);
        break;
    case 8:
        tvpemu_board_configure_bus(board, &(tvpemu_bus_options){sizeof(tvpemu_bus_options),
                                                                100000 + 97 * amount, 50 + amount,
                                                                amount & 1});
        break;
    case 9:
        tvpemu_board_drive(board, TVPEMU_PIN_RESETB, TVPEMU_LOW);
        tvpemu_board_run(board, amount % 50);
        tvpemu_board_drive(board, TVPEMU_PIN_RESETB, TVPEMU_HIGH);
        break;
    case 10:
        tvpemu_board_plug(board,
                          &(tvpemu_source){sizeof(tvpemu_source),
                                           .recipe = amount & 1 ? "--noise 30" : "--standard pal"});
        break;
    default:
        tvpemu_board_execute(board, amount & 1 ? "unplug" : "w 03 0d", NULL);
    }
}

START_TEST(from_a_host_that_does_anything_from_time_zero)
{
    uint64_t seed = 13 + (uint64_t)_i;
    tvpemu_board *board =
        host_open_with((tvpemu_board_options){.model = (tvpemu_model)_i,
                                              .flags = TVPEMU_BOARD_COLD,
                                              .text = "-o first.vcd --vcd-pins SCL,SDA" RECORDED});
    ck_assert_uint_eq(host_clocks(board), 0);
    for (int i = 0; i < 300; i++) {
        act_at_random(board, &seed);
    }
    assert_replays(board);
    shell_ok("tvpemu run run.i2c -o second.vcd --vcd-pins SCL,SDA && cmp first.vcd second.vcd");
}
END_TEST

typedef struct {
    int16_t *samples;
    size_t next;
} host_wire;

static size_t read_in_dribs(void *user, int16_t *samples, size_t capacity)
{
    host_wire *wire = user;
    size_t count = 0;
    for (; count < capacity && count < 777; count++) {
        samples[count] = wire->samples[wire->next++ % WIRE_SAMPLES];
    }
    return count;
}

START_TEST(with_the_hosts_own_samples)
{
    shell_ok("tvpemu gen --frames 2 -o y.s16; tvpemu gen --frames 2 --pattern ramp -o c.s16");
    host_wire wires[] = {{read_whole_file(scratch("y.s16"), NULL), 0},
                         {read_whole_file(scratch("c.s16"), NULL), 0}};
    tvpemu_source own = {sizeof own, .kind = _i & 1 ? TVPEMU_SVIDEO : TVPEMU_COMPOSITE,
                         .rate_millihz = RATE_MILLIHZ + 1};
    for (int i = 0; i < 2; i++) {
        own.samples[i] = _i < 2 ? wires[i].samples : NULL;
        own.user[i] = &wires[i];
    }
    own.sample_count = WIRE_SAMPLES;
    own.loop = _i == 1;
    own.read = _i < 2 ? NULL : read_in_dribs;
    tvpemu_board *board = host_open_with((tvpemu_board_options){.source = &own, .text = RECORDED});
    host_enable(board);
    host_write(board, 0x00, _i & 1);
    tvpemu_board_wait(board, 70 * MS);
    ck_assert(!tvpemu_board_plug(board, &own));
    tvpemu_board_wait(board, 60 * MS);
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(tvpemu_board_chip(board), &status);
    ck_assert_double_eq_tol(status.line_rate_millihz, 15734e3, 50e3);
    shell_ok("rm y.s16 c.s16");
    assert_replays(board);
    free(wires[0].samples);
    free(wires[1].samples);
}
END_TEST

START_TEST(with_a_file_that_was_described_in_types)
{
    shell_ok("tvpemu gen --frames 2 --rate 28636363.636 --format u8 -o \"it's raw\"");
    const tvpemu_source file = {sizeof file,
                                .input = "aip1b",
                                .path = "it's raw",
                                .format = "u8",
                                .options = "--level 0.8",
                                .loop = 1,
                                .rate_millihz = 28636363636};
    tvpemu_board *board = host_open_with((tvpemu_board_options){
        .flags = TVPEMU_BOARD_DECODE, .source = &file, .frames = 5, .text = RECORDED});
    ck_assert(!tvpemu_board_wait(board, UINT64_MAX));
    assert_replays(board);
    shell_ok("tvpemu decode \"it's raw\" --input AIP1B --format u8 --level 0.8 --loop --frames 5 "
             "--rate 28636363.636 -o yc16:- | cmp - first.yc16");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, from_a_host_that_works_the_wires);
    tcase_add_loop_test(tests, from_a_host_that_does_anything_from_time_zero, 0,
                        (int)tvpemu_model_count());
    tcase_add_loop_test(tests, with_the_hosts_own_samples, 0, 4);
    tcase_add_test(tests, with_a_file_that_was_described_in_types);
}
