/* The capture port, on the pins of a running chip. */
#include <stdlib.h>
#include <string.h>

#include "board/tvpemu_board.h"
#include "tests/support/bench.h"

#define HIGH TVPEMU_ACTIVE_HIGH
#define LOW TVPEMU_ACTIVE_LOW
#define PINS .discrete_syncs = true

enum { FRAME_NS = 40000000, LINE_NS = 64000, YELLOW_BYTE = 4 * 67, BLUE_BYTE = 4 * 292 };

typedef struct {
    uint64_t from_ns;
    uint64_t last_ns;
    unsigned lines;
    unsigned active[2];
    uint8_t middle[BENCH_ACTIVE_CLOCKS]; /* of the second field */
    const char *cause;
    char problem[256];
} received;

static void on_line(void *user, const tvpemu_port_line *line)
{
    received *got = user;
    if (line->time_ns < got->from_ns || line->time_ns >= got->from_ns + FRAME_NS) {
        return;
    }
    if (got->lines++) {
        ck_assert_int_le(llabs((long long)(line->time_ns - got->last_ns) - LINE_NS), 500);
    }
    got->last_ns = line->time_ns;
    if (!line->blanking) {
        ck_assert_uint_eq(line->count, BENCH_ACTIVE_CLOCKS);
        if (++got->active[line->second_field] == 100 && line->second_field) {
            memcpy(got->middle, line->bytes, sizeof got->middle);
        }
    }
}

static void on_span(void *port, const tvpemu_span *span)
{
    tvpemu_port_feed(port, span);
}

/* One frame time of PAL bars, after the port has had as long to find its feet. */
static received receive(tvpemu_port_options options, const char *writes)
{
    bench *b = bench_start_for(options.model, "--standard pal", BENCH_QUICK_MS);
    bench_writes(b, writes);
    received got = {.from_ns = tvpemu_time_ns(b->chip) + FRAME_NS};
    options.size = sizeof options;
    options.user = &got;
    options.line = on_line;
    tvpemu_port *port = NULL;
    ck_assert_int_eq(tvpemu_port_create(&options, &port), TVPEMU_OK);
    tvpemu_observe(b->chip, &(tvpemu_observer){sizeof(tvpemu_observer), port, .span = on_span});
    bench_wait_ms(b, 81);
    const tvpemu_cause *cause = tvpemu_port_why_no_lines(port);
    if (cause) {
        got.cause = cause->name;
        strncpy(got.problem, cause->problem, sizeof got.problem - 1);
    }
    bench_close(b);
    tvpemu_port_destroy(port);
    return got;
}

#define TVP5150_PINS "03=0d 0d=40 0f=00"
#define TVP5147 .model = TVPEMU_TVP5147M1
#define TVP5147_PINS "35=aa 36=af "

static const struct {
    tvpemu_port_options options;
    const char *writes;
} matching[] = {
    {{.model = TVPEMU_TVP5150AM1}, NULL},
    {{PINS, .hsync = HIGH, .vsync = HIGH}, TVP5150_PINS},
    {{PINS, .vsync = HIGH, .avid = HIGH}, TVP5150_PINS},
    {{TVP5147}, NULL},
    {{TVP5147, PINS, .hsync = LOW, .vsync = LOW, .fid = HIGH}, TVP5147_PINS "33=03"},
    {{TVP5147, PINS, .hsync = HIGH, .vsync = HIGH, .fid = LOW}, TVP5147_PINS "33=03 32=1c"},
    {{TVP5147, PINS, .chroma_bus = true, .hsync = LOW, .vsync = LOW}, TVP5147_PINS "33=01"},
};

static void assert_colour(const uint8_t *bytes, int cb, int y, int cr)
{
    ck_assert_msg(abs(bytes[0] - cb) <= 3 && abs(bytes[1] - y) <= 3 && abs(bytes[2] - cr) <= 3,
                  "Cb Y Cr are %d %d %d, not %d %d %d", bytes[0], bytes[1], bytes[2], cb, y, cr);
}

START_TEST(a_port_that_matches_the_chip_gets_every_line)
{
    const received got = receive(matching[_i].options, matching[_i].writes);
    ck_assert_msg(!got.cause, "%s", got.problem);
    ck_assert_uint_eq(got.lines, 625);
    ck_assert_uint_eq(got.active[0], 288);
    ck_assert_uint_eq(got.active[1], 288);
    assert_colour(got.middle + YELLOW_BYTE, 44, 162, 142);
    assert_colour(got.middle + BLUE_BYTE, 212, 35, 114);
}
END_TEST

static const struct {
    tvpemu_port_options options;
    const char *writes;
    const char *cause;
    const char *words;
} mismatched[] = {
    {{0}, "03=08", "port-no-clock", "SCLK"},
    {{0}, "03=01", "port-no-data", "YOUT"},
    {{0}, TVP5150_PINS, "port-no-embedded-syncs", "no EAV"},
    {{.chroma_bus = true}, NULL, "port-bus-width", "chroma"},
    {{PINS, .hsync = HIGH, .vsync = HIGH}, "03=09", "port-no-sync-pin", "does not drive HSYNC"},
    {{PINS, .hsync = LOW, .vsync = HIGH}, TVP5150_PINS, "port-polarity", "HSYNC pulses high"},
    {{PINS, .hsync = HIGH, .vsync = LOW}, TVP5150_PINS, "port-polarity", "VSYNC"},
    {{PINS, .vsync = HIGH, .avid = LOW}, TVP5150_PINS, "port-polarity", "high during active"},
    {{TVP5147, PINS, .hsync = LOW, .vsync = LOW, .fid = LOW},
     TVP5147_PINS "33=03",
     "port-polarity",
     "high in the first"},
    {{TVP5147, PINS, .hsync = LOW, .vsync = LOW}, TVP5147_PINS "33=01", "port-bus-width", "half"},
};

START_TEST(any_other_gets_none_and_says_why)
{
    const received got = receive(mismatched[_i].options, mismatched[_i].writes);
    ck_assert_uint_eq(got.lines, 0);
    ck_assert_pstr_eq(got.cause, mismatched[_i].cause);
    assert_contains(got.problem, mismatched[_i].words);
}
END_TEST

START_TEST(impossible_options_are_refused)
{
    enum { SIZE = sizeof(tvpemu_port_options) };
    static const tvpemu_port_options wrong[] = {
        {.size = 0},
        {SIZE, .model = (tvpemu_model)99},
        {SIZE, PINS, .hsync = HIGH},
        {SIZE, PINS, .vsync = HIGH},
        {SIZE, .fid = (tvpemu_polarity)3},
    };
    tvpemu_port *port = NULL;
    for (int i = 0; i < COUNT(wrong); i++) {
        ck_assert_int_eq(tvpemu_port_create(&wrong[i], &port), TVPEMU_ERROR_ARGUMENT);
    }
    ck_assert_int_eq(tvpemu_port_create(NULL, &port), TVPEMU_ERROR_ARGUMENT);
    ck_assert_ptr_null(tvpemu_port_why_no_lines(port));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_port_that_matches_the_chip_gets_every_line, 0, COUNT(matching));
    tcase_add_loop_test(tests, any_other_gets_none_and_says_why, 0, COUNT(mismatched));
    tcase_add_test(tests, impossible_options_are_refused);
}
