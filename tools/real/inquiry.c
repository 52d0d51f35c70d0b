#include "tools/real/inquiry.h"

#include <string.h>

#include "board/report/summary.h"
#include "board/report/trace.h"
#include "tools/registers/diagnose.h"
#include "tools/registers/reference.h"

static bool identifies(tvpemu_model model, const tvpemu_register_info *info)
{
    (void)model;
    return info->identifies;
}

/* Lists the registers that are not the model's in `wrong`, which is left empty if all are. */
static bool match_id(const chip_link *link, bool any_rom, char *wrong, size_t size, error *err)
{
    register_dump dump = {0};
    wrong[0] = '\0';
    if (!link_dump(link, identifies, &dump, err)) {
        return false;
    }
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        tvpemu_register_info info;
        if (dump.state[address] == DUMP_READ &&
            tvpemu_describe_register(link->model, (uint8_t)address, &info, sizeof info) &&
            dump.value[address] != info.reset && !(any_rom && strstr(info.name, "ROM"))) {
            const size_t used = strlen(wrong);
            snprintf(wrong + used, size - used, "%s%02Xh reads %02Xh and not %02Xh",
                     used ? ", " : "", address, dump.value[address], info.reset);
        }
    }
    return true;
}

bool inquiry_check_id(const chip_link *link, bool any_rom, error *err)
{
    const char *title = tvpemu_describe(link->model)->title;
    char wrong[160];
    error cause;
    if (!match_id(link, any_rom, wrong, sizeof wrong, &cause)) {
        return FAIL(err,
                    "no %s answers on %s (%.200s); check the bus, the power, RESETB and the "
                    "power-down pin, or give --i2csel for the other address",
                    title, link->path, cause.text);
    }
    if (!wrong[0]) {
        return true;
    }
    char fix[64] = "check the bus and the address";
    chip_link other = *link;
    for (other.model = 0; tvpemu_describe(other.model); other.model++) {
        char others[sizeof wrong];
        if (match_id(&other, false, others, sizeof others, &cause) && !others[0]) {
            snprintf(fix, sizeof fix, "it has another chip's ID, so give --chip %s",
                     tvpemu_describe(other.model)->name);
            break;
        }
    }
    return FAIL(err, "the device at %02Xh on %s is not a %s, for %s. Nothing was written; %s",
                link->address, link->path, title, wrong, fix);
}

static bool find_field(tvpemu_model model, uint8_t address, const char *name,
                       tvpemu_field_info *field)
{
    for (unsigned i = 0; tvpemu_describe_field(model, address, i, field, sizeof *field); i++) {
        if (!strcmp(field->name, name)) {
            return true;
        }
    }
    return false;
}

/* Other live registers are left alone, since reading some of them takes data away. */
static bool shows_signal(tvpemu_model model, const tvpemu_register_info *info)
{
    static const char *const names[] = {"horizontal_lock", "autoswitch", "color_kill_625"};
    tvpemu_field_info field;
    bool found = false;
    for (size_t i = 0; i < sizeof names / sizeof names[0] && !info->has_reset; i++) {
        found |= find_field(model, info->address, names[i], &field);
    }
    return found;
}

static bool status_is_clear(tvpemu_model model, const register_dump *status, const char *name)
{
    tvpemu_field_info field;
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        if (status->state[address] == DUMP_READ &&
            find_field(model, (uint8_t)address, name, &field)) {
            return field_value(&field, status->value[address]) == 0;
        }
    }
    return false;
}

static void explain_lock(FILE *out, tvpemu_model model, const register_dump *status)
{
    if (status_is_clear(model, status, "horizontal_lock")) {
        summary_line(out, "No lock",
                     "the chip finds no sync pulses. Unless a setting below is the "
                     "cause, or it has just been set up, check the source and that "
                     "its input is the one selected.");
    } else if (status_is_clear(model, status, "vertical_lock")) {
        summary_line(out, "No lock",
                     "the chip follows the lines but not the fields. If that "
                     "lasts, check that it is not forced to another standard.");
    } else if (status_is_clear(model, status, "color_lock")) {
        summary_line(out, "No colour",
                     "the chip is locked, but not to a subcarrier. The signal may "
                     "have none, or be of a standard that is masked or not forced.");
    }
}

bool inquiry_explain(const chip_link *link, FILE *out, error *err)
{
    register_dump status = {0};
    register_dump settings = {0};
    if (!link_dump(link, shows_signal, &status, err) ||
        !link_dump(link, link_is_setting, &settings, err)) {
        return false;
    }
    summary_line(out, "Chip", "a real %s at %02Xh on %s", tvpemu_describe(link->model)->title,
                 link->address, link->path);
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        if (status.state[address] == DUMP_READ) {
            reference_register(out, link->model, (uint8_t)address, &status.value[address]);
        }
    }
    explain_lock(out, link->model, &status);
    diagnose_dump(out, link->model, &settings);
    return true;
}
