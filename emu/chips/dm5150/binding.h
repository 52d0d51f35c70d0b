/* The state of a DM5150 outside its registers, and the parts of its binding. The data sheet leaves
 * much open; docs/fidelity/dm5150.md gives the reason for each reading. */
#ifndef EMU_CHIPS_DM5150_BINDING_H
#define EMU_CHIPS_DM5150_BINDING_H

#include "emu/chips/access.h"
#include "emu/chips/dm5150/clock_offset.h"
#include "emu/chips/dm5150/dm5150.h"
#include "emu/chips/dm5150/effects.h"
#include "regs/dm5150.h"

enum { DM5150_AIP1A, DM5150_AIP1B };

enum { DM5150_BUFFER_WORDS = 48, DM5150_CLKOFF_BITS = 21 };

/* The bits of 10h for video without colour. */
enum { DM5150_MONO_525 = 0x02, DM5150_MONO_625 = 0x01 };

/* What the decoder has learnt of a signal. Zeroed when that is lost. */
typedef struct {
    bool present;
    uint8_t mode;          /* as 10h reads; the register file has what was written there */
    uint8_t fields;        /* since it was found; stops at the top */
    uint8_t colour_fields; /* that count towards holding the colour gain */
    dm5150_offset offset;
} dm5150_video;

typedef struct {
    dm5150_video video;
    uint8_t last_mode;      /* the latest that 10h showed, which outlasts a loss of video */
    bool started;           /* the first line after a reset is out; it has no data */
    uint32_t frames;        /* begun on the pins */
    uint8_t pll_wait_lines; /* left of the reset that 60h starts */
    uint8_t test_lines;     /* left of the memory self-test */
    dm5150_line_delay chroma_delay;
} dm5150_state;

extern const emu_binding dm5150_binding;

static inline dm5150_state *dm5150_state_of(const emu_core *core)
{
    return core->binding;
}

/* The ADC's 10-bit codes are 7/8 of the signal path's, so that 100% bars stay below the 867 at
 * which the data sheet lowers the gain. */
static inline int dm5150_code_of(int sample)
{
    return sample * 7 / 128;
}

static inline int dm5150_sample_of(int code)
{
    return code * 128 / 7;
}

/* 12 dB in 15 steps. */
static inline uint16_t dm5150_analog_gain_q12(unsigned step)
{
    return (uint16_t)(4096 * (5 + step) / 5);
}

/* controls.c: from the registers to the signal path. */
void dm5150_configure(const emu_core *core, emu_setup *setup);
/* The bit of 10h for a standard; 0 for one that the chip lacks. */
uint8_t dm5150_mode_of(dsp_standard standard);

/* power.c: the PLL, power-down and the ADCs. */
typedef enum { DM5150_CLOCK_RIGHT, DM5150_CLOCK_WRONG, DM5150_CLOCK_NONE } dm5150_clock;
dm5150_clock dm5150_clock_of(const emu_core *core);
bool dm5150_pll_is_in_range(const emu_core *core);
bool dm5150_pin_powers_down(const emu_core *core);
bool dm5150_pclk_runs(const emu_core *core);
bool dm5150_is_stopped(const emu_core *core);
/* The input that carries composite or luma. */
unsigned dm5150_luma_input(const emu_core *core);
/* Whether an input is selected, and its ADC is powered down or set for the wrong signal. */
bool dm5150_adc_is_unready(const emu_core *core, unsigned input);

/* status.c: from the signal path to the registers. */
void dm5150_update_status(emu_core *core);
/* The offset that the decoder works with, in ppm. */
int32_t dm5150_clock_offset(const emu_core *core);
bool dm5150_lines_are_in_margin(const emu_core *core);

/* output.c: Y7-Y0. */
typedef struct {
    int first;
    int end;
} dm5150_window;

/* The pixels that 40h-43h ask for, which may run past the line. */
dm5150_window dm5150_crop(const emu_core *core);
bool dm5150_in_test_mode(const emu_core *core);
emu_sync_bits dm5150_sync_bits(const emu_core *core, dsp_position position);
/* False for a dropped frame or field. */
bool dm5150_sends_field(const emu_core *core, unsigned field);
/* Returns the clocks between SAV and EAV. */
dm5150_window dm5150_draw_data(emu_core *core);

/* pins.c: the other outputs. */
void dm5150_draw_pins(emu_core *core, dm5150_window active);
emu_drive dm5150_drive(const emu_core *core);

/* advice.c */
void dm5150_review(emu_core *core);
extern const emu_advice dm5150_advice;

#endif
