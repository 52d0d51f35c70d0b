/* Signals that we did not make, and programs that judge ours. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/signals/files/input.h"
#include "tests/tvp5147/vbus.h"
#include "tests/vbi/driver.h"

enum { T42 = 42, PACKETS = 32 * 40 };

static uint8_t sent[PACKETS][T42];

/* Odd runs of a test are on the second. */
static const tvpemu_model models[] = {TVPEMU_TVP5150AM1, TVPEMU_TVP5147M1};

/* Any bytes at all, with each packet's number in the last two. */
static void write_teletext(void)
{
    uint64_t seed = 1;
    for (int i = 0; i < PACKETS; i++) {
        random_data(SERVICE_TELETEXT_B_625, &seed, sent[i]);
        sent[i][40] = i & 0xFF;
        sent[i][41] = i >> 8;
    }
    write_whole_file(scratch("sent.t42"), sent, sizeof sent);
}

static void run_hacktv(long rate_hz, int frames)
{
    write_teletext();
    shell_ok("hacktv -m pal -s %ld --teletext raw:sent.t42 --wss 16:9 -o file:- test:colourbars "
             "2>/dev/null | head -c %ld >hacktv.s16; test -s hacktv.s16",
             rate_hz, rate_hz / 25 * 2 * frames);
}

/* From wherever the chip locked to the end, with none missing. */
static void assert_t42_is_the_end_of_what_was_sent(int frames)
{
    size_t size;
    uint8_t *got = read_whole_file(scratch("got.t42"), &size);
    const int first = got[40] | got[41] << 8;
    ck_assert_int_le(first, 32 * 5);
    ck_assert_uint_eq(size, T42 * (size_t)(32 * frames - first));
    ck_assert(memcmp(got, sent[first], size) == 0);
    free(got);
}

START_TEST(hacktv_teletext_and_wss_come_out_as_packets)
{
    const long rate_hz = (const long[]){16000000, 20000000, 27000000}[_i / 2];
    run_hacktv(rate_hz, 12);
    const shell_result result =
        shell_ok("tvpemu decode hacktv.s16 --rate %ld --chip %s --vbi --strict -o got.t42", rate_hz,
                 tvpemu_describe(models[_i % 2])->name);
    assert_contains(result.err, "on lines 7-22, 320-335");
    assert_contains(result.err, "on line 23: 16:9 full format");
    assert_t42_is_the_end_of_what_was_sent(12);
}
END_TEST

static bench *start_on_file(tvpemu_model model, const char *path, input_options options)
{
    bench *b = bench_start(model, NULL);
    error err;
    options.nominal_sync = tvpemu_describe(b->model)->nominal_sync;
    b->signals[0] = input_open(path, &options, &err);
    ck_assert_msg(b->signals[0], "%s", err.text);
    tvpemu_plug(b->chip, 0, &b->signals[0]->wire[0]);
    load_ram(b, TABLE_SLES213);
    wait_for_lock(b);
    return b;
}

/* The FIFO holds nine of these packets, and a field sends them in a millisecond. */
START_TEST(hacktv_teletext_and_wss_come_out_over_i2c)
{
    run_hacktv(16000000, 14);
    bench *b = start_on_file(models[_i], scratch("hacktv.s16"), (input_options){.rate_hz = 16e6});
    const unsigned format = service_format(b->model, SERVICE_TELETEXT_B_625);
    const unsigned first_lines[] = {7, 15, 320, 328};
    for (int part = 0; part < COUNT(first_lines); part++) {
        const unsigned first = first_lines[part];
        run_to_line(b, 500);
        for (unsigned line = first; line < first + 8; line++) {
            set_line_mode(b, line, 0x40 | format);
        }
        run_to_line(b, first + 10);
        for (unsigned line = first; line < first + 8; line++) {
            set_line_mode(b, line, 0xFF);
        }
        const packet_list *list = drain_fifo(b);
        ck_assert_int_eq(list->count, 8);
        const int number = list->packet[0].bytes[49] | list->packet[0].bytes[50] << 8;
        ck_assert(number < PACKETS - 8 && number % 32 == 8 * part);
        for (int i = 0; i < 8; i++) {
            uint8_t expected[1 + T42] = {0x27};
            memcpy(&expected[1], sent[number + i], T42);
            assert_packet(&list->packet[i], 625, first + i, format, expected, sizeof expected);
        }
        if (part == 0) {
            set_line_mode(b, 23, service_format(b->model, SERVICE_WSS));
        }
    }
    ck_assert_uint_eq(_i ? vbus_read(b, 0x800520) : bench_read(b, 0x94), 0x07);
    ck_assert_uint_eq(_i ? vbus_read(b, 0x800521) : bench_read(b, 0x95), 0x00);
    bench_close(b);
}
END_TEST

START_TEST(the_generator_sends_a_teletext_file)
{
    write_teletext();
    shell_ok("tvpemu decode --gen '--standard pal --teletext sent.t42 --frames 8' -o got.t42");
    assert_t42_is_the_end_of_what_was_sent(8);
}
END_TEST

START_TEST(captures_give_their_known_answers)
{
    static const struct {
        const char *file;
        unsigned line;
        uint8_t mode, status, address, count, mask[8], expected[8];
    } known[] = {
        {"pal_composite.tbc", 23, 0x08, 0x04, 0x94, 2, {0xFF, 0xFF}, {0x08, 0x00}},
        {"ntsc_composite_ld.tbc", 21, 0x07, 0x10, 0x90, 2, {0xFF, 0xFF}, {0x80, 0x80}},
        {"ntsc_svideo.tbc",
         16,
         0x0B,
         0x01,
         0xA7,
         8,
         {15, 3, 15, 7, 15, 7, 15, 3},
         {5, 0, 4, 5, 7, 0, 1, 0}},
        {"ntsc_svideo.tbc",
         18,
         0x0B,
         0x01,
         0xA7,
         8,
         {15, 3, 15, 7, 15, 7, 15, 3},
         {5, 0, 4, 5, 7, 0, 1, 0}},
    };
    char path[4096];
    snprintf(path, sizeof path, "%s/captures/%s", getenv("REFERENCE_DIR"), known[_i].file);
    bench *b = start_on_file(TVPEMU_TVP5150AM1, path, (input_options){.loop = true});
    set_line_mode(b, known[_i].line, known[_i].mode);
    for (int frame = 0; frame < 6; frame++) {
        run_to_line(b, 500);
        bench_writes(b, "c9=00 c6=ff");
        run_to_line(b, 100);
        ck_assert_uint_eq(bench_read(b, 0xC6), 0x40 | known[_i].status);
        for (int i = 0; i < known[_i].count; i++) {
            ck_assert_uint_eq(bench_read(b, known[_i].address + i) & known[_i].mask[i],
                              known[_i].expected[i]);
        }
    }
    bench_close(b);
}
END_TEST

START_TEST(libzvbi_slices_the_raw_vbi_output)
{
    static const struct {
        data_service service;
        unsigned line;
    } cases[] = {{SERVICE_TELETEXT_B_625, 10}, {SERVICE_VPS, 16},         {SERVICE_CAPTION_625, 21},
                 {SERVICE_NABTS, 15},          {SERVICE_CAPTION_525, 20}, {SERVICE_WSS, 20}};
    const service_info *info = service_describe(cases[_i / 2].service);
    const bool is_625 = info->frame_lines == 625;
    uint8_t data[SERVICE_MAX_BYTES];
    random_data(cases[_i / 2].service, &(uint64_t){1}, data);
    char recipe[256];
    int length = sprintf(recipe, "--standard %s --vbi %s:%u=", is_625 ? "pal" : "ntsc", info->name,
                         cases[_i / 2].line);
    for (int i = 0; i < info->bytes; i++) {
        length += sprintf(recipe + length, "%02X", data[i]);
    }
    bench *b = bench_start(models[_i % 2], recipe);
    bench_writes(b, _i % 2 ? "06=10" : "07=50");
    zvbi_slicer *slicer = zvbi_slicer_open(cases[_i / 2].service, (is_625 ? 264 : 244) + 4, 1436);
    for (int frame = 0; frame < 3; frame++) {
        run_to_line(b, cases[_i / 2].line);
        const bench_line *line = bench_capture_line(b);
        uint8_t raw[BENCH_ACTIVE_CLOCKS];
        uint8_t found[SERVICE_MAX_BYTES];
        for (int i = 0; i < BENCH_ACTIVE_CLOCKS; i++) {
            raw[i] = (uint8_t)(line->y[line->clocks - BENCH_ACTIVE_CLOCKS + i] >> (_i % 2 ? 2 : 0));
        }
        ck_assert_mem_eq(raw, "\x00\xFF\xFF", 3);
        ck_assert_msg(zvbi_slice(slicer, &raw[4], found), "%s", info->name);
        ck_assert_mem_eq(found, data, info->bytes);
    }
    zvbi_slicer_close(slicer);
    bench_close(b);
}
END_TEST

/* The generator's lines as a picture, 720 pixels wide, through one of ffmpeg's filters. */
static const char *ffmpeg_reads(const char *options, bool is_625, unsigned line, const char *filter,
                                const char *key)
{
    return shell_ok(
               "tvpemu gen --standard %s --no-colour --rate 13.5M --frames 12 %s -o lines.u8 && "
               "ffmpeg -v error -f rawvideo -pix_fmt gray -s %s -i lines.u8 -vf "
               "'crop=720:1:%d:%u,normalize,format=gray,%s,metadata=print:key=lavfi.%s:file=-' -f "
               "null - | "
               "sed -n 's/^lavfi.*=//p' | xargs",
               is_625 ? "pal" : "ntsc", options, is_625 ? "864x625" : "858x525", is_625 ? 132 : 122,
               line - 1, filter, key)
        .out;
}

START_TEST(ffmpeg_reads_the_generators_time_code)
{
    assert_contains(
        ffmpeg_reads("--timecode '12:34:59;28'", false, 14, "readvitc", "readvitc.tc_str"),
        "12:34:59;28 12:34:59;29 12:35:00;02");
    assert_contains(
        ffmpeg_reads("--timecode 09:59:59:24", true, 332, "readvitc", "readvitc.tc_str"),
        "09:59:59:24 10:00:00:00 10:00:00:01");
}
END_TEST

START_TEST(ffmpeg_reads_the_generators_captions)
{
    assert_contains(
        ffmpeg_reads("--caption Hello", false, 21, "readeia608=chp=1", "readeia608.0.cc"),
        "0x9425 0x9425 0x94E0 0x94E0 0xC8E5 0xECEC 0xEF80 0x94AD 0x94AD 0x8080");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, hacktv_teletext_and_wss_come_out_as_packets, 0, 6);
    tcase_add_loop_test(tests, hacktv_teletext_and_wss_come_out_over_i2c, 0, 2);
    tcase_add_test(tests, the_generator_sends_a_teletext_file);
    if (have_reference("WSS, captions and time code in captures")) {
        tcase_add_loop_test(tests, captures_give_their_known_answers, 0, 4);
    }
    tcase_add_loop_test(tests, libzvbi_slices_the_raw_vbi_output, 0, 12);
    tcase_add_test(tests, ffmpeg_reads_the_generators_time_code);
    tcase_add_test(tests, ffmpeg_reads_the_generators_captions);
}
