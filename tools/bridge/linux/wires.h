/* The guest's GPIO lines to the chip, and what goes wrong between them and the device tree. */
#ifndef TOOLS_BRIDGE_LINUX_WIRES_H
#define TOOLS_BRIDGE_LINUX_WIRES_H

#include "board/tvpemu_board.h"
#include "guest/module/protocol.h"

enum { WIRES_NAME_BYTES = 32 };

typedef struct {
    char property[WIRES_NAME_BYTES]; /* empty if the tree gives the line to no device */
    bool active_low;
    bool driven;
    bool high;
    bool refused; /* a transfer has failed while the line was as it is now */
} wire;

/* Start with all zeros but the board. */
typedef struct {
    tvpemu_board *board;
    wire outputs[LINK_INTERRUPT_LINE];
    uint32_t trigger; /* of link_trigger */
    bool interrupt_high;
    uint32_t edges; /* since the last tick */
    uint32_t contrary_ticks;
} wires;

/* These two take an output line. */
void wires_name(wires *self, enum link_line line, const char *property, bool active_low);
void wires_drive(wires *self, enum link_line line, enum link_level level);
bool wires_sense(const wires *self, enum link_line line);

void wires_feed(wires *self, const tvpemu_span *span);
/* Whether the interrupt's level stands, or its edge came since the last tick. */
bool wires_tick(wires *self, uint32_t trigger);

void wires_note_refusal(wires *self);
/* At the end: explains a line that holds the chip down against the driver's wish. */
void wires_explain(const wires *self);

#endif
