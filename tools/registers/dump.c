#include "tools/registers/dump.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "util/number.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define SEPARATORS " \t,;\""

/* i2cdump gives each of a row's 16 values 3 columns, leaves those outside its range blank, and
 * shows the row as text after a wider gap. */
enum { ROW_VALUES = 16, VALUE_COLUMNS = 3, WORD_MODE_DIGITS = 4 };

typedef struct {
    register_dump *dump;
    bool has_heading;
    bool aligned; /* the heading's columns are as i2cdump printed them */
    unsigned rows;
} listing;

static void note_heading(listing *self, const char *line)
{
    line += strspn(line, SEPARATORS);
    const size_t gap = line[0] == '0' ? strspn(line + 1, SEPARATORS) : 0;
    if (gap && line[1 + gap] == '1') {
        self->has_heading = true;
        self->aligned = gap == VALUE_COLUMNS - 1;
    }
}

static bool store(register_dump *dump, unsigned address, dump_state state, uint8_t value,
                  error *err)
{
    if (address >= DUMP_REGISTERS) {
        return FAIL(err, "the row runs past register ff");
    }
    if (dump->state[address] && (dump->state[address] != state || dump->value[address] != value)) {
        return FAIL(err, "register %02x has a second value; give one listing at a time", address);
    }
    dump->state[address] = state;
    dump->value[address] = value;
    return true;
}

/* *count is how many values `text` held. */
static bool read_values(const listing *self, const char *text, unsigned address, unsigned *count,
                        error *err)
{
    for (*count = 0;; ++*count) {
        const bool past_values = *count && strspn(text, " ") >= VALUE_COLUMNS && self->aligned;
        const bool row_full = *count && (address + *count) % ROW_VALUES == 0;
        text += strspn(text, SEPARATORS);
        const size_t length = strcspn(text, SEPARATORS);
        if (!length || *text == '#' || past_values || (row_full && self->has_heading)) {
            return true;
        }
        char word[16];
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        uint8_t value = 0;
        const bool failed = !strcasecmp(word, "XX");
        if (length == WORD_MODE_DIGITS && strspn(word, HEX_DIGITS) == length) {
            return FAIL(err, "'%s' is a 16-bit value; run i2cdump in byte mode, 'b'", word);
        }
        if (!failed && !parse_hex_byte(word, &value, err)) {
            return row_full; /* the row as text */
        }
        if (!store(self->dump, address + *count, failed ? DUMP_FAILED : DUMP_READ, value, err)) {
            return false;
        }
        text += length;
    }
}

static bool read_line(listing *self, char *line, error *err)
{
    char *colon = strchr(line, ':');
    if (!colon) {
        note_heading(self, line);
        return true;
    }
    *colon = '\0';
    uint8_t address = 0;
    if (!parse_hex_byte(text_trim(line + strspn(line, SEPARATORS)), &address, err)) {
        /* A title, a prompt or a warning, unless a row's values follow. */
        const bool is_row =
            strspn(colon + 1, " \tX" HEX_DIGITS) >= (size_t)ROW_VALUES * VALUE_COLUMNS;
        return !is_row || FAIL(err, "this row does not start with its address; remove what is "
                                    "before that, such as a log's prefix or colour codes");
    }
    const size_t gap = strspn(colon + 1, " ");
    const unsigned skipped =
        address % ROW_VALUES == 0 && gap % VALUE_COLUMNS == 1 && gap < ROW_VALUES * VALUE_COLUMNS
            ? (unsigned)gap / VALUE_COLUMNS
            : 0;
    unsigned count = 0;
    if (!read_values(self, colon + 1, address + skipped, &count, err)) {
        return false;
    }
    if (self->has_heading && !self->aligned && self->rows == 0 && count < ROW_VALUES) {
        return FAIL(err,
                    "this row has %u values and has lost its columns, so their registers are "
                    "not known; paste the listing with its spaces, or dump whole rows",
                    count);
    }
    self->rows++;
    return true;
}

static bool has_state(const register_dump *dump, dump_state state)
{
    for (size_t i = 0; i < DUMP_REGISTERS; i++) {
        if (dump->state[i] == state) {
            return true;
        }
    }
    return false;
}

bool dump_read(text_reader *reader, register_dump *dump, error *err)
{
    *dump = (register_dump){0};
    listing self = {.dump = dump};
    for (char *line; (line = text_next_line(reader));) {
        if (!read_line(&self, line, err)) {
            return text_locate(reader, err);
        }
    }
    if (!text_ok(reader, err)) {
        return false;
    }
    if (!has_state(dump, DUMP_READ)) {
        return FAIL(err, "%s: %s", text_name(reader),
                    has_state(dump, DUMP_FAILED)
                        ? "every read failed (XX); check the bus, the address, RESETB and PDN"
                        : "holds no rows such as '00: 00 15 00 01'; give i2cdump's output");
    }
    return true;
}
