/* A session's time: running, ticks, and the reasons to stop. */
#include <math.h>

#include "board/session/state.h"
#include "util/interrupt.h"

enum { TICK_CLOCKS = 27000 };

/* Each unit has a scale on which a clock of either raster is a whole number. */
static const struct {
    uint64_t one;
    uint64_t clock[2];
} scales[] = {
    [SESSION_NS] = {1, {0, 0}},
    [SESSION_CLOCKS] = {1, {1, 1}},
    [SESSION_LINES] = {UINT64_C(1716) * 144, {144, 143}},
    [SESSION_FRAMES] = {UINT64_C(1716) * 525 * 1200, {1200, 1001}},
};

static uint64_t now_in(const session *self, session_unit unit)
{
    if (unit == SESSION_NS) {
        return tvpemu_time_ns(self->chip);
    }
    return self->raster_clocks[0] * scales[unit].clock[0] +
           self->raster_clocks[1] * scales[unit].clock[1];
}

session_deadline session_after(const session *self, double count, session_unit unit)
{
    const uint64_t now = now_in(self, unit);
    if (count * (double)scales[unit].one >= (double)(UINT64_MAX - now) / 2) {
        return (session_deadline){unit, UINT64_MAX};
    }
    const double whole = floor(count);
    const double rest = round((count - whole) * (double)scales[unit].one);
    return (session_deadline){unit, now + (uint64_t)whole * scales[unit].one + (uint64_t)rest};
}

bool session_reached(const session *self, session_deadline deadline)
{
    return now_in(self, deadline.unit) >= deadline.at;
}

void set_frame_limit(session *self, uint64_t frames)
{
    const uint64_t one = scales[SESSION_FRAMES].one;
    self->options.frames = frames;
    self->frame_limit = frames && frames < UINT64_MAX / one ? frames * one : UINT64_MAX;
}

uint32_t count_clocks(session *self, const tvpemu_span *span)
{
    const bool raster = span->line_clocks != BT656_LINE_CLOCKS_525;
    const uint64_t weight = scales[SESSION_FRAMES].clock[raster];
    const uint64_t left = self->frame_limit - now_in(self, SESSION_FRAMES);
    uint32_t count = span->count;
    if (count * weight >= left) {
        count = (uint32_t)((left + weight - 1) / weight);
        stop_for(self, ENDED_AT_FRAME_LIMIT);
    }
    self->raster_clocks[raster] += count;
    return count;
}

void stop_for(session *self, run_ending ending)
{
    if (!self->stopped || ending == ENDED_IN_FAILURE) {
        self->facts.ending = ending;
    }
    self->stopped = true;
}

void session_stop(session *self)
{
    stop_for(self, ENDED_BY_USER);
}

void session_fail(session *self, const error *err)
{
    if (!session_failed(self)) {
        self->failure = *err;
    }
    stop_for(self, ENDED_IN_FAILURE);
}

bool session_stopped(const session *self)
{
    return self->stopped;
}

bool session_at_frame_limit(const session *self)
{
    return self->facts.ending == ENDED_AT_FRAME_LIMIT;
}

bool session_failed(const session *self)
{
    return self->facts.ending == ENDED_IN_FAILURE;
}

static double fraction_done(const session *self)
{
    const uint64_t length_ns = self->first ? self->first->owner->signal->length_ns : 0;
    const double of_frames =
        self->options.frames ? (double)now_in(self, SESSION_FRAMES) / (double)self->frame_limit : 0;
    const double of_input = length_ns && self->options.decoding
                                ? (double)tvpemu_time_ns(self->chip) / (double)length_ns
                                : 0;
    return fmax(of_frames, of_input);
}

static void tell_of_stop(session *self)
{
    for (size_t i = 0; i < self->watcher_count && !self->told_of_stop; i++) {
        if (self->watchers[i].stopped) {
            self->watchers[i].stopped(self->watchers[i].user);
        }
    }
    self->told_of_stop = true;
}

void session_tick(session *self)
{
    if (self->ticking) {
        return;
    }
    self->ticking = true;
    self->next_tick_clock = tvpemu_clocks(self->chip) + TICK_CLOCKS;
    if (interrupt_requested()) {
        session_stop(self);
    }
    check_inputs(self);
    progress_update(&self->progress, &self->facts, tvpemu_time_ns(self->chip), fraction_done(self));
    for (size_t i = 0; i < self->watcher_count && !self->stopped; i++) {
        if (self->watchers[i].tick) {
            self->watchers[i].tick(self->watchers[i].user, self);
        }
    }
    self->ticking = false;
    if (self->stopped) {
        tell_of_stop(self);
    }
}

/* The most clocks that cannot pass the deadline or a tick's interval, or else one. */
static uint64_t clocks_within(const session *self, session_deadline deadline)
{
    enum { LONGEST_CLOCK_NS = 45 }; /* 37, and room for a slow line rate */
    const uint64_t left = deadline.at - now_in(self, deadline.unit);
    const uint64_t clocks =
        left / (deadline.unit == SESSION_NS ? LONGEST_CLOCK_NS : scales[deadline.unit].clock[0]);
    return clocks > TICK_CLOCKS ? TICK_CLOCKS : clocks ? clocks : 1;
}

static void tick_if_due(session *self)
{
    if (self->stopped) {
        tell_of_stop(self);
    } else if (tvpemu_clocks(self->chip) >= self->next_tick_clock) {
        session_tick(self);
    }
}

bool session_run_to(session *self, session_deadline deadline, uint64_t most_clocks)
{
    for (;;) {
        tick_if_due(self);
        if (self->stopped || most_clocks == 0 || session_reached(self, deadline)) {
            return !self->stopped;
        }
        const uint64_t within = clocks_within(self, deadline);
        const uint64_t clocks = within < most_clocks ? within : most_clocks;
        tvpemu_run(self->chip, clocks);
        most_clocks -= clocks;
    }
}

/* A bit for each of `pins` that is high, and in the top half for each that is low. */
static uint64_t levels_of(const session *self, uint32_t pins)
{
    uint64_t levels = 0;
    for (; pins; pins &= pins - 1) {
        const int pin = __builtin_ctz(pins);
        const tvpemu_level level = tvpemu_sense(self->chip, (tvpemu_pin)pin);
        levels |= (uint64_t)(level != TVPEMU_UNDRIVEN) << (level == TVPEMU_LOW ? pin + 32 : pin);
    }
    return levels;
}

uint32_t session_run_until_change(session *self, session_deadline deadline, uint32_t pins)
{
    const uint64_t before = levels_of(self, pins);
    for (;;) {
        /* A tick's transfers run the chip too. */
        tick_if_due(self);
        const uint64_t in_tick = before ^ levels_of(self, pins);
        if (in_tick || self->stopped || session_reached(self, deadline)) {
            return (uint32_t)(in_tick | in_tick >> 32);
        }
        const uint32_t changed =
            tvpemu_run_until_change(self->chip, pins, clocks_within(self, deadline));
        if (changed) {
            return changed;
        }
    }
}

void session_catch_up(session *self)
{
    tvpemu_run(self->chip, 0);
}

tvpemu_pins session_step(session *self)
{
    if (self->steps_to_tick-- == 0) {
        self->steps_to_tick = TICK_CLOCKS;
        session_catch_up(self);
        tick_if_due(self);
    }
    return tvpemu_step(self->chip);
}

bool session_run_ns(session *self, uint64_t duration_ns)
{
    return session_run_to(self, session_after(self, (double)duration_ns, SESSION_NS), UINT64_MAX);
}
