/* Shows that each writable field of a chip does what its datasheet says. */
#ifndef TESTS_SUPPORT_FIELDS_H
#define TESTS_SUPPORT_FIELDS_H

#include "tests/support/bench.h"

/* A row leaves out the members at its end that it does not need. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define EXACTLY 0.001
/* clang-format off */
#define IS(value, expected) {value, expected, EXACTLY}
/* clang-format on */

typedef struct {
    uint8_t value; /* of the field */
    double expected;
    double tolerance; /* 0 ends the list */
} field_point;

/* The chip is started on `signal` and given `setup`. Then, for each point, the field is written
 * over I2C, and after `wait_ms` the result of `measure` must be as expected. */
typedef struct {
    uint8_t address;
    const char *field;
    const char *signal; /* a recipe, or NULL for none */
    const char *setup;  /* as for bench_writes */
    double (*measure)(bench *b, int argument);
    int argument;
    field_point points[6]; /* at least two must exclude each other */
    double wait_ms;
    bool fresh;           /* start a new chip for each point */
    uint8_t last_address; /* unless 0: the test stands for this field of every register to here */
} field_test;

void run_field_test(tvpemu_model model, const field_test *test);
/* The same, with `settle_ms` in place of BENCH_SETTLE_MS. */
void run_field_test_after(tvpemu_model model, const field_test *test, double settle_ms);

/* Fails unless each writable field from `first` to `last` has a test, or a line in the chip's own
 * page of docs/fidelity/ that has "15h `rtc_mode`" and then "**stored only**" with a reason. */
void assert_fields_tested(tvpemu_model model, uint8_t first, uint8_t last, const field_test *tests,
                          int count);

/* Changes one field over I2C, and leaves the register's other writable bits as they read. */
void write_field(bench *b, uint8_t address, const char *field, uint8_t value);

/* Measures: a register, with the address in bits 15:8 of the argument and a mask in bits 7:0; and
 * the tvpemu_level of the pin that the argument names. */
double measure_register(bench *b, int address_and_mask);
double measure_pin(bench *b, int pin);

#endif
