#include "board/session/settings.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/session/names.h"
#include "util/number.h"

#define AT(member) offsetof(session_options, member)

static bool take_chip(void *target, const char *value, error *err)
{
    chip_choice *chip = target;
    chip->given = true;
    return find_model(value, &chip->model, err);
}

static bool take_kernels(void *target, const char *value, error *err)
{
    return find_kernels(value, target, err);
}

static bool take_strap(void *target, const char *value, error *err)
{
    uint64_t level = 0;
    const bool ok = parse_count(value, 0, 1, &level, err);
    *(bool *)target = level;
    return ok;
}

bool parse_crystal_error(const char *text, int64_t *error_ppb, error *err)
{
    static const number_unit units[] = {{"", 1e3}, {"ppm", 1e3}, {NULL, 0}};
    double ppb = 0;
    if (!parse_quantity(text, units, "an error in ppm, such as -80", &ppb, NULL, err)) {
        return false;
    }
    if (!(fabs(ppb) <= TVPEMU_MAX_CRYSTAL_ERROR_PPB)) {
        return FAIL(err, "'%s' is over the limit of %d ppm either way", text,
                    TVPEMU_MAX_CRYSTAL_ERROR_PPB / 1000);
    }
    *error_ppb = llround(ppb);
    return true;
}

static bool take_crystal(void *target, const char *value, error *err)
{
    crystal_choice *crystal = target;
    crystal->given = true;
    return parse_crystal_error(value, &crystal->error_ppb, err);
}

bool parse_register_write(const char *text, tvpemu_write *write, error *err)
{
    char address[32];
    const size_t length = strcspn(text, "=");
    if (!text[length] || length >= sizeof address) {
        return FAIL(err, "'%s' is not a register and a value in hex, such as 09=8c", text);
    }
    snprintf(address, sizeof address, "%.*s", (int)length, text);
    return parse_hex_byte(address, &write->address, err) &&
           parse_hex_byte(text + length + 1, &write->value, err);
}

static bool take_set(void *target, const char *value, error *err)
{
    write_list *sets = target;
    if (sets->count == OPTION_LIST_MAX) {
        return FAIL(err, "given more than the limit of %d times; use a script", OPTION_LIST_MAX);
    }
    return parse_register_write(value, &sets->items[sets->count++], err);
}

static bool take_silence(void *target, const char *value, error *err)
{
    const char *name = NULL;
    return find_finding(value, &name, err) && option_append(target, name, err);
}

const option_group chip_group = {
    .rows =
        (const option_row[]){
            {"chip", "CHIP",
             "the chip to emulate; 'tvpemu regs --chips' lists them, the default first", take_chip,
             0, 0},
            {0},
        },
};

const option_group kernels_group = {
    .rows =
        (const option_row[]){
            {"kernels", "best|scalar|avx2|avx512|neon",
             "the vector instructions to use; all give the same output (default: $TVPEMU_KERNELS, "
             "or "
             "best)",
             take_kernels, 0, 0},
            {0},
        },
};

const option_group checking_group = {
    .title = "Checking",
    .rows =
        (const option_row[]){
            {"strict", NULL, "fail if any datasheet rule is broken", option_flag, AT(strict), 0},
            {"silence", "FINDING", "ignore the findings of this name; repeatable", take_silence,
             AT(silenced), 0},
            {"trace", NULL, "show each access on standard error, with its time and names",
             option_flag, AT(trace), 0},
            {"trace-file", "FILE", "write that trace to a file", option_text, AT(trace_path), 0},
            {"record", "FILE", "save the run as a script that replays to the same bytes",
             option_text, AT(record_path), 0},
            {"report", "FILE", "write the summary as JSON", option_text, AT(report_path), 0},
            {"quiet", NULL, "print only warnings and failures", option_flag, AT(quiet), 'q'},
            {0},
        },
};

const option_group session_group = {
    .title = "Chip",
    .rows =
        (const option_row[]){
            {"set", "RR=VV", "write a register over I2C at the start, in hex; repeatable", take_set,
             AT(sets), 0},
            {"frames", "N", "stop after N frame times from reset", option_count, AT(frames), 0},
            {"i2csel", "0|1", "the address strap (default 0)", take_strap, AT(i2csel), 0},
            {"crystal-error", "PPM", "how fast the chip's crystal runs (default 0)", take_crystal,
             AT(crystal), 0},
            {0},
        },
    .includes =
        (const option_include[]){
            {.group = &chip_group, .offset = AT(chip)},
            {.group = &kernels_group, .offset = AT(kernels)},
            {0},
        },
};
