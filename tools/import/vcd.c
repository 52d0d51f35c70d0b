/* A value change dump (IEEE 1364, section 18), which is words with no regard to lines. */
#include <string.h>

#include "tools/import/format.h"
#include "tools/import/wires.h"
#include "util/number.h"

enum { NAME_BYTES = 128, CODE_BYTES = 32, SCOPE_BYTES = 1024 };

typedef enum { IN_NOTHING, IN_OTHER, IN_TIMESCALE, IN_SCOPE, IN_VARIABLE } vcd_section;

typedef struct {
    vcd_section section;
    unsigned words; /* of the section so far */
    bool defined;
    char text[NAME_BYTES]; /* a timescale, or a variable's name */
    char code[CODE_BYTES];
    bool one_bit;
    char scope[SCOPE_BYTES]; /* "top.bus." */
    char codes[WIRE_COUNT][CODE_BYTES];
    double tick_s;
    double ticks;
    bool changed;
    char vector_level; /* while a vector's value waits for its code */
    wire_decoder wires;
} vcd_state;

static bool recognises(const char *line)
{
    static const char *const keywords[] = {"$date",      "$version", "$comment",
                                           "$timescale", "$scope",   "$var"};
    for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++) {
        if (!strncmp(line, keywords[i], strlen(keywords[i]))) {
            return true;
        }
    }
    return false;
}

static void append(char *text, size_t size, const char *word, const char *after)
{
    const size_t used = strlen(text);
    snprintf(text + used, size - used, "%s%s", word, after);
}

static bool end_section(vcd_state *self, const bus_traffic *bus, error *err)
{
    static const number_unit units[] = {{"s", 1},      {"ms", 1e-3},  {"us", 1e-6}, {"ns", 1e-9},
                                        {"ps", 1e-12}, {"fs", 1e-15}, {NULL, 0}};
    const vcd_section section = self->section;
    const char *text = text_trim(self->text);
    self->section = IN_NOTHING;
    if (section == IN_VARIABLE && self->one_bit) {
        char path[SCOPE_BYTES + NAME_BYTES];
        snprintf(path, sizeof path, "%s%s", self->scope, text);
        const wire_role role = wires_offer(&self->wires, bus->writer.options, text, path);
        if (role < WIRE_COUNT) {
            memcpy(self->codes[role], self->code, CODE_BYTES);
        }
    }
    return section != IN_TIMESCALE ||
           parse_quantity(text, units, "a timescale such as 1 ns", &self->tick_s, NULL, err);
}

/* $var TYPE WIDTH CODE NAME [BITS] $end, and $scope TYPE NAME $end */
static void take_section_word(vcd_state *self, const char *word)
{
    const unsigned index = self->words++;
    if (self->section == IN_TIMESCALE || (self->section == IN_VARIABLE && index >= 3)) {
        append(self->text, sizeof self->text, word[0] == '[' ? "" : word, " ");
    } else if (self->section == IN_VARIABLE && index == 1) {
        self->one_bit = !strcmp(word, "1");
    } else if (self->section == IN_VARIABLE && index == 2) {
        snprintf(self->code, sizeof self->code, "%s", word);
    } else if (self->section == IN_SCOPE && index == 1) {
        append(self->scope, sizeof self->scope, word, ".");
    }
}

static void leave_scope(vcd_state *self)
{
    size_t length = strlen(self->scope);
    while (length > 0 && (--length == 0 || self->scope[length - 1] != '.')) {
    }
    self->scope[length] = '\0';
}

static bool begin_section(vcd_state *self, const char *keyword, error *err)
{
    if (!strncmp(keyword, "$dump", strlen("$dump")) || !strcmp(keyword, "$end")) {
        return true; /* these only surround value changes */
    }
    self->section = IN_OTHER;
    self->words = 0;
    self->text[0] = '\0';
    self->one_bit = false;
    if (!strcmp(keyword, "$timescale")) {
        self->section = IN_TIMESCALE;
    } else if (!strcmp(keyword, "$var")) {
        self->section = IN_VARIABLE;
    } else if (!strcmp(keyword, "$scope")) {
        self->section = IN_SCOPE;
    } else if (!strcmp(keyword, "$upscope")) {
        leave_scope(self);
    } else if (!strcmp(keyword, "$enddefinitions")) {
        self->defined = true;
        return wires_check(&self->wires, err) &&
               ((self->tick_s > 0 && self->tick_s <= 100) ||
                FAIL(err, "it has no $timescale from 1 fs to 100 s; add '$timescale 1 ns $end'"));
    }
    return true;
}

/* A wire that nothing drives is pulled up, and an unknown level changes nothing. */
static void change(vcd_state *self, char level, const char *code)
{
    self->changed = true;
    for (wire_role role = WIRE_SCL; role < WIRE_COUNT; role++) {
        if (!strcmp(code, self->codes[role]) && strchr("01zZlLhH", level)) {
            self->wires.low[role] = strchr("0lL", level) != NULL;
        }
    }
}

static bool take_time(vcd_state *self, bus_traffic *bus, const char *word, error *err)
{
    double ticks = 0;
    if (!format_number(word + 1, &ticks) || ticks < self->ticks) {
        return FAIL(err, "'%.40s' is not a time at or after #%.0f", word, self->ticks);
    }
    if (ticks > self->ticks && self->changed) {
        wires_settle(&self->wires, bus, self->ticks * self->tick_s);
    }
    self->ticks = ticks;
    return true;
}

static bool take_word(vcd_state *self, bus_traffic *bus, const char *word, error *err)
{
    if (self->vector_level) {
        change(self, self->vector_level, word);
        self->vector_level = '\0';
    } else if (self->section != IN_NOTHING) {
        if (!strcmp(word, "$end")) {
            return end_section(self, bus, err);
        }
        take_section_word(self, word);
    } else if (word[0] == '$') {
        return begin_section(self, word, err);
    } else if (!self->defined) {
        return FAIL(err, "'%.40s' stands before $enddefinitions, and in no section", word);
    } else if (word[0] == '#') {
        return take_time(self, bus, word, err);
    } else if (strchr("bBrRsS", word[0])) {
        self->vector_level = word[strlen(word) - 1];
    } else if (strchr("01xXzZuUwWlLhH-", word[0]) && word[1]) {
        change(self, word[0], word + 1);
    } else {
        return FAIL(err, "'%.40s' is neither a time nor a value change", word);
    }
    return true;
}

static bool read_line(void *state, bus_traffic *bus, char *line, error *err)
{
    for (const char *word = text_next_word(&line); word; word = text_next_word(&line)) {
        if (!take_word(state, bus, word, err)) {
            return false;
        }
    }
    return true;
}

static bool end(void *state, bus_traffic *bus, error *err)
{
    vcd_state *self = state;
    if (!self->defined) {
        return FAIL(err, "it ends before $enddefinitions; export it again");
    }
    wires_settle(&self->wires, bus, self->ticks * self->tick_s);
    return true;
}

const capture_format vcd_format = {"a VCD", recognises, sizeof(vcd_state), read_line, end};
