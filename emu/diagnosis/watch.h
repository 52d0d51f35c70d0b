/* What is on each analog pin, and how long the signal path has been in its present state. */
#ifndef EMU_DIAGNOSIS_WATCH_H
#define EMU_DIAGNOSIS_WATCH_H

#include "emu/model.h"

typedef enum {
    EMU_PIN_UNPLUGGED,
    EMU_PIN_UNKNOWN, /* just plugged in */
    EMU_PIN_FLAT,
    EMU_PIN_CHROMA,    /* a subcarrier alone */
    EMU_PIN_BASEBAND,  /* such as Pb or Pr */
    EMU_PIN_LUMA,      /* sync pulses, and no burst */
    EMU_PIN_COMPOSITE, /* both */
} emu_pin_content;

typedef struct {
    emu_pin_content content;
    int16_t sync_height; /* in sample units, with LUMA and COMPOSITE */
} emu_pin_sighting;

/* The counts are of lines, and stop at their top. */
typedef struct {
    emu_pin_sighting pins[EMU_MAX_INPUTS];
    struct {
        emu_pin_content content;
        uint8_t count;
    } rivals[EMU_MAX_INPUTS]; /* what the latest looks showed instead */
    uint8_t lines_to_look;
    uint8_t selected;
    uint16_t seeking_lines;  /* with video on the selected pin, and no horizontal lock */
    uint16_t seeking_fields; /* with horizontal lock only */
    uint16_t seeking_colour; /* with both, and no colour lock */
    /* These rise with each look that shows it, and fall with each that does not. */
    uint8_t off_black; /* blanking is far from its level */
    uint8_t clipped_chroma;
    uint8_t overdriven_fields;
} emu_watch;

enum { EMU_MOST_LOOKS = 16 };

static inline bool emu_persists(uint8_t looks)
{
    return looks >= EMU_MOST_LOOKS / 2;
}

/* `samples` is a line at any phase, with EMU_SIGHTING_MARGIN of room on either side. */
enum { EMU_SIGHTING_MARGIN = 320 };
emu_pin_sighting emu_sight_pin(int16_t *samples, int clocks, int16_t nominal_sync);

static inline bool emu_may_have_sync(emu_pin_content content)
{
    return content == EMU_PIN_UNKNOWN || content >= EMU_PIN_LUMA;
}

#endif
