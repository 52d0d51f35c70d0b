#include "board/capture/services/field_counter.h"

#include <stdlib.h>

enum {
    MARK_BARS = 2,
    MARK_UNITS = 3,
    DATA_BITS = 13,
    CHECK_BITS = 7,
    LEAST_PIXELS = 48,
    LEAST_CONTRAST = 16,   /* in codes, from dark to light */
    MOST_ROW_UNITS = 200,  /* the pattern has 90; finer detail is something else */
    SMOOTHED_PIXELS = 160, /* a row is averaged down to about this much detail */
    SUBPIXELS = 16,
};

/* The data with its CRC, x^7 + x^3 + 1 from all ones, so that even stripes are no code. */
static uint32_t with_check(uint32_t data)
{
    uint32_t crc = 0x7f;
    for (int bit = DATA_BITS - 1; bit >= 0; bit--) {
        crc = (crc << 1 & 0x7f) ^ ((crc >> 6 ^ data >> bit) & 1 ? 0x09 : 0);
    }
    return data << CHECK_BITS | crc;
}

void field_counter_bars(field_counter counter, uint8_t units[COUNTER_BARS])
{
    const uint32_t bits =
        with_check((counter.upper ? COUNTER_MODULUS : 0U) | counter.number % COUNTER_MODULUS);
    for (unsigned bar = 0; bar < COUNTER_BARS; bar++) {
        units[bar] =
            (uint8_t)(bar < MARK_BARS ? MARK_UNITS : 1 + (bits >> (COUNTER_BARS - 1 - bar) & 1));
    }
}

typedef struct {
    int32_t level[COUNTER_MAX_PIXELS]; /* each the sum of `span` pixels */
    unsigned count;
    unsigned span;
    int32_t dark, light;
} smooth_row;

static void smooth(smooth_row *row, const uint8_t *luma, size_t step, unsigned pixels)
{
    row->span = pixels < SMOOTHED_PIXELS ? 1 : pixels / SMOOTHED_PIXELS;
    row->count = 0;
    int32_t sum = 0;
    for (unsigned x = 0; x < pixels; x++) {
        sum += luma[x * step];
        if (x + 1 >= row->span) {
            row->level[row->count++] = sum;
            sum -= luma[(x + 1 - row->span) * step];
        }
    }
}

/* The means below and above the mean, away from the sides, which may be black. */
static bool find_levels(smooth_row *row)
{
    const int32_t *level = &row->level[row->count / 8];
    const int32_t count = (int32_t)(row->count - row->count / 4);
    int32_t total = 0, light_total = 0, lights = 0;
    for (int32_t x = 0; x < count; x++) {
        total += level[x];
    }
    const int32_t mean = count ? total / count : 0;
    for (int32_t x = 0; x < count; x++) {
        light_total += level[x] > mean ? level[x] : 0;
        lights += level[x] > mean;
    }
    if (lights == 0 || lights == count) {
        return false;
    }
    row->light = light_total / lights;
    row->dark = (total - light_total) / (count - lights);
    return row->light - row->dark >= LEAST_CONTRAST * (int32_t)row->span;
}

/* Where the row crosses its middle level and goes well past it. Even edges rise. */
static unsigned find_edges(const smooth_row *row, int32_t *edges)
{
    const int32_t middle = (row->dark + row->light) / 2;
    const int32_t margin = (row->light - row->dark) / 6;
    unsigned count = 0;
    int32_t crossing = 0;
    for (unsigned x = 1; x < row->count; x++) {
        const int32_t sign = count % 2 ? -1 : 1;
        const int32_t before = sign * (row->level[x - 1] - middle);
        const int32_t now = sign * (row->level[x] - middle);
        if (before <= 0 && now > 0) {
            crossing = SUBPIXELS * (int32_t)x - SUBPIXELS * now / (now - before);
        }
        if (now > margin) {
            edges[count++] = crossing;
        }
    }
    return count;
}

/* The width of a bar in units, or 0 if it is not near a whole number of them. */
static int32_t bar_units(const int32_t *edge, int32_t mark_width)
{
    const int32_t tenths = (edge[1] - edge[0]) * 10 * MARK_BARS * MARK_UNITS / mark_width;
    const int32_t units = (tenths + 5) / 10;
    return abs(tenths - 10 * units) <= 4 ? units : 0;
}

static bool read_bars(const int32_t *edges, unsigned pixels, field_counter *counter)
{
    const int32_t mark_width = edges[MARK_BARS] - edges[0];
    if (mark_width * MOST_ROW_UNITS < (int32_t)pixels * SUBPIXELS * MARK_BARS * MARK_UNITS ||
        bar_units(edges, mark_width) != MARK_UNITS) {
        return false;
    }
    uint32_t bits = 0;
    for (unsigned bar = MARK_BARS; bar < COUNTER_BARS; bar++) {
        const int32_t units = bar_units(&edges[bar], mark_width);
        if (units != 1 && units != 2) {
            return false;
        }
        bits = bits << 1 | (units == 2);
    }
    const uint32_t data = bits >> CHECK_BITS;
    *counter = (field_counter){data % COUNTER_MODULUS, data >= COUNTER_MODULUS};
    return bits == with_check(data);
}

bool field_counter_read(const uint8_t *luma, size_t step, unsigned pixels, field_counter *counter)
{
    if (pixels < LEAST_PIXELS || pixels > COUNTER_MAX_PIXELS) {
        return false;
    }
    smooth_row row;
    int32_t edges[COUNTER_MAX_PIXELS];
    smooth(&row, luma, step, pixels);
    const unsigned count = find_levels(&row) ? find_edges(&row, edges) : 0;
    for (unsigned first = 0; first + COUNTER_BARS < count; first += 2) {
        if (read_bars(&edges[first], pixels, counter)) {
            return true;
        }
    }
    return false;
}
