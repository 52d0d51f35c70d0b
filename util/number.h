/* Numbers as people type them, in any letter case. Each function takes the whole text, and on
 * failure names it and says what would do. The result is written only on success. */
#ifndef UTIL_NUMBER_H
#define UTIL_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

/* 09, 9, 0x09, 09h. */
bool parse_hex(const char *text, uint64_t most, uint64_t *value, error *err);
bool parse_hex_byte(const char *text, uint8_t *value, error *err);

/* A whole number in decimal, or in hex after 0x. */
bool parse_count(const char *text, uint64_t least, uint64_t most, uint64_t *value, error *err);

/* 1.5, -2e-3, 1,5. "1,500" could be either, and is refused. */
bool parse_real(const char *text, double *value, error *err);

typedef struct {
    const char *name; /* "" for a bare number; NULL ends the table */
    double scale;
} number_unit;

/* A real number and one of `units`, with or without a space. `examples` ends the message, as in
 * "'x' is not " "a level such as 300mV". `unit_index` may be NULL. */
bool parse_quantity(const char *text, const number_unit *units, const char *examples, double *value,
                    size_t *unit_index, error *err);

/* Above zero: 27M, 28636363.64, 40e6, 40MHz, 400k, 40MSPS, 315/11M. */
bool parse_rate(const char *text, double *rate_hz, error *err);

/* 20ms, 1.5s, 64us, 64µs, 100ns, 2min, 1h. A unit is needed, except for 0. */
bool parse_duration(const char *text, uint64_t *duration_ns, error *err);

/* As strtod, even in a host that has set a locale with a decimal comma. */
double strtod_with_point(const char *text, char **end);

#endif
