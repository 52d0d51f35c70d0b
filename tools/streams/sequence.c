#include "tools/streams/sequence.h"

#include <inttypes.h>
#include <string.h>

#include "board/report/summary.h"

enum { RING = 2 * SEQUENCE_REACH };

#define AT_PLACE "%s %" PRIu64 ": "

int counter_distance(int64_t number, int64_t other)
{
    return (int)((uint64_t)(number - other + COUNTER_MODULUS / 2) % COUNTER_MODULUS) -
           COUNTER_MODULUS / 2;
}

static int shown(int64_t number)
{
    return (int)((uint64_t)number % COUNTER_MODULUS);
}

static const sequence_entry *entry_at(const field_sequence *self, uint64_t index)
{
    return &self->entries[index % RING];
}

static bool is_among(const field_sequence *self, int64_t number, uint64_t from, uint64_t to)
{
    while (from < to && entry_at(self, from)->number != number) {
        from++;
    }
    return from < to;
}

static uint64_t oldest(const field_sequence *self)
{
    return self->added > RING ? self->added - RING : 0;
}

/* A small picture is often made from one field of each frame, by design. */
static bool takes_every_other(const field_sequence *self)
{
    for (uint64_t i = oldest(self); i < self->added; i++) {
        if (!entry_at(self, i)->alone || (entry_at(self, i)->number - self->highest) % 2 != 0) {
            return false;
        }
    }
    return true;
}

static void name_dropped(field_sequence *self, uint64_t place, int64_t from, int64_t to)
{
    if (from == to) {
        fault_add(self->faults, AT_PLACE "field %d of the pattern was dropped", self->unit, place,
                  shown(from));
    } else {
        fault_add(self->faults, AT_PLACE "fields %d-%d of the pattern were dropped", self->unit,
                  place, shown(from), shown(to));
    }
}

/* The numbers that `entry` skips were dropped, unless they are late or could not be read. */
static void judge_advance(field_sequence *self, const sequence_entry *entry)
{
    const int step = takes_every_other(self) ? 2 : 1;
    self->every_other |= step == 2;
    int64_t from = self->highest + step * (1 + (int64_t)entry->unread);
    for (int64_t number = from; number <= entry->number; number += step) {
        if (is_among(self, number, self->judged, self->added)) {
            if (number > from) {
                self->dropped += (uint64_t)((number - from) / step);
                name_dropped(self, entry->place, from, number - step);
            }
            from = number + step;
        }
    }
    self->highest = entry->number;
}

static void judge_return(field_sequence *self, const sequence_entry *entry)
{
    const int64_t back = self->highest - entry->number;
    if (back >= SEQUENCE_REACH / 2 && shown(entry->number) <= 1) {
        self->restarts++; /* as a file does when it loops */
        self->highest = entry->number;
    } else if (is_among(self, entry->number, oldest(self), self->judged)) {
        self->repeated++;
        fault_add(self->faults, AT_PLACE "field %d of the pattern is repeated", self->unit,
                  entry->place, shown(entry->number));
    } else if (back < SEQUENCE_REACH) {
        self->swapped++;
        fault_add(self->faults, AT_PLACE "fields %d and %d of the pattern are swapped in time",
                  self->unit, entry->place, shown(entry->number), shown(self->highest));
    } else {
        fault_add(self->faults, AT_PLACE "the pattern goes back from field %d to %d", self->unit,
                  entry->place, shown(self->highest), shown(entry->number));
        self->highest = entry->number;
    }
}

static void judge_next(field_sequence *self)
{
    const sequence_entry *entry = entry_at(self, self->judged);
    if (self->judged == 0) {
        self->first = self->highest = entry->number;
    } else if (entry->number > self->highest) {
        judge_advance(self, entry);
    } else {
        judge_return(self, entry);
    }
    self->judged++;
}

void sequence_add(field_sequence *self, uint64_t place, int number, bool alone)
{
    if (number == COUNTER_UNREAD) {
        self->unread++;
        return;
    }
    if (self->added && self->unread) {
        fault_add(self->faults, AT_PLACE "the counter is back after %" PRIu64 " field%s without it",
                  self->unit, place, self->unread, self->unread == 1 ? "" : "s");
    }
    const int64_t last = self->added ? entry_at(self, self->added - 1)->number : number;
    self->entries[self->added++ % RING] = (sequence_entry){last + counter_distance(number, last),
                                                           place, self->unread + self->torn, alone};
    self->unread = self->torn = 0;
    if (self->added - self->judged > SEQUENCE_REACH) {
        judge_next(self);
    }
}

void sequence_add_torn(field_sequence *self, uint64_t place, const counter_reading *reading,
                       unsigned fields)
{
    self->torn += fields;
    fault_add(self->faults, AT_PLACE "it is torn, with parts of fields %d and %d of the pattern",
              self->unit, place, reading->numbers[0], reading->numbers[1]);
}

void sequence_note_swap(field_sequence *self, uint64_t place, const char *how)
{
    self->swapped++;
    fault_add(self->faults, AT_PLACE "the fields are swapped: %s", self->unit, place, how);
}

static void add_count(char *text, size_t size, uint64_t count, const char *what)
{
    const size_t used = strlen(text);
    if (count) {
        snprintf(text + used, size - used, ", %" PRIu64 " %s", count, what);
    }
}

void sequence_finish(field_sequence *self)
{
    while (self->judged < self->added) {
        judge_next(self);
    }
    if (self->added) {
        char counts[256] = "";
        add_count(counts, sizeof counts, self->dropped, "dropped");
        add_count(counts, sizeof counts, self->repeated, "repeated");
        add_count(counts, sizeof counts, self->swapped, "swapped");
        add_count(counts, sizeof counts, self->restarts, "restart(s) from 0");
        add_count(counts, sizeof counts, self->unread, "at the end without a counter");
        summary_line(self->faults->out, "Motion", "%" PRIu64 " fields read, from %d to %d%s%s",
                     self->added, shown(self->first), shown(self->highest),
                     self->every_other ? ", one of each frame" : "",
                     counts[0] || self->faults->count ? counts : ", in order");
    }
}
