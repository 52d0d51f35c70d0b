#include "tools/import/wires.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

static bool ends_with_name(const char *path, const char *name)
{
    const size_t before = strlen(path) - strlen(name);
    return text_ends_with(path, name) && (before == 0 || path[before - 1] == '.');
}

/* As in scl_in or SCL1, but not SCLK. */
static wire_match match_part(const char *name, const char *word)
{
    const char *found = strcasestr(name, word);
    return found && !isalpha((unsigned char)found[strlen(word)]) ? MATCH_PART : MATCH_NONE;
}

wire_role wires_offer(wire_decoder *self, const import_options *options, const char *name,
                      const char *path)
{
    static const char *const usual[WIRE_COUNT] = {"SCL", "SDA", "RESETB", "PDN"};
    const char *given[WIRE_COUNT] = {options->scl, options->sda};
    const size_t used = strlen(self->names);
    snprintf(self->names + used, sizeof self->names - used, "%s%s", used ? ", " : "", name);
    for (wire_role role = WIRE_SCL; role < WIRE_COUNT; role++) {
        wire_match match = MATCH_NONE;
        if (ends_with_name(path, given[role] ? given[role] : usual[role]) ||
            (role == WIRE_PDN && !strcasecmp(name, "PWDN"))) {
            match = MATCH_WHOLE;
        } else if (role <= WIRE_SDA && !given[role]) {
            match = text_ends_with(name, usual[role]) ? MATCH_END : match_part(name, usual[role]);
        }
        if (match > self->matches[role]) {
            self->matches[role] = match;
            return role;
        }
    }
    return WIRE_COUNT;
}

bool wires_check(const wire_decoder *self, error *err)
{
    return (self->matches[WIRE_SCL] && self->matches[WIRE_SDA]) ||
           FAIL(err, "no wire is named as %s; choose with --scl NAME and --sda NAME from: %s",
                self->matches[WIRE_SCL] ? "SDA" : "SCL", self->names);
}

/* The rate is measured within a byte, since a slave stretches the clock between them. */
static void take_bit(wire_decoder *self, bus_traffic *bus, double time_s)
{
    if (self->bits == 8) {
        traffic_answer(bus, self->low[WIRE_SDA]);
        self->bits = 0;
        return;
    }
    self->first_bit_s = self->bits == 0 ? time_s : self->first_bit_s;
    self->shift = self->shift << 1 | !self->low[WIRE_SDA];
    if (++self->bits == 8) {
        traffic_byte(bus, (uint8_t)self->shift);
        traffic_bit_time(bus, (time_s - self->first_bit_s) / 7);
    }
}

static void pass_pin(const wire_decoder *self, bus_traffic *bus, double time_s, wire_role role,
                     tvpemu_pin pin)
{
    if (self->matches[role] && (!self->begun || self->low[role] != self->was_low[role])) {
        writer_pin(&bus->writer, self->begun ? time_s : NAN, pin, !self->low[role]);
    }
}

/* When both wires change in one sample, SDA is taken to have changed while SCL was low. */
void wires_settle(wire_decoder *self, bus_traffic *bus, double time_s)
{
    pass_pin(self, bus, time_s, WIRE_PDN, TVPEMU_PIN_PDN);
    pass_pin(self, bus, time_s, WIRE_RESETB, TVPEMU_PIN_RESETB);
    const bool clock_high = self->begun && !self->low[WIRE_SCL];
    if (clock_high && self->was_low[WIRE_SCL]) {
        take_bit(self, bus, time_s);
    } else if (clock_high && self->low[WIRE_SDA] != self->was_low[WIRE_SDA]) {
        self->bits = 0;
        if (self->low[WIRE_SDA]) {
            traffic_start(bus, time_s);
        } else {
            traffic_stop(bus);
        }
    }
    memcpy(self->was_low, self->low, sizeof self->low);
    self->begun = true;
    bus->end_s = time_s;
}
