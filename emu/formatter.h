/* The output formatter: one line of pins, an array entry for each clock.
 *
 *   0    4                        clocks - 1440                             clocks
 *   | EAV | ancillary, blanking | SAV | Cb Y Cr Y ...                        |
 *
 * A binding draws each line in layers. Clocks count from where an uncropped EAV starts; whatever
 * falls outside the line is left out. */
#ifndef EMU_FORMATTER_H
#define EMU_FORMATTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dsp/decoder.h"

enum { EMU_CODE_CLOCKS = 4, EMU_MAX_ANCILLARY = 256 };

/* The bits of EAV and SAV. */
typedef struct {
    bool f;
    bool v;
} emu_sync_bits;

/* Clocks by which cropping moves the first active word, and the EAV that follows the last. */
typedef struct {
    int16_t start;
    int16_t stop;
} emu_crop;

/* A point in the frame. */
typedef struct {
    int16_t line; /* BT.470; taken modulo the frame */
    int16_t clock;
} emu_instant;

typedef struct {
    uint16_t y[DSP_MAX_LINE_CLOCKS];
    uint16_t c[DSP_MAX_LINE_CLOCKS];
    uint16_t timing[DSP_MAX_LINE_CLOCKS]; /* TVPEMU_PIN_BIT of each pin that is high */
    /* Most pins rest at the same level line after line, so a line is filled with the last one's
     * resting levels, and emu_format_end corrects those that have changed. */
    uint16_t filled_pins;
    uint16_t resting_pins;
    uint16_t clocks;
    uint16_t line;
    uint16_t frame_lines;
    uint8_t extra_bits; /* of the bus, beyond 8 */
    /* A packet waits here for the EAV that opens the next line, and is dropped after that line. */
    uint16_t carried_count;
    uint16_t due_count;
    uint16_t carried[EMU_MAX_ANCILLARY];
} emu_formatter;

/* The engine calls this before the binding draws. Every timing pin starts low. */
void emu_format_begin(emu_formatter *out, const dsp_line *line, unsigned bus_bits);
/* Starts the timing pins again. */
void emu_format_clear_pins(emu_formatter *out);
/* After the pins have been drawn; `timing` is not right until then. */
void emu_format_end(emu_formatter *out);

/* ---- Data ---- */

static inline uint16_t *emu_format_active(emu_formatter *out)
{
    return out->y + out->clocks - DSP_ACTIVE_CLOCKS;
}

/* Both buses low for the whole line: the clocks have stopped. */
void emu_format_still(emu_formatter *out);
/* Horizontal blanking, up to the first active word. */
void emu_format_blanking(emu_formatter *out);
/* Each of these fills the DSP_ACTIVE_CLOCKS. `colour` is Cb, Y, Cr and Y. */
void emu_format_picture(emu_formatter *out, const uint16_t *words);
void emu_format_flat(emu_formatter *out, const uint16_t colour[4]);
/* The ADC's samples of the active line, kept clear of the codes that BT.656 reserves. */
void emu_format_raw(emu_formatter *out, const dsp_line *line);
/* The same at 13.5 MHz, each held for two clocks. */
void emu_format_decimated(emu_formatter *out, const dsp_line *line);
/* The ADC's samples over the whole line, as they are. */
void emu_format_adc(emu_formatter *out, const dsp_line *line);
/* Turns the active line's Cb and Cr from offset binary to two's complement. */
void emu_format_signed_chroma(emu_formatter *out);
void emu_format_words(emu_formatter *out, int clock, const uint16_t *words, size_t count);

/* F and V of a BT.470 line number. Revision 3 ends the 525-line V bit ten lines early. */
emu_sync_bits emu_bt656_bits(unsigned frame_lines, unsigned line, bool revision_3);
/* EAV and SAV. Cropping can pull those of the next line into this one. */
void emu_format_codes(emu_formatter *out, emu_crop crop, emu_sync_bits now, emu_sync_bits next);
/* Call on every line: `packet` follows the EAV that closes this one. `count` may be 0. */
void emu_format_ancillary(emu_formatter *out, emu_crop crop, const uint16_t *packet, size_t count);
/* Last: moves the chroma to a bus of its own, and holds each word for two clocks. */
void emu_format_widen(emu_formatter *out);

/* ---- Timing pins ----
 * Each inverts `pins`, a mask that may be 0, over some clocks. So a pin that is active low is
 * inverted once more, over the whole line. */

/* From `first` up to `end`. */
void emu_format_invert(emu_formatter *out, uint16_t pins, int first, int end);
/* The same on every line: what passes the end comes in at the start. */
void emu_format_line_pulse(emu_formatter *out, uint16_t pins, int first, int width);
/* From `first` up to `end`, round the end of the frame if need be. */
void emu_format_frame_pulse(emu_formatter *out, uint16_t pins, emu_instant first, emu_instant end);
/* The same place in field 2, whole lines later, as a progressive signal has it. */
static inline emu_instant emu_format_repeat(const emu_formatter *out, emu_instant when)
{
    return (emu_instant){(int16_t)(when.line + (out->frame_lines + 1) / 2), when.clock};
}
bool emu_format_is_within(const emu_formatter *out, emu_instant when, emu_instant first,
                          emu_instant end);
/* The active words of the last, this and the next line, for each that `active` names; each starts
 * `lead` clocks early. */
void emu_format_active_pulse(emu_formatter *out, uint16_t pins, emu_crop crop, int lead,
                             const bool active[3]);
/* The even clocks: a pixel clock. */
void emu_format_pixel_clock(emu_formatter *out, uint16_t pins);

/* What an encoder needs to follow the subcarrier, in TI's serial formats. */
typedef struct {
    bool rtc;         /* at a quarter of the clock, and with the PAL switch; else GLCO */
    bool rtc_23_bits; /* RTC sends the last bit too, for half as long as the others */
    uint32_t subcarrier_step;
    bool pal_switch;
    bool phase_reset;
} emu_genlock;

void emu_format_genlock(emu_formatter *out, uint16_t pins, const emu_genlock *frame);

#endif
