/* One engine: every chip gives the same pins and reads however its run and its input are split,
 * and a reset leaves no trace of what came before. */
#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/gen.h"
#include "tests/support/bench.h"

enum { SEEDS = 3, CHIP_PINS = 0xFFFF };

typedef enum { IN_ONE_CALL, IN_PIECES, CLOCK_BY_CLOCK, STEPPED_AND_WATCHED, STYLE_COUNT } style;

typedef struct {
    bench *b;
    style style;
    uint64_t split_seed;
    source *signal;
    uint64_t hash; /* of the pins at every clock, and of every result */
    uint64_t next_clock;
} rig;

static void mix(rig *r, uint64_t value)
{
    r->hash = (r->hash ^ value ^ r->hash >> 32) * 0x9E3779B97F4A7C15U;
}

static void mix_pins(rig *r, uint32_t high, uint32_t driven, uint64_t y, uint64_t c, bool y_driven)
{
    mix(r, (high & CHIP_PINS) | (driven & CHIP_PINS) << 16 | y << 32 | c << 44 |
               (uint64_t)y_driven << 56);
}

static void watch(void *user, const tvpemu_span *span)
{
    rig *r = user;
    if (span->first_clock != r->next_clock || span->line_clock + span->count > span->line_clocks) {
        ck_abort_msg("spans are out of order at clock %ju", (uintmax_t)r->next_clock);
    }
    r->next_clock += span->count;
    for (uint32_t i = 0; i < span->count; i++) {
        mix_pins(r, span->timing[i] | span->steady, span->driven, span->y[i], span->c[i],
                 span->y_driven);
    }
}

static void start_watching(rig *r)
{
    const tvpemu_observer observer = {.size = sizeof observer, .user = r, .span = watch};
    r->next_clock = tvpemu_clocks(r->b->chip);
    tvpemu_observe(r->b->chip, &observer);
}

static size_t read_in_chunks(void *user, int16_t *samples, size_t capacity)
{
    rig *r = user;
    size_t most = r->style == IN_ONE_CALL ? capacity : 1U << test_random(&r->split_seed) % 13;
    const tvpemu_signal *wire = &r->signal->wire[0];
    return wire->read(wire->user, samples, most < capacity ? most : capacity);
}

static void plug(rig *r, const char *recipe)
{
    error err;
    source_close(r->signal);
    ck_assert_msg(gen_open_text(recipe, r->b->model, &r->signal, &err), "%s", err.text);
    const tvpemu_signal chunked = {sizeof chunked, r->signal->wire[0].rate_millihz, read_in_chunks,
                                   r};
    tvpemu_plug(r->b->chip, tvpemu_route_at(r->b->model, 0)->input[0], &chunked);
}

static void step_unwatched(rig *r, uint32_t clocks)
{
    tvpemu_observe(r->b->chip, NULL);
    while (clocks--) {
        tvpemu_pins pins = tvpemu_step(r->b->chip);
        mix_pins(r, pins.high, pins.driven, pins.y, pins.c, pins.y_driven);
    }
    start_watching(r);
}

static void run(rig *r, uint32_t clocks)
{
    if (r->style == CLOCK_BY_CLOCK) {
        step_unwatched(r, clocks);
        return;
    }
    while (clocks) {
        uint32_t piece = r->style == IN_ONE_CALL ? clocks : test_random(&r->split_seed) % 4000;
        piece = piece < clocks ? piece : clocks;
        clocks -= piece;
        for (; r->style == STEPPED_AND_WATCHED && piece % 64; piece--) {
            tvpemu_step(r->b->chip);
        }
        tvpemu_run(r->b->chip, piece);
    }
}

static void write_start_up(rig *r)
{
    const tvpemu_write *write;
    for (unsigned i = 0; (write = tvpemu_startup_write(r->b->model, i)); i++) {
        mix(r,
            tvpemu_i2c_write_registers(r->b->bus, r->b->device, write->address, &write->value, 1));
    }
}

static void transfer(rig *r, uint64_t *seed, bool write)
{
    uint8_t values[4];
    uint8_t address = (uint8_t)test_random(seed);
    size_t count = 1 + test_random(seed) % sizeof values;
    for (size_t i = 0; i < sizeof values; i++) {
        values[i] = (uint8_t)test_random(seed);
    }
    mix(r, write ? tvpemu_i2c_write_registers(r->b->bus, r->b->device, address, values, count)
                 : tvpemu_i2c_read_registers(r->b->bus, r->b->device, address, values, count));
    for (size_t i = 0; i < count; i++) {
        mix(r, values[i]);
    }
}

static uint64_t finish(rig *r)
{
    bench_close(r->b);
    source_close(r->signal);
    return r->hash;
}

static uint64_t drive_traffic(tvpemu_model model, uint64_t seed, style chosen)
{
    static const char *const recipes[SEEDS] = {
        "--standard pal --rate 40M --clock-error 90",
        "--standard ntsc --rate 14318181.82 --jitter 20",
        "--standard secam --rate 70M --duration 100ms",
    };
    rig r = {.b = bench_open(model), .style = chosen, .split_seed = seed + chosen};
    start_watching(&r);
    plug(&r, recipes[seed]);
    write_start_up(&r);
    for (int round = 0; round < 100; round++) {
        run(&r, test_random(&seed) % 70000);
        transfer(&r, &seed, round > 70 && round % 2);
        if (round % 16 == 0) {
            tvpemu_inject(r.b->chip, TVPEMU_FAULT_STRETCH, 1 + test_random(&seed) % 200);
        }
        mix(&r, tvpemu_time_ns(r.b->chip));
    }
    return finish(&r);
}

START_TEST(any_split_gives_the_same_pins_and_reads)
{
    const tvpemu_model model = _i / SEEDS;
    const uint64_t whole = drive_traffic(model, _i % SEEDS, IN_ONE_CALL);
    for (style split = IN_PIECES; split < STYLE_COUNT; split++) {
        ck_assert_msg(drive_traffic(model, _i % SEEDS, split) == whole, "style %d differs", split);
    }
}
END_TEST

static void abuse_pin(rig *r, uint64_t *seed)
{
    static const tvpemu_pin pins[] = {TVPEMU_PIN_RESETB, TVPEMU_PIN_PDN, TVPEMU_PIN_I2CSEL};
    for (uint32_t edges = test_random(seed) % 40; edges; edges--) {
        tvpemu_drive(r->b->chip, test_random(seed) % 2 ? TVPEMU_PIN_SCL : TVPEMU_PIN_SDA,
                     test_random(seed) % 3);
        tvpemu_run(r->b->chip, test_random(seed) % 30);
    }
    if (test_random(seed) % 8 == 0) {
        tvpemu_pin pin = pins[test_random(seed) % COUNT(pins)];
        tvpemu_drive(r->b->chip, pin, test_random(seed) % 2);
        transfer(r, seed, true);
        tvpemu_drive(r->b->chip, pin, TVPEMU_UNDRIVEN);
    }
}

static void abuse(rig *r, uint64_t seed)
{
    plug(r, "--standard secam --noise 10 --level 2.5 --dropouts 500 --wow 2,30");
    for (int round = 0; round < 600; round++) {
        tvpemu_run(r->b->chip, test_random(&seed) % 10000);
        transfer(r, &seed, round % 4);
        if (round % 16 == 0) {
            tvpemu_inject(r->b->chip, test_random(&seed) % 4, test_random(&seed) % 12);
            abuse_pin(r, &seed);
            tvpemu_i2c_recover(r->b->bus);
        }
    }
    for (tvpemu_fault fault = 0; fault <= TVPEMU_FAULT_STRETCH; fault++) {
        tvpemu_inject(r->b->chip, fault, 0);
    }
    ck_assert_int_eq(tvpemu_i2c_recover(r->b->bus), TVPEMU_OK);
    tvpemu_unplug(r->b->chip, tvpemu_route_at(r->b->model, 0)->input[0]);
    tvpemu_drive(r->b->chip, TVPEMU_PIN_RESETB, TVPEMU_LOW);
    tvpemu_run(r->b->chip, 3000 + test_random(&seed) % 3000);
    tvpemu_drive(r->b->chip, TVPEMU_PIN_RESETB, TVPEMU_UNDRIVEN);
    tvpemu_bus_wait(r->b->bus, tvpemu_describe(r->b->model)->ready_ns);
}

static uint64_t decode_cleanly(rig *r)
{
    uint8_t registers[256];
    r->hash = 0;
    start_watching(r);
    plug(r, "--standard pal");
    write_start_up(r);
    run(r, 27000 * 150);
    ck_assert(bench_status(r->b).colour_lock);
    ck_assert_int_eq(tvpemu_i2c_read_registers(r->b->bus, r->b->device, 0, registers, 256),
                     TVPEMU_OK);
    for (int i = 0; i < COUNT(registers); i++) {
        mix(r, registers[i]);
    }
    return finish(r);
}

START_TEST(after_abuse_a_reset_gives_a_new_chip)
{
    rig fresh = {.b = bench_open(_i / SEEDS)};
    rig abused = {.b = bench_open(_i / SEEDS)};
    abuse(&abused, _i);
    ck_assert_uint_eq(decode_cleanly(&abused), decode_cleanly(&fresh));
}
END_TEST

void add_tests(TCase *tests)
{
    const int runs = (int)tvpemu_model_count() * SEEDS;
    tcase_add_loop_test(tests, any_split_gives_the_same_pins_and_reads, 0, runs);
    tcase_add_loop_test(tests, after_abuse_a_reset_gives_a_new_chip, 0, runs);
}
