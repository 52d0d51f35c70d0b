/* The TVP5150's status registers and interrupts against known signals, and its indirect ports. */
#include "tests/support/bench.h"

#define UNLOCK "21=51 22=50 23=ff 24=04"
#define RELOCK "21=00 22=00 23=ff 24=04"

static const struct {
    const char *signal;
    uint8_t status_1, status_5;
    int lines;
} standards[] = {
    {"--standard ntsc", 0x0E, 0x81, 525},
    {"--standard pal", 0x6E, 0x83, 625},
    {"--standard pal-m", 0x4E, 0x85, 525},
    {"--standard pal-nc", 0x6E, 0x87, 625},
    {"--standard ntsc-443", 0x0E, 0x89, 525},
    {"--standard secam", 0x6E, 0x8B, 625},
    {"--240p", 0x0F, 0x81, 524},
    {"--no-burst", 0x06, 0x81, 525},
};

START_TEST(each_standard_is_reported)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    bench_write(b, 0x04, 0xC0);
    bench_plug(b, 0, standards[_i].signal);
    bench_wait_ms(b, 30);
    ck_assert_int_ne(bench_read(b, 0x88) & 0x0E, 0x0E);
    bench_wait_ms(b, 170);
    ck_assert_int_eq(bench_read(b, 0x88), standards[_i].status_1);
    ck_assert_int_eq(bench_read(b, 0x8C), standards[_i].status_5);
    ck_assert_int_eq(bench_read(b, 0x84) << 8 | bench_read(b, 0x85), standards[_i].lines);
    bench_close(b);
}
END_TEST

START_TEST(the_tvp5150a_masks_secam_at_reset)
{
    bench *b = bench_start(_i, "--standard secam");
    ck_assert_int_eq(bench_read(b, 0x8C), _i == TVPEMU_TVP5150A ? 0x83 : 0x8B);
    ck_assert_str_eq(bench_causes(b), _i == TVPEMU_TVP5150A ? "masked-standard " : "");
    bench_close(b);
}
END_TEST

static const struct {
    const char *signal;
    const char *writes;
    uint8_t mask, expected;
} status_2[] = {
    {"--standard ntsc", "2e=01", 0x4F, 0x00},
    {"--macrovision 1", "2e=01", 0x07, 0x01},
    {"--colour-stripes 2", "2e=01", 0x07, 0x02},
    {"--macrovision 2", "2e=01", 0x07, 0x03},
    {"--colour-stripes 3", "2e=01", 0x07, 0x06},
    {"--macrovision 3", "2e=01", 0x07, 0x07},
    {"--noise 14", NULL, 0x40, 0x40},
    {"--standard ntsc", "01=1f", 0x08, 0x08},
};

START_TEST(status_2_describes_the_signal)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, status_2[_i].signal);
    bench_writes(b, status_2[_i].writes);
    bench_wait_ms(b, 100);
    ck_assert_int_eq(bench_read(b, 0x89) & status_2[_i].mask, status_2[_i].expected);
    bench_close(b);
}
END_TEST

START_TEST(field_sequence_and_pal_switch_alternate)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, "--standard pal");
    bench_capture_at(b, 100);
    int first = bench_read(b, 0x89);
    ck_assert_int_eq(first & 0x10, 0x10);
    bench_wait_ms(b, 20);
    ck_assert_int_eq(bench_read(b, 0x89), first ^ 0x10);
    bench_wait_ms(b, 20);
    ck_assert_int_eq(bench_read(b, 0x89), first ^ 0x20);
    bench_close(b);
}
END_TEST

/* By the formula of SLES209E. */
static double reported_gain(bench *b)
{
    static const int step[] = {61, 55, 48, 44, 38, 33, 29, 26, 24, 22, 20, 19, 18, 17, 16, 15};
    int status = bench_read(b, 0x8A);
    return (1 + (status >> 4) / 5.0) * (1 + step[status >> 4] * (status & 15) * 4 / 4096.0);
}

START_TEST(gains_rise_as_the_signal_falls)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, "--level 0.5@320ms --chroma-level 0.5@320ms");
    const double before[] = {reported_gain(b), bench_read(b, 0x2C), bench_read(b, 0x2D)};
    bench_wait_ms(b, 300);
    ck_assert_double_eq_tol(reported_gain(b) / before[0], 2, 0.08);
    ck_assert_double_eq_tol(bench_read(b, 0x2C) / before[1], 2, 0.08);
    ck_assert_double_eq_tol(bench_read(b, 0x2D) / before[2], 2, 0.08);
    bench_close(b);
}
END_TEST

START_TEST(sch_phase_follows_the_signal)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, "--sch-phase 45");
    /* Line 1 of the two frames of the colour sequence is half a turn apart. */
    ck_assert_double_eq_tol(bench_read(b, 0x8B) % 128, 32, 4);
    bench_close(b);
}
END_TEST

START_TEST(lost_lock_is_cleared_by_a_read_and_not_by_a_peek)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, "--standard ntsc");
    tvpemu_inject(b->chip, TVPEMU_FAULT_SIGNAL_LOST, 1);
    bench_wait_ms(b, 50);
    tvpemu_inject(b->chip, TVPEMU_FAULT_SIGNAL_LOST, 0);
    bench_wait_ms(b, 300);
    ck_assert_int_eq(tvpemu_peek(b->chip, 0x88), 0x1E);
    ck_assert_int_eq(bench_read(b, 0x88), 0x1E);
    ck_assert_int_eq(bench_read(b, 0x88), 0x0E);
    bench_close(b);
}
END_TEST

/* As Linux does it: active high, and C0h written back. */
START_TEST(the_lock_interrupt_reports_both_changes)
{
    bench *b = bench_open(_i);
    bench_writes(b, "03=21 0f=00 c2=05 1e=01 c1=40");
    for (int locked = 1; locked >= 0; locked--) {
        ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_LOW);
        bench_plug(b, 0, locked ? "--standard pal" : NULL);
        bench_wait_ms(b, 200);
        ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_HIGH);
        ck_assert(bench_read(b, 0xC2) == 0x07 && bench_status(b).interrupt);
        int status = bench_read(b, 0xC0);
        ck_assert_int_eq(status, locked ? 0xC0 : 0x40);
        bench_write(b, 0xC0, status);
        ck_assert(bench_read(b, 0xC0) == status - 0x40 && bench_read(b, 0xC2) == 0x05);
    }
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(interrupt_b_reports_a_change_of_standard)
{
    const int ready = _i == TVPEMU_TVP5150A ? 0x20 : 0;
    bench *b = bench_start(_i, "--standard ntsc");
    ck_assert_int_eq(bench_read(b, 0x86), 0x86 | ready);
    bench_writes(b, "03=29 1c=ff 1d=30");
    bench_wait_ms(b, 100);
    ck_assert(bench_read(b, 0x86) == ready && bench_read(b, 0x87) == 0);
    bench_plug(b, 0, "--standard pal");
    bench_wait_ms(b, 300);
    ck_assert((bench_read(b, 0x86) & 0xDC) == 0x1C && bench_read(b, 0x87) == 1);
    ck_assert_int_eq(tvpemu_sense(b->chip, TVPEMU_PIN_INTREQ), TVPEMU_LOW);
    bench_close(b);
}
END_TEST

static int read_indirect(bench *b, int bank, int address)
{
    bench_write(b, 0x23, address);
    bench_write(b, 0x24, 2 * bank + 1);
    return bench_read(b, 0x21) << 8 | bench_read(b, 0x22);
}

static void write_indirect(bench *b, int bank, int address, int word)
{
    const uint8_t burst[] = {word >> 8, word & 0xFF, address, 2 * bank + 2};
    ck_assert_int_eq(tvpemu_i2c_write_registers(b->bus, b->device, 0x21, burst, 4), TVPEMU_OK);
}

START_TEST(the_four_banks_take_writes_only_while_unlocked)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    static const char *const stages[] = {"", UNLOCK, RELOCK};
    for (int stage = 0; stage < COUNT(stages); stage++) {
        bench_writes(b, stages[stage]);
        for (int bank = 0; bank < 4; bank++) {
            write_indirect(b, bank, 9, 0x1111 * stage + bank);
        }
        for (int bank = 0; bank < 4; bank++) {
            ck_assert_int_eq(read_indirect(b, bank, 9), stage ? 0x1111 + bank : 0);
        }
    }
    ck_assert_str_eq(bench_findings(b), "locked-write ");
    bench_close(b);
}
END_TEST

START_TEST(hsyn_start_moves_hsync_until_16h_is_written)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    bench_writes(b, "03=0d " UNLOCK);
    int start = read_indirect(b, 2, 0x4D);
    write_indirect(b, 2, 0x4D, start + 5);
    ck_assert_int_eq(bench_edge(bench_capture_line(b), TVPEMU_PIN_HSYNC, true), 16 + 10);
    bench_write(b, 0x16, 0x7F);
    ck_assert_int_eq(read_indirect(b, 2, 0x4D), start + 4);
    bench_close(b);
}
END_TEST

START_TEST(a_patch_reads_back_and_is_not_run)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    uint8_t patch[3000];
    uint8_t copy[sizeof patch];
    uint64_t seed = 7;
    for (int i = 0; i < COUNT(patch); i++) {
        patch[i] = (uint8_t)test_random(&seed);
    }
    bench_writes(b, UNLOCK);
    tvpemu_i2c_write_registers(b->bus, b->device, 0x7E, patch, sizeof patch);
    bench_writes(b, "7f=00 " RELOCK);
    tvpemu_i2c_read_registers(b->bus, b->device, 0x8E, copy, sizeof copy);
    ck_assert_mem_eq(copy, patch, sizeof patch);
    ck_assert(bench_read(b, 0x83) == 0 && bench_read(b, 0x33) == 0);
    ck_assert_str_eq(bench_findings(b), "patch-not-run ");
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    const int models = TVPEMU_TVP5150A + 1;
    tcase_add_loop_test(tests, each_standard_is_reported, 0, COUNT(standards));
    tcase_add_loop_test(tests, the_tvp5150a_masks_secam_at_reset, 0, models);
    tcase_add_loop_test(tests, status_2_describes_the_signal, 0, COUNT(status_2));
    tcase_add_test(tests, field_sequence_and_pal_switch_alternate);
    tcase_add_test(tests, gains_rise_as_the_signal_falls);
    tcase_add_test(tests, sch_phase_follows_the_signal);
    tcase_add_test(tests, lost_lock_is_cleared_by_a_read_and_not_by_a_peek);
    tcase_add_loop_test(tests, the_lock_interrupt_reports_both_changes, 0, models);
    tcase_add_loop_test(tests, interrupt_b_reports_a_change_of_standard, 0, models);
    tcase_add_test(tests, the_four_banks_take_writes_only_while_unlocked);
    tcase_add_test(tests, hsyn_start_moves_hsync_until_16h_is_written);
    tcase_add_test(tests, a_patch_reads_back_and_is_not_run);
}
