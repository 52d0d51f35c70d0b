/* Linux's i2c and smbus trace events, as tracefs, trace-cmd, perf and the kernel's log print them:
 *
 *   cat-71 [000] ..... 6.383762: i2c_write: i2c-0 #0 a=05c f=0000 l=1 [80]
 *                                i2c_read: i2c-0 #1 a=05c f=0001 l=2
 *                                i2c_reply: i2c-0 #1 a=05c f=0001 l=2 [51-50]
 *                                i2c_result: i2c-0 n=2 ret=2
 *                                smbus_read: i2c-0 a=05c f=0000 c=80 BYTE_DATA
 *                                smbus_reply: i2c-0 a=05c f=0000 c=80 BYTE_DATA l=1 [51]
 *                                smbus_result: i2c-0 a=05c f=0000 c=80 BYTE_DATA rd res=0
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tools/import/format.h"

enum { MAX_MESSAGES = 42, PRINTED_BYTES = 64, MAX_MESSAGE_BYTES = 8192 };
/* Linux's numbers, which need not be this machine's. */
enum { FLAG_TEN_BITS = 0x10, FLAG_NO_START = 0x4000, NO_DEVICE = -6, NO_REMOTE = -121 };

#define ASSUMED_STEP_S 1e-3
#define ENTRY_COUNTS "entries-in-buffer/entries-written:"

typedef enum { EVENT_WRITE, EVENT_READ, EVENT_REPLY, EVENT_RESULT, EVENT_KINDS } event_kind;

typedef struct {
    bool read;
    bool continues;
    unsigned address;
    unsigned length;
    unsigned printed;
    uint8_t bytes[PRINTED_BYTES + 1];
} trace_message;

typedef struct {
    bool smbus;
    event_kind kind;
    const char *fields;
    long adapter;
    long index; /* of the message */
    long result;
    trace_message message;
} trace_event_line;

typedef struct {
    bool has_adapter;
    long adapter;
    double time_s;
    double start_s;
    trace_message messages[MAX_MESSAGES];
    unsigned count;
    bool from_smbus;
    bool smbus_counted; /* another device's SMBus call, whose I2C messages may follow */
    bool warned_of_times, warned_of_adapter, warned_of_loss, warned_of_failure;
} ftrace_state;

static const char *find_event(const char *line, trace_event_line *event)
{
    static const char *const names[] = {
        "i2c_write:",   "i2c_read:",   "i2c_reply:",   "i2c_result:",
        "smbus_write:", "smbus_read:", "smbus_reply:", "smbus_result:"};
    for (unsigned i = 0; i < 2 * EVENT_KINDS; i++) {
        const char *found = strstr(line, names[i]);
        if (found && (found == line || found[-1] == ' ' || found[-1] == ':')) {
            *event = (trace_event_line){.smbus = i >= EVENT_KINDS,
                                        .kind = (event_kind)(i % EVENT_KINDS),
                                        .fields = found + strlen(names[i])};
            return found;
        }
    }
    return NULL;
}

static bool recognises(const char *line)
{
    trace_event_line event;
    return strstr(line, ENTRY_COUNTS) ||
           (find_event(line, &event) && strstr(event.fields, " i2c-"));
}

/* The heading tells of a ring buffer that has wrapped, and the other two of a reader too slow. */
static bool tells_of_loss(const char *line)
{
    const char *counts = strstr(line, ENTRY_COUNTS);
    if (!counts) {
        return strstr(line, "[LOST ") || strstr(line, "EVENTS DROPPED");
    }
    char *end = NULL;
    const unsigned long long kept = strtoull(counts + strlen(ENTRY_COUNTS), &end, 10);
    return *end == '/' && strtoull(end + 1, NULL, 10) > kept;
}

static void warn_once(bus_traffic *bus, bool *warned, const char *text)
{
    if (!*warned) {
        writer_warn(&bus->writer, "%s", text);
    }
    *warned = true;
}

/* The last number before the event that has a point, and a colon or a bracket after it. */
static bool find_time(const char *line, const char *event, double *time_s)
{
    bool found = false;
    for (const char *at = line; at < event; at++) {
        const size_t length = strspn(at, "0123456789.");
        if (length > 2 && length < 20 && memchr(at, '.', length) && isdigit((unsigned char)*at) &&
            (at[length] == ':' || at[length] == ']')) {
            *time_s = strtod(at, NULL);
            found = true;
        }
        at += length;
    }
    return found;
}

static bool field(const trace_event_line *event, const char *key, int base, long *value, error *err)
{
    const char *found = strstr(event->fields, key);
    const char *digits = found ? found + strlen(key) : "";
    char *end = NULL;
    *value = strtol(digits, &end, base);
    return (end != digits && (!*end || *end == ' ')) ||
           FAIL(err, "this event has no number after '%s'; the line may have been cut", key + 1);
}

static bool parse_bytes(const char *fields, trace_message *message, error *err)
{
    if (strstr(fields, "hD]")) {
        return FAIL(err,
                    "an old trace-cmd or perf printed a pointer in place of these bytes; use a "
                    "newer one, or save the kernel's own 'trace' file");
    }
    const char *at = strchr(fields, '[');
    for (at = at ? at + 1 : ""; message->printed < PRINTED_BYTES &&
                                isxdigit((unsigned char)at[0]) && isxdigit((unsigned char)at[1]);
         at += 2 + strspn(at + 2, "- ")) {
        message->bytes[message->printed++] = (uint8_t)strtoul((char[]){at[0], at[1], 0}, NULL, 16);
    }
    const unsigned wanted = message->length < PRINTED_BYTES ? message->length : PRINTED_BYTES;
    return (*at == ']' && message->printed == wanted) ||
           FAIL(err, "this event does not have its %u bytes in brackets, as in [03-09]", wanted);
}

static bool parse_event(trace_event_line *event, error *err)
{
    const bool has_bytes = event->kind == EVENT_WRITE || event->kind == EVENT_REPLY;
    long address = 0;
    long flags = 0;
    long length = 0;
    if (!field(event, " i2c-", 10, &event->adapter, err)) {
        return false;
    }
    if (event->kind == EVENT_RESULT) {
        return field(event, event->smbus ? " res=" : " ret=", 10, &event->result, err);
    }
    if (!field(event, " a=", 16, &address, err) || !field(event, " f=", 16, &flags, err) ||
        !field(event, event->smbus ? " c=" : " #", event->smbus ? 16 : 10, &event->index, err) ||
        ((has_bytes || !event->smbus) && !field(event, " l=", 10, &length, err))) {
        return false;
    }
    if (length < 0 || length > MAX_MESSAGE_BYTES || event->index < 0) {
        return FAIL(err, "a message has from 0 to the limit of %d bytes", MAX_MESSAGE_BYTES);
    }
    /* A 10-bit address goes out as one of 78h to 7Bh. A driver's 8-bit one loses its top bit. */
    event->message = (trace_message){
        .read = event->kind != EVENT_WRITE,
        .continues = !event->smbus && (flags & FLAG_NO_START) && event->index > 0,
        .address = (unsigned)(flags & FLAG_TEN_BITS ? 0x78 | (address >> 8 & 3) : address & 0x7F),
        .length = (unsigned)length};
    return !has_bytes || parse_bytes(event->fields, &event->message, err);
}

/* Linux does not say how far a failed transfer came, so only its address is replayed. */
static void replay_failure(ftrace_state *self, bus_traffic *bus, long result)
{
    const trace_message *first = &self->messages[0];
    traffic_address(bus, self->start_s, (uint8_t)first->address, first->read);
    if (result == NO_DEVICE || result == NO_REMOTE) {
        traffic_answer(bus, false);
    } else {
        bus->failed = true;
        warn_once(bus, &self->warned_of_failure,
                  "a transfer failed for a reason other than no acknowledge, and only its address "
                  "is replayed");
    }
}

static void replay(ftrace_state *self, bus_traffic *bus, long result)
{
    if (result < 0 && self->count > 0) {
        replay_failure(self, bus, result);
    }
    for (unsigned i = 0; i < self->count && result >= 0; i++) {
        const trace_message *message = &self->messages[i];
        if (!message->continues) {
            traffic_start(bus, self->start_s);
            traffic_address(bus, self->start_s, (uint8_t)message->address, message->read);
        }
        for (unsigned at = 0; at < message->length; at++) {
            traffic_byte(bus, at < message->printed ? message->bytes[at] : TRAFFIC_UNKNOWN_BYTE);
        }
    }
    traffic_stop(bus);
    self->count = 0;
}

/* The chip is on the adapter that --bus names, or else on the first that uses its address. */
static bool begins_chips_transfer(ftrace_state *self, bus_traffic *bus,
                                  const trace_event_line *event)
{
    const import_options *options = bus->writer.options;
    const unsigned address = event->message.address;
    const bool is_own = writer_is_chips_address(&bus->writer, address);
    if (options->adapter_given || (is_own && !self->has_adapter)) {
        self->has_adapter = true;
        self->adapter = options->adapter_given ? (long)options->adapter : event->adapter;
    }
    if (writer_is_for_chip(&bus->writer, address) &&
        (!self->has_adapter || event->adapter == self->adapter)) {
        if (!self->from_smbus) {
            replay(self, bus, 0);
        }
        self->adapter = event->adapter;
        self->start_s = self->time_s;
        self->from_smbus = event->smbus;
        self->count = 0;
        return true;
    }
    if (is_own && !options->adapter_given) {
        warn_once(bus, &self->warned_of_adapter,
                  "the chip's address is used on more than one bus, and the first is taken; "
                  "choose with --bus");
    }
    bus->writer.skipped[address] += event->smbus || !self->smbus_counted;
    self->smbus_counted = event->smbus;
    if (event->adapter == self->adapter) {
        replay(self, bus, 0);
    }
    return false;
}

/* An I2C block is printed with its length first, which does not go on the bus. */
static trace_message smbus_payload(const trace_event_line *event)
{
    trace_message payload = event->message;
    if (strstr(event->fields, " I2C_BLOCK") && payload.printed > 0) {
        memmove(payload.bytes, payload.bytes + 1, --payload.printed);
        payload.length = payload.printed;
    }
    return payload;
}

/* Where the adapter speaks plain I2C, its own events follow and take the place of these. */
static void begin_smbus_call(ftrace_state *self, const trace_event_line *event)
{
    const bool reads = event->kind == EVENT_READ;
    const bool has_command =
        !strstr(event->fields, " QUICK") && !(reads && text_ends_with(event->fields, " BYTE"));
    trace_message *write = &self->messages[0];
    *write = smbus_payload(event);
    write->read = reads && !has_command;
    if (has_command) {
        memmove(write->bytes + 1, write->bytes, write->printed);
        write->bytes[0] = (uint8_t)event->index;
        write->length = ++write->printed;
    }
    self->count = 1;
    if (reads && has_command) {
        self->messages[self->count++] = event->message;
    }
}

static bool take_event(ftrace_state *self, bus_traffic *bus, const trace_event_line *event,
                       error *err)
{
    const bool begins = event->kind <= EVENT_READ && (event->smbus || event->index == 0);
    self->smbus_counted &= event->kind != EVENT_RESULT;
    if (begins
            ? !begins_chips_transfer(self, bus, event)
            : !self->count || event->adapter != self->adapter || event->smbus != self->from_smbus) {
        return true;
    }
    if (event->kind == EVENT_RESULT) {
        replay(self, bus, event->result);
    } else if (event->smbus && begins) {
        begin_smbus_call(self, event);
    } else if (event->smbus) {
        self->messages[self->count - 1] = smbus_payload(event);
    } else if (event->index > self->count || event->index >= MAX_MESSAGES) {
        return FAIL(err,
                    "message #%ld does not follow the one before it; enable all four events "
                    "in events/i2c, with no filter on messages",
                    event->index);
    } else if (!event->message.read && event->message.printed < event->message.length) {
        return FAIL(err,
                    "Linux printed only %d of this write's %u bytes; write less at a time, or "
                    "capture the wires",
                    PRINTED_BYTES, event->message.length);
    } else {
        self->messages[event->index] = event->message;
        self->count += event->index == self->count;
    }
    return true;
}

static bool read_line(void *state, bus_traffic *bus, char *line, error *err)
{
    ftrace_state *self = state;
    trace_event_line event;
    const char *name = line[0] == '#' ? NULL : find_event(line, &event);
    if (!name) {
        if (tells_of_loss(line)) {
            self->count = 0;
            warn_once(bus, &self->warned_of_loss,
                      "the kernel lost events, so transfers are missing; raise buffer_size_kb");
        }
        return true;
    }
    if (!find_time(line, name, &self->time_s)) {
        self->time_s += event.kind <= EVENT_READ ? ASSUMED_STEP_S : 0;
        warn_once(bus, &self->warned_of_times,
                  "these events have no times in seconds, so each message is given 1 ms");
    }
    return parse_event(&event, err) && take_event(self, bus, &event, err);
}

/* A transfer with no result, as when that event is not enabled, is taken to have worked. */
static bool end(void *state, bus_traffic *bus, error *err)
{
    (void)err;
    replay(state, bus, 0);
    return true;
}

const capture_format ftrace_format = {"Linux's trace events", recognises, sizeof(ftrace_state),
                                      read_line, end};
