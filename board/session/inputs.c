/* A session's analog inputs. */
#include <stdio.h>

#include "board/session/state.h"

/* The signal path is a few lines deep: this lets an input's last line reach the pins. */
enum { DRAIN_NS = 400000 };

static size_t read_counting(void *user, int16_t *samples, size_t capacity)
{
    connection *input = user;
    const size_t count = input->wire.read(input->wire.user, samples, capacity);
    input->samples += count;
    input->ended = count == 0;
    return count;
}

static void disconnect(session *self, unsigned input)
{
    plug *owner = self->inputs[input].owner;
    if (!owner) {
        return;
    }
    if (self->first && self->first->owner == owner) {
        self->first = NULL;
    }
    for (unsigned wire = 0; wire < source_wire_count(owner->signal); wire++) {
        tvpemu_unplug(self->chip, owner->route->input[wire]);
        self->inputs[owner->route->input[wire]].owner = NULL;
    }
    plug_free(owner);
}

static void note_signal(session *self, const plug *signal)
{
    run_facts *facts = &self->facts;
    if (facts->signal_count == 0 && !self->started) {
        self->first = &self->inputs[signal->input];
        facts->first_cannot_loop = signal->signal->cannot_loop;
    }
    if (facts->signal_count < FACTS_MAX_SIGNALS) {
        signal_facts *noted = &facts->signals[facts->signal_count++];
        noted->input = signal->input;
        noted->plugged_ns = tvpemu_time_ns(self->chip);
        snprintf(noted->description, sizeof noted->description, "%s", signal->signal->description);
    }
}

static bool check_inputs_free(const session *self, const plug *signal, error *err)
{
    for (unsigned wire = 0; wire < source_wire_count(signal->signal); wire++) {
        if (self->inputs[signal->route->input[wire]].owner) {
            return FAIL(err, "two signals for %s; name another input for one of them",
                        tvpemu_input_name(signal->model, signal->route->input[wire]));
        }
    }
    return true;
}

static bool open_on_board(const session *self, plug *signal, error *err)
{
    if (!plug_open(signal, self->options.files, self->warnings, err)) {
        return false;
    }
    const tvpemu_route *usual = tvpemu_route_at(signal->model, self->options.usual_composite_route);
    if (usual && !signal->named && signal->signal->kind == usual->kind) {
        signal->route = usual;
        signal->input = usual->input[0];
    }
    return self->started || check_inputs_free(self, signal, err);
}

bool session_plug(session *self, plug *signal, error *err)
{
    if (!open_on_board(self, signal, err)) {
        plug_free(signal);
        return false;
    }
    tvpemu_result result = TVPEMU_OK;
    for (unsigned wire = 0; wire < source_wire_count(signal->signal); wire++) {
        const unsigned index = signal->route->input[wire];
        disconnect(self, index);
        connection *input = &self->inputs[index];
        *input = (connection){.owner = signal, .wire = signal->signal->wire[wire]};
        const tvpemu_signal counted = {sizeof counted, input->wire.rate_millihz, read_counting,
                                       input};
        result = result ? result : tvpemu_plug(self->chip, index, &counted);
    }
    if (result) {
        error_set(err, "%s: %s", signal->signal->description, tvpemu_result_text(result));
        disconnect(self, signal->input);
        return false;
    }
    note_signal(self, signal);
    if (!record_plug(live_record(self), tvpemu_clocks(self->chip), signal, err)) {
        session_fail(self, err);
        return false;
    }
    return true;
}

void session_unplug(session *self, unsigned input)
{
    const uint64_t clock = tvpemu_clocks(self->chip);
    for (unsigned i = 0; i < self->info->input_count; i++) {
        if (self->inputs[i].owner && (input == i || input == SESSION_EVERY_INPUT)) {
            record_line(live_record(self), clock, clock, "unplug %s",
                        tvpemu_input_name(self->facts.model, i));
            disconnect(self, i);
        }
    }
}

const char *session_input_description(const session *self, unsigned input)
{
    const plug *owner = input < MAX_INPUTS ? self->inputs[input].owner : NULL;
    return owner ? owner->signal->description : NULL;
}

void check_inputs(session *self)
{
    for (unsigned i = 0; i < self->info->input_count; i++) {
        const plug *owner = self->inputs[i].owner;
        if (owner && owner->signal->failed) {
            session_fail(self, &owner->signal->failure);
        }
    }
}

bool input_has_run_out(session *self, uint64_t time_ns)
{
    /* The chip reads ahead, so the end is known before its time comes. */
    const connection *first = self->first;
    if (first && first->ended) {
        const double length_s = (double)first->samples * 1e3 / (double)first->wire.rate_millihz;
        self->facts.first_input_ns = (uint64_t)(length_s * 1e9) + 1;
    }
    return self->facts.first_input_ns && time_ns >= self->facts.first_input_ns + DRAIN_NS;
}

void free_inputs(session *self)
{
    for (unsigned i = 0; i < MAX_INPUTS; i++) {
        disconnect(self, i);
    }
}
