/* The datasheet checks that every chip shares, driven by its register table. */
#include "emu/chip.h"

/* Edges fall on clocks, so an interval may measure one clock short. */
enum { TIMING_SLACK_NS = 40 };

static const emu_rule reserved_register = {
    .id = EMU_RESERVED_REGISTER,
    .problem = "a reserved register was written",
    .fix = "leave it alone, and split any burst that runs across it",
};

static const emu_rule read_only = {
    .id = EMU_READ_ONLY_WRITE,
    .problem = "a read-only register was written",
    .fix = "remove the write, or check its subaddress",
};

static const emu_rule reserved_bits = {
    .id = EMU_RESERVED_BITS,
    .problem = "reserved bits were changed",
    .fix = "write the bits that belong to no field with their reset values",
};

static const emu_rule reserved_value = {
    .id = EMU_RESERVED_VALUE,
    .problem = "a field was given a reserved value",
    .fix = "use one of the values that the datasheet lists for it",
};

static const struct {
    const char *problem;
    const char *fix;
} timing_texts[I2C_LIMIT_COUNT] = {
    [I2C_BUS_FREE] = {"the bus was free for less than 1.3 us between STOP and START",
                      "wait longer after STOP"},
    [I2C_START_SETUP] = {"SCL was high for less than 0.6 us before a START",
                         "wait longer between raising SCL and lowering SDA"},
    [I2C_START_HOLD] = {"SCL fell less than 0.6 us after a START",
                        "wait longer between lowering SDA and lowering SCL"},
    [I2C_STOP_SETUP] = {"SCL was high for less than 0.6 us before a STOP",
                        "wait longer between raising SCL and raising SDA"},
    [I2C_DATA_SETUP] = {"SDA changed less than 100 ns before SCL rose",
                        "set SDA earlier in the low half of SCL"},
    [I2C_CLOCK_PERIOD] = {"SCL ran faster than 400 kHz", "slow the bus to 400 kHz or less"},
};

void emu_report(emu_core *core, const emu_rule *rule, int address, int value)
{
    tvpemu_chip *chip = (tvpemu_chip *)core;
    const char *section = rule->section;
    if (!section && address != EMU_NONE) {
        section = regs_describe(core->model->registers, (uint8_t)address).section;
    }
    const tvpemu_finding finding = {
        .time_ns = tvpemu_time_ns(chip),
        .address = (int16_t)address,
        .field = rule->field,
        .section = section ? section : core->model->sections.registers,
        .problem = rule->problem,
        .fix = rule->fix,
        .value = (int16_t)value,
    };
    const tvpemu_finding *first = emu_findings_add(&chip->findings, rule->id, finding);
    if (first) {
        emu_show_finding(chip, first);
    }
}

void emu_report_in(tvpemu_chip *chip, const emu_rule *rule, const char *section)
{
    emu_rule cited = *rule;
    cited.section = section;
    emu_report(&chip->core, &cited, EMU_NONE, EMU_NONE);
}

void emu_check_write(tvpemu_chip *chip, const regs_register *row, uint8_t address, uint8_t value)
{
    regs_verdict verdict = regs_check_write(row, value);
    if (verdict.reserved_register) {
        emu_report(&chip->core, &reserved_register, address, value);
    }
    if (verdict.read_only) {
        emu_report(&chip->core, &read_only, address, value);
    }
    if (verdict.reserved_bits) {
        emu_report(&chip->core, &reserved_bits, address, value);
    }
    for (const regs_field *field = row->fields; verdict.reserved_values && field->name; field++) {
        if (verdict.reserved_values & regs_mask_of(field->bits)) {
            emu_rule rule = reserved_value;
            rule.field = field->name;
            emu_report(&chip->core, &rule, address, value);
        }
    }
}

void emu_check_timing(tvpemu_chip *chip, i2c_edge edge)
{
    unsigned broken =
        i2c_timing_edge(&chip->port.timing, edge, tvpemu_time_ns(chip), TIMING_SLACK_NS);
    for (unsigned limit = 0; broken >> limit; limit++) {
        if (broken >> limit & 1) {
            const emu_rule rule = {.id = EMU_BUS_TIMING,
                                   .problem = timing_texts[limit].problem,
                                   .fix = timing_texts[limit].fix};
            emu_report_in(chip, &rule, chip->core.model->sections.bus_timing);
        }
    }
}

void tvpemu_review(tvpemu_chip *chip)
{
    if (chip->review_lines && chip->core.model->binding->review) {
        chip->core.model->binding->review(&chip->core);
    }
    chip->review_lines = 0;
}

const tvpemu_finding *tvpemu_finding_at(const tvpemu_chip *chip, unsigned index)
{
    return index < chip->findings.count ? &chip->findings.entry[index] : NULL;
}

tvpemu_result tvpemu_silence(tvpemu_chip *chip, const char *finding_name)
{
    bool known = chip && finding_name && emu_findings_silence(&chip->findings, finding_name);
    return known ? TVPEMU_OK : TVPEMU_ERROR_ARGUMENT;
}
