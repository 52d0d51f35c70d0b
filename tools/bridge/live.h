/* A board whose time follows the wall clock, for a driver in another process.
 *
 * Each transfer lies between live_catch_up and live_settle. The wall clock is not counted from one
 * to the other, so a slow machine makes a call take longer, and never makes a sleep give less time.
 */
#ifndef TOOLS_BRIDGE_LIVE_H
#define TOOLS_BRIDGE_LIVE_H

#include <poll.h>

#include "board/tvpemu_board.h"
#include "tools/bridge/control.h"
#include "util/wall_time.h"

enum { LIVE_MAX_DESCRIPTORS = 2 };

#define NS_PER_MS UINT64_C(1000000)

typedef struct {
    tvpemu_board *board;
    control *control;    /* may be NULL */
    uint64_t max_lag_ns; /* time that is further behind is given up; 0 gives up none */
    /* While this says so, no time passes but that of transfers. May be NULL. */
    bool (*held)(const void *user);
    const void *user;
    uint64_t wall_origin_ns;
    uint64_t chip_origin_ns;
} live;

/* Starts the clock, once the members above the origins are set. */
void live_start(live *self);

/* Runs a few milliseconds of what is due, or waits as long for the descriptors, and serves the
 * control socket. Fills in each `revents`. */
void live_poll(live *self, struct pollfd *descriptors, size_t count);

/* Runs all the time that is due. */
void live_catch_up(live *self);
/* Waits for the wall clock to pass a transfer's bus time, and restarts the clock from there. */
void live_settle(live *self);

#endif
