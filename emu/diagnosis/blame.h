/* Finds the register fields that a symptom is due to.
 *
 * The suspects are the fields that differ from a set-up that is known to work for the signal. On a
 * copy of the chip they are all given their working values, and then each gets the driver's value
 * back unless that brings the symptom back. What is left is both the cause and the fix. */
#ifndef EMU_DIAGNOSIS_BLAME_H
#define EMU_DIAGNOSIS_BLAME_H

#include "emu/diagnosis/examine.h"

enum { EMU_MAX_SUSPECTS = 256 };

typedef enum {
    EMU_CLEARED, /* it has the driver's value */
    EMU_NEEDED,  /* the fix changes it, lest something else go wrong, or to latch another */
    EMU_GUILTY,
    EMU_MENDED, /* by the fix of an earlier symptom */
} emu_standing;

typedef struct {
    const char *name;
    uint8_t address;
    uint8_t mask; /* 0: the register as a latch */
    emu_standing standing;
} emu_suspect;

typedef struct {
    const emu_evidence *evidence;
    regs_file working;
    emu_suspect suspects[EMU_MAX_SUSPECTS]; /* by address */
    unsigned count;
    emu_symptoms remaining; /* with the MENDED fields mended */
} emu_inquiry;

/* `symptoms` are all that the chip has. */
void emu_open_inquiry(emu_inquiry *inquiry, const emu_evidence *evidence,
                      const emu_symptoms *symptoms);
/* Marks the suspects as NEEDED and GUILTY; none if no register is to blame. */
void emu_blame(emu_inquiry *inquiry, emu_symptom symptom);
/* The writes that mend those. Returns how many, up to TVPEMU_MAX_CHANGES. */
uint8_t emu_list_changes(const emu_inquiry *inquiry, tvpemu_change *changes);
/* Ends the blame, and from here on takes those writes as made if `mended`. */
void emu_close_blame(emu_inquiry *inquiry, bool mended);

#endif
