/* The VBI data processor: a line of samples to the data registers, the FIFO or the video port.
 * The chip picks each line's mode, and turns the events into its status and interrupt bits. */
#ifndef VBI_PROCESSOR_H
#define VBI_PROCESSOR_H

#include "vbi/fifo.h"

/* Which registers take a line's data, and which filter applies to it. */
typedef enum {
    VBI_KIND_TELETEXT,
    VBI_KIND_CAPTION,
    VBI_KIND_WSS,
    VBI_KIND_VITC,
    VBI_KIND_VPS,
    VBI_KIND_CUSTOM, /* none */
} vbi_kind;

typedef struct {
    vbi_service service;
    vbi_kind kind;
    uint8_t format;          /* for the packet's header */
    uint8_t corrected_bytes; /* of a teletext prefix; 0 for no error detection or correction */
    bool filter;             /* teletext by its prefix, captions for nulls */
    bool to_fifo;
    bool drop_errors;
} vbi_line_mode;

typedef struct {
    vbi_filters filters;
    vbi_tail tail;
    bool to_video;           /* packets bypass the FIFO */
    uint8_t threshold_words; /* for VBI_EVENT_THRESHOLD */
    uint16_t switch_clock;   /* the slicer changes mode here, and loses a line that it is reading */
} vbi_controls;

typedef struct {
    vbi_position position;
    const int16_t *adc; /* see slicer.h */
    uint16_t clocks;
    const vbi_kernels *kernels;
} vbi_line;

/* Holds no pointers. All zeros is the state after a reset. */
typedef struct {
    vbi_fifo fifo;
    uint8_t caption[2][2]; /* by field */
    uint8_t wss[2][3];
    uint8_t vps[13];
    uint8_t vitc[9];
} vbi_processor;

enum {
    VBI_EVENT_VITC = 1 << 0,
    VBI_EVENT_VPS = 1 << 1,
    VBI_EVENT_WSS = 1 << 2,
    VBI_EVENT_CAPTION_2 = 1 << 3, /* field 2 */
    VBI_EVENT_CAPTION_1 = 1 << 4,
    VBI_EVENT_TELETEXT = 1 << 5,
    VBI_EVENT_DATA = 1 << 6,      /* the registers or the FIFO took something */
    VBI_EVENT_FIFO_FULL = 1 << 7, /* and the packet was dropped */
    VBI_EVENT_THRESHOLD = 1 << 8, /* a packet came, and the FIFO holds more than the threshold */
    VBI_EVENT_CUT = 1 << 9,       /* the line had data, and lost it to `switch_clock` */
};

/* Returns the events. Sets `video` only if a packet is to follow this line's EAV. */
unsigned vbi_process_line(vbi_processor *processor, const vbi_controls *controls,
                          const vbi_line_mode *mode, const vbi_line *line, vbi_packet *video);

#endif
