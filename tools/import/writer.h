/* Writes the transfers that concern the chip as a script, and counts the others. */
#ifndef TOOLS_IMPORT_WRITER_H
#define TOOLS_IMPORT_WRITER_H

#include "tools/import/import.h"

typedef enum { ANSWER_UNKNOWN, ANSWER_ACK, ANSWER_NACK } bus_answer;

typedef struct {
    uint8_t value;
    bool known;      /* false if the capture left the value out */
    bool is_address; /* after a START */
    bool read;
    bus_answer answer;
} bus_byte;

/* A longer transfer is written in pieces. */
enum { TRANSFER_BYTES = 4096, BUS_ADDRESSES = 128 };

typedef struct {
    double time_s;
    double bit_s; /* SCL's period; 0 if the capture does not show it */
    uint8_t device;
    bool answered; /* its first address was not refused */
    bool continues_piece;
    bool stopped;
    size_t count;
    bus_byte bytes[TRANSFER_BYTES];
} bus_transfer;

typedef struct {
    const import_options *options;
    FILE *out;
    FILE *notes;
    /* The script opens with the address strap, so it is held here until the chip has answered. */
    FILE *held;
    char *held_text;
    size_t held_size;
    bool i2csel;

    bool timed;
    double origin_s; /* the capture's time at the script's time 0 */
    double last_s;   /* on the script's clock */
    double rate_hz;
    bool has_pins;
    int subaddress; /* if the last transfer only set that; otherwise -1 */
    uint64_t size;
    uint64_t kept;
    uint64_t skipped[BUS_ADDRESSES];
} script_writer;

bool writer_open(script_writer *self, const import_options *options, FILE *out, FILE *notes,
                 error *err);
bool writer_is_for_chip(const script_writer *self, unsigned device);
/* With either strap. */
bool writer_is_chips_address(const script_writer *self, unsigned device);
void writer_transfer(script_writer *self, const bus_transfer *transfer);
/* A `time_s` of NAN gives the level from the start. */
void writer_pin(script_writer *self, double time_s, tvpemu_pin pin, bool high);
__attribute__((format(printf, 2, 3))) void writer_warn(script_writer *self, const char *format,
                                                       ...);

/* Ends the script, and fails if it has no transfer. `end_s` is the capture's last time. */
bool writer_finish(script_writer *self, const char *format_name, double end_s, error *err);
/* After a failure, spoils what has been written, so that nobody runs half a capture. */
void writer_close(script_writer *self, bool failed);

#endif
