/* What makes one chip differ from another: a register table, a binding and this descriptor.
 *
 * The engine owns time, the inputs, the signal path, I2C and reset. At each line boundary it
 * applies a waiting write, calls `configure` if a register was written, runs the signal path, and
 * calls `line`. It calls `drive` whenever a pin might have changed. */
#ifndef EMU_MODEL_H
#define EMU_MODEL_H

#include "dsp/decoder.h"
#include "emu/findings.h"
#include "emu/formatter.h"
#include "emu/tvpemu.h"
#include "i2c_slave/timing.h"
#include "regs/file.h"

enum { EMU_MAX_INPUTS = 10, EMU_PIN_COUNT = 32 };

#define EMU_COUNT(array) (sizeof(array) / sizeof((array)[0]))
/* For the formatter, which takes the pins below 16. */
#define EMU_TIMING_BIT(pin) ((uint16_t)TVPEMU_PIN_BIT(pin))

/* What the registers ask of the engine. */
typedef struct {
    dsp_controls controls;
    uint8_t input[DSP_MAX_CHANNELS]; /* as many as controls.front_end.kind has wires */
    tvpemu_format format;
    bool stopped; /* the signal path is held in reset, and `line` is given blank lines */
    struct {
        uint8_t input;
        uint16_t gain_q8; /* 0: off */
    } analog_output;
} emu_setup;

static inline bool emu_standard_is_forced(const emu_setup *setup)
{
    unsigned allowed = setup->controls.timing.standards;
    return (allowed & (allowed - 1)) == 0;
}

/* The pins that do not move with the raster. */
typedef struct {
    uint32_t high;   /* TVPEMU_PIN_BIT; SCLK is high here, and a pixel clock is a timing pin */
    uint32_t driven; /* the timing pins too */
    bool y_driven;
    bool c_driven;
    bool interrupt; /* an enabled one is pending, whether or not a pin shows it */
    uint8_t clock_divider;
} emu_drive;

/* A binding sets these, and the engine clears them. */
typedef struct {
    bool reset;       /* once the write is done: as RESETB, but I2C carries on */
    bool restart;     /* at the next line: the signal path starts again, the registers stay */
    bool subcarrier;  /* at the next line: its phase goes to zero */
    bool reconfigure; /* at the next line: `configure` is called, as after a write */
} emu_requests;

/* Free of pointers, and zeroed by a reset. */
typedef struct {
    regs_file regs;
    emu_setup setup;
    dsp_status status;
    emu_requests requests;
    emu_formatter out;
} emu_state;

typedef struct emu_model emu_model;

/* The part of a chip that its binding sees. */
typedef struct {
    const emu_model *model;
    const struct vbi_kernels *slicer_kernels;
    void *binding;    /* model->binding_size bytes, aligned to 64: no pointers, zeroed by a reset */
    dsp_line line;    /* the one on the pins */
    uint32_t outside; /* TVPEMU_PIN_BIT of each pin that the board holds high */
    bool is_trial;    /* a copy that the diagnosis tries writes on; it reports nothing */
    emu_state state;
} emu_core;

/* Reports a broken rule. `address` and `value` may be EMU_NONE. */
void emu_report(emu_core *core, const emu_rule *rule, int address, int value);
/* The same for a register that lies at `indirect` in `space`, behind the port at `address`. */
void emu_report_indirect(emu_core *core, const emu_rule *rule, int address, int value,
                         const char *space, uint32_t indirect);

/* What the diagnosis needs to know of a chip: see diagnosis/advice.h. */
typedef struct emu_advice emu_advice;

/* Those marked optional may be NULL. */
typedef struct {
    /* Optional. The registers have their reset values. */
    void (*reset)(emu_core *core);
    /* Optional. The table's rules have been applied; `value` is the byte as it was sent. */
    void (*write)(emu_core *core, uint8_t address, uint8_t value);
    /* Optional: what a read gives, if not the register file's byte, and its side effects. */
    uint8_t (*peek)(const emu_core *core, uint8_t address);
    void (*after_read)(emu_core *core, uint8_t address);
    /* Fills `setup`, which starts zeroed. */
    void (*configure)(const emu_core *core, emu_setup *setup);
    /* Takes in core->line and the status, and draws the line into state.out. */
    void (*line)(emu_core *core);
    emu_drive (*drive)(const emu_core *core);
    /* Whether the power-down pin stops the chip: no pin is driven, and I2C gets no answer. */
    bool (*standby)(const emu_core *core);
    /* Optional. Checks the rules that span registers, once the driver has had time to set all. */
    void (*review)(emu_core *core);
} emu_binding;

typedef enum { EMU_ANY_BLACK, EMU_PEDESTAL, EMU_NO_PEDESTAL } emu_black;

/* A write that some signals need. */
typedef struct {
    tvpemu_write write;
    uint8_t standards; /* bit n: tvpemu_standard n */
    emu_black black;
} emu_signal_write;

#define EMU_STANDARD(name) (1U << TVPEMU_##name)
#define EMU_525_LINES                                                                              \
    (EMU_STANDARD(NTSC) | EMU_STANDARD(PAL_M) | EMU_STANDARD(NTSC_443) | EMU_STANDARD(PAL_60))

/* As tvpemu_slicer_start and tvpemu_slicer_set, whose arguments have been checked. */
typedef struct {
    tvpemu_result (*start)(const tvpemu_register_io *io);
    tvpemu_result (*set)(const tvpemu_chip *chip, const tvpemu_register_io *io,
                         const tvpemu_slicer_plan *plan, const tvpemu_slicer_plan *before);
} emu_slicer_driver;

struct emu_model {
    tvpemu_model_info info;
    const regs_table *registers;
    const char *input_names[EMU_MAX_INPUTS];
    const char *pin_names[EMU_PIN_COUNT]; /* NULL where the chip has no such pin */
    uint32_t input_pins;                  /* those that tvpemu_drive accepts */
    uint32_t pulled_up;                   /* those of them that rest high; not I2CSEL */
    const tvpemu_route *routes;
    size_t route_count;
    const tvpemu_write *startup;
    size_t startup_count;
    const emu_signal_write *signal_writes;
    size_t signal_write_count;
    const emu_slicer_driver *slicer_driver; /* if info.has_slicer */
    uint16_t stretch_below; /* a write below this address holds SCL until the next line, */
    uint32_t stretch_ns;    /* or for this long if that is sooner */
    uint16_t bus_limits_ns[I2C_LIMIT_COUNT]; /* only those that are stricter than fast mode's */
    uint32_t reset_low_ns;
    uint32_t high_in_reset; /* the pins that are driven while RESETB is low */
    bool reset_needs_power; /* RESETB does nothing in power-down */
    bool both_low_hold_sda; /* and SDA is held low if it is tried */
    uint32_t strap_twin;    /* the pin, if any, that shares its terminal with I2CSEL */
    uint16_t crystal_tolerance_ppm;
    struct {
        const char *registers; /* the summary, which says what is reserved */
        const char *power_down;
        const char *bus_timing;
        const char *stretching;
        const char *crystal;
        const char *quiet_bus; /* NULL if the bus may be used while the chip starts */
    } sections;
    const emu_advice *advice;
    const emu_binding *binding;
    size_t binding_size;
    const void *variant; /* for a binding that serves several chips */
};

/* NULL if there is none. A new chip adds itself to the list in models.c. */
const emu_model *emu_find_model(tvpemu_model model);

#endif
