/* The verdict on the picture, and the reasons for it. */
#include <string.h>

#include "emu/diagnosis/words.h"

/* Goes through the reasons until it has passed `skip` of them. */
typedef struct {
    unsigned skip;
    tvpemu_reason *reason;
} search;

size_t emu_diagnosis_size(const emu_model *model)
{
    return sizeof(emu_diagnosis) + model->binding_size;
}

static emu_symptoms roots_of(emu_symptoms symptoms)
{
    emu_keep_root_symptoms(&symptoms);
    return symptoms;
}

static tvpemu_verdict verdict_of(const emu_symptoms *roots)
{
    tvpemu_verdict verdict = TVPEMU_GOOD_PICTURE;
    for (unsigned i = 0; i < EMU_SYMPTOM_COUNT; i++) {
        if (roots->has[i] && emu_symptom_table[i].verdict < verdict) {
            verdict = emu_symptom_table[i].verdict;
        }
    }
    return verdict;
}

tvpemu_verdict tvpemu_judge(const tvpemu_chip *chip)
{
    if (!chip) {
        return TVPEMU_NO_PICTURE;
    }
    const emu_evidence evidence = emu_gather_evidence(chip);
    const emu_symptoms roots = roots_of(emu_examine(&evidence, &chip->core));
    return verdict_of(&roots);
}

static bool is_wanted(search *wanted)
{
    return wanted->skip-- == 0;
}

/* At its reset values a chip locks to any signal that is on the input selected then. */
static bool needs_writes_to_lock(const emu_symptoms *roots)
{
    return roots->has[EMU_SELECTS_WRONG_INPUT];
}

/* Traffic that misses the chip is worth a note even if the reset values give a picture. */
static bool note_contact(const tvpemu_chip *chip, bool needs_writes, search *wanted)
{
    const emu_contact contact = emu_contact_of(chip);
    if (needs_writes ? contact == EMU_IN_CONTACT : contact != EMU_UNADDRESSED) {
        return false;
    }
    emu_describe_contact(chip, TVPEMU_GOOD_PICTURE, wanted->reason);
    wanted->reason->fix[0] = '\0';
    return is_wanted(wanted);
}

/* A driver that has not reached the chip is told that, and not what to write. */
static bool search_symptoms(emu_inquiry *inquiry, const emu_symptoms *roots, search *wanted)
{
    const tvpemu_chip *chip = inquiry->evidence->chip;
    const emu_contact contact = emu_contact_of(chip);
    tvpemu_reason *reason = wanted->reason;
    bool asked_for_writes = false;
    for (emu_symptom symptom = 0; symptom < EMU_SYMPTOM_COUNT; symptom++) {
        if (!roots->has[symptom] || !inquiry->remaining.has[symptom]) {
            continue;
        }
        emu_blame(inquiry, symptom);
        emu_describe_symptom(inquiry, symptom, reason);
        emu_close_blame(inquiry, reason->change_count);
        if (symptom == EMU_SENDS_NO_SYNCS && !inquiry->remaining.has[EMU_NEEDS_SYNC_PINS]) {
            emu_offer_sync_pins(chip, reason);
        }
        const bool in_vain = reason->change_count && contact > EMU_UNTRIED;
        const bool told = in_vain && asked_for_writes;
        asked_for_writes |= reason->change_count != 0;
        if (in_vain) {
            emu_describe_contact(chip, reason->verdict, reason);
            reason->prevents_lock = needs_writes_to_lock(roots);
        }
        if (!told && is_wanted(wanted)) {
            return true;
        }
    }
    const bool told = asked_for_writes && contact > EMU_UNTRIED;
    return !told && note_contact(chip, asked_for_writes, wanted);
}

static bool find_reason(const tvpemu_chip *chip, search wanted)
{
    const emu_evidence evidence = emu_gather_evidence(chip);
    const emu_symptoms symptoms = emu_examine(&evidence, &chip->core);
    const emu_symptoms roots = roots_of(symptoms);
    if (!memchr(roots.has, true, sizeof roots.has)) {
        return note_contact(chip, false, &wanted);
    }
    emu_inquiry inquiry;
    emu_open_inquiry(&inquiry, &evidence, &symptoms);
    return search_symptoms(&inquiry, &roots, &wanted);
}

bool tvpemu_reason_at(const tvpemu_chip *chip, unsigned index, tvpemu_reason *reason,
                      size_t reason_size)
{
    tvpemu_reason ours;
    return chip && find_reason(chip, (search){index, &ours}) &&
           emu_export(reason, reason_size, &ours, sizeof ours);
}
