#include "tools/registers/diagnose.h"

#include <string.h>

#include "board/report/summary.h"

enum { SETTLE_NS = 1000000, MAX_CAUSES = 16 };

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
            !info.is_port &&
            (dump->value[i] ^ tvpemu_peek(self->chip, address)) & info.write_mask &
                info.read_mask) {
            write_register(self, address, dump->value[i]);
        }
    }
    tvpemu_bus_wait(self->bus, SETTLE_NS);
}

/* A chip that is set up well still lacks a signal here, so only the causes that are new count. */
static void print_new_causes(FILE *out, const board *self, tvpemu_model model,
                             const register_dump *dump)
{
    const char *usual[MAX_CAUSES];
    unsigned usual_count = 0;
    tvpemu_bus_wait(self->bus, tvpemu_describe(model)->ready_ns);
    for (unsigned i = 0; tvpemu_startup_write(model, i); i++) {
        write_register(self, tvpemu_startup_write(model, i)->address,
                       tvpemu_startup_write(model, i)->value);
    }
    tvpemu_bus_wait(self->bus, SETTLE_NS);
    for (; usual_count < MAX_CAUSES && tvpemu_why_no_picture(self->chip, usual_count);
         usual_count++) {
        usual[usual_count] = tvpemu_why_no_picture(self->chip, usual_count)->name;
    }
    load_settings(self, model, dump);
    for (unsigned i = 0; tvpemu_why_no_picture(self->chip, i); i++) {
        const tvpemu_cause *cause = tvpemu_why_no_picture(self->chip, i);
        bool is_new = true;
        for (unsigned j = 0; j < usual_count; j++) {
            is_new &= strcmp(cause->name, usual[j]) != 0;
        }
        if (is_new) {
            summary_cause(out, cause, "");
        }
    }
}

void diagnose_dump(FILE *out, tvpemu_model model, const register_dump *dump)
{
    board self = {.device = tvpemu_describe(model)->i2c_address[0]};
    if (!tvpemu_create(&(tvpemu_options){.size = sizeof(tvpemu_options), .model = model},
                       &self.chip) &&
        !tvpemu_bus_create(NULL, &self.bus) && !tvpemu_bus_attach(self.bus, self.chip)) {
        print_new_causes(out, &self, model, dump);
    }
    tvpemu_bus_destroy(self.bus);
    tvpemu_destroy(self.chip);
}
