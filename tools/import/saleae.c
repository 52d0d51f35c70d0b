/* The CSV files of Saleae's Logic, which are told apart by their headings:
 *
 *   name,type,start_time,duration,"ack","address","read","data"  Logic 2's data table
 *   Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK           the I2C analyzer's own export
 *   Time [s],Analyzer Name,Decoded Protocol Result               Logic 1's decoded protocols
 *   Time [s],SCL,SDA                                             raw digital data
 */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "tools/import/format.h"
#include "tools/import/wires.h"

enum { MAX_COLUMNS = 64 };

/* A silence ends a transfer if it is longer than a byte and this, which covers a held clock. */
#define HELD_CLOCK_S 70e-6
#define LONGEST_BYTE_S 1e-3
/* A row of the table lasts from a byte's first rising clock to its ninth falling one, which is 8.3
 * to 8.7 bits. The greater could make a legal bus seem too fast. */
#define TABLE_BITS 8.4

typedef enum {
    TIME,
    SOURCE,
    TYPE,
    DURATION,
    ACK,
    ADDRESS,
    READ,
    DATA,
    PACKET,
    RESULT,
    FIELDS
} csv_field;

static const char *const headings[FIELDS][2] = {
    [TIME] = {"start_time", "Time [s]"},
    [SOURCE] = {"name", "Analyzer Name"},
    [TYPE] = {"type", ""},
    [DURATION] = {"duration", ""},
    [ACK] = {"ack", "ACK/NAK"},
    [ADDRESS] = {"address", ""},
    [READ] = {"read", "Read/Write"},
    [DATA] = {"data", ""},
    [PACKET] = {"Packet ID", ""},
    [RESULT] = {"Decoded Protocol Result", ""},
};

typedef struct {
    char separator[2]; /* empty until the headings have been read */
    bool ascii;        /* the radix, which an address gives away */
    /* From 1; 0 where the file has no such column. */
    unsigned columns[FIELDS];
    unsigned wire_columns[WIRE_COUNT];
    wire_decoder wires;

    /* Of the export, which has neither START nor STOP: its last row. */
    bool in_message;
    double time_s;
    uint8_t address;
    bool read;
    long packet;
    bool packets_vary;
    double byte_s; /* the shortest time between two rows */
    bool guessed;
} saleae_state;

typedef struct {
    const char *cells[MAX_COLUMNS + 1]; /* from 1; those that are missing are "" */
    unsigned count;
    const char *fields[FIELDS];
    double time_s;
} csv_row;

static bool is_time_heading(const char *text)
{
    return strcasestr(text, "Time [s]") || strcasestr(text, "Time[s]");
}

static bool recognises(const char *line)
{
    return is_time_heading(line) || (strstr(line, "start_time") && strstr(line, "type"));
}

/* Logic writes a comma that is data as COMMA. */
static void split(char *line, const char *separator, csv_row *row)
{
    row->count = 0;
    for (unsigned i = 0; i <= MAX_COLUMNS; i++) {
        char *cell = i > 0 && line ? text_trim(strsep(&line, separator)) : NULL;
        const size_t length = cell ? strlen(cell) : 0;
        if (length >= 2 && cell[0] == '"' && cell[length - 1] == '"') {
            cell[length - 1] = '\0';
            cell++;
        }
        row->cells[i] = cell ? cell : "";
        row->count += cell != NULL;
    }
}

static bool read_headings(saleae_state *self, const bus_traffic *bus, const csv_row *row,
                          error *err)
{
    self->columns[TIME] = 1;
    for (unsigned i = 1; i <= row->count; i++) {
        const char *name = row->cells[i];
        if (i > 1 && is_time_heading(name) && is_time_heading(row->cells[1])) {
            return FAIL(err, "each channel has times of its own; export one row for each change");
        }
        for (csv_field field = TIME; field < FIELDS && name[0]; field++) {
            if (!strcasecmp(name, headings[field][0]) || !strcasecmp(name, headings[field][1])) {
                self->columns[field] = i;
            }
        }
        const wire_role role =
            i > 1 ? wires_offer(&self->wires, bus->writer.options, name, name) : WIRE_COUNT;
        if (role < WIRE_COUNT) {
            self->wire_columns[role] = i;
        }
    }
    return self->columns[ADDRESS] || self->columns[RESULT] || wires_check(&self->wires, err);
}

/* 0x5C, 92, 0b 0101 1100, or a character and then (0x5C). */
static bool parse_byte(const char *text, uint8_t *byte, error *err)
{
    const char *hex = strstr(text, "(0x");
    char *end = NULL;
    unsigned long value = 0;
    bool ok = true;
    if (!strncmp(text, "0b", 2)) {
        ok = text[2] && strlen(text) < 16 && !text[2 + strspn(text + 2, "01 ")];
        for (const char *digit = text + 2; *digit; digit++) {
            value = *digit == ' ' ? value : value << 1 | (*digit == '1');
        }
    } else {
        const char *digits = hex ? hex + 1 : text;
        value = strtoul(digits, &end, strncmp(digits, "0x", 2) ? 10 : 16);
        ok = end != digits && *end == (hex ? ')' : '\0');
    }
    *byte = (uint8_t)value;
    return (ok && value <= UINT8_MAX) ||
           FAIL(err, "'%.40s' is not a byte; export it with the radix set to hexadecimal", text);
}

/* Logic 1's ASCII radix: a character as it is, a few by name, and the rest as '184'. */
static bool parse_character(const char *text, uint8_t *byte)
{
    static const char *const names[] = {"' '", "COMMA", "\\t", "\\n", "\\r"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        if (!strcmp(text, names[i])) {
            *byte = (uint8_t) " ,\t\n\r"[i];
            return true;
        }
    }
    if (strlen(text) == 1) {
        *byte = (uint8_t)text[0];
        return true;
    }
    char *end = NULL;
    const unsigned long value = text[0] == '\'' ? strtoul(text + 1, &end, 10) : 0;
    *byte = (uint8_t)value;
    return end && end != text + 1 && !strcmp(end, "'") && value <= UINT8_MAX;
}

static bool parse_value(saleae_state *self, const char *text, bool is_address, uint8_t *byte,
                        error *err)
{
    self->ascii |= is_address && !isdigit((unsigned char)text[0]) && parse_character(text, byte);
    return (self->ascii && parse_character(text, byte)) || parse_byte(text, byte, err);
}

static bool is_one_of(const char *text, const char *word, const char *other)
{
    return !strcasecmp(text, word) || !strcasecmp(text, other);
}

static bool take_answer(bus_traffic *bus, const char *text, error *err)
{
    if (is_one_of(text, "ACK", "true") || is_one_of(text, "NAK", "false")) {
        traffic_answer(bus, is_one_of(text, "ACK", "true"));
        return true;
    }
    return is_one_of(text, "", "Missing ACK/NAK") || FAIL(err, "'%.40s' is not ACK or NAK", text);
}

static bool take_direction(const char *text, bool *read, error *err)
{
    *read = is_one_of(text, "Read", "true");
    return *read || is_one_of(text, "Write", "false") ||
           FAIL(err, "'%.40s' says neither read nor write", text);
}

static bool read_table_row(bus_traffic *bus, const csv_row *row, error *err)
{
    const char *type = row->fields[TYPE];
    const char *source = row->fields[SOURCE];
    const bool is_address = !strcmp(type, "address");
    uint8_t byte = 0;
    bool read = false;
    double duration_s = 0;
    if (!strcmp(type, "start") && traffic_takes_condition(bus, source)) {
        traffic_start(bus, row->time_s);
    } else if (!strcmp(type, "stop") && traffic_takes_condition(bus, source)) {
        traffic_stop(bus);
    }
    if (!is_address &&
        (strcmp(type, "data") != 0 || !bus->open || !traffic_takes_data(bus, source))) {
        return true;
    }
    if (!parse_byte(row->fields[is_address ? ADDRESS : DATA], &byte, err) ||
        (is_address && !take_direction(row->fields[READ], &read, err))) {
        return false;
    }
    if (!is_address) {
        traffic_byte(bus, byte);
    } else if (!traffic_takes_address(bus, source, byte)) {
        return true;
    } else {
        traffic_address(bus, row->time_s, byte, read);
        if (format_number(row->fields[DURATION], &duration_s)) {
            traffic_bit_time(bus, duration_s / TABLE_BITS);
        }
    }
    return take_answer(bus, row->fields[ACK], err);
}

/* Logic 2 gives every row one packet ID, and then only the times part the transfers. */
static bool starts_message(saleae_state *self, const csv_row *row, uint8_t address, bool read)
{
    const long packet = row->fields[PACKET][0] ? strtol(row->fields[PACKET], NULL, 10) : -1;
    const double gap_s = row->time_s - self->time_s;
    const bool numbered = packet >= 0 && self->packet >= 0 && self->time_s != 0;
    const bool alike = self->in_message && address == self->address && read == self->read &&
                       !(numbered && packet != self->packet);
    self->packets_vary |= numbered && packet != self->packet;
    self->packet = packet;
    self->time_s = row->time_s;
    self->address = address;
    self->read = read;
    if (!alike || (numbered && self->packets_vary)) {
        return !alike;
    }
    self->byte_s = fmin(self->byte_s > 0 ? self->byte_s : LONGEST_BYTE_S, gap_s);
    const bool silence = gap_s > self->byte_s + fmax(0.9 * self->byte_s, HELD_CLOCK_S);
    self->guessed |= silence;
    return silence;
}

/* A row for each byte of data, and one with no data for an address that was refused. */
static bool read_export_row(saleae_state *self, bus_traffic *bus, const csv_row *row, error *err)
{
    const bool has_data = row->fields[DATA][0];
    uint8_t address = 0;
    uint8_t byte = 0;
    bool read = false;
    if (!parse_value(self, row->fields[ADDRESS], true, &address, err) ||
        !take_direction(row->fields[READ], &read, err) ||
        ((has_data || (self->ascii && !strcasecmp(row->fields[ACK], "ACK"))) &&
         !parse_value(self, row->fields[DATA], false, &byte, err))) {
        return false;
    }
    if (starts_message(self, row, address, read) || !has_data) {
        if (bus->transfer.count != 2) {
            traffic_stop(bus); /* only a subaddress is likely to come before a repeated START */
        }
        traffic_address(bus, row->time_s, address, read);
    }
    if (has_data) {
        traffic_byte(bus, byte);
    }
    self->in_message = has_data && !strcasecmp(row->fields[ACK], "ACK");
    return take_answer(bus, row->fields[ACK], err);
}

/* "Setup Write to [0xB8] + ACK", and then "0x03 + ACK". */
static bool read_result_row(saleae_state *self, bus_traffic *bus, const csv_row *row, error *err)
{
    char text[128];
    snprintf(text, sizeof text, "%s", row->fields[RESULT]);
    char *answer = strrchr(text, '+');
    char *address = strncmp(text, "Setup ", strlen("Setup ")) ? NULL : strchr(text, '[');
    char *end = address ? strrchr(address, ']') : answer;
    uint8_t byte = 0;
    if (!address && !traffic_takes_data(bus, row->fields[SOURCE])) {
        return true;
    }
    if (!answer || !end || end > answer) {
        return FAIL(err, "'%.60s' is not an I2C result, such as '0x09 + ACK'", text);
    }
    *end = '\0';
    if (!parse_value(self, text_trim(address ? address + 1 : text), address, &byte, err)) {
        return false;
    }
    if (address && !traffic_takes_address(bus, row->fields[SOURCE], byte)) {
        return true;
    }
    if (address) {
        traffic_address(bus, row->time_s, byte, strstr(text, "Read") != NULL);
    } else {
        traffic_byte(bus, byte);
    }
    return take_answer(bus, text_trim(answer + 1), err);
}

static bool read_raw_row(saleae_state *self, bus_traffic *bus, const csv_row *row, error *err)
{
    for (wire_role role = WIRE_SCL; role < WIRE_COUNT; role++) {
        const char *level = row->cells[self->wire_columns[role]];
        if (self->wire_columns[role] && !is_one_of(level, "0", "1")) {
            return FAIL(err, "'%.40s' is not a level of 0 or 1; export digital channels", level);
        }
        self->wires.low[role] = level[0] == '0';
    }
    wires_settle(&self->wires, bus, row->time_s);
    return true;
}

static bool read_line(void *state, bus_traffic *bus, char *line, error *err)
{
    saleae_state *self = state;
    csv_row row;
    if (!line[strspn(line, ",; \t")]) {
        return true;
    }
    const bool headed = self->separator[0];
    if (!headed) {
        const char *first = strpbrk(line, ",;\t");
        self->separator[0] = *(first ? first : ",");
    }
    split(line, self->separator, &row);
    if (!headed) {
        return read_headings(self, bus, &row, err);
    }
    for (csv_field field = TIME; field < FIELDS; field++) {
        row.fields[field] = row.cells[self->columns[field]];
    }
    if (!format_number(row.fields[TIME], &row.time_s)) {
        return FAIL(err,
                    "'%.40s' is not a time in seconds, such as 0.25; export it without ISO 8601 "
                    "timestamps or decimal commas",
                    row.fields[TIME]);
    }
    if (self->columns[ADDRESS]) {
        return self->columns[TYPE] ? read_table_row(bus, &row, err)
                                   : read_export_row(self, bus, &row, err);
    }
    return self->columns[RESULT] ? read_result_row(self, bus, &row, err)
                                 : read_raw_row(self, bus, &row, err);
}

static bool end(void *state, bus_traffic *bus, error *err)
{
    const saleae_state *self = state;
    (void)err;
    if (self->guessed && !self->packets_vary) {
        writer_warn(&bus->writer, "this export does not say where transfers end, so that was "
                                  "judged by its silences; Logic 2's data table is exact");
    }
    return true;
}

const capture_format saleae_format = {"Saleae's export", recognises, sizeof(saleae_state),
                                      read_line, end};
