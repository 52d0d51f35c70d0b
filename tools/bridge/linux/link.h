/* The host's end of the link in guest/module/protocol.h. It knows no pipe and no QEMU, and trusts
 * nothing that the guest sends. */
#ifndef TOOLS_BRIDGE_LINUX_LINK_H
#define TOOLS_BRIDGE_LINUX_LINK_H

#include <stdio.h>

#include "board/tvpemu_board.h"
#include "guest/module/protocol.h"
#include "util/outfile.h"

typedef struct guest_link guest_link;

typedef struct {
    tvpemu_board *board;
    FILE *out; /* for the script's */
    FILE *err;
    const char *folder;   /* for the files that come back */
    uint64_t patience_ns; /* a script that shows no progress for this long has hung; 0 for ever */
    file_set *spared;     /* what they must not replace, besides the board's; may be NULL */
} link_plan;

typedef enum { LINK_BOOTING, LINK_RUNNING, LINK_EXITED, LINK_FAILED } link_phase;

typedef struct {
    link_phase phase;
    uint64_t progress; /* rises with each output, control line, file and whole frame */
    int exit_status;
    error failure;
} link_state;

/* NULL on failure. The link watches the board, so close it only after the board. */
guest_link *link_open(const link_plan *plan, error *err);
void link_close(guest_link *self);
const link_state *link_look(const guest_link *self);

/* Where the guest's next bytes go, and how many may: never none. */
uint8_t *link_inbox(guest_link *self, size_t *room);
/* Takes that many. If they complete a request, this does its work, and a reply is waiting. */
void link_received(guest_link *self, size_t count);

/* The next piece of the reply, which must reach the guest in one write; NULL if none is waiting. */
const void *link_outbox(const guest_link *self, size_t *count);
void link_sent(guest_link *self);

/* Has the guest show what is stuck at its next tick, and then fails as hung. */
void link_give_up(guest_link *self);

#endif
