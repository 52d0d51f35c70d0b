/* Decodes I2C from the levels of named wires, and passes RESETB and PDN on if they are there. */
#ifndef TOOLS_IMPORT_WIRES_H
#define TOOLS_IMPORT_WIRES_H

#include "tools/import/traffic.h"

typedef enum { WIRE_SCL, WIRE_SDA, WIRE_RESETB, WIRE_PDN, WIRE_COUNT } wire_role;

/* For SCL: none, scl_oe, i2c_scl and scl. */
typedef enum { MATCH_NONE, MATCH_PART, MATCH_END, MATCH_WHOLE } wire_match;

/* Starts as all zeros. */
typedef struct {
    wire_match matches[WIRE_COUNT]; /* of the wire that has each role */
    char names[200];                /* of all that were offered, for a message */
    bool begun;
    bool low[WIRE_COUNT]; /* the caller sets these, and then calls wires_settle */
    bool was_low[WIRE_COUNT];
    unsigned bits;
    unsigned shift;
    double first_bit_s;
} wire_decoder;

/* The role that a wire takes over by its name, or WIRE_COUNT. `path` includes its scopes. */
wire_role wires_offer(wire_decoder *self, const import_options *options, const char *name,
                      const char *path);
/* Fails unless SCL and SDA were among them. */
bool wires_check(const wire_decoder *self, error *err);
/* The levels in `low` hold from this time on. */
void wires_settle(wire_decoder *self, bus_traffic *bus, double time_s);

#endif
