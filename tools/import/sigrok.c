/* The annotations of sigrok-cli's i2c decoder, in any of its three forms:
 *
 *   i2c-1: Address write: 5C
 *   1013-1188 i2c-1: Address write: 5C                         --protocol-decoder-samplenum
 *   {"ph": "B", "ts": 101.3, ... "name": "Address write: 5C"}  --protocol-decoder-jsontrace
 */
#include <stdlib.h>
#include <string.h>

#include "tools/import/format.h"
#include "util/number.h"

#define ASSUMED_BIT_S 10e-6
#define ASSUMED_STEP_S 1e-3

typedef struct {
    double sample_rate_hz;
    bool warned;
    double time_s;
} sigrok_state;

typedef struct {
    const char *source; /* the decoder, such as i2c-1 */
    const char *text;
    bool numbered;
    double first, last; /* samples */
} annotation;

static bool starts_with(const char *text, const char *start)
{
    return !strncmp(text, start, strlen(start));
}

static const char *after(const char *text, const char *key)
{
    const char *found = strstr(text, key);
    return found ? found + strlen(key) : NULL;
}

static bool is_byte(const char *text)
{
    return starts_with(text, "Address read") || starts_with(text, "Address write") ||
           starts_with(text, "Data read") || starts_with(text, "Data write");
}

static bool recognises(const char *line)
{
    return starts_with(line, "{\"traceEvents\"") || text_ends_with(line, ": Start") ||
           strstr(line, ": \"Start\"") || strstr(line, "Address write: ") ||
           strstr(line, "Address read: ");
}

/* The text may follow the name of its class or row, and be quoted, with its short forms after it.
 */
static bool split_plain(char *line, annotation *note)
{
    char *text = line;
    note->first = (double)strtoull(line, &text, 10);
    note->numbered = text != line && *text == '-';
    note->last = note->numbered ? (double)strtoull(text + 1, &text, 10) : 0;
    note->source = text = text_trim(note->numbered ? text : line);
    for (char *colon = NULL; !is_byte(text) && *text != '"' && (colon = strstr(text, ": "));) {
        *colon = '\0';
        text = colon + 2;
    }
    const bool named = text != note->source;
    text += *text == '"';
    text[strcspn(text, "\"")] = '\0';
    note->text = text;
    return named;
}

/* An annotation's beginning and end are events of their own, in microseconds. */
static bool split_json(sigrok_state *self, bus_traffic *bus, char *line, annotation *note)
{
    const char *time = after(line, "\"ts\": ");
    char *name = strstr(line, "\"name\": \"");
    if (!time || !name) {
        return false;
    }
    name += strlen("\"name\": \"");
    char *decoder = strstr(line, "\"pid\": \"");
    char *source = decoder ? decoder + strlen("\"pid\": \"") : strchr(line, '\0');
    const bool ends = strstr(line, "\"ph\": \"E\"") != NULL;
    const double time_us = strtod(time, NULL);
    name[strcspn(name, "\"")] = '\0';
    source[strcspn(source, "\"")] = '\0';
    self->sample_rate_hz = 1e6;
    *note = (annotation){source, ends ? "" : name, !ends, time_us, time_us};
    if (ends && starts_with(name, "Data ") && traffic_takes_data(bus, source)) {
        traffic_bit_time(bus, (time_us / 1e6 - self->time_s) / 8);
    }
    return time_us >= 0 && time_us < 1e20;
}

/* An address's annotation spans seven bits, and that of data eight. */
static void keep_time(sigrok_state *self, bus_traffic *bus, const annotation *note)
{
    const bool is_address = starts_with(note->text, "Address ");
    const double given_hz = bus->writer.options->sample_rate_hz;
    self->sample_rate_hz = self->sample_rate_hz > 0 ? self->sample_rate_hz : given_hz;
    if (is_address && !note->numbered) {
        if (!self->warned) {
            writer_warn(&bus->writer, "these annotations have no times, so each message is given "
                                      "1 ms; add --protocol-decoder-jsontrace to sigrok-cli");
        }
        self->warned = true;
        self->time_s += ASSUMED_STEP_S;
    } else if (is_address && self->sample_rate_hz == 0 && note->last > note->first) {
        writer_warn(&bus->writer, "the sample rate is not known, so the times are those of a "
                                  "100 kHz bus; give --rate");
        self->sample_rate_hz = (note->last - note->first) / 7 / ASSUMED_BIT_S;
        bus->start_s = self->time_s / self->sample_rate_hz;
    }
    if (note->numbered) { /* in samples, until there is a rate */
        self->time_s = note->first / (self->sample_rate_hz > 0 ? self->sample_rate_hz : 1);
    }
}

static bool take_byte(sigrok_state *self, bus_traffic *bus, const annotation *note, error *err)
{
    const char *digits = after(note->text, ": ");
    const bool is_address = starts_with(note->text, "Address ");
    uint8_t value = 0;
    if (!is_address && !traffic_takes_data(bus, note->source)) {
        return true;
    }
    if (!parse_hex_byte(digits ? digits : "", &value, err)) {
        return false;
    }
    if (is_address && traffic_takes_address(bus, note->source, value)) {
        keep_time(self, bus, note);
        traffic_address(bus, self->time_s, value, starts_with(note->text, "Address read"));
    } else if (!is_address) {
        keep_time(self, bus, note);
        traffic_byte(bus, value);
        if (note->numbered && self->sample_rate_hz > 0) {
            traffic_bit_time(bus, (note->last - note->first) / 8 / self->sample_rate_hz);
        }
    }
    return true;
}

/* Single bits, the direction, and other decoders' annotations add nothing. */
static bool take(sigrok_state *self, bus_traffic *bus, const annotation *note, error *err)
{
    const char *text = note->text;
    if (is_byte(text)) {
        return take_byte(self, bus, note, err);
    }
    if (!traffic_takes_condition(bus, note->source)) {
        return true;
    }
    if (!strcmp(text, "Start") || !strcmp(text, "Stop")) {
        traffic_stop(bus);
    }
    if (!strcmp(text, "Start") || !strcmp(text, "Start repeat")) {
        keep_time(self, bus, note);
        traffic_start(bus, self->time_s);
    } else if (!strcmp(text, "ACK") || !strcmp(text, "NACK")) {
        traffic_answer(bus, text[0] == 'A');
    }
    return true;
}

static bool read_line(void *state, bus_traffic *bus, char *line, error *err)
{
    annotation note = {0};
    if (!line[0] || starts_with(line, "{\"traceEvents\"") || !strcmp(line, "]}")) {
        return true;
    }
    if (line[0] == '{' ? !split_json(state, bus, line, &note) : !split_plain(line, &note)) {
        return FAIL(err, "'%.60s' is not an annotation, such as 'i2c-1: Data write: 09'", line);
    }
    return !note.text[0] || take(state, bus, &note, err);
}

const capture_format sigrok_format = {"sigrok's annotations", recognises, sizeof(sigrok_state),
                                      read_line, NULL};
