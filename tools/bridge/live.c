#include "tools/bridge/live.h"

#include <string.h>
#include <time.h>

enum { SLICE_MS = 4, SLICE_NS = SLICE_MS * NS_PER_MS };

#define NS_PER_SECOND UINT64_C(1000000000)

static uint64_t chip_time_ns(const live *self)
{
    return tvpemu_time_ns(tvpemu_board_chip(self->board));
}

void live_start(live *self)
{
    self->wall_origin_ns = wall_time_ns();
    self->chip_origin_ns = chip_time_ns(self);
}

/* How far the chip is behind the wall clock; negative if it is ahead. */
static int64_t lag_ns(const live *self)
{
    return (int64_t)(wall_time_ns() - self->wall_origin_ns) -
           (int64_t)(chip_time_ns(self) - self->chip_origin_ns);
}

static bool standing_still(const live *self)
{
    return tvpemu_board_stopped(self->board) || (self->held && self->held(self->user));
}

static uint64_t due_ns(live *self)
{
    if (standing_still(self)) {
        live_start(self);
        return 0;
    }
    const int64_t lag = lag_ns(self);
    if (self->max_lag_ns > 0 && lag > (int64_t)self->max_lag_ns) {
        self->wall_origin_ns += (uint64_t)lag - self->max_lag_ns;
        return self->max_lag_ns;
    }
    return lag > 0 ? (uint64_t)lag : 0;
}

void live_catch_up(live *self)
{
    for (uint64_t left = due_ns(self); left > 0 && !standing_still(self);) {
        const uint64_t slice = left < SLICE_NS ? left : SLICE_NS;
        tvpemu_board_wait(self->board, slice);
        left -= slice;
    }
}

void live_settle(live *self)
{
    const int64_t lag = lag_ns(self);
    if (lag < 0) {
        const uint64_t lead_ns = (uint64_t)-lag;
        nanosleep(&(struct timespec){.tv_sec = (time_t)(lead_ns / NS_PER_SECOND),
                                     .tv_nsec = (long)(lead_ns % NS_PER_SECOND)},
                  NULL);
    }
    live_start(self);
}

/* Returns whether more is due at once. */
static bool run_slice(live *self)
{
    const uint64_t due = due_ns(self);
    if (due < SLICE_NS) {
        tvpemu_board_idle(self->board);
        return false;
    }
    tvpemu_board_wait(self->board, SLICE_NS);
    return due >= 2 * (uint64_t)SLICE_NS;
}

static bool any_ready(const struct pollfd *descriptors, size_t count)
{
    bool ready = false;
    for (size_t i = 0; i < count; i++) {
        ready |= descriptors[i].revents != 0;
    }
    return ready;
}

void live_poll(live *self, struct pollfd *descriptors, size_t count)
{
    struct pollfd all[LIVE_MAX_DESCRIPTORS + CONTROL_DESCRIPTORS];
    struct pollfd *controls = all + count;
    const size_t control_count = self->control ? CONTROL_DESCRIPTORS : 0;
    for (size_t i = 0; i < count; i++) {
        all[i] = (struct pollfd){.fd = descriptors[i].fd, .events = descriptors[i].events};
    }
    if (self->control) {
        control_describe(self->control, controls);
    }
    poll(all, count + control_count, run_slice(self) ? 0 : SLICE_MS);
    memcpy(descriptors, all, count * sizeof all[0]);
    if (any_ready(controls, control_count)) {
        live_catch_up(self);
        control_serve(self->control, controls, self->board);
        live_settle(self);
    }
}
