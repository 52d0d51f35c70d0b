/* What can be wrong with a picture, on any chip. A symptom names no register: blame.c finds it. */
#ifndef EMU_DIAGNOSIS_SYMPTOMS_H
#define EMU_DIAGNOSIS_SYMPTOMS_H

#include "emu/tvpemu.h"

/* The most basic first. Each has a row in symptoms.c, and its name one in docs/findings.md. */
typedef enum {
    /* Power, clocks and outputs. */
    EMU_IS_HELD_DOWN,
    EMU_IS_IN_RESET,
    EMU_AWAITS_PLL,
    EMU_OBEYS_PDN,
    EMU_IS_POWERED_DOWN,
    EMU_SAVES_POWER,
    EMU_HAS_WRONG_CLOCK,
    EMU_IS_DISABLED,
    EMU_DRIVES_NO_PIN,
    EMU_BYPASSES_ADC,
    EMU_SENDS_RAW,
    EMU_SENDS_NO_CLOCK,
    EMU_SENDS_NO_DATA,
    EMU_SENDS_NO_SYNCS,
    EMU_DROPS_ALL_FRAMES,
    /* From the input to lock. */
    EMU_SELECTS_NOTHING,
    EMU_HAS_SWAPPED_WIRES,
    EMU_SELECTS_WRONG_INPUT,
    EMU_LACKS_LUMA_ADC,
    EMU_MISSES_SYNC,
    EMU_HAS_LOST_SIGNAL,
    EMU_HAS_NO_SIGNAL,
    EMU_RUNS_FREE,
    EMU_FORCES_RASTER,
    EMU_MASKS_RASTER,
    EMU_HAS_NO_SYNC,
    EMU_SEEKS_LINES,
    EMU_SEEKS_FIELDS,
    EMU_ROLLS,
    EMU_REJECTS_LINES,
    /* What the picture covers. */
    EMU_SENDS_BLACK,
    EMU_CROPS_ALL,
    EMU_SENDS_RAW_LINES,
    EMU_DISPLACES_FIELDS,
    EMU_SWAPS_FIELDS,
    EMU_MIRRORS,
    /* Luma. */
    EMU_CLAMPS_WRONG,
    EMU_CLIPS,
    EMU_DIMS,
    EMU_HAS_LARGE_SYNC,
    EMU_SETTLES_GAIN,
    EMU_HAS_NO_CONTRAST,
    EMU_HAS_LOW_CONTRAST,
    EMU_HAS_HIGH_CONTRAST,
    EMU_IS_DARK,
    EMU_IS_BRIGHT,
    /* Colour. */
    EMU_MISTAKES_COMPOSITE,
    EMU_MISTAKES_SVIDEO,
    EMU_MISTAKES_COMPONENT,
    EMU_LACKS_CHROMA_ADC,
    EMU_FORCES_COLOUR,
    EMU_MASKS_COLOUR,
    EMU_IS_GREY,
    EMU_IS_NOISY,
    EMU_MISSES_BURST,
    EMU_KILLS_COLOUR,
    EMU_IS_PALE,
    EMU_IS_GARISH,
    EMU_HAS_SMALL_BURST,
    EMU_HAS_WRONG_HUE,
    EMU_DRIFTS_IN_HUE,
    EMU_SIGNS_CHROMA,
    EMU_SWAPS_CHROMA,
    EMU_KEEPS_SUBCARRIER,
    EMU_TAKES_TAPE_FOR_TV,
    /* Notes. */
    EMU_NEEDS_SYNC_PINS,
    EMU_HALVES_CLOCK,
    EMU_PACKS_CHROMA,
    EMU_DROPS_SOME_FIELDS,
    EMU_CROPS_MUCH,
    EMU_DELAYS_LUMA,
    EMU_HAS_NO_BURST,
    EMU_IS_UNINITIALIZED,
    EMU_SYMPTOM_COUNT,
} emu_symptom;

typedef struct {
    bool has[EMU_SYMPTOM_COUNT];
} emu_symptoms;

/* What must work before a symptom can be told, as a set. */
enum {
    EMU_OUTPUT = 1 << 0, /* the pins are meant for the picture */
    EMU_SYNC = 1 << 1,   /* the signal path follows the signal */
    EMU_LEVELS = 1 << 2,
    EMU_COLOUR = 1 << 3,
};

/* The texts may hold the marks that words.c lists, such as {input}. */
typedef struct {
    const char *name;
    tvpemu_verdict verdict;
    uint8_t needs;
    uint8_t breaks;
    bool blames_no_register; /* it tells of the signal or of history, whatever the settings are */
    const char *effect;      /* the registers that it is due to are added to this */
    /* Where it is due to none: what to say instead, unless NULL, and what to do. */
    const char *problem;
    const char *fix;
} emu_symptom_info;

extern const emu_symptom_info emu_symptom_table[EMU_SYMPTOM_COUNT];

/* Removes the symptoms that are, or may be, only the result of an earlier one. */
void emu_keep_root_symptoms(emu_symptoms *symptoms);

#endif
