/* The list of chips, and what can be known of them without making one. */
#include "emu/chip.h"
#include "emu/chips/dm5150/dm5150.h"
#include "emu/chips/tvp5147/tvp5147.h"
#include "emu/chips/tvp5150/tvp5150.h"

static const emu_model *const models[] = {
    [TVPEMU_TVP5150AM1] = &tvp5150am1_model, [TVPEMU_TVP5150A] = &tvp5150a_model,
    [TVPEMU_TVP5147M1] = &tvp5147m1_model,   [TVPEMU_DM5150] = &dm5150_model,
    [TVPEMU_TVP5151] = &tvp5151_model,
};

unsigned tvpemu_model_count(void)
{
    return EMU_COUNT(models);
}

const emu_model *emu_find_model(tvpemu_model model)
{
    return (unsigned)model < EMU_COUNT(models) ? models[model] : NULL;
}

const tvpemu_model_info *tvpemu_describe(tvpemu_model model)
{
    const emu_model *found = emu_find_model(model);
    return found ? &found->info : NULL;
}

const char *tvpemu_input_name(tvpemu_model model, unsigned input)
{
    const emu_model *found = emu_find_model(model);
    return found && input < found->info.input_count ? found->input_names[input] : NULL;
}

const char *tvpemu_pin_name(tvpemu_model model, tvpemu_pin pin)
{
    const emu_model *found = emu_find_model(model);
    return found && (unsigned)pin < EMU_PIN_COUNT ? found->pin_names[pin] : NULL;
}

bool tvpemu_pin_is_input(tvpemu_model model, tvpemu_pin pin)
{
    return tvpemu_pin_name(model, pin) && emu_find_model(model)->input_pins & TVPEMU_PIN_BIT(pin);
}

const tvpemu_route *tvpemu_route_at(tvpemu_model model, unsigned index)
{
    const emu_model *found = emu_find_model(model);
    return found && index < found->route_count ? &found->routes[index] : NULL;
}

const tvpemu_write *tvpemu_startup_write(tvpemu_model model, unsigned index)
{
    const emu_model *found = emu_find_model(model);
    return found && index < found->startup_count ? &found->startup[index] : NULL;
}

const tvpemu_write *tvpemu_signal_write(tvpemu_model model, tvpemu_standard standard, bool pedestal,
                                        unsigned index)
{
    const emu_model *found = tvpemu_standard_name(standard) ? emu_find_model(model) : NULL;
    for (size_t i = 0; found && i < found->signal_write_count; i++) {
        const emu_signal_write *row = &found->signal_writes[i];
        const bool applies = row->standards >> standard & 1 &&
                             row->black != (pedestal ? EMU_NO_PEDESTAL : EMU_PEDESTAL);
        if (applies && index-- == 0) {
            return &row->write;
        }
    }
    return NULL;
}

static regs_register row_of(tvpemu_model model, uint8_t address)
{
    const emu_model *found = emu_find_model(model);
    return found ? regs_describe(found->registers, address) : (regs_register){0};
}

bool tvpemu_describe_register(tvpemu_model model, uint8_t address, tvpemu_register_info *info,
                              size_t info_size)
{
    const regs_register row = row_of(model, address);
    const tvpemu_register_info ours = {
        .name = row.name,
        .section = row.section,
        .address = address,
        .reset = row.reset,
        .has_reset = !(row.flags & REGS_LIVE),
        .read_mask = regs_readable_mask(&row),
        .write_mask = regs_writable_mask(&row),
        .is_port = row.flags & REGS_PORT,
        .identifies = row.flags & REGS_ID,
    };
    return row.name && emu_export(info, info_size, &ours, sizeof ours);
}

bool tvpemu_describe_field(tvpemu_model model, uint8_t address, unsigned index,
                           tvpemu_field_info *info, size_t info_size)
{
    const regs_register row = row_of(model, address);
    const regs_field *field = row.fields;
    for (unsigned i = 0; field && field->name && i < index; i++) {
        field++;
    }
    if (!field || !field->name) {
        return false;
    }
    const tvpemu_field_info ours = {
        .name = field->name,
        .meaning = field->meaning,
        .mask = regs_mask_of(field->bits),
        .writable = regs_writable_mask(&row) & regs_mask_of(field->bits),
        .reserved_values = field->reserved_values,
        .maximum = field->maximum ? field->maximum : regs_extract(field->bits, UINT8_MAX),
    };
    return emu_export(info, info_size, &ours, sizeof ours);
}
