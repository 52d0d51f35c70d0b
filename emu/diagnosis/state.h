/* What the diagnosis keeps. It belongs to the host: a reset leaves it alone, and it never changes
 * what the chip does. */
#ifndef EMU_DIAGNOSIS_STATE_H
#define EMU_DIAGNOSIS_STATE_H

#include "emu/chip.h"
#include "emu/diagnosis/advice.h"
#include "emu/diagnosis/traffic.h"
#include "emu/diagnosis/watch.h"

struct emu_diagnosis {
    emu_watch watch;
    emu_traffic traffic;
    emu_rhythm rhythm;
    emu_core trial;
    _Alignas(64) unsigned char trial_binding[];
};

/* watch.c. `input` may be one that the chip lacks. */
emu_pin_sighting emu_pin_of(const tvpemu_chip *chip, unsigned input);

#endif
