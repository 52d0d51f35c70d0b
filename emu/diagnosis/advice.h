/* What the diagnosis needs to know of a chip, beyond its register table and its binding.
 *
 * A chip says only which symptoms its settings have that emu_setup does not show. Which register
 * is to blame, and which write mends it, is found by trying writes on a copy of the chip. */
#ifndef EMU_DIAGNOSIS_ADVICE_H
#define EMU_DIAGNOSIS_ADVICE_H

#include "emu/diagnosis/symptoms.h"
#include "emu/model.h"

/* What the binding does to the picture after the signal path. It starts zeroed. */
typedef struct {
    bool sync_pins; /* mark both the lines and the fields */
    emu_crop crop;
} emu_framing;

struct emu_advice {
    /* Only reads the core, whose setup is up to date. */
    void (*examine)(const emu_core *core, emu_symptoms *symptoms, emu_framing *framing);
    /* Optional. Sets the values that give a good picture, where the reset values, the start-up
     * writes and the route's writes do not. */
    void (*prefer)(const emu_core *core, regs_file *working);
    /* Optional. Adds the writes that the datasheet wants around those of a fix. */
    void (*complete_fix)(const emu_core *core, tvpemu_reason *reason);
    uint8_t last_control;   /* no later register bears on the picture */
    const uint8_t *latches; /* the registers whose write applies the one before, ending with 0 */

    /* The chip's own words for answers in causes.c, ending with an empty one. */
    const tvpemu_cause *causes;
    const char *sync_pins_fix;  /* how to turn them on, if the chip can do without EAV and SAV */
    const char *initialization; /* what EMU_IS_UNINITIALIZED means */

    uint16_t most_input_mv; /* from the tip of sync to the peak of chroma */
    struct {
        const char *input_range;
        const char *address;
        const char *reading;
        const char *reset;    /* says what RESETB does */
        const char *start_up; /* gives the shortest reset, and the wait after it */
    } sections;
};

/* Whether VBLK, as `in_vblk` gives it, takes in more than a few of the picture's lines. */
bool emu_vblk_covers_picture(const emu_core *core, bool (*in_vblk)(const emu_core *core, int line));

#endif
