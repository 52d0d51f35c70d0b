/* The bar code that numbers each field of the motion pattern.
 *
 * A code is 22 bars, light and dark in turn. The first two are three units wide. Each of the rest
 * is a bit, one unit wide for 0 and two for 1: `upper`, the number from its top bit down, and a
 * CRC-7 of those. Only the ratios of the widths matter, so it can be read at any scale. */
#ifndef BOARD_CAPTURE_SERVICES_FIELD_COUNTER_H
#define BOARD_CAPTURE_SERVICES_FIELD_COUNTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { COUNTER_BARS = 22, COUNTER_MODULUS = 1 << 12, COUNTER_MAX_PIXELS = 4096 };

typedef struct {
    uint16_t number; /* of the field; first fields are even */
    bool upper;      /* it holds rows 0, 2, 4... of the generator's picture */
} field_counter;

void field_counter_bars(field_counter counter, uint8_t units[COUNTER_BARS]);

/* Looks for a whole code in a row of luma whose pixels are `step` bytes apart. */
bool field_counter_read(const uint8_t *luma, size_t step, unsigned pixels, field_counter *counter);

#endif
