/* Gathers what a capture says, a condition or a byte at a time, into transfers. Formats that leave
 * out START, STOP or the acknowledges may leave out those calls. Times are in seconds. */
#ifndef TOOLS_IMPORT_TRAFFIC_H
#define TOOLS_IMPORT_TRAFFIC_H

#include "tools/import/writer.h"

typedef struct {
    script_writer writer;
    bus_transfer transfer;
    bool open;    /* `transfer` has begun */
    bool started; /* a START has come, and its address has not */
    double start_s;
    bool reading;
    bool wide_addresses; /* the capture has shown one with its direction bit */
    double bit_total_s;
    unsigned bit_count;
    double end_s;
    char source[64]; /* the decoder that gave the last address */
    bool source_has_chip;
    bool failed; /* `transfer` did, for no known reason */
} bus_traffic;

enum { TRAFFIC_UNKNOWN_BYTE = -1 };

/* A capture may mix the rows of several decoders, of other buses too. These say whether to take a
 * row of `source`: the first one to address the chip is followed, and the others' addresses are
 * counted. */
bool traffic_takes_address(bus_traffic *self, const char *source, uint8_t address);
bool traffic_takes_condition(const bus_traffic *self, const char *source);
bool traffic_takes_data(const bus_traffic *self, const char *source);

void traffic_start(bus_traffic *self, double time_s);
void traffic_stop(bus_traffic *self);
/* `address` has 7 bits, or 8 if the capture shows them so. */
void traffic_address(bus_traffic *self, double time_s, uint8_t address, bool read);
/* After a START this is the address, with its direction bit. */
void traffic_byte(bus_traffic *self, int value);
/* These two are about the last byte. */
void traffic_answer(bus_traffic *self, bool acknowledged);
void traffic_bit_time(bus_traffic *self, double bit_s);

#endif
