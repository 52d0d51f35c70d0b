/* The datasheet checks that every chip shares, driven by its register table. */
#include "emu/diagnosis/state.h"

static const emu_rule reserved_register = {
    .id = EMU_RESERVED_REGISTER,
    .problem = "a register that the datasheet reserves, or does not list, was written",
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

/* A register that has just been written may not hold its value yet. */
static void add_changes(const emu_core *core, const emu_rule *rule, tvpemu_finding *finding)
{
    for (const tvpemu_change *mend = rule->mends;
         mend < rule->mends + EMU_MAX_MENDS && (mend->address || mend->mask); mend++) {
        const bool just_written = mend->address == finding->address && finding->value != EMU_NONE;
        const uint8_t own =
            just_written ? (uint8_t)finding->value : core->state.regs.value[mend->address];
        finding->changes[finding->change_count++] = (tvpemu_change){
            mend->address, (uint8_t)((own & ~mend->mask) | (mend->value & mend->mask)), mend->mask};
    }
}

/* `finding` gives the time and the place. */
static void report(tvpemu_chip *chip, const emu_rule *rule, tvpemu_finding finding)
{
    const emu_model *model = chip->core.model;
    const char *section = finding.section ? finding.section : rule->section;
    if (!section && finding.address != EMU_NONE) {
        section = regs_describe(model->registers, (uint8_t)finding.address).section;
    }
    finding.section = section ? section : model->sections.registers;
    finding.field = rule->field;
    finding.problem = rule->problem;
    finding.fix = rule->fix;
    add_changes(&chip->core, rule, &finding);
    const tvpemu_finding *first =
        emu_findings_add(&chip->findings, rule, finding, chip->diagnosis->traffic.transfers);
    if (first) {
        emu_show_finding(chip, first);
    }
}

void emu_report_indirect(emu_core *core, const emu_rule *rule, int address, int value,
                         const char *space, uint32_t indirect)
{
    if (!core->is_trial) {
        tvpemu_chip *chip = (tvpemu_chip *)core;
        report(chip, rule,
               (tvpemu_finding){.time_ns = tvpemu_time_ns(chip),
                                .address = (int16_t)address,
                                .value = (int16_t)value,
                                .indirect_space = space,
                                .indirect_address = indirect});
    }
}

void emu_report(emu_core *core, const emu_rule *rule, int address, int value)
{
    emu_report_indirect(core, rule, address, value, NULL, 0);
}

void emu_report_since(tvpemu_chip *chip, const emu_rule *rule, const char *section,
                      uint64_t time_ns)
{
    report(chip, rule,
           (tvpemu_finding){
               .time_ns = time_ns, .address = EMU_NONE, .value = EMU_NONE, .section = section});
}

void emu_report_in(tvpemu_chip *chip, const emu_rule *rule, const char *section)
{
    emu_report_since(chip, rule, section, tvpemu_time_ns(chip));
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
        emu_rule rule = reserved_bits;
        rule.mends[0] = (tvpemu_change){address, row->reset, regs_reserved_mask(row)};
        emu_report(&chip->core, &rule, address, value);
    }
    for (const regs_field *field = row->fields; verdict.reserved_values && field->name; field++) {
        if (verdict.reserved_values & regs_mask_of(field->bits)) {
            emu_rule rule = reserved_value;
            rule.field = field->name;
            emu_report(&chip->core, &rule, address, value);
        }
    }
}

void emu_check_settings(tvpemu_chip *chip)
{
    if (chip->review_lines && chip->core.model->binding->review) {
        chip->core.model->binding->review(&chip->core);
    }
    chip->review_lines = 0;
}

void tvpemu_review(tvpemu_chip *chip)
{
    if (chip) {
        emu_review_rhythm(chip);
        emu_review_reads(chip);
        emu_review_contact(chip);
        emu_check_settings(chip);
    }
}

const tvpemu_finding *tvpemu_finding_at(const tvpemu_chip *chip, unsigned index)
{
    return chip && index < chip->findings.count ? &chip->findings.entry[index].finding : NULL;
}

tvpemu_result tvpemu_silence(tvpemu_chip *chip, const char *finding_name)
{
    bool known = chip && finding_name && emu_findings_silence(&chip->findings, finding_name);
    return known ? TVPEMU_OK : TVPEMU_ERROR_ARGUMENT;
}
