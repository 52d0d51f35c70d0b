/* What vhdl/tvpemu.vhd needs besides tvpemu_hdl.h: pins as std_ulogic, and instances by name. */
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "hdl/host/instance.h"

/* IEEE 1164's order. GHDL keeps each in a byte. */
enum { LOGIC_0 = 2, LOGIC_1, LOGIC_Z, LOGIC_L = 6, LOGIC_H };

/* Vectors run downto 0, so the top bit comes first. */
typedef struct {
    int32_t period_ns;
    uint8_t pins[HDL_OUTPUTS];
    bool stopped;
} ghdl_clock;

typedef struct {
    uint32_t low;
    uint32_t high;
} ghdl_inputs;

HDL_API hdl_instance *tvpemu_ghdl_find(const char *name);
HDL_API void tvpemu_ghdl_sample(const uint8_t *pins, ghdl_inputs *inputs);
HDL_API void tvpemu_ghdl_step(hdl_instance *self, const ghdl_inputs *inputs, ghdl_clock *result);

static void refuse(const char *name, const char *problem)
{
    fprintf(stderr, "tvpemu: %s has the NAME '%s'; give each its own, and use that\n", problem,
            name);
    for (hdl_instance *each = hdl_newest(); each; each = each->older) {
        tvpemu_board_fail(each->board, NULL);
    }
    exit(TVPEMU_BAD_INPUT);
}

hdl_instance *tvpemu_ghdl_find(const char *name)
{
    hdl_instance *found = NULL;
    for (hdl_instance *each = hdl_newest(); each; each = each->older) {
        if (!strcasecmp(each->name, name)) {
            if (found) {
                refuse(name, "more than one chip");
            }
            found = each;
        }
    }
    if (!found) {
        refuse(name, "no chip");
    }
    return found;
}

void tvpemu_ghdl_sample(const uint8_t *pins, ghdl_inputs *inputs)
{
    *inputs = (ghdl_inputs){0};
    for (unsigned i = 0; i < HDL_INPUTS; i++) {
        inputs->low = inputs->low << 1 | (pins[i] == LOGIC_0 || pins[i] == LOGIC_L);
        inputs->high = inputs->high << 1 | (pins[i] == LOGIC_1 || pins[i] == LOGIC_H);
    }
}

void tvpemu_ghdl_step(hdl_instance *self, const ghdl_inputs *inputs, ghdl_clock *result)
{
    hdl_clock clock;
    tvpemu_hdl_step(self, inputs->low, inputs->high, &clock);
    for (unsigned place = 0; place < HDL_OUTPUTS; place++) {
        result->pins[HDL_OUTPUTS - 1 - place] =
            (uint8_t)(clock.driven >> place & 1 ? LOGIC_0 + (clock.high >> place & 1) : LOGIC_Z);
    }
    result->period_ns = (int32_t)clock.period_ns;
    result->stopped = clock.flags & HDL_STOPPED;
}
