/* The payload of LINK_TRANSFER, as a transfer on the board's bus. */
#ifndef TOOLS_BRIDGE_LINUX_TRANSFER_H
#define TOOLS_BRIDGE_LINUX_TRANSFER_H

#include "board/tvpemu_board.h"
#include "guest/module/protocol.h"

/* Fills in the reply, and puts the bytes that were read in `answer`. False, with nothing done, if
 * the payload is not that many messages and their bytes. */
bool transfer_run(tvpemu_board *board, const struct link_request *request, uint8_t *payload,
                  struct link_reply *reply, uint8_t answer[LINK_MAX_TRANSFER_BYTES]);

#endif
