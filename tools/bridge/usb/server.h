/* The run of `tvpemu usb`: one usbredir client at a time. */
#ifndef TOOLS_BRIDGE_USB_SERVER_H
#define TOOLS_BRIDGE_USB_SERVER_H

#include "tools/bridge/live.h"

/* Serves until the board stops or, unless `stay`, until a client that spoke usbredir has left.
 * Then finishes the board. */
tvpemu_outcome usb_run(tvpemu_board *board, control *controls, int listener, bool stay);

#endif
