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
};

const char *tvpemu_finding_name(unsigned index)
{
    return index < EMU_FINDING_COUNT ? names[index] : NULL;
}

/* Texts are constants, so their addresses tell them apart. A log that is nearly full keeps its
 * last places for new names, and counts the rest under the first entry of theirs. */
static tvpemu_finding *find(emu_findings *log, const tvpemu_finding *wanted)
{
    tvpemu_finding *namesake = NULL;
    for (tvpemu_finding *entry = log->entry; entry < log->entry + log->count; entry++) {
        if (entry->name != wanted->name) {
            continue;
        }
        if (entry->address == wanted->address && entry->field == wanted->field &&
            entry->problem == wanted->problem) {
            return entry;
        }
        namesake = namesake ? namesake : entry;
    }
    return log->count < EMU_MAX_FINDINGS - EMU_FINDING_COUNT ? NULL : namesake;
}

const tvpemu_finding *emu_findings_add(emu_findings *log, emu_finding_id id, tvpemu_finding finding)
{
    if (log->silenced[id]) {
        return NULL;
    }
    finding.name = names[id];
    finding.count = 1;
    tvpemu_finding *known = find(log, &finding);
    if (known) {
        known->count++;
        return NULL;
    }
    log->entry[log->count] = finding;
    return &log->entry[log->count++];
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
        if (log->entry[i].name != names[id]) {
            log->entry[kept++] = log->entry[i];
        }
    }
    log->count = kept;
    return true;
}
