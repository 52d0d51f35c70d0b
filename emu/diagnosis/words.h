/* Puts a symptom, and the blame for it, into words. */
#ifndef EMU_DIAGNOSIS_WORDS_H
#define EMU_DIAGNOSIS_WORDS_H

#include "emu/diagnosis/blame.h"

/* `inquiry` holds the blame for `symptom`. */
void emu_describe_symptom(const emu_inquiry *inquiry, emu_symptom symptom, tvpemu_reason *reason);

/* Adds the other way to a fix that goes back to BT.656. */
void emu_offer_sync_pins(const tvpemu_chip *chip, tvpemu_reason *reason);

#endif
