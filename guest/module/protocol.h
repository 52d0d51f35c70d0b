// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* The link between the guest's module and `tvpemu linux`. Both ends include this file.
 *
 * The guest sends a request and its payload, and stands still until it has the reply and its
 * payload. The host first runs the chip up to the request's time, so the two share one clock.
 * Both ends are little-endian.
 */
#ifndef GUEST_MODULE_PROTOCOL_H
#define GUEST_MODULE_PROTOCOL_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdint.h>
#endif

/* QEMU's descriptors for the two pipes. */
#define LINK_REQUEST_FD 3
#define LINK_REPLY_FD 4

enum {
    LINK_VERSION = 1,
    /* A reply's payload moves in pieces that a pipe keeps whole. The guest therefore makes the same
     * number of reads, and takes the same time, however the two processes are scheduled. */
    LINK_PIECE_BYTES = 4096,
    LINK_MAX_PAYLOAD_BYTES = 32768, /* of a request */
    LINK_MAX_MESSAGES = 42,
    LINK_MAX_TRANSFER_BYTES = 16384,
    LINK_MIN_RATE_HZ = 10000,
    LINK_MAX_RATE_HZ = 3400000,
    LINK_MAX_WIDTH = 864,
    LINK_MAX_HEIGHT = 576,
    LINK_MAX_ANSWER_BYTES = 32768 /* to a control line */
};

enum link_type {
    LINK_HELLO,     /* argument: LINK_VERSION */
    LINK_TICK,      /* argument: link_trigger. Reply: link_news */
    LINK_BUS_RATE,  /* argument: hertz */
    LINK_TRANSFER,  /* argument: a count. That many link_messages, then the bytes to write. Reply:
                       link_outcome, the time of the STOP, and the bytes read */
    LINK_WIRING,    /* argument: link_line; value: active low. The name of the tree's property */
    LINK_DRIVE,     /* argument: link_line; value: link_level */
    LINK_SENSE,     /* argument: link_line. Reply: 0 or 1 */
    LINK_START,     /* a link_stream */
    LINK_STOP,      /* ends the stream */
    LINK_FRAME,     /* argument: whether there is a buffer. Reply: its sequence number, with
                       LINK_FRAME_SHORT; its time; and its bytes if there is a buffer */
    LINK_STDOUT,    /* bytes */
    LINK_STDERR,    /* bytes */
    LINK_CONTROL,   /* a script line. Reply: when it ended, and the control socket's answer */
    LINK_FILE_NAME, /* the path of a file to return */
    LINK_FILE_DATA, /* its next bytes */
    LINK_UNPROBED,  /* why no driver has the chip, as text; ends the run */
    LINK_EXIT,      /* the script's status in decimal; ends the run */
    LINK_TYPES
};

struct link_request {
    uint64_t time_ns;
    uint32_t type;
    uint32_t argument;
    uint32_t value;
    uint32_t length;
};

struct link_reply {
    uint64_t time_ns; /* 0 unless its type gives one */
    uint32_t value;
    uint32_t length;
};

enum link_line { LINK_RESET_LINE, LINK_POWER_DOWN_LINE, LINK_INTERRUPT_LINE, LINK_LINES };
enum link_level { LINK_LOW, LINK_HIGH, LINK_UNDRIVEN };

/* The kernel's IRQ_TYPE bits. */
enum link_trigger {
    LINK_RISING = 1,
    LINK_FALLING = 2,
    LINK_WHILE_HIGH = 4,
    LINK_WHILE_LOW = 8,
};

enum link_news {
    LINK_INTERRUPT = 1, /* the trigger's level stands, or its edge came since the last tick */
    LINK_FRAME_READY = 2,
    LINK_HUNG = 4 /* the next request ends the run, so show on the console what is stuck */
};

struct link_message {
    uint8_t address;
    uint8_t read;
    uint16_t length;
};

enum link_outcome { LINK_DONE, LINK_NACK, LINK_DATA_NACK, LINK_BUS_BUSY, LINK_BUS_TIMEOUT };

enum link_polarity { LINK_NOT_WIRED, LINK_ACTIVE_HIGH, LINK_ACTIVE_LOW };

struct link_stream {
    uint16_t width;
    uint16_t height;
    uint8_t luma_first; /* YUYV, not UYVY */
    uint8_t discrete_syncs;
    uint8_t chroma_bus;
    uint8_t hsync; /* these four are link_polarity */
    uint8_t vsync;
    uint8_t fid; /* in the first field */
    uint8_t avid;
    uint8_t unused;
};

#define LINK_FRAME_SHORT 0x80000000U

#endif
