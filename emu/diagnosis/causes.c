/* The answers of tvpemu_why_no_picture. Callers may keep them for ever, so they are constants: each
 * is worded to hold for every reason of its name. */
#include <string.h>

#include "emu/diagnosis/state.h"

#define SEE_REASON "tvpemu_reason_at gives the register and the write"
#define SEE_ADDRESS "call the chip's 7-bit address; tvpemu_reason_at gives it"

/* Every reason for no picture, and then the spoilt pictures that 0.1.0 gave as causes. */
static const tvpemu_cause common[] = {
    {"wrong-address", "the driver calls an address that is not the chip's", SEE_ADDRESS},
    {"never-addressed", "the bus carries traffic, but no call is to the chip", SEE_ADDRESS},
    {"never-answered", "the chip was called only while it could not answer",
     "call it once it is ready, and check each acknowledge"},
    {"power-down-pin", "the power-down pin is active", "release the power-down pin"},
    {"in-reset", "RESETB is low", "drive RESETB high"},
    {"powered-down", "a register has powered the decoder down", SEE_REASON},
    {"power-save", "the chip is in power save", SEE_REASON},
    {"wrong-clock", "the PLL is off, bypassed, or at the wrong frequency", SEE_REASON},
    {"decoder-disabled", "the decoder sends no data and no syncs", SEE_REASON},
    {"raw-output", "a bypass or test mode takes the place of the picture", SEE_REASON},
    {"clock-disabled", "the clock output is off", SEE_REASON},
    {"outputs-disabled", "the data outputs are off", SEE_REASON},
    {"no-embedded-syncs", "neither EAV and SAV nor the sync pins frame the picture", SEE_REASON},
    {"frames-dropped", "every frame is dropped", SEE_REASON},
    {"wires-swapped", "S-video's luma and chroma are on each other's inputs", "swap them"},
    {"wrong-input", "the selected input has no video", SEE_REASON},
    {"adc-not-ready", "a selected input's ADC is not ready for its signal", SEE_REASON},
    {"sync-threshold", "the sync pulses are too small for the slicer, at the gain in force",
     "raise the signal's level, or the gain"},
    {"signal-lost", "the signal-lost fault is on", "clear the fault"},
    {"no-signal", "no input has a signal: none was plugged in, or it has ended",
     "plug in a signal, or loop a short one"},
    {"no-sync", "the selected input has no sync pulses at a line rate of television",
     "check that the signal is video, and its sample rate, format and polarity"},
    {"no-horizontal-lock", "the line PLL has not locked to the signal",
     "allow 200 ms for lock; if that is not enough, check the sample rate"},
    {"no-vertical-lock", "the lines are locked, but the fields are not",
     "allow 200 ms for lock; if that is not enough, check that the signal has whole fields"},
    {"line-length", "the lines are further from their standard length than the chip allows",
     "check the sample rate, and the signal's line rate"},

    {"free-running", "the line PLL ignores the input", SEE_REASON},
    {"forced-standard", "the forced standard is not the signal's", SEE_REASON},
    {"masked-standard", "the signal's standard is masked, or the chip lacks it", SEE_REASON},
    {"forced-black", "the screen is forced to black", SEE_REASON},
    {"crop-range", "cropping leaves next to nothing, or puts SAV and EAV out of order", SEE_REASON},
    {"no-contrast", "the contrast is so low that luma is flat",
     "write 80h to the contrast register"},
    {0},
};

static const tvpemu_cause *named(const tvpemu_cause *causes, const char *name)
{
    while (causes->name && strcmp(causes->name, name) != 0) {
        causes++;
    }
    return causes->name ? causes : NULL;
}

static const tvpemu_cause *cause_for(const tvpemu_chip *chip, const tvpemu_reason *reason)
{
    if (reason->verdict == TVPEMU_GOOD_PICTURE) {
        return NULL;
    }
    const tvpemu_cause *own = named(chip->core.model->advice->causes, reason->name);
    return own ? own : named(common, reason->name);
}

const tvpemu_cause *tvpemu_why_no_picture(const tvpemu_chip *chip, unsigned index)
{
    if (tvpemu_judge(chip) == TVPEMU_GOOD_PICTURE) {
        return NULL;
    }
    tvpemu_reason reason;
    for (unsigned i = 0; tvpemu_reason_at(chip, i, &reason, sizeof reason); i++) {
        const tvpemu_cause *cause = cause_for(chip, &reason);
        if (cause && index-- == 0) {
            return cause;
        }
    }
    return NULL;
}
