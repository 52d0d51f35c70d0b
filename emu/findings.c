#include "emu/findings.h"

#include <string.h>

static const char *const names[EMU_FINDING_COUNT] = {
    [EMU_RESERVED_REGISTER] = "reserved-register",
    [EMU_RESERVED_BITS] = "reserved-bits",
    [EMU_RESERVED_VALUE] = "reserved-value",
    [EMU_READ_ONLY_WRITE] = "read-only-write",
    [EMU_ACCESS_TOO_SOON] = "access-too-soon",
    [EMU_ACCESS_IN_POWER_DOWN] = "access-in-power-down",
    [EMU_RESET_TOO_SHORT] = "reset-too-short",
    [EMU_RESET_IN_POWER_DOWN] = "reset-in-power-down",
    [EMU_BUS_TIMING] = "bus-timing",
    [EMU_STRETCH_IGNORED] = "stretch-ignored",
    [EMU_CLOCK_DISABLED] = "clock-disabled",
    [EMU_GPCL_DISABLED] = "gpcl-disabled",
    [EMU_CROP_ORDER] = "crop-order",
    [EMU_CROP_ODD_WIDTH] = "crop-odd-width",
    [EMU_CROP_RANGE] = "crop-range",
    [EMU_FORMAT_CONFLICT] = "format-conflict",
    [EMU_ADC_NOT_READY] = "adc-not-ready",
    [EMU_PLL_SETTING] = "pll-setting",
    [EMU_INTERRUPT_POLARITY] = "interrupt-polarity",
    [EMU_LOCKED_WRITE] = "locked-write",
    [EMU_PATCH_NOT_RUN] = "patch-not-run",
    [EMU_VDP_RAM_BUSY] = "vdp-ram-busy",
    [EMU_VDP_RAM_UNLOADED] = "vdp-ram-unloaded",
    [EMU_FIFO_EMPTY] = "fifo-empty",
    [EMU_FIFO_ROUTED_TO_VIDEO] = "fifo-routed-to-video",
    [EMU_VDP_PIXEL_ALIGNMENT] = "vdp-pixel-alignment",
    [EMU_NOT_INITIALIZED] = "not-initialized",
    [EMU_WRITE_IGNORED] = "write-ignored",
    [EMU_WRITE_ORDER] = "write-order",
    [EMU_STATUS_NOT_CAPTURED] = "status-not-captured",
    [EMU_PIN_CONFLICT] = "pin-conflict",
    [EMU_NOT_MODELLED] = "not-modelled",
    [EMU_INTREQ_DISABLED] = "intreq-disabled",
    [EMU_CRYSTAL_ERROR] = "crystal-error",
    [EMU_BUS_IN_RESET] = "bus-in-reset",
    [EMU_CROP_ODD_START] = "crop-odd-start",
    [EMU_INPUT_OVERDRIVEN] = "input-overdriven",
    [EMU_WRONG_ADDRESS] = "wrong-address",
    [EMU_READ_WITHOUT_SUBADDRESS] = "read-without-subaddress",
    [EMU_WRITE_AFTER_READ_ADDRESS] = "write-after-read-address",
};

const char *tvpemu_finding_name(unsigned index)
{
    return index < EMU_FINDING_COUNT ? names[index] : NULL;
}

static uint32_t place_of(const tvpemu_finding *finding)
{
    return finding->indirect_space ? finding->indirect_address : (uint32_t)finding->address;
}

static bool continues_run(const emu_finding_entry *entry, const emu_finding_entry *next)
{
    return next->finding.address != EMU_NONE && entry->transfer == next->transfer &&
           entry->last_place + 1 == next->last_place;
}

/* Texts are constants, so their addresses tell them apart. */
static bool is_same_mistake(const emu_finding_entry *entry, const emu_finding_entry *next)
{
    const tvpemu_finding *a = &entry->finding;
    const tvpemu_finding *b = &next->finding;
    if (next->anywhere) {
        return a->problem == b->problem;
    }
    if (a->problem != b->problem || a->field != b->field ||
        a->indirect_space != b->indirect_space || entry->group != next->group) {
        return false;
    }
    /* Each register of a burst may need a write of its own. */
    return next->group || place_of(a) == place_of(b) ||
           (!b->change_count && continues_run(entry, next));
}

/* A log that is nearly full keeps its last places for new names, and counts the rest under the
 * first entry of theirs. */
static emu_finding_entry *find(emu_findings *log, const emu_finding_entry *next)
{
    emu_finding_entry *namesake = NULL;
    for (emu_finding_entry *entry = log->entry; entry < log->entry + log->count; entry++) {
        if (entry->finding.name != next->finding.name) {
            continue;
        }
        if (is_same_mistake(entry, next)) {
            return entry;
        }
        namesake = namesake ? namesake : entry;
    }
    return log->count < EMU_MAX_FINDINGS - EMU_FINDING_COUNT ? NULL : namesake;
}

/* A group counts each of its registers once, however often they are checked. */
static void count_again(emu_finding_entry *entry, const emu_finding_entry *next)
{
    tvpemu_finding *finding = &entry->finding;
    if (entry->group) {
        const uint8_t address = (uint8_t)next->finding.address;
        const bool known = entry->registers[address / 8] >> address % 8 & 1;
        entry->registers[address / 8] |= (uint8_t)(1 << address % 8);
        finding->count = finding->register_count = (uint16_t)(finding->register_count + !known);
        return;
    }
    entry->run =
        (uint16_t)(continues_run(entry, next) ? entry->run + (entry->run < UINT16_MAX) : 1);
    entry->transfer = next->transfer;
    entry->last_place = next->last_place;
    finding->count++;
    if (finding->address != EMU_NONE && entry->run > finding->register_count) {
        finding->register_count = entry->run;
    }
}

const tvpemu_finding *emu_findings_add(emu_findings *log, const emu_rule *rule,
                                       tvpemu_finding finding, uint64_t transfer)
{
    if (log->silenced[rule->id]) {
        return NULL;
    }
    finding.name = names[rule->id];
    const emu_finding_entry next = {.finding = finding,
                                    .group = rule->group,
                                    .anywhere = rule->anywhere,
                                    .transfer = transfer,
                                    .last_place = place_of(&finding)};
    emu_finding_entry *known = find(log, &next);
    emu_finding_entry *entry = known ? known : &log->entry[log->count++];
    if (!known) {
        *entry = next;
    }
    count_again(entry, &next);
    return known ? NULL : &entry->finding;
}

bool emu_findings_silence(emu_findings *log, const char *name)
{
    unsigned id = 0;
    while (id < EMU_FINDING_COUNT && strcmp(names[id], name) != 0) {
        id++;
    }
    if (id == EMU_FINDING_COUNT) {
        return false;
    }
    log->silenced[id] = true;
    unsigned kept = 0;
    for (unsigned i = 0; i < log->count; i++) {
        if (log->entry[i].finding.name != names[id]) {
            log->entry[kept++] = log->entry[i];
        }
    }
    log->count = kept;
    return true;
}
