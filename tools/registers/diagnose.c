#include "tools/registers/diagnose.h"

#include <string.h>

#include "board/report/summary.h"
#include "board/signals/gen/gen.h"
#include "tools/registers/identity.h"

enum { SETTLE_NS = 1000000, RASTER_NS = 80000000, UNLOCK_NS = 30000000 };

typedef struct {
    tvpemu_chip *chip;
    tvpemu_bus *bus;
    uint8_t device;
} board;

static void write_register(const board *self, uint8_t address, uint8_t value)
{
    tvpemu_i2c_write_registers(self->bus, self->device, address, &value, 1);
}

static void load_settings(const board *self, tvpemu_model model, const register_dump *dump)
{
    for (unsigned i = 0; i < DUMP_REGISTERS; i++) {
        const uint8_t address = (uint8_t)i;
        tvpemu_register_info info;
        if (dump->state[i] == DUMP_READ &&
            tvpemu_describe_register(model, address, &info, sizeof info) && info.has_reset &&
            !info.is_port && info.write_mask & info.read_mask) {
            write_register(self, address, dump->value[i]);
        }
    }
    tvpemu_bus_wait(self->bus, SETTLE_NS);
}

/* What the listing leaves out is taken to be as in a working set-up. */
static void start_up(const board *self, tvpemu_model model)
{
    tvpemu_bus_wait(self->bus, tvpemu_describe(model)->ready_ns);
    for (unsigned i = 0; tvpemu_startup_write(model, i); i++) {
        write_register(self, tvpemu_startup_write(model, i)->address,
                       tvpemu_startup_write(model, i)->value);
    }
}

/* Whether the listing has a status bit of this name, and it is at `level`. */
static bool shows(tvpemu_model model, const register_dump *dump, const char *name, bool level)
{
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        tvpemu_field_info field;
        for (unsigned i = 0;
             dump->state[address] == DUMP_READ &&
             tvpemu_describe_field(model, (uint8_t)address, i, &field, sizeof field);
             i++) {
            if (!field.writable && strcmp(field.name, name) == 0) {
                return ((dump->value[address] & field.mask) != 0) == level;
            }
        }
    }
    return false;
}

/* Some settings mean one thing on 525 lines and another on 625. A chip keeps its last raster. */
static void take_625_lines(const board *self, tvpemu_model model)
{
    const unsigned input = tvpemu_route_at(model, 0)->input[0];
    source *signal = NULL;
    error err;
    if (gen_open_text("--standard pal --pattern flat", model, &signal, &err)) {
        tvpemu_plug(self->chip, input, &signal->wire[0]);
        tvpemu_bus_wait(self->bus, RASTER_NS);
        tvpemu_unplug(self->chip, input);
        tvpemu_bus_wait(self->bus, UNLOCK_NS);
    }
    source_close(signal);
}

/* This chip has no signal, so only what is due to a register counts. Returns whether any of that
 * prevents lock. */
static bool print_reasons(FILE *out, const board *self)
{
    bool prevents_lock = false;
    tvpemu_reason reason;
    for (unsigned i = 0; tvpemu_reason_at(self->chip, i, &reason, sizeof reason); i++) {
        if (reason.address >= 0) {
            summary_reason(out, &reason, "");
            prevents_lock |= reason.prevents_lock;
        }
    }
    return prevents_lock;
}

static void print_lock(FILE *out, const board *self, tvpemu_model model, const register_dump *dump)
{
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(self->chip, &status);
    const char *input = tvpemu_input_name(model, status.input);
    if (shows(model, dump, "horizontal_lock", false)) {
        summary_line(out, "Note", "the status shows no horizontal lock; check the signal on %s",
                     input);
    } else if (shows(model, dump, "vertical_lock", false)) {
        summary_line(
            out, "Note",
            "the status shows no vertical lock; check the signal on %s, and any forced standard",
            input);
    } else if (shows(model, dump, "color_lock", false) && status.kind != TVPEMU_COMPONENT) {
        summary_line(out, "Note",
                     "the status shows no colour lock; the signal on %s may be monochrome, or its "
                     "standard masked or not the forced one",
                     input);
    }
}

void diagnose_dump(FILE *out, tvpemu_model model, const register_dump *dump)
{
    error why;
    if (!identity_check(model, dump, &why)) {
        return;
    }
    board self = {.device = tvpemu_describe(model)->i2c_address[0]};
    if (!tvpemu_create(&(tvpemu_options){.size = sizeof(tvpemu_options), .model = model},
                       &self.chip) &&
        !tvpemu_bus_create(NULL, &self.bus) && !tvpemu_bus_attach(self.bus, self.chip)) {
        start_up(&self, model);
        if (shows(model, dump, "field_rate", true)) {
            take_625_lines(&self, model);
        }
        load_settings(&self, model, dump);
        if (!print_reasons(out, &self)) {
            print_lock(out, &self, model, dump);
        }
    }
    tvpemu_bus_destroy(self.bus);
    tvpemu_destroy(self.chip);
}
