/* The effect of each writable field from 90h up. */
#include <stdio.h>
#include <string.h>

#include "tests/support/fields.h"
#include "tests/vbi/driver.h"

static const char signal_525[] = MIXED_SERVICES " --vbi vps:16";

/* One frame, from empty. */
static void run_afresh(bench *b)
{
    run_to_line(b, 500);
    bench_writes(b, "c9=00 c6=bf c0=07");
    run_to_line(b, 400);
}

static double register_after_frame(bench *b, int address_and_mask)
{
    run_afresh(b);
    return measure_register(b, address_and_mask);
}

static double pin_after_frame(bench *b, int pin)
{
    run_afresh(b);
    return measure_pin(b, pin);
}

static double fifo_byte(bench *b, int index)
{
    run_afresh(b);
    return drain_fifo(b)->packet[0].bytes[index];
}

static double interrupt_line(bench *b, int unused)
{
    (void)unused;
    return line_of_interrupt(b, 0xC0, 0xC0, 0x02);
}

static double ram_at_0(bench *b, int unused)
{
    (void)unused;
    bench_write(b, 0xC4, 0x00);
    const double value = bench_read(b, 0xC3);
    bench_write(b, 0xC4, 0x00);
    return value;
}

#define POINTS(a, first, b, second) .points = {{a, first, EXACTLY}, {b, second, EXACTLY}}
#define WORDS register_after_frame, 0xC7FF
#define INTREQ pin_after_frame, TVPEMU_PIN_INTREQ, POINTS(0, TVPEMU_UNDRIVEN, 1, TVPEMU_LOW)

/* clang-format off */
#define NIBBLE(hex, control, nibble) \
    {0x##hex, "mask", NULL, "d8=c4 bb=" #control, WORDS, POINTS(15, 0, 0, 22)}, \
    {0x##hex, "pattern", NULL, "d8=c4 " #hex "=f0 bb=" #control, WORDS, \
     POINTS(nibble, 22, (nibble) ^ 8, 0)}

/* A NABTS packet is 22 words, and a caption 6. */
static const field_test fields[] = {
    NIBBLE(B1, 15, 1), NIBBLE(B2, 15, 2), NIBBLE(B3, 15, 3), NIBBLE(B4, 15, 4), NIBBLE(B5, 15, 5),
    NIBBLE(B6, 16, 1), NIBBLE(B7, 16, 2), NIBBLE(B8, 16, 3), NIBBLE(B9, 16, 4), NIBBLE(BA, 16, 5),
    {0xBB, "filter_logic", NULL, "d8=c4 bb=01", WORDS,
     .points = {{0, 0, EXACTLY}, {1, 22, EXACTLY}, {2, 22, EXACTLY}, {3, 0, EXACTLY}}},
    {0xBB, "filter_mode", NULL, "d8=c4 b3=f0 bb=11", WORDS, POINTS(0, 22, 1, 0)},
    {0xBB, "filter_1_enable", NULL, "d8=c4 bb=10", WORDS, POINTS(0, 0, 1, 22)},
    {0xBB, "filter_2_enable", NULL, "d8=c4 bb=10", WORDS, POINTS(0, 0, 1, 22)},
    {0xC1, "fifo_threshold_enable", NULL, "03=29 d8=44 c8=00", INTREQ},
    {0xC1, "line_enable", NULL, "03=29 ca=8a", INTREQ},
    {0xC1, "data_enable", NULL, "03=29 ee=07", INTREQ},
    {0xC3, "ram_data", NULL, "c4=00 c5=00", ram_at_0, POINTS(0x12, 0x12, 0x34, 0x34)},
    {0xC4, "ram_address_low", NULL, "c5=00", measure_register, 0xC3FF,
     POINTS(0x34, 0x27, 0x14, 0xE7)},
    {0xC5, "ram_address_high", NULL, "c4=10", measure_register, 0xC3FF, POINTS(0, 0xAA, 1, 0x5B)},
    {0xC8, "threshold", NULL, "d8=44", register_after_frame, 0xC004, POINTS(21, 4, 22, 0)},
    {0xCA, "field_1_enable", NULL, "ca=15", interrupt_line, POINTS(0, 0, 1, 21)},
    {0xCA, "field_2_enable", NULL, "ca=15", interrupt_line, POINTS(0, 0, 1, 284)},
    {0xCA, "line_number", NULL, "ca=80", interrupt_line,
     .points = {{0, 0, EXACTLY}, {1, 0, EXACTLY}, {2, 2, EXACTLY}, {63, 63, EXACTLY}}},
    {0xCB, "switch_pixel_low", NULL, "ee=47 cc=00", WORDS, POINTS(0x4E, 6, 0xFF, 0)},
    {0xCC, "switch_pixel_high", NULL, "ee=47 cb=59", WORDS, POINTS(1, 0, 3, 6)},
    {0xCD, "host_access", NULL, "ee=47", WORDS, POINTS(0, 0, 1, 6)},
    {0xCF, "full_field", NULL, "fc=c7", WORDS, POINTS(0, 0, 1, 18)},
    {0xF0, "filter", NULL, "f0=47", WORDS, POINTS(0, 6, 1, 0)},
    {0xEE, "to_fifo", NULL, "ee=47", WORDS, POINTS(0, 0, 1, 6)},
    {0xDC, "drop_errors", NULL, "dc=54", WORDS, POINTS(0, 22, 1, 0)},
    {0xDA, "correct_errors", NULL, "da=44", fifo_byte, 9, POINTS(0, 0x03, 1, 0x02)},
    {0xEE, "format", NULL, "ee=47", WORDS,
     .points = {{7, 6, EXACTLY}, {4, 0, EXACTLY}, {15, 0, EXACTLY}}},
    {0xFC, "format", NULL, "fc=4f cf=01", WORDS, POINTS(15, 0, 4, 66)},
};
/* clang-format on */

static const tvpemu_model models[] = {TVPEMU_TVP5150AM1, TVPEMU_TVP5150A};

START_TEST(has_its_effect)
{
    char setup[4096] = "d0=ff";
    int length = (int)strlen(setup);
    for (unsigned format = 0; format < SERVICE_COUNT; format++) {
        const unsigned address = 0x20 * format + 0x10;
        length += sprintf(setup + length, " c5=%x c4=%x", address >> 8, address & 0xFF);
        for (int i = 0; i < VBI_ROW_BYTES; i++) {
            length += sprintf(setup + length, " c3=%x", tvpemu_vdp_row(format)[i]);
        }
    }
    field_test test = fields[_i / COUNT(models)];
    sprintf(setup + length, " %s", test.setup);
    test.setup = setup;
    test.signal = signal_525;
    run_field_test(models[_i % COUNT(models)], &test);
}
END_TEST

/* These act once, on what earlier frames have left. */
static const field_test clearing_fields[] = {
    {.address = 0xC0, .field = "fifo_threshold"},
    {.address = 0xC0, .field = "line"},
    {.address = 0xC0, .field = "data"},
    {.address = 0xC6, .field = "fifo_full_error"},
    {.address = 0xC6, .field = "ttx_available"},
    {.address = 0xC6, .field = "cc_field_1_available"},
    {.address = 0xC6, .field = "cc_field_2_available"},
    {.address = 0xC6, .field = "wss_available"},
    {.address = 0xC6, .field = "vps_available"},
    {.address = 0xC6, .field = "vitc_available"},
    {.address = 0xC9, .field = "fifo_reset"},
};

START_TEST(each_clearing_field_clears_its_own)
{
    bench *b = start_locked(models[_i], signal_525);
    bench_writes(b, "d8=44 e0=4b e4=4c ec=49 ee=47 ef=47 ca=8a");
    run_frames(b, 7);
    run_to_line(b, 300);
    for (int i = 0; i < COUNT(clearing_fields); i++) {
        const field_test *test = &clearing_fields[i];
        tvpemu_field_info field;
        unsigned index = 0;
        do {
            ck_assert(
                tvpemu_describe_field(b->model, test->address, index++, &field, sizeof field));
        } while (strcmp(field.name, test->field) != 0);
        const uint8_t watched = test->address == 0xC9 ? 0xC7 : test->address;
        const uint8_t before = bench_read(b, watched);
        ck_assert_msg(before & field.mask, "%s was not set", test->field);
        bench_write(b, test->address, field.mask);
        ck_assert_uint_eq(bench_read(b, watched), before & ~field.mask);
    }
    bench_close(b);
}
END_TEST

/* One line mode register stands for them all, given the next test. */
START_TEST(no_field_is_left_out)
{
    field_test all[COUNT(fields) + COUNT(clearing_fields)];
    memcpy(&all[COUNT(fields)], clearing_fields, sizeof clearing_fields);
    for (int i = 0; i < COUNT(fields); i++) {
        all[i] = fields[i];
        if (all[i].address >= 0xD0) {
            all[i].address = 0xD0;
            all[i].last_address = 0xFC;
        }
    }
    assert_fields_tested(models[_i], 0x90, 0xBF, all, COUNT(all));
    assert_fields_tested(models[_i], 0xC3, 0xFF, all, COUNT(all));
}
END_TEST

/* The registers before these are for lines of vertical sync. */
START_TEST(each_line_mode_register_has_its_own_line)
{
    bench *b = start_locked(TVPEMU_TVP5150AM1, "--standard pal --vbi wss:6-30,319-343");
    for (int address = 0xD6; address <= 0xFB; address++) {
        bench_write(b, address, 0x48);
        run_afresh(b);
        bench_write(b, address, 0xFF);
        const packet_list *list = drain_fifo(b);
        ck_assert_int_eq(list->count, 1);
        ck_assert_int_eq(packet_line(list->packet), 3 + (address - 0xD0) / 2 + address % 2 * 313);
    }
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, has_its_effect, 0, COUNT(models) * COUNT(fields));
    tcase_add_loop_test(tests, each_clearing_field_clears_its_own, 0, COUNT(models));
    tcase_add_loop_test(tests, no_field_is_left_out, 0, COUNT(models));
    tcase_add_test(tests, each_line_mode_register_has_its_own_line);
}
