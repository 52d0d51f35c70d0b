/* Passes what the chip does on to the watchers. */
#include "board/report/trace.h"
#include "board/session/state.h"

/* Status is sampled by line number, so that it does not depend on how the run is split. */
enum { STATUS_INTERVAL_LINES = 8, PS_PER_NS = 1000 };

static void pass_line(void *user, const bt656_line *line)
{
    const session *self = user;
    for (size_t i = 0; i < self->watcher_count; i++) {
        if (self->watchers[i].line) {
            self->watchers[i].line(self->watchers[i].user, line);
        }
    }
}

static bool was_locked(const session *self, const picture *frame)
{
    return self->facts.locked && self->unlocked_clock < frame->first_clock;
}

static void pass_picture(void *user, const picture *frame)
{
    const session *self = user;
    for (size_t i = 0; i < self->watcher_count; i++) {
        if (self->watchers[i].picture) {
            self->watchers[i].picture(self->watchers[i].user, frame, was_locked(self, frame));
        }
    }
}

static void pass_first_field(void *user, const picture *frame)
{
    const session *self = user;
    for (size_t i = 0; i < self->watcher_count; i++) {
        if (self->watchers[i].first_field) {
            self->watchers[i].first_field(self->watchers[i].user, frame, was_locked(self, frame));
        }
    }
}

static void pass_span(void *user, const tvpemu_span *whole)
{
    session *self = user;
    if (whole->line_clock == 0 && input_has_run_out(self, whole->time_ps / PS_PER_NS) &&
        self->options.decoding) {
        stop_for(self, ENDED_WITH_INPUT);
    }
    if (self->stopped) {
        return;
    }
    tvpemu_span span = *whole;
    span.count = count_clocks(self, whole);
    self->facts.clocks = span.first_clock + span.count;
    self->facts.time_ns = (span.time_ps + (uint64_t)span.count * span.period_fs / 1000) / PS_PER_NS;
    if (span.line_clock == 0 && span.line % STATUS_INTERVAL_LINES == 1) {
        facts_sample(&self->facts, span.time_ps / PS_PER_NS);
        self->unlocked_clock = self->facts.locked ? self->unlocked_clock : span.first_clock;
    }
    for (size_t i = 0; i < self->watcher_count; i++) {
        if (self->watchers[i].span) {
            self->watchers[i].span(self->watchers[i].user, &span);
        }
    }
    if (self->wants_lines) {
        bt656_feed_words(&self->receiver, span.y, span.count);
    }
    if (self->frames) {
        framer_feed_span(self->frames, &span);
    }
}

static void pass_access(void *user, const tvpemu_access *access)
{
    const session *self = user;
    trace_access(self->trace, self->facts.model, access);
    for (size_t i = 0; i < self->watcher_count; i++) {
        if (self->watchers[i].access) {
            self->watchers[i].access(self->watchers[i].user, access);
        }
    }
}

static void pass_finding(void *user, const tvpemu_finding *finding)
{
    const session *self = user;
    trace_event(self->trace, finding->time_ns, "finding %s: %s", finding->name, finding->problem);
    for (size_t i = 0; i < self->watcher_count; i++) {
        if (self->watchers[i].finding) {
            self->watchers[i].finding(self->watchers[i].user, finding);
        }
    }
}

void watch_chip(session *self)
{
    const tvpemu_observer observer = {
        .size = sizeof observer,
        .user = self,
        .span = pass_span,
        .access = pass_access,
        .finding = pass_finding,
        .batch_steps = true,
    };
    tvpemu_observe(self->chip, &observer);
    bt656_init(&self->receiver, self->info->bus_bits, pass_line, self);
}

static bool make_room(session *self, const session_watcher *watcher, error *err)
{
    if (self->watcher_count == MAX_WATCHERS) {
        return FAIL(err, "more than the limit of %d outputs", MAX_WATCHERS);
    }
    if (watcher->picture && !self->frames) {
        self->frames = framer_create(self->info->bus_bits, pass_picture, self);
        if (!self->frames) {
            return FAIL(err, "out of memory");
        }
        framer_watch_first_fields(self->frames, pass_first_field);
    }
    return true;
}

bool session_watch(session *self, const session_watcher *watcher, error *err)
{
    if (!make_room(self, watcher, err)) {
        session_fail(self, err);
        error ignored;
        if (watcher->close) {
            watcher->close(watcher->user, false, &ignored);
        }
        return false;
    }
    self->wants_lines |= watcher->line != NULL;
    self->watchers[self->watcher_count++] = *watcher;
    return true;
}
