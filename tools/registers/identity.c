#include "tools/registers/identity.h"

#include <stdio.h>
#include <string.h>

/* A part of a live chip's registers may well be all alike, but not against this many resets. */
enum { DEAD_BUS_REGISTERS = 6 };

static bool was_read(tvpemu_model model, const register_dump *dump, unsigned address,
                     tvpemu_register_info *info)
{
    return dump->state[address] == DUMP_READ &&
           tvpemu_describe_register(model, (uint8_t)address, info, sizeof *info);
}

static bool is_dead_bus(tvpemu_model model, const register_dump *dump, uint8_t *level)
{
    unsigned values = 0;
    unsigned unlikely = 0;
    for (unsigned i = 0; i < DUMP_REGISTERS; i++) {
        tvpemu_register_info info;
        if (dump->state[i] != DUMP_READ) {
            continue;
        }
        if (values++ && dump->value[i] != *level) {
            return false;
        }
        *level = dump->value[i];
        if (was_read(model, dump, i, &info) && info.has_reset && info.reset != *level) {
            unlikely += info.identifies && values > 1 ? DEAD_BUS_REGISTERS : 1;
        }
    }
    return unlikely >= DEAD_BUS_REGISTERS && (*level == 0x00 || *level == 0xFF);
}

typedef struct {
    unsigned read;
    unsigned wrong;
    char text[128]; /* "80h is 00h and not 51h", for each of those */
} id_match;

static id_match match_id(tvpemu_model model, const register_dump *dump)
{
    id_match match = {0};
    for (unsigned i = 0; i < DUMP_REGISTERS; i++) {
        tvpemu_register_info info;
        if (!was_read(model, dump, i, &info) || !info.identifies) {
            continue;
        }
        match.read++;
        if (dump->value[i] != info.reset) {
            const size_t used = strlen(match.text);
            snprintf(match.text + used, sizeof match.text - used, "%s%02Xh is %02Xh and not %02Xh",
                     match.wrong++ ? ", " : "", i, dump->value[i], info.reset);
        }
    }
    return match;
}

bool identity_check(tvpemu_model model, const register_dump *dump, error *why)
{
    const char *title = tvpemu_describe(model)->title;
    const id_match own = match_id(model, dump);
    uint8_t level = 0;
    if (is_dead_bus(model, dump, &level)) {
        return FAIL(why,
                    "every register reads %02Xh, so this is a dead bus, or another device, and not "
                    "a %s's settings; %s",
                    level, title,
                    level ? "nothing pulled SDA low: check the bus, the address, the power, RESETB "
                            "and the power-down pin"
                          : "SDA may be stuck low: check its pull-up, the bus and the address");
    }
    if (own.read && !own.wrong) {
        return true;
    }
    for (tvpemu_model other = 0; tvpemu_describe(other); other++) {
        const id_match match = match_id(other, dump);
        if (match.read && !match.wrong) {
            return FAIL(why,
                        "this was read as a %s's listing, but it has a %s's ID; give --chip %s",
                        title, tvpemu_describe(other)->title, tvpemu_describe(other)->name);
        }
    }
    return !own.wrong || FAIL(why,
                              "this is another device's listing, for the ID is not a %s's: %s; "
                              "check the bus and the address",
                              title, own.text);
}
