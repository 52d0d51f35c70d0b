#include "tools/registers/diagnose.h"

#include "board/report/summary.h"
#include "tools/registers/identity.h"

enum { SETTLE_NS = 1000000 };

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

/* This chip has no signal, so only what is due to a register counts. */
static void print_reasons(FILE *out, const board *self)
{
    tvpemu_reason reason;
    for (unsigned i = 0; tvpemu_reason_at(self->chip, i, &reason, sizeof reason); i++) {
        if (reason.address >= 0) {
            summary_reason(out, &reason, "");
        }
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
        load_settings(&self, model, dump);
        print_reasons(out, &self);
    }
    tvpemu_bus_destroy(self.bus);
    tvpemu_destroy(self.chip);
}
