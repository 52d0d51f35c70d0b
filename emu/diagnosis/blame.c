#include "emu/diagnosis/blame.h"

#include <string.h>

static void put(regs_file *file, tvpemu_write write)
{
    file->value[write.address] = write.value;
}

static void find_working_values(const emu_evidence *evidence, regs_file *working)
{
    const emu_core *core = &evidence->chip->core;
    const emu_model *model = core->model;
    regs_reset(working, model->registers);
    for (size_t i = 0; i < model->startup_count; i++) {
        put(working, model->startup[i]);
    }
    /* These let every standard in. A pedestal is the driver's to judge. */
    for (size_t i = 0; i < model->signal_write_count; i++) {
        if (model->signal_writes[i].black == EMU_ANY_BLACK) {
            put(working, model->signal_writes[i].write);
        }
    }
    if (evidence->route->has_prepare) {
        put(working, evidence->route->prepare);
    }
    put(working, evidence->route->select);
    if (model->advice->prefer) {
        model->advice->prefer(core, working);
    }
}

static void add_suspect(emu_inquiry *inquiry, const char *name, unsigned address, uint8_t mask)
{
    if (inquiry->count < EMU_MAX_SUSPECTS) {
        inquiry->suspects[inquiry->count++] =
            (emu_suspect){name, (uint8_t)address, mask, EMU_CLEARED};
    }
}

static void add_fields(emu_inquiry *inquiry, const regs_register *row, unsigned address,
                       uint8_t differences)
{
    for (const regs_field *field = row->fields; field && field->name; field++) {
        if (field->access == REGS_READ_WRITE && differences & regs_mask_of(field->bits)) {
            add_suspect(inquiry, field->name, address, regs_mask_of(field->bits));
        }
    }
}

void emu_open_inquiry(emu_inquiry *inquiry, const emu_evidence *evidence,
                      const emu_symptoms *symptoms)
{
    const emu_core *core = &evidence->chip->core;
    const uint8_t *latch = core->model->advice->latches;
    inquiry->evidence = evidence;
    inquiry->count = 0;
    inquiry->remaining = *symptoms;
    find_working_values(evidence, &inquiry->working);
    for (unsigned address = 0; address <= core->model->advice->last_control; address++) {
        const uint8_t differences =
            core->state.regs.value[address] ^ inquiry->working.value[address];
        if (differences) {
            const regs_register row = regs_describe(core->model->registers, (uint8_t)address);
            add_fields(inquiry, &row, address, differences);
        }
        /* What it last latched may no longer be in the registers, so it is always a suspect. */
        if (latch && *latch && *latch == address) {
            add_suspect(inquiry, NULL, *latch++, 0);
        }
    }
}

/* The write to the register of suspect *next, which is moved on to the next register. False if
 * none of its suspects has a standing from EMU_NEEDED to `last`. */
static bool next_change(const emu_inquiry *inquiry, unsigned *next, emu_standing last,
                        tvpemu_change *change)
{
    const uint8_t address = inquiry->suspects[*next].address;
    uint8_t mended = 0;
    bool wanted = false;
    *change = (tvpemu_change){.address = address};
    for (; *next < inquiry->count && inquiry->suspects[*next].address == address; ++*next) {
        const emu_suspect *suspect = &inquiry->suspects[*next];
        if (suspect->standing != EMU_CLEARED) {
            mended |= suspect->mask;
            wanted |= suspect->standing <= last;
            change->mask |= suspect->standing <= last ? suspect->mask : 0;
        }
    }
    const uint8_t own = inquiry->evidence->chip->core.state.regs.value[address];
    change->value = (uint8_t)((own & ~mended) | (inquiry->working.value[address] & mended));
    return wanted;
}

static emu_core *copy_chip(const tvpemu_chip *chip)
{
    emu_core *trial = &chip->diagnosis->trial;
    *trial = chip->core;
    trial->is_trial = true;
    trial->binding =
        memcpy(chip->diagnosis->trial_binding, chip->core.binding, trial->model->binding_size);
    return trial;
}

/* The symptoms that there would be with every suspect mended that is not CLEARED. */
static emu_symptoms try_changes(const emu_inquiry *inquiry)
{
    emu_core *trial = copy_chip(inquiry->evidence->chip);
    const emu_binding *binding = trial->model->binding;
    for (unsigned next = 0; next < inquiry->count;) {
        tvpemu_change change;
        if (next_change(inquiry, &next, EMU_MENDED, &change)) {
            const regs_register row = regs_describe(trial->model->registers, change.address);
            regs_write(&trial->state.regs, &row, change.address, change.value);
            if (binding->write) {
                binding->write(trial, change.address, change.value);
            }
        }
    }
    memset(&trial->state.setup, 0, sizeof trial->state.setup);
    binding->configure(trial, &trial->state.setup);
    return emu_examine(inquiry->evidence, trial);
}

static void move_all(emu_inquiry *inquiry, emu_standing from, emu_standing to)
{
    for (unsigned i = 0; i < inquiry->count; i++) {
        if (inquiry->suspects[i].standing == from) {
            inquiry->suspects[i].standing = to;
        }
    }
}

/* A fix may leave what is wrong already, and what the working values cannot mend, and no more. */
static bool is_a_fix(const emu_inquiry *inquiry, const emu_symptoms *tried, emu_symptom symptom,
                     const emu_symptoms *at_best)
{
    for (unsigned i = 0; i < EMU_SYMPTOM_COUNT; i++) {
        if (tried->has[i] && !inquiry->remaining.has[i] && !at_best->has[i] &&
            emu_symptom_table[i].verdict != TVPEMU_GOOD_PICTURE) {
            return false;
        }
    }
    return !tried->has[symptom];
}

/* Gives each suspect the driver's value in turn. Returns whether any could keep it. */
static bool clear_suspects(emu_inquiry *inquiry, emu_symptom symptom, const emu_symptoms *at_best)
{
    bool cleared = false;
    for (emu_suspect *suspect = inquiry->suspects; suspect < inquiry->suspects + inquiry->count;
         suspect++) {
        if (suspect->standing == EMU_NEEDED || suspect->standing == EMU_GUILTY) {
            suspect->standing = EMU_CLEARED;
            const emu_symptoms tried = try_changes(inquiry);
            if (is_a_fix(inquiry, &tried, symptom, at_best)) {
                cleared = true;
            } else {
                suspect->standing = tried.has[symptom] ? EMU_GUILTY : EMU_NEEDED;
            }
        }
    }
    return cleared;
}

static bool has_guilty_field(const emu_inquiry *inquiry)
{
    bool found = false;
    for (unsigned i = 0; i < inquiry->count; i++) {
        found |= inquiry->suspects[i].standing == EMU_GUILTY && inquiry->suspects[i].mask;
    }
    return found;
}

void emu_blame(emu_inquiry *inquiry, emu_symptom symptom)
{
    if (emu_symptom_table[symptom].blames_no_register) {
        return;
    }
    move_all(inquiry, EMU_CLEARED, EMU_NEEDED);
    const emu_symptoms at_best = try_changes(inquiry);
    if (at_best.has[symptom]) {
        move_all(inquiry, EMU_NEEDED, EMU_CLEARED);
        return;
    }
    while (clear_suspects(inquiry, symptom, &at_best)) {
    }
    if (!has_guilty_field(inquiry)) {
        /* It takes them all together. */
        move_all(inquiry, EMU_NEEDED, EMU_GUILTY);
        return;
    }
    for (unsigned i = 0; i < inquiry->count; i++) {
        if (inquiry->suspects[i].standing == EMU_GUILTY && !inquiry->suspects[i].mask) {
            inquiry->suspects[i].standing = EMU_NEEDED;
        }
    }
}

uint8_t emu_list_changes(const emu_inquiry *inquiry, tvpemu_change *changes)
{
    uint8_t count = 0;
    for (unsigned next = 0; next < inquiry->count && count < TVPEMU_MAX_CHANGES;) {
        tvpemu_change change;
        if (next_change(inquiry, &next, EMU_GUILTY, &change)) {
            changes[count++] = change;
        }
    }
    return count;
}

void emu_close_blame(emu_inquiry *inquiry, bool mended)
{
    move_all(inquiry, EMU_NEEDED, mended ? EMU_MENDED : EMU_CLEARED);
    move_all(inquiry, EMU_GUILTY, mended ? EMU_MENDED : EMU_CLEARED);
    if (mended) {
        inquiry->remaining = try_changes(inquiry);
    }
}
