/* The TVP5150's VBI data processor, through I2C and the pins. */
#include <stdio.h>
#include <string.h>

#include "tests/vbi/broadcast.h"

#define AM1 TVPEMU_TVP5150AM1

/* ---- Every service, by every route -------------------------------------------------------- */

/* Sections 3.20.48 to 3.20.51 and 3.20.59. */
static void assert_data_registers(bench *b)
{
    const uint8_t *first = air.stored[air.last];
    const uint8_t *second = air.stored[air.last + air.field_offset];
    uint8_t expected[0xB0] = {0};
    uint8_t status = 0;
    switch (service_describe(air.service)->family) {
    case FAMILY_CAPTION:
        memcpy(&expected[0x90], first, 2);
        memcpy(&expected[0x92], second, 2);
        status = 0x18;
        break;
    case FAMILY_WSS:
    case FAMILY_CGMS:
        memcpy(&expected[0x94], first, air.count);
        memcpy(&expected[b->model == AM1 ? 0x97 : 0x94 + air.count], second, air.count);
        status = 0x04;
        break;
    case FAMILY_VPS:
        memcpy(&expected[0x9A], second, 13);
        status = 0x02;
        break;
    case FAMILY_GEMSTAR_2X: /* SLES209E 3.21.57 and 3.21.66 */
        if (b->model == AM1) {
            memcpy(&expected[0x9A], second, 5);
            status = 0x02;
        }
        break;
    case FAMILY_VITC:
        memcpy(&expected[0xA7], second, 9);
        status = 0x01;
        break;
    default:
        status = service_describe(air.service)->family == FAMILY_TELETEXT ? 0x20 : 0;
    }
    uint8_t registers[0x20];
    read_registers(b, 0x90, registers, sizeof registers);
    ck_assert_mem_eq(registers, &expected[0x90], sizeof registers);
    ck_assert_uint_eq(bench_read(b, 0xC6) & 0xBF, status);
}

/* The AM1 with one of TI's tables, and the TVP5150A with the other. */
START_TEST(comes_back_by_registers_fifo_and_video_port)
{
    bench *b = start_broadcast(_i % 2 ? TVPEMU_TVP5150A : AM1, _i / 2, 16, 19);
    load_ram(b, _i % 2);
    set_lines_on_air(b, 0x40 | air.service);
    run_to_line(b, 1);
    bench_write(b, 0xC9, 0);
    bench_write(b, 0xC6, 0xFF);
    run_to_line(b, 400);
    set_lines_on_air(b, 0xFF);
    assert_data_registers(b);
    assert_broadcast(drain_fifo(b), 1);

    set_lines_on_air(b, 0x40 | air.service);
    bench_write(b, 0xCD, 0x00);
    bench_write(b, 0xC9, 0);
    assert_broadcast(watch_video_port(b, 1), 1);
    ck_assert_uint_eq(bench_read(b, 0xC7), 0);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(all_32_teletext_lines_of_every_frame)
{
    bench *b = start_broadcast(AM1, SERVICE_TELETEXT_B_625, 7, 22);
    load_ram(b, TABLE_SLES213);
    set_lines_on_air(b, 0x41);
    bench_write(b, 0xCD, 0x00);
    assert_broadcast(watch_video_port(b, 10), 10);
    bench_close(b);
}
END_TEST

START_TEST(full_field_takes_the_lines_that_are_ff)
{
    bench *b = start_broadcast(AM1, SERVICE_TELETEXT_B_625, 7, 309);
    load_ram(b, TABLE_SLES213);
    bench_writes(b, "cd=00 fc=41 cf=01");
    assert_broadcast(watch_video_port(b, 1), 1);
    set_line_mode(b, 10, 0x7F);
    const packet_list *list = watch_video_port(b, 1);
    ck_assert_int_eq(list->count, 2 * 303 - 1);
    ck_assert_int_eq(packet_line(&list->packet[3]), 11);
    bench_close(b);
}
END_TEST

START_TEST(line_modes_are_three_high_on_625_lines)
{
    bench *b = start_locked(AM1, "--standard pal --wss 16:9");
    bench_write(b, 0xF2, 0x08);
    run_frames(b, 2);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0x40);
    bench_write(b, 0xF8, 0x08);
    run_frames(b, 2);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0x44);
    ck_assert_uint_eq(bench_read(b, 0x94), 0x07);
    bench_close(b);
}
END_TEST

START_TEST(a_caption_packet_worked_by_hand)
{
    bench *b = start_locked(AM1, "--vbi caption:284=C1C2");
    bench_writes(b, "cd=00 ef=f7");
    /* 55h + 47h + 41h + 1Ch + 01h + C1h + C2h = 27Dh, and 3Dh has five ones. */
    const uint8_t expected[] = {0,    0xFF, 0xFF, 0x55, 0x47, 0x41,
                                0x1C, 0x01, 0xC1, 0xC2, 0x7D, 0x80};
    ck_assert_mem_eq(watch_video_port(b, 1)->packet[0].bytes, expected, sizeof expected);
    bench_write(b, 0x0D, 0x40);
    ck_assert_int_eq(watch_video_port(b, 1)->count, 0);
    bench_close(b);
}
END_TEST

/* ---- The FIFO ----------------------------------------------------------------------------- */

START_TEST(a_full_fifo_holds_eleven_nabts_lines_and_drops_whole_ones)
{
    bench *b = start_locked(AM1, "--vbi nabts:10-21 --vbi caption:22=C1C2");
    run_to_line(b, 300);
    for (unsigned line = 10; line <= 20; line++) {
        set_line_mode(b, line, 0x44);
    }
    run_to_line(b, 100);
    ck_assert_uint_eq(bench_read(b, 0xC7), 11 * 44 / 2);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0x20);

    bench_write(b, 0xC9, 0);
    set_line_mode(b, 21, 0x44);
    set_line_mode(b, 22, 0x47);
    run_to_line(b, 30);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0xB0);
    const packet_list *list = drain_fifo(b);
    ck_assert_int_eq(list->count, 12);
    for (int i = 0; i < list->count; i++) {
        ck_assert_int_eq(packet_line(&list->packet[i]), i < 11 ? 10 + i : 22);
    }
    ck_assert_uint_eq(bench_read(b, 0xC6), 0xF0);
    bench_close(b);
}
END_TEST

START_TEST(the_fifo_wraps_and_may_be_filled_exactly)
{
    bench *b = start_locked(AM1, "--vbi nabts:10-19 --vbi caption:20-25=C1C2");
    run_to_line(b, 300);
    for (unsigned line = 10; line <= 25; line++) {
        set_line_mode(b, line, line < 20 ? 0x44 : 0x47);
    }
    uint8_t bytes[512];
    run_to_line(b, 30);
    ck_assert_uint_eq(bench_read(b, 0xC7), 0xFF);
    ck_assert_uint_eq(bench_read(b, 0xC6) & 0xC0, 0);
    read_registers(b, 0xB0, bytes, sizeof bytes);
    ck_assert_mem_eq(&bytes[500], "\x00\xFF\xFF\x53\x47\x41\x19\x00\xC1\xC2", 10);
    ck_assert_uint_eq(bench_read(b, 0xC6) & 0xC0, 0x40);

    set_line_mode(b, 10, 0xFF);
    for (int frame = 0; frame < 3; frame++) {
        run_to_line(b, 30);
        const packet_list *list = drain_fifo(b);
        ck_assert_int_eq(list->count, 15);
        assert_packet(&list->packet[14], 525, 25, 7, (const uint8_t[]){0xC1, 0xC2}, 2);
    }
    bench_close(b);
}
END_TEST

START_TEST(a_fifo_reset_clears_the_data_registers)
{
    bench *b = start_locked(AM1, "--vbi caption=C1C2");
    bench_write(b, 0xEE, 0x47);
    run_to_line(b, 30);
    ck_assert_uint_eq(bench_read(b, 0x90), 0xC1);
    bench_write(b, 0xC9, 0x5A);
    ck_assert_uint_eq(bench_read(b, 0x90), 0);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0x50);
    bench_close(b);
}
END_TEST

/* ---- Correction and filters --------------------------------------------------------------- */

static bench *start_prefixes(const char *service, const char *const *prefixes, int count)
{
    const bool nabts = strcmp(service, "nabts") == 0;
    char recipe[2048];
    int length = snprintf(recipe, sizeof recipe, "--standard %s", nabts ? "ntsc" : "pal");
    for (int i = 0; i < count; i++) {
        length += snprintf(recipe + length, sizeof recipe - length, " --vbi %s:%d=%s%0*d", service,
                           10 + i, prefixes[i], (nabts ? 66 : 84) - (int)strlen(prefixes[i]), 0);
    }
    bench *b = start_locked(AM1, recipe);
    bench_write(b, 0xCD, 0x00);
    return b;
}

/* For each packet: its line, the flags of byte 7, and the first `bytes` of its prefix. */
static const char *passed(bench *b, uint8_t mode, int bytes)
{
    static char text[256];
    for (unsigned line = 10; line < 14; line++) {
        set_line_mode(b, line, mode);
    }
    const packet_list *list = watch_video_port(b, 1);
    int length = 0;
    text[0] = 0;
    for (const test_packet *p = list->packet; p < &list->packet[list->count]; p++) {
        length += sprintf(text + length, "%s%d%s%s%s", length ? " " : "", packet_line(p),
                          p->bytes[7] & 0x10 ? "e" : "", p->bytes[7] & 0x08 ? "a" : "",
                          p->bytes[7] & 0x04 ? "b" : "");
        for (int i = 0; i < bytes; i++) {
            length += sprintf(text + length, "%s%02X", i ? "" : ":", p->bytes[9 + i]);
        }
    }
    return text;
}

START_TEST(one_wrong_bit_is_corrected_and_two_are_flagged)
{
    bench *b = start_prefixes("teletext", (const char *[]){"021514", "039514", "021614"}, 3);
    ck_assert_str_eq(passed(b, 0x61, 3), "10:021514 11:039514 12:021614");
    ck_assert_str_eq(passed(b, 0x51, 3), "10:021514 11:021514 12e:021614");
    ck_assert_str_eq(passed(b, 0x71, 3), "10:021514 11:021514");
    bench_close(b);

    b = start_prefixes("nabts", (const char *[]){"151515151414", "151515151614"}, 2);
    ck_assert_str_eq(passed(b, 0x54, 6), "10:151515151514 11e:151515151614");
    bench_close(b);
}
END_TEST

START_TEST(the_filters_and_their_logic)
{
    /* Magazines 1 and 2, rows 0 and 2. Filter 1 wants magazine 1, and filter 2 row 0. */
    bench *b = start_prefixes("teletext", (const char *[]){"0215", "0202", "4915", "4902"}, 4);
    bench_writes(b, "b1=71 b6=80 b7=f0 b3=ff b8=ff");
    const struct {
        uint8_t control;
        const char *expected;
    } cases[] = {
        {0x00, "10 11 12 13"},  {0x03, "13"},    {0x0B, "11a 12b 13"},
        {0x13, "10ab 11a 12b"}, {0x1B, "10ab"},  {0x11, "10a 11a"},
        {0x12, "10b 12b"},      {0x01, "12 13"}, {0x17, ""},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        bench_write(b, 0xBB, cases[i].control);
        ck_assert_str_eq(passed(b, 0xC1, 0), cases[i].expected);
    }
    ck_assert_str_eq(passed(b, 0x41, 0), "10 11 12 13");
    bench_close(b);
}
END_TEST

/* ---- Nothing from nothing ----------------------------------------------------------------- */

/* 500 fields of each raster, with every line sliced. The mode moves on each frame, past the ones on
 * the air. */
START_TEST(no_false_packets_in_1000_fields)
{
    const struct {
        const char *recipe;
        unsigned on_air; /* a bit for each format */
    } signals[] = {
        {"--pattern zoneplate --noise 30 --vbi nabts:10-15 --vbi caption:18-21", 0x40D4},
        {"--standard pal --pattern multiburst --noise 40 --vbi teletext:7-12 --vbi vps "
         "--vbi vitc --vbi wss",
         0x1D02},
    };
    bench *b = start_locked(AM1, signals[_i].recipe);
    bench_write(b, 0xCF, 0x01);
    unsigned format = 0;
    for (int frame = 0; frame < 250; frame++) {
        do {
            format = (format + 1) % SERVICE_COUNT;
        } while (signals[_i].on_air >> format & 1);
        bench_write(b, 0xFC, 0x40 | format);
        run_frames(b, 1);
        ck_assert_msg(bench_read(b, 0xC6) == 0x40, "format %u in frame %d", format, frame);
    }
    bench_write(b, 0xFC, 0x40 | __builtin_ctz(signals[_i].on_air));
    run_frames(b, 1);
    ck_assert_uint_gt(bench_read(b, 0xC7), 0);
    bench_close(b);
}
END_TEST

/* ---- The RAM, and findings ---------------------------------------------------------------- */

START_TEST(the_ram_counts_on_and_wraps)
{
    bench *b = bench_open(AM1);
    uint8_t written[512];
    uint8_t read[512];
    uint64_t seed = 1;
    for (int i = 0; i < COUNT(written); i++) {
        written[i] = (uint8_t)test_random(&seed);
    }
    bench_writes(b, "d0=ff c4=00 c5=00");
    tvpemu_i2c_write_registers(b->bus, b->device, 0xC3, written, sizeof written);
    bench_writes(b, "c4=f0 c5=01");
    read_registers(b, 0xC3, read, sizeof read);
    ck_assert_mem_eq(read, &written[0x1F0], 0x10);
    ck_assert_mem_eq(&read[0x10], written, 0x1F0);
    ck_assert_str_eq(bench_findings(b), "");
    bench_close(b);
}
END_TEST

START_TEST(only_the_second_row_of_a_mode_counts)
{
    bench *b = bench_start(AM1, "--vbi caption=C1C2");
    uint8_t row[VBI_ROW_BYTES];
    datasheet_row(TABLE_SLES213, SERVICE_CAPTION_525, row);
    bench_writes(b, "d0=ff c4=e0 c5=00");
    tvpemu_i2c_write_registers(b->bus, b->device, 0xC3, row, sizeof row);
    bench_write(b, 0xEE, 0x47);
    run_frames(b, 2);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0x40);
    ck_assert_str_eq(bench_findings(b), "vdp-ram-unloaded ");
    ck_assert_int_eq(tvpemu_finding_at(b->chip, 0)->address, 0xEE);
    bench_write(b, 0xEE, 0xFF);
    load_row(b, SERVICE_CAPTION_525, row);
    bench_write(b, 0xEE, 0x47);
    run_frames(b, 2);
    ck_assert_uint_eq(bench_read(b, 0xC6), 0x10);
    bench_close(b);
}
END_TEST

START_TEST(mistakes_are_named)
{
    const struct {
        const char *writes;
        int read;
        const char *expected;
    } cases[] = {
        {"", 0xC7, ""},
        {"c3=00", 0xC7, "vdp-ram-busy "},
        {"", 0xC3, "vdp-ram-busy "},
        {"d0=ff fb=7f c3=00", 0xC7, "vdp-ram-busy "},
        {"d0=ff cf=01 c3=00", 0xC7, "vdp-ram-busy "},
        {"ee=47", 0xC7, "vdp-ram-unloaded "},
        {"fc=41", 0xC7, ""},
        {"fc=41 cf=01", 0xC7, "vdp-ram-unloaded "},
        {"", 0xB0, "fifo-empty "},
        {"cd=00", 0xB0, "fifo-routed-to-video "},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        bench *b = bench_open(AM1);
        bench_writes(b, cases[i].writes);
        bench_read(b, cases[i].read);
        ck_assert_str_eq(bench_findings(b), cases[i].expected);
        bench_close(b);
    }
    bench *b = start_locked(AM1, "--vbi caption");
    bench_writes(b, "ee=47 cc=01");
    run_frames(b, 1);
    ck_assert_str_eq(bench_findings(b), "vdp-pixel-alignment ");
    bench_close(b);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, comes_back_by_registers_fifo_and_video_port, 0, 2 * SERVICE_COUNT);
    tcase_add_test(tests, all_32_teletext_lines_of_every_frame);
    tcase_add_test(tests, full_field_takes_the_lines_that_are_ff);
    tcase_add_test(tests, line_modes_are_three_high_on_625_lines);
    tcase_add_test(tests, a_caption_packet_worked_by_hand);
    tcase_add_test(tests, a_full_fifo_holds_eleven_nabts_lines_and_drops_whole_ones);
    tcase_add_test(tests, the_fifo_wraps_and_may_be_filled_exactly);
    tcase_add_test(tests, a_fifo_reset_clears_the_data_registers);
    tcase_add_test(tests, one_wrong_bit_is_corrected_and_two_are_flagged);
    tcase_add_test(tests, the_filters_and_their_logic);
    tcase_add_loop_test(tests, no_false_packets_in_1000_fields, 0, 2);
    tcase_add_test(tests, the_ram_counts_on_and_wraps);
    tcase_add_test(tests, only_the_second_row_of_a_mode_counts);
    tcase_add_test(tests, mistakes_are_named);
}
