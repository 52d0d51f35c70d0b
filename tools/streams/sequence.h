/* Follows the motion pattern's field numbers through a capture, and names the fields that were
 * dropped, repeated or swapped. */
#ifndef TOOLS_STREAMS_SEQUENCE_H
#define TOOLS_STREAMS_SEQUENCE_H

#include "tools/streams/counters.h"
#include "tools/streams/faults.h"

/* A field that comes within this many of its place was swapped, and not dropped. */
enum { SEQUENCE_REACH = 16 };

typedef struct {
    int64_t number;  /* counting on past the code's modulus */
    uint64_t place;  /* in the capture */
    uint64_t unread; /* fields with no number just before it */
    bool alone;      /* it was a whole picture */
} sequence_entry;

/* Set the first two members, and leave the rest zero. */
typedef struct {
    fault_list *faults;
    const char *unit; /* what places count: "field" or "frame" */

    sequence_entry entries[2 * SEQUENCE_REACH]; /* a ring of the latest */
    uint64_t added, judged;
    uint64_t unread, torn; /* since the last entry */
    int64_t first, highest;
    uint64_t dropped, repeated, swapped, restarts;
    bool every_other; /* only one field of each frame was captured */
} field_sequence;

/* The capture's next field in time. `number` may be COUNTER_UNREAD. */
void sequence_add(field_sequence *self, uint64_t place, int number, bool alone);
/* A torn picture, which takes the place of `fields`. */
void sequence_add_torn(field_sequence *self, uint64_t place, const counter_reading *reading,
                       unsigned fields);
/* Fields that are in the right order, and each in the other's place. */
void sequence_note_swap(field_sequence *self, uint64_t place, const char *how);
/* Prints the totals, if the capture has the pattern. */
void sequence_finish(field_sequence *self);

/* How many fields `number` is after `other`, from minus to plus half the modulus. */
int counter_distance(int64_t number, int64_t other);

#endif
