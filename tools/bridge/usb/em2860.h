/* The Empia EM2860 of a USB capture stick, as its driver sees it: descriptors, registers and an I2C
 * master. It knows no socket and no transport. docs/fidelity.md says what is modelled. */
#ifndef TOOLS_BRIDGE_USB_EM2860_H
#define TOOLS_BRIDGE_USB_EM2860_H

#include "board/tvpemu_board.h"
#include "tools/bridge/usb/capture.h"
#include "util/error.h"

enum {
    EM2860_VENDOR = 0xEB1A,
    EM2860_PRODUCT = 0x5051, /* Linux's "EM2860/TVP5150 Reference Design" */
    EM2860_VERSION_BCD = 0x0100,
    EM2860_INTERFACE_CLASS = 0xFF,
    EM2860_CONTROL_PACKET_BYTES = 64,
    EM2860_VIDEO_ENDPOINT = 0x82,
    EM2860_VIDEO_PACKET_BYTES = 512,
    USB_STALL = -1
};

/* USB 2.0, section 9.3. */
typedef struct {
    uint8_t request_type;
    uint8_t request;
    uint16_t value;
    uint16_t index;
    uint16_t length;
} usb_setup;

typedef struct {
    tvpemu_board *board;
    tvpemu_port *port;
    uint8_t registers[256];
    bool warned_of_format;
    capture video; /* the bulk endpoint's data */
} em2860;

/* Wires a bridge to the board's chip. It is freed when the board finishes. NULL on failure. */
em2860 *em2860_attach(tvpemu_board *board, error *err);

/* A USB reset. The chip has none from it. */
void em2860_reset(em2860 *self);

/* A control transfer; `data` has `setup->length` bytes. Returns how many moved, or USB_STALL. */
int em2860_control(em2860 *self, const usb_setup *setup, uint8_t *data);

#endif
