/* What the core gives a board to build on: several observers, pin changes, and safety from NULL. */
#include "tests/support/bench.h"

#define HSYNC TVPEMU_PIN_BIT(TVPEMU_PIN_HSYNC)

enum { CLOCKS = 5000, MAX_CHANGES = 64 };

typedef struct {
    uint64_t clocks;
    unsigned spans, accesses, findings, count;
    tvpemu_pin_change changes[MAX_CHANGES];
} witness;

static void see_span(void *user, const tvpemu_span *span)
{
    ((witness *)user)->clocks += span->count;
    ((witness *)user)->spans++;
}

static void see_access(void *user, const tvpemu_access *access)
{
    ((witness *)user)->accesses += access->write;
}

static void see_finding(void *user, const tvpemu_finding *finding)
{
    ((witness *)user)->findings += finding->address == 0x10;
}

static void see_pin(void *user, const tvpemu_pin_change *change)
{
    witness *self = user;
    if (self->count < MAX_CHANGES) {
        self->changes[self->count++] = *change;
    }
}

static tvpemu_observer observer_of(witness *self, uint32_t pins, bool batch_steps)
{
    return (tvpemu_observer){sizeof(tvpemu_observer),
                             self,
                             see_span,
                             see_access,
                             see_finding,
                             see_pin,
                             pins,
                             batch_steps};
}

static bench *start_with_syncs(void)
{
    bench *b = bench_start(TVPEMU_TVP5150AM1, NULL);
    ck_assert(!tvpemu_i2c_write_registers(b->bus, b->device, 0x03, (uint8_t[]){0x0d}, 1));
    bench_wait_ms(b, 1);
    return b;
}

START_TEST(each_observer_sees_everything_until_it_is_removed)
{
    bench *b = bench_open(TVPEMU_TVP5150AM1);
    static witness seen[1 + TVPEMU_MAX_OBSERVERS];
    unsigned ids[1 + TVPEMU_MAX_OBSERVERS];
    tvpemu_observer observer = observer_of(seen, 0, false);
    ck_assert(!tvpemu_observe(b->chip, &observer));
    for (int i = 1; i <= TVPEMU_MAX_OBSERVERS; i++) {
        observer.user = &seen[i];
        ck_assert(!tvpemu_add_observer(b->chip, &observer, &ids[i]));
    }
    ck_assert_int_eq(tvpemu_add_observer(b->chip, &observer, NULL), TVPEMU_ERROR_MEMORY);
    const uint64_t first = tvpemu_clocks(b->chip);
    tvpemu_i2c_write_registers(b->bus, b->device, 0x10, (uint8_t[]){0xff}, 1);
    const uint64_t clocks = tvpemu_clocks(b->chip) - first;
    ck_assert(!tvpemu_observe(b->chip, NULL) && !tvpemu_remove_observer(b->chip, ids[3]));
    ck_assert_int_eq(tvpemu_remove_observer(b->chip, ids[3]), TVPEMU_ERROR_ARGUMENT);
    tvpemu_run(b->chip, CLOCKS);
    for (int i = 0; i <= TVPEMU_MAX_OBSERVERS; i++) {
        ck_assert(seen[i].accesses == 1 && seen[i].findings == 1);
        ck_assert_uint_eq(seen[i].clocks, clocks + (i == 0 || i == 3 ? 0 : CLOCKS));
    }
    bench_close(b);
}
END_TEST

/* By steps, by batched steps, by one run, and by runs until a change. */
START_TEST(pin_changes_are_those_that_stepping_shows)
{
    bench *stepped = start_with_syncs();
    bench *b = start_with_syncs();
    witness seen = {0};
    const tvpemu_observer observer = observer_of(&seen, HSYNC, _i == 1);
    ck_assert(!tvpemu_add_observer(b->chip, &observer, NULL));
    const uint64_t end = tvpemu_clocks(b->chip) + CLOCKS;
    for (unsigned i = 0; tvpemu_clocks(b->chip) < end; i++) {
        if (_i < 2) {
            tvpemu_step(b->chip);
        } else if (_i == 2) {
            tvpemu_run(b->chip, CLOCKS);
        } else if (tvpemu_run_until_change(b->chip, HSYNC, end - tvpemu_clocks(b->chip))) {
            const uint64_t stopped_at = tvpemu_clocks(b->chip);
            tvpemu_step(b->chip);
            ck_assert(seen.count == i + 1 && seen.changes[i].clock == stopped_at);
        }
    }
    tvpemu_run(b->chip, 0);
    ck_assert_uint_eq(seen.clocks, CLOCKS);
    ck_assert(_i == 0 ? seen.spans == CLOCKS : seen.spans < 20);
    unsigned count = 0;
    for (uint32_t last = tvpemu_step(stepped->chip).high; tvpemu_clocks(stepped->chip) < end;) {
        const uint64_t clock = tvpemu_clocks(stepped->chip);
        const uint64_t time_ns = tvpemu_time_ns(stepped->chip);
        const uint32_t high = tvpemu_step(stepped->chip).high;
        if ((high ^ last) & HSYNC) {
            const tvpemu_pin_change *change = &seen.changes[count++];
            ck_assert(change->clock == clock && change->pin == TVPEMU_PIN_HSYNC);
            ck_assert_int_eq(change->level, high & HSYNC ? TVPEMU_HIGH : TVPEMU_LOW);
            ck_assert_double_eq_tol((double)change->time_ps / 1e3, (double)time_ns, 1.5);
        }
        last = high;
    }
    ck_assert(count >= 5 && count == seen.count);
    bench_close(b);
    bench_close(stepped);
}
END_TEST

START_TEST(a_reset_among_batched_steps_comes_at_its_own_clock)
{
    bench *b = start_with_syncs();
    witness seen = {0};
    const tvpemu_observer observer = observer_of(&seen, TVPEMU_PIN_BIT(TVPEMU_PIN_RESETB), true);
    tvpemu_add_observer(b->chip, &observer, NULL);
    const uint64_t first = tvpemu_clocks(b->chip);
    for (int i = 0; i < 60; i++) {
        tvpemu_drive(b->chip, TVPEMU_PIN_RESETB, i / 20 == 1 ? TVPEMU_LOW : TVPEMU_HIGH);
        tvpemu_step(b->chip);
    }
    tvpemu_run(b->chip, 0);
    ck_assert(seen.clocks == 60 && seen.count == 2);
    ck_assert(seen.changes[0].clock == first + 20 && seen.changes[0].level == TVPEMU_LOW);
    ck_assert(seen.changes[1].clock == first + 40 && seen.changes[1].level == TVPEMU_HIGH);
    bench_close(b);
}
END_TEST

START_TEST(null_does_what_the_header_says)
{
    uint8_t byte = 0;
    const tvpemu_result results[] = {
        tvpemu_create(NULL, NULL),
        tvpemu_plug(NULL, 0, NULL),
        tvpemu_unplug(NULL, 0),
        tvpemu_drive(NULL, TVPEMU_PIN_SDA, TVPEMU_LOW),
        tvpemu_observe(NULL, NULL),
        tvpemu_add_observer(NULL, NULL, NULL),
        tvpemu_remove_observer(NULL, 1),
        tvpemu_silence(NULL, NULL),
        tvpemu_get_status(NULL, NULL),
        tvpemu_inject(NULL, TVPEMU_FAULT_NACK, 1),
        tvpemu_bus_create(NULL, NULL),
        tvpemu_bus_configure(NULL, NULL),
        tvpemu_bus_attach(NULL, NULL),
        tvpemu_i2c_start(NULL),
        tvpemu_i2c_write(NULL, 0),
        tvpemu_i2c_read(NULL, &byte, false),
        tvpemu_i2c_stop(NULL),
        tvpemu_i2c_recover(NULL),
        tvpemu_i2c_write_registers(NULL, 0, 0, &byte, 1),
        tvpemu_i2c_read_registers(NULL, 0, 0, &byte, 1),
        tvpemu_slicer_start(NULL, NULL),
        tvpemu_slicer_set(NULL, NULL, NULL, NULL),
    };
    for (int i = 0; i < COUNT(results); i++) {
        ck_assert_msg(results[i] == TVPEMU_ERROR_ARGUMENT, "call %d", i);
    }
    tvpemu_run(NULL, 1);
    tvpemu_run_until(NULL, 1);
    tvpemu_review(NULL);
    tvpemu_bus_wait(NULL, 1);
    tvpemu_bus_destroy(NULL);
    tvpemu_destroy(NULL);
    ck_assert_int_eq(tvpemu_sense(NULL, TVPEMU_PIN_SDA), TVPEMU_UNDRIVEN);
    ck_assert(!tvpemu_step(NULL).clock_divider && !tvpemu_run_until_change(NULL, HSYNC, 1));
    ck_assert(!tvpemu_clocks(NULL) && !tvpemu_time_ns(NULL) && !tvpemu_peek(NULL, 0x80));
    ck_assert(!tvpemu_finding_at(NULL, 0) && !tvpemu_why_no_picture(NULL, 0));
    ck_assert(!tvpemu_describe_register(0, 0, NULL, 64) &&
              !tvpemu_describe_field(0, 0, 0, NULL, 64));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_observer_sees_everything_until_it_is_removed);
    tcase_add_loop_test(tests, pin_changes_are_those_that_stepping_shows, 0, 4);
    tcase_add_test(tests, a_reset_among_batched_steps_comes_at_its_own_clock);
    tcase_add_test(tests, null_does_what_the_header_says);
}
