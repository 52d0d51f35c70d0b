/* The verdict on the picture, and the reasons for it. */
#include <string.h>

#include "emu/diagnosis/words.h"

/* Goes through the reasons until it has passed `skip` of them. */
typedef struct {
    unsigned skip;
    tvpemu_verdict mildest; /* the others do not count */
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
    return wanted->reason->verdict <= wanted->mildest && wanted->skip-- == 0;
}

/* At its reset values a chip locks to any signal that is on the input selected then. */
static bool needs_writes_to_lock(const emu_symptoms *roots)
{
    return roots->has[EMU_SELECTS_WRONG_INPUT];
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
    if (!asked_for_writes || contact == EMU_IN_CONTACT || contact > EMU_UNTRIED) {
        return false;
    }
    emu_describe_contact(chip, TVPEMU_GOOD_PICTURE, reason);
    return is_wanted(wanted);
}

static bool find_reason(const tvpemu_chip *chip, search wanted)
{
    const emu_evidence evidence = emu_gather_evidence(chip);
    const emu_symptoms symptoms = emu_examine(&evidence, &chip->core);
    const emu_symptoms roots = roots_of(symptoms);
    if (verdict_of(&roots) > wanted.mildest || !memchr(roots.has, true, sizeof roots.has)) {
        return false;
    }
    emu_inquiry inquiry;
    emu_open_inquiry(&inquiry, &evidence, &symptoms);
    return search_symptoms(&inquiry, &roots, &wanted);
}

bool tvpemu_reason_at(const tvpemu_chip *chip, unsigned index, tvpemu_reason *reason,
                      size_t reason_size)
{
    tvpemu_reason ours;
    return chip && find_reason(chip, (search){index, TVPEMU_GOOD_PICTURE, &ours}) &&
           emu_export(reason, reason_size, &ours, sizeof ours);
}

static const tvpemu_cause *keep(emu_diagnosis *diagnosis, const tvpemu_reason *reason)
{
    for (unsigned i = 0; i < diagnosis->kept_count && i < EMU_KEPT_CAUSES; i++) {
        const tvpemu_cause *cause = &diagnosis->kept[i].cause;
        if (!strcmp(cause->problem, reason->problem) && !strcmp(cause->fix, reason->fix)) {
            return cause;
        }
    }
    emu_kept_cause *kept = &diagnosis->kept[diagnosis->kept_count++ % EMU_KEPT_CAUSES];
    kept->reason = *reason;
    kept->cause = (tvpemu_cause){reason->name, kept->reason.problem, kept->reason.fix};
    return &kept->cause;
}

const tvpemu_cause *tvpemu_why_no_picture(const tvpemu_chip *chip, unsigned index)
{
    tvpemu_reason reason;
    return chip && find_reason(chip, (search){index, TVPEMU_NO_PICTURE, &reason})
               ? keep(chip->diagnosis, &reason)
               : NULL;
}
