#include "tools/streams/counters.h"

enum {
    LEAST_ROWS = 3,   /* fewer could be noise that passed the CRC */
    STRAY_SHARE = 16, /* as could one row in this many */
    LEAST_JOINS = 2,
};

/* Bands start on even rows of the generator's picture. So three rows part the last of an upper
 * field's band from the first of a lower's, and one row a lower's from an upper's. Exchanging the
 * fields' rows exchanges those distances, and cropping changes neither. */
static void note_join(counter_tally *self, unsigned row, bool upper)
{
    const unsigned distance = row - self->last_row;
    if (self->count && upper != self->last_upper) {
        self->joins_right += distance == (upper ? 1 : 3);
        self->joins_swapped += distance == (upper ? 3 : 1);
    }
    self->last_row = row;
    self->last_upper = upper;
}

void tally_row(counter_tally *self, unsigned row, const uint8_t *luma, size_t step, unsigned pixels)
{
    field_counter counter;
    if (!field_counter_read(luma, step, pixels, &counter)) {
        return;
    }
    note_join(self, row, counter.upper);
    unsigned at = 0;
    while (at < self->count && self->candidates[at].counter.number != counter.number) {
        at++;
    }
    if (at < TALLY_CANDIDATES) {
        self->count += at == self->count;
        self->candidates[at].counter = counter;
        self->candidates[at].rows[row % 2]++;
    }
}

static unsigned votes(const tally_candidate *candidate)
{
    return candidate->rows[0] + candidate->rows[1];
}

/* Returns how many candidates have enough votes. */
static unsigned elect(const counter_tally *self, const tally_candidate *elected[TALLY_CANDIDATES])
{
    unsigned most = 0, count = 0;
    for (unsigned i = 0; i < self->count; i++) {
        most = votes(&self->candidates[i]) > most ? votes(&self->candidates[i]) : most;
    }
    for (unsigned i = 0; i < self->count; i++) {
        const tally_candidate *candidate = &self->candidates[i];
        if (votes(candidate) >= LEAST_ROWS && votes(candidate) * STRAY_SHARE >= most) {
            elected[count++] = candidate;
        }
    }
    return count;
}

static counter_reading plain_reading(const tally_candidate *const *elected, unsigned count)
{
    return (counter_reading){
        .content = count == 0   ? HOLDS_NOTHING
                   : count == 1 ? HOLDS_ONE_FIELD
                                : HOLDS_TORN_FIELDS,
        .numbers = {count > 0 ? elected[0]->counter.number : COUNTER_UNREAD,
                    count > 1 ? elected[count - 1]->counter.number : COUNTER_UNREAD},
        .upper = count > 0 && elected[0]->counter.upper,
    };
}

counter_reading tally_of_field(const counter_tally *self)
{
    const tally_candidate *elected[TALLY_CANDIDATES];
    const unsigned count = elect(self, elected);
    return plain_reading(elected, count);
}

static bool keeps_to(const tally_candidate *candidate, bool odd_rows)
{
    return candidate->rows[!odd_rows] * STRAY_SHARE <= candidate->rows[odd_rows];
}

counter_reading tally_of_frame(const counter_tally *self)
{
    const tally_candidate *elected[TALLY_CANDIDATES];
    const unsigned count = elect(self, elected);
    counter_reading reading = plain_reading(elected, count);
    if (count == 0 || count > 2) {
        return reading;
    }
    const bool odd = keeps_to(elected[0], true);
    if (keeps_to(elected[0], odd) && (count == 1 || keeps_to(elected[1], !odd))) {
        return (counter_reading){
            .content = HOLDS_WOVEN_FIELDS,
            .numbers = {reading.numbers[odd], reading.numbers[!odd]},
            .rows_swapped =
                self->joins_swapped >= LEAST_JOINS && self->joins_swapped > 4 * self->joins_right,
        };
    }
    if (count == 2 && (reading.numbers[0] - reading.numbers[1]) % 2 != 0) {
        reading.content = HOLDS_MIXED_FIELDS;
    }
    return reading;
}
