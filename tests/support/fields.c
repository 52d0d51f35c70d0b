#include "tests/support/fields.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t mask_of(tvpemu_model model, uint8_t address, const char *name)
{
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(model, address, i, &field, sizeof field); i++) {
        if (field.writable && strcmp(field.name, name) == 0) {
            return field.mask;
        }
    }
    ck_abort_msg("%02Xh has no writable field %s", address, name);
    return 1;
}

void write_field(bench *b, uint8_t address, const char *field, uint8_t value)
{
    unsigned mask = mask_of(b->model, address, field);
    unsigned others = tvpemu_peek(b->chip, address) & ~mask;
    bench_write(b, address, (uint8_t)(others | (value * (mask & -mask) & mask)));
}

static bool shows_an_effect(const field_test *test)
{
    const field_point *first = test->points;
    for (int i = 1; i < COUNT(test->points) && test->points[i].tolerance > 0; i++) {
        const field_point *other = &test->points[i];
        if (fabs(other->expected - first->expected) > other->tolerance + first->tolerance) {
            return true;
        }
    }
    return false;
}

void run_field_test(tvpemu_model model, const field_test *test)
{
    run_field_test_after(model, test, BENCH_SETTLE_MS);
}

void run_field_test_after(tvpemu_model model, const field_test *test, double settle_ms)
{
    ck_assert_msg(shows_an_effect(test), "%s: the points could all be the same", test->field);
    bench *b = NULL;
    for (int i = 0; i < COUNT(test->points) && test->points[i].tolerance > 0; i++) {
        const field_point *point = &test->points[i];
        if (b && test->fresh) {
            bench_close(b);
            b = NULL;
        }
        if (!b) {
            b = bench_start_for(model, test->signal, settle_ms);
            bench_writes(b, test->setup);
        }
        write_field(b, test->address, test->field, point->value);
        bench_wait_ms(b, test->wait_ms);
        double measured = test->measure(b, test->argument);
        ck_assert_msg(fabs(measured - point->expected) <= point->tolerance,
                      "%s %02Xh %s = %02Xh: measured %g, expected %g +-%g",
                      tvpemu_describe(model)->title, test->address, test->field, point->value,
                      measured, point->expected, point->tolerance);
    }
    if (b) {
        bench_close(b);
    }
}

static bool is_tested(unsigned address, const char *field, const field_test *tests, int count)
{
    for (const field_test *test = tests; test < tests + count; test++) {
        unsigned last = test->last_address ? test->last_address : test->address;
        if (address >= test->address && address <= last && strcmp(test->field, field) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_stored_only(const char *document, unsigned address, const char *field)
{
    enum { SHORTEST_REASON = 16 };
    static const char verdict[] = "**stored only**";
    char name[128];
    snprintf(name, sizeof name, "%02Xh `%s`", address, field);
    for (const char *at = document; (at = strstr(at, name)); at++) {
        const char *end = strchrnul(at, '\n');
        const char *found = strstr(at, verdict);
        if (found && found + strlen(verdict) + SHORTEST_REASON < end) {
            return true;
        }
    }
    return false;
}

void assert_fields_tested(tvpemu_model model, uint8_t first, uint8_t last, const field_test *tests,
                          int count)
{
    char page[64];
    snprintf(page, sizeof page, "docs/fidelity/%s.md", tvpemu_describe(model)->name);
    char *document = read_whole_file(page, NULL);
    char missing[1024] = "";
    tvpemu_field_info field;
    for (unsigned address = first; address <= last; address++) {
        for (unsigned i = 0; tvpemu_describe_field(model, address, i, &field, sizeof field); i++) {
            if (field.writable && !is_tested(address, field.name, tests, count) &&
                !is_stored_only(document, address, field.name)) {
                size_t length = strlen(missing);
                snprintf(missing + length, sizeof missing - length, " %02Xh %s;", address,
                         field.name);
            }
        }
    }
    free(document);
    ck_assert_msg(!*missing, "neither tested nor listed as stored only in %s:%s", page, missing);
}

double measure_register(bench *b, int address_and_mask)
{
    return bench_read(b, (uint8_t)(address_and_mask >> 8)) & address_and_mask;
}

double measure_pin(bench *b, int pin)
{
    return tvpemu_sense(b->chip, (tvpemu_pin)pin);
}
