#include "tools/registers/reference.h"

#include <string.h>

#include "board/report/trace.h"
#include "tools/registers/diagnose.h"

enum { BITS_TEXT_BYTES = 8 };

static const char *bits_of(const tvpemu_field_info *field, char text[BITS_TEXT_BYTES])
{
    const unsigned low = (unsigned)__builtin_ctz(field->mask) & 7;
    const unsigned high = (31U - (unsigned)__builtin_clz(field->mask)) & 7;
    snprintf(text, BITS_TEXT_BYTES, high == low ? "%u" : "%u:%u", high, low);
    return text;
}

static const char *access_of(const tvpemu_register_info *info)
{
    return !info->write_mask ? "read only" : !info->read_mask ? "write only" : "read and write";
}

static bool is_reserved(const tvpemu_field_info *field, unsigned value)
{
    return field->writable &&
           (value > field->maximum || (value < 16 && field->reserved_values >> value & 1));
}

static void print_field(FILE *out, const tvpemu_register_info *info, const tvpemu_field_info *field,
                        const uint8_t *value)
{
    char bits[BITS_TEXT_BYTES];
    if (!value) {
        fprintf(out, "     %-4s %s: %s\n", bits_of(field, bits), field->name, field->meaning);
        return;
    }
    const unsigned held = field_value(field, *value);
    const bool changed = info->has_reset && held != field_value(field, info->reset);
    fprintf(out, "   %c %-4s %s = %u%s  [%s]\n", changed ? '*' : ' ', bits_of(field, bits),
            field->name, held, is_reserved(field, held) ? " (reserved)" : "", field->meaning);
}

void reference_register(FILE *out, tvpemu_model model, uint8_t address, const uint8_t *value)
{
    tvpemu_register_info info;
    fprintf(out, "%02Xh", address);
    if (value) {
        fprintf(out, " = %02Xh", *value);
    }
    if (!tvpemu_describe_register(model, address, &info, sizeof info)) {
        fputs("  reserved\n", out);
        return;
    }
    fprintf(out, "  %s (section %s; %s", info.name, info.section, access_of(&info));
    if (info.has_reset) {
        fprintf(out, "; reset %02Xh", info.reset);
    }
    fputs(")\n", out);
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(model, address, i, &field, sizeof field); i++) {
        print_field(out, &info, &field, value);
    }
}

bool reference_search(FILE *out, tvpemu_model model, const char *part)
{
    bool found = false;
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        tvpemu_register_info info;
        tvpemu_field_info field;
        if (!tvpemu_describe_register(model, (uint8_t)address, &info, sizeof info)) {
            continue;
        }
        bool matches = strcasestr(info.name, part);
        for (unsigned i = 0;
             tvpemu_describe_field(model, (uint8_t)address, i, &field, sizeof field); i++) {
            matches |= strcasestr(field.name, part) != NULL;
        }
        if (matches) {
            reference_register(out, model, (uint8_t)address, NULL);
        }
        found |= matches;
    }
    return found;
}

void reference_dump(FILE *out, tvpemu_model model, const register_dump *dump)
{
    fprintf(out, "%s. A star marks a field that is not at its reset value.\n",
            tvpemu_describe(model)->title);
    for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
        tvpemu_register_info info;
        if (!tvpemu_describe_register(model, (uint8_t)address, &info, sizeof info) ||
            !info.read_mask) {
            continue;
        }
        if (dump->state[address] == DUMP_READ) {
            reference_register(out, model, (uint8_t)address, &dump->value[address]);
        } else if (dump->state[address] == DUMP_FAILED) {
            fprintf(out, "%02Xh = XX   %s: the read failed\n", address, info.name);
        }
    }
    diagnose_dump(out, model, dump);
}

static void print_connections(FILE *out, tvpemu_model model)
{
    const tvpemu_model_info *info = tvpemu_describe(model);
    fprintf(out, "I2C address %02Xh or %02Xh, %u-bit bus, inputs", info->i2c_address[0],
            info->i2c_address[1], info->bus_bits);
    for (unsigned i = 0; tvpemu_input_name(model, i); i++) {
        fprintf(out, " %s", tvpemu_input_name(model, i));
    }
}

void reference_chips(FILE *out)
{
    for (tvpemu_model model = 0; tvpemu_describe(model); model++) {
        const tvpemu_model_info *info = tvpemu_describe(model);
        fprintf(out, "%-11s revision %u, ", info->name, (unsigned)info->revision);
        print_connections(out, model);
        fputc('\n', out);
    }
}

static void print_cell(FILE *out, const char *text)
{
    for (; *text; text++) {
        fprintf(out, "%s%c", strchr("|*<", *text) ? "\\" : "", *text);
    }
    fputs(" |", out);
}

static void print_rows(FILE *out, tvpemu_model model, uint8_t address,
                       const tvpemu_register_info *info)
{
    char reset[16] = "";
    if (info->has_reset) {
        snprintf(reset, sizeof reset, ", reset %02Xh", info->reset);
    }
    fprintf(out, "| **%02Xh** | | **%s** | Section %s, %s%s |\n", address, info->name,
            info->section, access_of(info), reset);
    tvpemu_field_info field;
    for (unsigned i = 0; tvpemu_describe_field(model, address, i, &field, sizeof field); i++) {
        char bits[BITS_TEXT_BYTES];
        fprintf(out, "| | %s | `%s` | ", bits_of(&field, bits), field.name);
        print_cell(out, field.meaning);
        fputc('\n', out);
    }
}

void reference_markdown(FILE *out)
{
    fputs(
        "# Registers\n\n`make register-reference` writes this page from the chips' tables. "
        "Addresses that are not listed are\nreserved. [fidelity.md](fidelity.md) lists the fields "
        "that are stored but have no effect.\n",
        out);
    for (tvpemu_model model = 0; tvpemu_describe(model); model++) {
        fprintf(out, "\n## %s\n\nSections are those of the %s.\n", tvpemu_describe(model)->title,
                tvpemu_describe(model)->datasheet);
        print_connections(out, model);
        fputs(".\n\n| Address | Bits | Name | Meaning |\n|---|---|---|---|\n", out);
        for (unsigned address = 0; address < DUMP_REGISTERS; address++) {
            tvpemu_register_info info;
            if (tvpemu_describe_register(model, (uint8_t)address, &info, sizeof info)) {
                print_rows(out, model, (uint8_t)address, &info);
            }
        }
    }
}
