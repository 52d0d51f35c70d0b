/* Finds the symptoms of a set of settings, given what has been seen of the signal. */
#ifndef EMU_DIAGNOSIS_EXAMINE_H
#define EMU_DIAGNOSIS_EXAMINE_H

#include "emu/diagnosis/state.h"

/* What stays the same whichever settings are tried. */
typedef struct {
    const tvpemu_chip *chip;
    const dsp_status *status;
    const emu_watch *watch;
    const tvpemu_route *route; /* that suits what is plugged in; without that, the selected one */
    bool has_signal;
    bool has_colour; /* or may have */
    /* The status tells of the colour signal, and of its levels, as the right route gives them. */
    bool knows_colour;
    bool knows_levels;
} emu_evidence;

/* evidence.c */
emu_evidence emu_gather_evidence(const tvpemu_chip *chip);
bool emu_route_is_selected(const tvpemu_route *route, const emu_setup *setup);
/* 525 or 625, as counted; 0 if that is not known. */
unsigned emu_signal_lines(const dsp_status *status);

/* examine.c. `core` is the chip's own, or a trial. */
emu_symptoms emu_examine(const emu_evidence *evidence, const emu_core *core);
/* Of each line, in pixels. */
int emu_cropped_width(const emu_core *core);

/* luma.c and colour.c: the parts of that which judge the picture's values. */
void emu_examine_luma(const emu_evidence *evidence, const dsp_controls *controls, bool *has);
void emu_examine_colour(const emu_evidence *evidence, const emu_setup *setup, bool *has);
/* The gain that `controls` would settle at, as a part of the present one, Q8. */
int32_t emu_settled_gain_q8(const emu_evidence *evidence, const dsp_front_end_controls *controls);

#endif
