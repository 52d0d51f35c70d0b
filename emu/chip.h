/* The engine's view of a chip, shared by the files of this folder. Bindings see only model.h. */
#ifndef EMU_CHIP_H
#define EMU_CHIP_H

#include "emu/model.h"
#include "emu/timebase.h"
#include "i2c_slave/slave.h"
#include "i2c_slave/timing.h"

enum {
    EMU_SCL_BIT = 1 << TVPEMU_PIN_SCL,
    EMU_SDA_BIT = 1 << TVPEMU_PIN_SDA,
};

/* The I2C port. Zeroed by RESETB. */
typedef struct {
    i2c_slave slave;
    i2c_timing timing;
    uint8_t subaddress;
    bool subaddress_is_next;
    bool began_in_reset; /* this transfer's START came before the chip was ready, */
    bool address_is_due; /* and its address will show which rule that broke */
    bool write_waits;    /* for the end of the line */
    tvpemu_write waiting;
    uint64_t hold_end_ns;    /* when SCL is let go after that write; 0 once it has been */
    uint64_t stretch_end_ns; /* of a fault's stretch; 0 while there is none */
    uint32_t stuck_pulses;   /* left before a fault lets go of SDA */
} emu_port;

/* What outlasts a reset. Free of pointers. */
typedef struct {
    emu_timebase time;
    uint64_t fields;
    uint64_t reset_ns; /* when RESETB last changed */
    bool in_reset;
    bool standby;
    bool strap;
    bool crystal_checked;
    int32_t crystal_error_ppb;
    uint32_t sampling_ticks; /* of each clock of this line, as the crystal counts them */
    uint8_t device;          /* the I2C address, as the strap was at the end of reset */
    i2c_wires wires;
    bool signal_lost;
    uint32_t nacks;
    uint32_t stretch_us;
} emu_board;

/* Masks of TVPEMU_PIN_BIT. */
typedef struct {
    uint32_t high;
    uint32_t driven;
} emu_levels;

/* The pins until the next event, ready to hand out. */
typedef struct {
    const uint16_t *y;
    const uint16_t *c;
    const uint16_t *timing;
    tvpemu_pins pins; /* without the three above */
    emu_drive drive;
    emu_levels steady;    /* as in a span */
    uint32_t event_clock; /* of the line: the next at which the engine has work */
    uint32_t quiet_clock; /* tvpemu_step has nothing more to do before this one */
} emu_view;

typedef struct {
    tvpemu_observer given;
    emu_levels levels; /* during the last clock that it saw */
    bool taken;
} emu_observer;

typedef struct {
    emu_observer slots[1 + TVPEMU_MAX_OBSERVERS]; /* the first is tvpemu_observe's */
    unsigned count;                               /* as far as the last that is taken */
    bool wants_clocks;
    bool wants_each_step;
    uint64_t shown_clocks; /* behind tvpemu_clocks while a batch of steps waits */
} emu_audience;

typedef struct emu_diagnosis emu_diagnosis;

struct tvpemu_chip {
    emu_core core; /* first, so that emu_report can find the chip */

    /* State, with core.state, *core.binding, *decoder and *inputs. */
    emu_board board;
    emu_port port;
    bool path_stopped;
    uint16_t review_lines; /* left before the settings count as final; 0 once they are checked */

    /* The host's side. */
    emu_view view;
    dsp_decoder *decoder;
    dsp_input *inputs;
    dsp_source sources[EMU_MAX_INPUTS];
    _Alignas(64) int16_t analog[DSP_MAX_LINE_CLOCKS]; /* the analog output, over this line */
    bool has_analog;
    const dsp_kernels *kernels;
    emu_audience audience;
    emu_findings findings;
    emu_diagnosis *diagnosis;
};

static inline bool emu_is_halted(const tvpemu_chip *chip)
{
    return chip->board.in_reset || chip->board.standby;
}

/* During a clock of this line, up to the next event. */
static inline emu_levels emu_levels_at(const tvpemu_chip *chip, uint32_t clock)
{
    const emu_levels steady = chip->view.steady;
    return (emu_levels){(steady.high | chip->view.timing[clock]) & steady.driven, steady.driven};
}

static inline uint32_t emu_changed_pins(emu_levels a, emu_levels b)
{
    return (a.high ^ b.high) | (a.driven ^ b.driven);
}

/* chip.c: copy a struct that starts with `size` from or to the caller, whose version of it may be
 * shorter or longer than ours. False if it cannot be a version of it. */
bool emu_import(void *ours, size_t our_size, const void *theirs);
bool emu_export(void *theirs, size_t their_size, const void *ours, size_t our_size);

/* observers.c: shows the clocks that have been stepped, and `ahead` more, as one span. */
void emu_show_clocks(tvpemu_chip *chip, uint32_t ahead);
void emu_show_access(const tvpemu_chip *chip, const tvpemu_access *access);
void emu_show_finding(const tvpemu_chip *chip, const tvpemu_finding *finding);
/* Completes `view` for the observers. */
void emu_view_changed(tvpemu_chip *chip);

/* engine.c: everything but the I2C port becomes as in a new chip, and a line begins. */
void emu_restart(tvpemu_chip *chip);
/* The line on the pins has ended. */
void emu_next_line(tvpemu_chip *chip);

/* pins.c: brings `view` up to date, after anything that might change a pin. */
void emu_update_pins(tvpemu_chip *chip);
void emu_end_reset(tvpemu_chip *chip);
uint32_t emu_resting_pins(const tvpemu_chip *chip);

/* port.c: lets the I2C port react to the wires. */
void emu_port_update(tvpemu_chip *chip);
/* Before the master's side of the wires changes to `outside`. */
void emu_port_check_master(tvpemu_chip *chip, uint32_t outside);
void emu_port_finish_write(tvpemu_chip *chip);
/* Lets go of both wires and leaves the transfer. */
void emu_port_release(tvpemu_chip *chip);
/* EMU_SCL_BIT and EMU_SDA_BIT, where the chip pulls the wire low. */
uint32_t emu_port_pulls(const tvpemu_chip *chip);
/* When the chip will let go of SCL; 0 if it is not holding it. */
uint64_t emu_port_release_ns(const tvpemu_chip *chip);

/* checker.c */
void emu_check_write(tvpemu_chip *chip, const regs_register *row, uint8_t address, uint8_t value);
/* Checks the rules that span registers, if a setting has changed since they last were. */
void emu_check_settings(tvpemu_chip *chip);
/* Reports a constant rule, citing `section`. */
void emu_report_in(tvpemu_chip *chip, const emu_rule *rule, const char *section);

/* diagnosis/: the bytes that chip->diagnosis needs, aligned to 64 and zeroed. */
size_t emu_diagnosis_size(const emu_model *model);
/* The signal path has run on the line that has ended, and the inputs have yet to move on. */
void emu_watch_line(tvpemu_chip *chip);
/* Before the I2C port takes an edge of the wires, and after. */
void emu_watch_edge(tvpemu_chip *chip, i2c_edge edge);
void emu_watch_hold(tvpemu_chip *chip);
/* Before the master's side of the wires makes this edge. */
void emu_watch_master(tvpemu_chip *chip, i2c_edge edge);

#endif
