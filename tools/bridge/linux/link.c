#include "tools/bridge/linux/link.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "tools/bridge/control.h"
#include "tools/bridge/linux/frames.h"
#include "tools/bridge/linux/returned.h"
#include "tools/bridge/linux/transfer.h"
#include "tools/bridge/linux/wires.h"
#include "util/memory.h"
#include "util/number.h"

#define LONGEST_STEP_NS UINT64_C(60000000000) /* a guest ticks every millisecond */

enum { MAX_EXIT_STATUS = 255, MAX_TRIGGER = 15, MAX_TEXT_BYTES = 4096 };

struct guest_link {
    link_plan plan;
    link_state state;
    uint64_t time_ns;
    uint64_t progress_ns;
    bool giving_up;
    bool gave_up;

    size_t received; /* of the request and then its payload */
    struct link_request request;
    uint8_t payload[LINK_MAX_PAYLOAD_BYTES + 1];

    bool replying;
    size_t sent; /* of the reply and then its payload */
    struct link_reply reply;
    const uint8_t *reply_payload;
    uint8_t answer[LINK_MAX_ANSWER_BYTES];

    wires wires;
    returned_files files;
    frames frames;
};

static void note_progress(guest_link *self)
{
    self->state.progress++;
    self->progress_ns = self->time_ns;
}

/* The payload's first line, with nothing that a terminal would obey. */
static const char *payload_text(guest_link *self)
{
    size_t length = 0;
    while (self->payload[length] >= ' ' && self->payload[length] != '\x7f') {
        length++;
    }
    self->payload[length] = '\0';
    return (const char *)self->payload;
}

/* ---- The requests. Each returns false for one that no guest of ours would send. */

static bool on_hello(guest_link *self)
{
    self->state.phase = LINK_RUNNING;
    note_progress(self);
    return self->request.argument == LINK_VERSION;
}

static bool on_tick(guest_link *self)
{
    const uint64_t patience_ns = self->plan.patience_ns;
    self->gave_up =
        self->giving_up || (patience_ns && self->time_ns - self->progress_ns > patience_ns);
    self->reply.value = (wires_tick(&self->wires, self->request.argument) ? LINK_INTERRUPT : 0) |
                        (frames_ready(&self->frames, self->time_ns) ? LINK_FRAME_READY : 0) |
                        (self->gave_up ? LINK_HUNG : 0);
    return true;
}

static bool on_bus_rate(guest_link *self)
{
    tvpemu_bus_options options = *tvpemu_board_bus_options(self->plan.board);
    options.rate_hz = self->request.argument;
    return options.rate_hz >= LINK_MIN_RATE_HZ &&
           tvpemu_board_configure_bus(self->plan.board, &options) == TVPEMU_OK;
}

static bool on_transfer(guest_link *self)
{
    const bool valid =
        transfer_run(self->plan.board, &self->request, self->payload, &self->reply, self->answer);
    if (self->reply.value != LINK_DONE) {
        wires_note_refusal(&self->wires);
    }
    return valid;
}

static bool on_wiring(guest_link *self)
{
    wires_name(&self->wires, self->request.argument, payload_text(self), self->request.value);
    return true;
}

static bool on_drive(guest_link *self)
{
    wires_drive(&self->wires, self->request.argument, self->request.value);
    return true;
}

static bool on_sense(guest_link *self)
{
    self->reply.value = wires_sense(&self->wires, self->request.argument);
    return true;
}

static bool on_start(guest_link *self)
{
    struct link_stream stream;
    memcpy(&stream, self->payload, sizeof stream);
    return self->request.length == sizeof stream && frames_start(&self->frames, &stream);
}

static bool on_stop(guest_link *self)
{
    frames_stop(&self->frames);
    return true;
}

static bool on_frame(guest_link *self)
{
    const bool has_buffer = self->request.argument;
    const guest_frame *frame = frames_take(&self->frames, has_buffer);
    if (!frame) {
        return false;
    }
    self->reply =
        (struct link_reply){.time_ns = frame->time_ns,
                            .value = frame->sequence | (frame->whole ? 0 : LINK_FRAME_SHORT),
                            .length = has_buffer ? frame->size : 0};
    self->reply_payload = frame->bytes;
    if (has_buffer && frame->whole) {
        note_progress(self);
    }
    return true;
}

static bool on_output(guest_link *self)
{
    FILE *to = self->request.type == LINK_STDOUT ? self->plan.out : self->plan.err;
    if (fwrite(self->payload, 1, self->request.length, to) != self->request.length || fflush(to)) {
        tvpemu_board_stop(self->plan.board);
    }
    note_progress(self);
    return true;
}

static bool on_control(guest_link *self)
{
    FILE *out = fmemopen(self->answer, sizeof self->answer, "w");
    if (out) {
        const size_t length = self->request.length;
        control_answer(self->plan.board, (const char *)self->payload,
                       length - (length > 0 && self->payload[length - 1] == '\n'), out);
        fclose(out);
        self->reply.length = (uint32_t)strnlen((const char *)self->answer, sizeof self->answer);
    }
    self->reply.time_ns = tvpemu_time_ns(tvpemu_board_chip(self->plan.board));
    note_progress(self);
    return true;
}

static bool on_file_name(guest_link *self)
{
    returned_begin(&self->files, (const char *)self->payload);
    note_progress(self);
    return true;
}

static bool on_file_data(guest_link *self)
{
    returned_add(&self->files, self->payload, self->request.length);
    note_progress(self);
    return true;
}

static bool on_unprobed(guest_link *self)
{
    self->state.phase = LINK_FAILED;
    error_set(&self->state.failure, "no driver has the chip: %s", payload_text(self));
    return true;
}

static bool on_exit_status(guest_link *self)
{
    error err;
    uint64_t status = 0;
    if (!parse_count(payload_text(self), 0, MAX_EXIT_STATUS, &status, &err)) {
        return false;
    }
    returned_finish(&self->files, true);
    self->state.phase = LINK_EXITED;
    self->state.exit_status = (int)status;
    return true;
}

static const struct {
    bool (*serve)(guest_link *self);
    uint32_t most_bytes;
    uint32_t most_argument;
    uint32_t most_value;
} services[LINK_TYPES] = {
    [LINK_HELLO] = {on_hello, 0, LINK_VERSION, 0},
    [LINK_TICK] = {on_tick, 0, MAX_TRIGGER, 0},
    [LINK_BUS_RATE] = {on_bus_rate, 0, LINK_MAX_RATE_HZ, 0},
    [LINK_TRANSFER] = {on_transfer, LINK_MAX_PAYLOAD_BYTES, LINK_MAX_MESSAGES, 0},
    [LINK_WIRING] = {on_wiring, MAX_TEXT_BYTES, LINK_POWER_DOWN_LINE, 1},
    [LINK_DRIVE] = {on_drive, 0, LINK_POWER_DOWN_LINE, LINK_UNDRIVEN},
    [LINK_SENSE] = {on_sense, 0, LINK_INTERRUPT_LINE, 0},
    [LINK_START] = {on_start, sizeof(struct link_stream), 0, 0},
    [LINK_STOP] = {on_stop, 0, 0, 0},
    [LINK_FRAME] = {on_frame, 0, 1, 0},
    [LINK_STDOUT] = {on_output, LINK_MAX_PAYLOAD_BYTES, 0, 0},
    [LINK_STDERR] = {on_output, LINK_MAX_PAYLOAD_BYTES, 0, 0},
    [LINK_CONTROL] = {on_control, LINK_MAX_PAYLOAD_BYTES, 0, 0},
    [LINK_FILE_NAME] = {on_file_name, LINK_MAX_PAYLOAD_BYTES, 0, 0},
    [LINK_FILE_DATA] = {on_file_data, LINK_MAX_PAYLOAD_BYTES, 0, 0},
    [LINK_UNPROBED] = {on_unprobed, LINK_MAX_PAYLOAD_BYTES, 0, 0},
    [LINK_EXIT] = {on_exit_status, MAX_TEXT_BYTES, 0, 0},
};

/* ---- The conversation */

static bool is_in_bounds(const guest_link *self)
{
    const struct link_request *request = &self->request;
    return request->type < LINK_TYPES && request->length <= services[request->type].most_bytes &&
           request->argument <= services[request->type].most_argument &&
           request->value <= services[request->type].most_value &&
           request->time_ns - self->time_ns <= LONGEST_STEP_NS &&
           (request->type == LINK_HELLO) == (self->state.phase == LINK_BOOTING);
}

static void refuse(guest_link *self)
{
    const struct link_request *request = &self->request;
    self->state.phase = LINK_FAILED;
    error_set(&self->state.failure,
              "the guest sent a request that makes no sense (type %" PRIu32 ", %" PRIu32
              " bytes, at %" PRIu64 " ns); a driver may have overwritten the kernel's memory",
              request->type, request->length, request->time_ns);
}

static void serve(guest_link *self)
{
    self->payload[self->request.length] = '\0';
    self->time_ns = self->request.time_ns;
    self->reply = (struct link_reply){0};
    self->reply_payload = self->answer;
    if (self->gave_up) {
        self->state.phase = LINK_FAILED;
        error_set(&self->state.failure,
                  "the guest hung: it gave no output and took no frame for %g s; if it is only "
                  "quiet, raise --hang-after",
                  (double)self->plan.patience_ns / 1e9);
    } else if (tvpemu_board_wait_until(self->plan.board, self->time_ns)) {
        if (!services[self->request.type].serve(self)) {
            refuse(self);
        }
        self->replying = self->state.phase == LINK_RUNNING;
        self->sent = 0;
    }
}

uint8_t *link_inbox(guest_link *self, size_t *room)
{
    if (self->received < sizeof self->request) {
        *room = sizeof self->request - self->received;
        return (uint8_t *)&self->request + self->received;
    }
    *room = sizeof self->request + self->request.length - self->received;
    return self->payload + (self->received - sizeof self->request);
}

void link_received(guest_link *self, size_t count)
{
    self->received += count;
    if (self->received < sizeof self->request) {
        return;
    }
    if (self->state.phase > LINK_RUNNING) {
        self->received = 0;
    } else if (!is_in_bounds(self)) {
        self->received = 0;
        refuse(self);
    } else if (self->received == sizeof self->request + self->request.length) {
        self->received = 0;
        serve(self);
    }
}

const void *link_outbox(const guest_link *self, size_t *count)
{
    if (!self->replying) {
        return NULL;
    }
    if (self->sent == 0) {
        *count = sizeof self->reply;
        return &self->reply;
    }
    const size_t done = self->sent - sizeof self->reply;
    const size_t left = self->reply.length - done;
    *count = left < LINK_PIECE_BYTES ? left : LINK_PIECE_BYTES;
    return self->reply_payload + done;
}

void link_sent(guest_link *self)
{
    size_t count = 0;
    link_outbox(self, &count);
    self->sent += count;
    self->replying &= self->sent < sizeof self->reply + self->reply.length;
}

void link_give_up(guest_link *self)
{
    self->giving_up = true;
}

const link_state *link_look(const guest_link *self)
{
    return &self->state;
}

/* ---- The board's watcher */

static void on_span(void *user, const tvpemu_span *span)
{
    guest_link *self = user;
    wires_feed(&self->wires, span);
    frames_feed(&self->frames, span);
}

static void on_finish(void *user, tvpemu_board *board)
{
    guest_link *self = user;
    const frames *video = &self->frames;
    char text[128];
    wires_explain(&self->wires);
    frames_stop(&self->frames);
    snprintf(text, sizeof text,
             "%" PRIu64 " frames captured, %" PRIu64 " short, %" PRIu64 " with no buffer",
             video->delivered, video->short_frames, video->dropped);
    tvpemu_board_summarise(board, "Guest", text);
}

guest_link *link_open(const link_plan *plan, error *err)
{
    guest_link *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->plan = *plan;
    self->wires.board = self->frames.board = self->files.board = plan->board;
    self->files.folder = plan->folder;
    self->files.spared = plan->spared;
    const tvpemu_watcher watcher = {
        .size = sizeof watcher, .user = self, .span = on_span, .finish = on_finish};
    if (tvpemu_board_watch(plan->board, &watcher) != TVPEMU_OK) {
        error_set(err, "%s", tvpemu_board_error(plan->board));
        free(self);
        return NULL;
    }
    return self;
}

void link_close(guest_link *self)
{
    if (self) {
        returned_finish(&self->files, false);
        tvpemu_port_destroy(self->frames.port);
        free(self);
    }
}
