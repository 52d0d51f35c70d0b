/* A streaming BT.656 receiver: words in, in any chunks, and lines out. It knows only what is on the
 * wires, so a chip that sends no EAV gives no lines. */
#ifndef BOARD_CAPTURE_BT656_RECEIVER_H
#define BOARD_CAPTURE_BT656_RECEIVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    BT656_CODE_CLOCKS = 4, /* FF 00 00 XY */
    BT656_ACTIVE_CLOCKS = 1440,
    BT656_LINE_CLOCKS_525 = 1716,
    BT656_LINE_CLOCKS_625 = 1728,
    BT656_MAX_LINE_CLOCKS = 4096, /* with no EAV for this long, the receiver hunts again */
};

typedef enum {
    BT656_EAV_PROTECTION = 1 << 0, /* wrong protection bits; a single error is corrected */
    BT656_SAV_PROTECTION = 1 << 1,
    BT656_NO_SAV = 1 << 2,
    BT656_EXTRA_SAV = 1 << 3,
    BT656_SAV_DIFFERS = 1 << 4, /* its F or V is not the EAV's */
    BT656_UNFINISHED = 1 << 5,  /* no EAV came to end the line */
} bt656_fault;

/* From the first word of an EAV to the word before the next. */
typedef struct {
    uint64_t offset;       /* of the EAV, in words from the start of the stream */
    const uint16_t *words; /* at the bus's width */
    const uint8_t *bytes;  /* the top 8 bits of each */
    uint32_t length;
    uint32_t active;     /* index of the first word after the SAV; `length` if there is none */
    uint32_t field_line; /* lines since F changed or the stream was found; 0 on that line */
    unsigned faults;     /* of bt656_fault */
    bool f;              /* the second field */
    bool v;              /* vertical blanking */
} bt656_line;

/* The line lasts until this returns. */
typedef void (*bt656_line_fn)(void *user, const bt656_line *line);

/* The members are private. */
typedef struct {
    bt656_line_fn on_line;
    void *user;
    unsigned shift;   /* from a word to its top 8 bits */
    bool in_line;     /* the buffers start with an EAV */
    bool packet_next; /* `scanned` is where an ancillary packet could start */
    uint32_t filled;
    uint32_t scanned;
    bt656_line line;
    uint16_t words[BT656_MAX_LINE_CLOCKS];
    uint8_t bytes[BT656_MAX_LINE_CLOCKS];
} bt656_receiver;

void bt656_init(bt656_receiver *receiver, unsigned bus_bits, bt656_line_fn on_line, void *user);
/* Takes a span's `y`. */
void bt656_feed_words(bt656_receiver *receiver, const uint16_t *words, size_t count);
void bt656_feed_bytes(bt656_receiver *receiver, const uint8_t *bytes, size_t count);
/* At the end of the stream: gives the line in progress, as BT656_UNFINISHED. */
void bt656_flush(bt656_receiver *receiver);

/* bytes[i] = words[i] >> shift, for a shift of 8 at most. */
void bt656_top_bytes(uint8_t *restrict bytes, const uint16_t *restrict words, size_t count,
                     unsigned shift);

/* An ancillary packet in horizontal blanking, as long as packet_size.h says. */
typedef struct {
    uint32_t start;  /* index in the line */
    uint32_t length; /* cut short if the blanking ends first */
} bt656_packet;

/* Start with `packet` all zeros; false after the last. */
bool bt656_next_packet(const bt656_line *line, bt656_packet *packet);

#endif
