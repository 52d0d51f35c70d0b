/* The state of a TVP5147M1 outside its registers, and the parts of its binding. */
#ifndef EMU_CHIPS_TVP5147_BINDING_H
#define EMU_CHIPS_TVP5147_BINDING_H

#include "emu/chips/access.h"
#include "regs/tvp5147.h"
#include "vbi/processor.h"
#include "vbi/vchip.h"

/* Three inputs to each channel of the analog switch, and one to the last. */
enum { VI_1_A, VI_1_B, VI_1_C, VI_2_A, VI_2_B, VI_2_C, VI_3_A, VI_3_B, VI_3_C, VI_4_A };
enum { TVP5147_CHANNEL_INPUTS = 3, TVP5147_CHANNELS = 4 };

enum { TVP5147_POSITIONS = 8, TVP5147_FINE_GAINS = 4, TVP5147_LINE_MODES = 9 };

/* 16h-25h, which the chip keeps once for 525 lines and once for 625. */
typedef struct {
    uint8_t written[2 * TVP5147_POSITIONS];
    uint16_t latched[TVP5147_POSITIONS];
} tvp5147_sync_bank;

typedef struct {
    vbi_processor processor;
    vbi_vchip vchip;
    uint8_t ratings[4];
    uint8_t line_modes[TVP5147_LINE_MODES][2]; /* a line address, and its mode */
} tvp5147_vdp;

/* What 35h-38h ask for. Masks have a TVPEMU_PIN_BIT for each. */
typedef struct {
    uint32_t signal; /* carry their syncs */
    uint32_t level;  /* are GPIO outputs */
    uint32_t high;
} tvp5147_pins;

typedef struct {
    tvp5147_pins pins;
    tvp5147_sync_bank banks[2];
    bool shows_625; /* which bank the registers are */
    /* The manual gains in use, which writes reach only while the AGC is off. */
    uint8_t coarse_gain[TVP5147_CHANNELS];
    uint16_t fine_gain[TVP5147_FINE_GAINS];
    uint8_t gain_control;     /* 01h before the latest write */
    uint8_t lines_to_capture; /* 0: none has been asked for */
    bool has_captured;
    bool was_in_power_save;
    bool initialized;      /* by the writes of section 2.8 */
    bool send_phase_reset; /* on GLCO, in the coming line */
    uint8_t analog_output_2;
    uint8_t interrupt_configuration;
    uint8_t industrial_setting;
    uint8_t zero; /* what a gap in a VBUS register reads */
    tvp5147_vdp vdp;
} tvp5147_state;

extern const emu_binding tvp5147_binding;
extern const emu_slicer_driver tvp5147_slicer_driver;

static inline tvp5147_state *tvp5147_state_of(const emu_core *core)
{
    return core->binding;
}

/* A two's complement field. */
static inline int tvp5147_get_signed(const emu_core *core, regs_bits field)
{
    int values = regs_extract(field, UINT8_MAX) + 1;
    int value = emu_get(core, field);
    return value < values / 2 ? value : value - values;
}

/* The two registers from `address`. */
static inline uint16_t tvp5147_word(const emu_core *core, uint8_t address)
{
    return (uint16_t)(emu_byte(core, address + 1) << 8 | emu_byte(core, address));
}

static inline void tvp5147_set_word(emu_core *core, uint8_t address, unsigned word)
{
    core->state.regs.value[address] = (uint8_t)word;
    core->state.regs.value[address + 1] = (uint8_t)(word >> 8);
}

/* inputs.c: the input switch and the analog output. */
enum { TVP5147_ROUTE_COUNT = 25 };
extern const tvpemu_route tvp5147_routes[TVP5147_ROUTE_COUNT];
/* NULL if table 2-13 does not have the value in 00h. */
const tvpemu_route *tvp5147_route(const emu_core *core);
void tvp5147_select_inputs(const emu_core *core, emu_setup *setup);
/* Whether the selected route needs VI_1_A while that is an output. */
bool tvp5147_input_is_output(const emu_core *core);
void tvp5147_update_analog_output(emu_core *core);

/* gain.c: the front-end and back-end gains. */
void tvp5147_reset_gains(emu_core *core);
void tvp5147_gain_control_written(emu_core *core);
void tvp5147_gain_written(emu_core *core, uint8_t address);
void tvp5147_review_gains(emu_core *core);
void tvp5147_configure_gains(const emu_core *core, emu_setup *setup);
/* The AGC's gain, as 3Ch-3Dh give it. */
uint16_t tvp5147_gain_status(const emu_core *core);

/* controls.c: from the registers to the signal path. */
void tvp5147_configure(const emu_core *core, emu_setup *setup);

/* status.c: from the signal path to the registers. */
void tvp5147_update_status(emu_core *core);
void tvp5147_capture_written(emu_core *core);
/* Of the first or second set of interrupt registers. */
uint8_t tvp5147_masked_interrupts(const emu_core *core, unsigned set);

/* positions.c: 16h-25h. */
extern const uint16_t tvp5147_defaults_625[TVP5147_POSITIONS];
void tvp5147_reset_positions(emu_core *core);
void tvp5147_position_written(emu_core *core, uint8_t address);
/* Gives the registers the bank of the standard that is forced, or else being decoded. */
void tvp5147_show_bank(emu_core *core);
void tvp5147_review_positions(emu_core *core);
/* The pixel or line in effect for the line on the pins. */
int tvp5147_position(const emu_core *core, uint8_t address);
/* Where a pixel falls in the formatter's line. */
int tvp5147_clock_of(const emu_core *core, int pixel);
emu_crop tvp5147_crop(const emu_core *core);

/* sync.c: the signals that move with the raster, each drawn active high on `pins`. */
void tvp5147_draw_hs(emu_core *core, uint16_t pins);
void tvp5147_draw_vs(emu_core *core, uint16_t pins);
void tvp5147_draw_fid(emu_core *core, uint16_t pins);
void tvp5147_draw_avid(emu_core *core, uint16_t pins);
void tvp5147_draw_genlock(emu_core *core, uint16_t pins);
bool tvp5147_in_vblk(const emu_core *core, int line);

/* output.c: the Y and C buses. */
void tvp5147_draw_data(emu_core *core, const vbi_packet *packet);
bool tvp5147_is_black(const emu_core *core);
/* Whether F stays at 1 through this frame. */
bool tvp5147_f_is_forced(const emu_core *core);

/* pins.c: which signal goes to which pin. */
void tvp5147_draw_pins(emu_core *core);
void tvp5147_redraw_pins(emu_core *core);
void tvp5147_read_pins(emu_core *core);
emu_drive tvp5147_drive(const emu_core *core);
/* Whether a pin carries its own signal, and is not a GPIO. */
bool tvp5147_has_signal(const emu_core *core, regs_bits function);

/* vbus.c: E0h, E1h and E2h. */
void tvp5147_vbus_reset(emu_core *core);
void tvp5147_vbus_write(emu_core *core, uint8_t port, uint8_t value);
uint8_t tvp5147_vbus_peek(const emu_core *core, uint8_t port);
void tvp5147_vbus_after_read(emu_core *core, uint8_t port);

/* vdp.c: slices core->line. Sets `video` only if a packet is to follow the EAV that closes it. */
void tvp5147_vdp_line(emu_core *core, vbi_packet *video);
void tvp5147_vdp_review(emu_core *core);

/* advice.c */
void tvp5147_review(emu_core *core);
extern const emu_advice tvp5147_advice;

#endif
