/* Which fields of the motion pattern a picture holds. Each row is read alone, and the rows vote. */
#ifndef TOOLS_STREAMS_COUNTERS_H
#define TOOLS_STREAMS_COUNTERS_H

#include "board/capture/services/field_counter.h"

enum { TALLY_CANDIDATES = 16 };

typedef struct {
    field_counter counter;
    unsigned rows[2]; /* even and odd ones that carry it */
} tally_candidate;

/* Start with all zeros. */
typedef struct {
    tally_candidate candidates[TALLY_CANDIDATES];
    unsigned count;
    unsigned last_row; /* that had a code */
    bool last_upper;
    unsigned joins_right, joins_swapped; /* where one field's band gives way to the other's */
} counter_tally;

typedef enum {
    HOLDS_NOTHING,
    HOLDS_ONE_FIELD,
    HOLDS_WOVEN_FIELDS, /* one on the even rows and one on the odd */
    HOLDS_MIXED_FIELDS, /* two, which share rows, as after scaling */
    HOLDS_TORN_FIELDS,  /* parts of more than there is room for */
} picture_content;

enum { COUNTER_UNREAD = -1 };

typedef struct {
    picture_content content;
    int numbers[2];    /* if woven, of the even and the odd rows; or COUNTER_UNREAD */
    bool upper;        /* of the first */
    bool rows_swapped; /* each woven field is on the other's rows */
} counter_reading;

/* Rows come from the top down. */
void tally_row(counter_tally *self, unsigned row, const uint8_t *luma, size_t step,
               unsigned pixels);
counter_reading tally_of_frame(const counter_tally *self);
/* For rows that should all be of one field. */
counter_reading tally_of_field(const counter_tally *self);

#endif
