/* libtvpemu: the TVP5150 family of video decoders, pin by pin and clock by clock.
 *
 *              +-------------+
 *   AIP1A ---> |             | ---> YOUT (and C), SCLK
 *   AIP1B ---> |             | ---> HSYNC, VSYNC, FID, AVID
 *   RESETB --> |   tvpemu    | ---> INTREQ
 *   PDN -----> |             | <--> SCL, SDA
 *   I2CSEL --> |             |
 *              +-------------+
 *
 * The host owns time: nothing happens between calls. Any split of a run into calls, and of the
 * input into chunks, gives the same pins. The library does no I/O, keeps no globals and allocates
 * only in the create functions. One thread at a time may use a chip, or a bus with its chips.
 * Callbacks may call the functions that take a const chip, and no others.
 *
 * NULL is safe everywhere. Given it for a chip, a bus, or any pointer that its comment does not
 * allow to be NULL, a function does nothing. It returns TVPEMU_ERROR_ARGUMENT if it has a
 * tvpemu_result, TVPEMU_UNDRIVEN if it has a level, and otherwise NULL, false or all zeros. NULL
 * options mean the defaults, and the values of a transfer may be NULL if their count is 0.
 *
 * Not modelled: supplies, delays shorter than a clock, and running patch code. Pixel values meet
 * the published figures but are not silicon's bit for bit; docs/fidelity.md has the whole list.
 *
 * Compatibility: enums and structs grow at the end only. A struct that the caller owns starts
 * with `size`: set it to sizeof the struct, and zero means the default for every other member.
 */
#ifndef TVPEMU_H
#define TVPEMU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define TVPEMU_API __attribute__((visibility("default")))
#else
#define TVPEMU_API
#endif

#define TVPEMU_VERSION "0.2.0"

typedef struct tvpemu_chip tvpemu_chip;
typedef struct tvpemu_bus tvpemu_bus;

typedef enum {
    TVPEMU_OK = 0,
    TVPEMU_ERROR_ARGUMENT, /* a null pointer, a wrong `size`, or a value out of range */
    TVPEMU_ERROR_RATE,     /* the sample rate is outside 8 to 250 MHz */
    TVPEMU_ERROR_MEMORY,
    TVPEMU_ERROR_UNSUPPORTED, /* this chip or this processor has no such thing */
    TVPEMU_ERROR_NACK,        /* I2C: an address was not acknowledged */
    TVPEMU_ERROR_DATA_NACK,   /* I2C: a later byte was not acknowledged */
    TVPEMU_ERROR_BUS_BUSY,    /* I2C: SDA is low where the master needs it high */
    TVPEMU_ERROR_TIMEOUT      /* I2C: SCL was held low past the master's limit */
} tvpemu_result;

TVPEMU_API const char *tvpemu_result_text(tvpemu_result result);
TVPEMU_API const char *tvpemu_version(void);

/* ---- Models ------------------------------------------------------------------------------- */

typedef enum {
    TVPEMU_TVP5150AM1 = 0,
    TVPEMU_TVP5150A,
    TVPEMU_TVP5147M1,
    TVPEMU_DM5150,
    TVPEMU_TVP5151
} tvpemu_model;

typedef enum {
    TVPEMU_PIN_HSYNC = 0,
    TVPEMU_PIN_VSYNC, /* shared with PALI and the lock indicators */
    TVPEMU_PIN_FID,   /* shared with GLCO and the lock indicators */
    TVPEMU_PIN_AVID,
    TVPEMU_PIN_INTREQ, /* shared with GPCL and VBLK */
    TVPEMU_PIN_SCLK,   /* as it stands just after the clock's rising edge; see `clock_divider` */
    TVPEMU_PIN_GLCO,   /* on chips that give it a pin of its own */
    TVPEMU_PIN_GPIO,
    TVPEMU_PIN_SCL = 16,
    TVPEMU_PIN_SDA,
    TVPEMU_PIN_RESETB,
    TVPEMU_PIN_PDN,    /* the power-down pin, at the chip's own polarity */
    TVPEMU_PIN_I2CSEL, /* the address strap, read during reset */
    TVPEMU_PIN_C0,     /* the ten pins of the chroma bus, while they serve as GPIO */
    TVPEMU_PIN_C9 = TVPEMU_PIN_C0 + 9
} tvpemu_pin;

#define TVPEMU_PIN_BIT(pin) (UINT32_C(1) << (pin))

typedef enum { TVPEMU_LOW = 0, TVPEMU_HIGH, TVPEMU_UNDRIVEN } tvpemu_level;

/* A register write, as a driver would make it. */
typedef struct {
    uint8_t address;
    uint8_t value;
} tvpemu_write;

typedef struct {
    const char *name;       /* "tvp5150am1" */
    const char *title;      /* "TVP5150AM1" */
    const char *datasheet;  /* what findings and register sections cite */
    uint32_t revision;      /* rises whenever the same input and accesses give different output */
    uint8_t i2c_address[2]; /* 7-bit, by the level of I2CSEL */
    uint8_t bus_bits;       /* width of YOUT: 8 or 10 */
    uint8_t input_count;
    int16_t nominal_sync; /* 300 mV of sync after the usual board's divider, in sample units */
    uint32_t ready_ns;    /* after a reset, the address gets no acknowledge for this long */
    const char *bus_name; /* "YOUT" */
    const char *chroma_bus_name; /* NULL if the chip has none */
    bool has_slicer;             /* for the data services of the VBI */
} tvpemu_model_info;

TVPEMU_API unsigned tvpemu_model_count(void);

/* Each returns NULL for what does not exist, so a loop from 0 lists models and inputs. */
TVPEMU_API const tvpemu_model_info *tvpemu_describe(tvpemu_model model);
TVPEMU_API const char *tvpemu_input_name(tvpemu_model model, unsigned input);
TVPEMU_API const char *tvpemu_pin_name(tvpemu_model model, tvpemu_pin pin);
/* Whether tvpemu_drive takes this pin: it is an input, at least with some settings. */
TVPEMU_API bool tvpemu_pin_is_input(tvpemu_model model, tvpemu_pin pin);

typedef enum { TVPEMU_COMPOSITE = 0, TVPEMU_SVIDEO, TVPEMU_COMPONENT } tvpemu_signal_kind;

/* One way to connect a source. Route 0 is the one selected at reset. */
typedef struct {
    tvpemu_signal_kind kind;
    uint8_t input[3];    /* composite; Y, C; or Y, Pb, Pr */
    tvpemu_write select; /* the write that selects it */
    bool has_prepare;
    tvpemu_write prepare; /* one that must come before that, such as to power up an ADC */
} tvpemu_route;

TVPEMU_API const tvpemu_route *tvpemu_route_at(tvpemu_model model, unsigned index);

/* The fewest writes that bring BT.656 out after reset, in order; NULL after the last. */
TVPEMU_API const tvpemu_write *tvpemu_startup_write(tvpemu_model model, unsigned index);

/* ---- Registers ---------------------------------------------------------------------------- */

typedef struct {
    const char *name;    /* "ycbcr_output_enable" */
    const char *meaning; /* one line, with the values where they have names */
    uint8_t mask;
    bool writable;
    uint16_t reserved_values; /* bit n: the value n is reserved */
    uint8_t maximum;          /* greater values are reserved */
} tvpemu_field_info;

typedef struct {
    const char *name;    /* "Miscellaneous controls" */
    const char *section; /* of the datasheet */
    uint8_t address;
    uint8_t reset;
    bool has_reset; /* false for live status */
    uint8_t read_mask;
    uint8_t write_mask;
    bool is_port;    /* a burst stays at this address */
    bool identifies; /* every such chip reads `reset` here; together these tell the models apart */
} tvpemu_register_info;

/* Fills `info` and returns true, unless the address is reserved. */
TVPEMU_API bool tvpemu_describe_register(tvpemu_model model, uint8_t address,
                                         tvpemu_register_info *info, size_t info_size);
/* The same for a register's fields, from the top bit down; false after the last. */
TVPEMU_API bool tvpemu_describe_field(tvpemu_model model, uint8_t address, unsigned index,
                                      tvpemu_field_info *info, size_t info_size);
/* What a read would give now, with none of its side effects and no bus time. */
TVPEMU_API uint8_t tvpemu_peek(const tvpemu_chip *chip, uint8_t address);

/* TI's 16 bytes of VDP configuration RAM for a TVP5150 line mode format (0 to 12), then Gemstar 2x
 * and 1x for the two custom formats; NULL after the last. Load at 20h x format + 10h. */
TVPEMU_API const uint8_t *tvpemu_vdp_row(unsigned format);

/* ---- A chip ------------------------------------------------------------------------------- */

typedef enum {
    TVPEMU_KERNELS_BEST = 0,
    TVPEMU_KERNELS_SCALAR,
    TVPEMU_KERNELS_AVX2,
    TVPEMU_KERNELS_AVX512,
    TVPEMU_KERNELS_NEON
} tvpemu_kernels;

typedef struct {
    size_t size;
    tvpemu_model model;
    tvpemu_kernels kernels; /* all give the same bits */
    bool i2csel;            /* the strap resistor, which decides while the pin is undriven */
    /* How fast the crystal runs, in parts per billion. Signals and the host keep true time. */
    int64_t crystal_error_ppb;
} tvpemu_options;

#define TVPEMU_MAX_CRYSTAL_ERROR_PPB 10000000

/* Time 0 is the end of the power-on reset. `options` may be NULL. */
TVPEMU_API tvpemu_result tvpemu_create(const tvpemu_options *options, tvpemu_chip **chip);
TVPEMU_API void tvpemu_destroy(tvpemu_chip *chip);

/* ---- Analog inputs ------------------------------------------------------------------------ */

#define TVPEMU_UNITS_PER_VOLT 16384
#define TVPEMU_MIN_RATE_HZ 8000000
#define TVPEMU_MAX_RATE_HZ 250000000

/* Gives the next 1 to `capacity` samples and returns how many. 0 ends the signal: the input then
 * behaves as if unplugged. Samples are volts at the pin; the DC level does not matter. */
typedef size_t (*tvpemu_read_fn)(void *user, int16_t *samples, size_t capacity);

typedef struct {
    size_t size;
    uint64_t rate_millihz;
    tvpemu_read_fn read;
    void *user;
} tvpemu_signal;

/* The chip pulls samples as time passes, whether or not the input is selected. A change takes
 * effect from the start of the line now being sampled. */
TVPEMU_API tvpemu_result tvpemu_plug(tvpemu_chip *chip, unsigned input,
                                     const tvpemu_signal *signal);
TVPEMU_API tvpemu_result tvpemu_unplug(tvpemu_chip *chip, unsigned input);

/* ---- Time and pins ------------------------------------------------------------------------ */

/* The pins during one clock. */
typedef struct {
    uint32_t high;   /* TVPEMU_PIN_BIT of each pin that the chip drives high */
    uint32_t driven; /* and of each that it drives at all; it drives SCL and SDA low only */
    uint16_t y;      /* YOUT; 0 while undriven */
    uint16_t c;      /* the chroma bus of a 20-bit format; 0 while undriven */
    bool y_driven;
    bool c_driven;
    uint8_t clock_divider; /* 1: the SCLK pin makes a whole cycle each clock; 2: it is PCLK */
    uint8_t reserved;
} tvpemu_pins;

/* Runs one SCLK and returns the pins during it. */
TVPEMU_API tvpemu_pins tvpemu_step(tvpemu_chip *chip);
TVPEMU_API void tvpemu_run(tvpemu_chip *chip, uint64_t clocks);
/* Runs to the first clock edge at or after `time_ns`. */
TVPEMU_API void tvpemu_run_until(tvpemu_chip *chip, uint64_t time_ns);
/* Runs until one of `pins`, a mask of TVPEMU_PIN_BIT, has another level for the coming clock.
 * Returns those that changed, or 0 after `most_clocks`. */
TVPEMU_API uint32_t tvpemu_run_until_change(tvpemu_chip *chip, uint32_t pins, uint64_t most_clocks);

/* SCLK is locked to the input's lines, so clocks and time drift apart. */
TVPEMU_API uint64_t tvpemu_clocks(const tvpemu_chip *chip);
TVPEMU_API uint64_t tvpemu_time_ns(const tvpemu_chip *chip);

/* Drives SCL, SDA, RESETB, PDN, I2CSEL or a GPIO from outside. Left undriven, a pin rests where
 * a working board's resistor would hold it. */
TVPEMU_API tvpemu_result tvpemu_drive(tvpemu_chip *chip, tvpemu_pin pin, tvpemu_level level);
/* What the chip puts on a pin for the coming clock. For SCL and SDA, the level of the wire: low
 * if either side pulls it low, else high. */
TVPEMU_API tvpemu_level tvpemu_sense(const tvpemu_chip *chip, tvpemu_pin pin);

/* ---- Watching ----------------------------------------------------------------------------- */

typedef enum {
    TVPEMU_FORMAT_BT656 = 0, /* multiplexed, with EAV and SAV */
    TVPEMU_FORMAT_DISCRETE,  /* multiplexed, with sync pins only */
    TVPEMU_FORMAT_WIDE,      /* Y and C on buses of their own, with sync pins */
    TVPEMU_FORMAT_OTHER,     /* no picture: raw samples, or a test mode */
    TVPEMU_FORMAT_411,       /* with EAV and SAV: Cb Y Cr Y Y Y */
    TVPEMU_FORMAT_420        /* with EAV and SAV: lines of Cb Y Y and of Y Cr Y in turn */
} tvpemu_format;

/* Consecutive clocks of one line. At clock i the high pins are `timing[i] | steady`. */
typedef struct {
    uint64_t first_clock;
    uint64_t time_ps;   /* of the first clock; wraps after 213 days */
    uint32_t period_fs; /* of each clock, in femtoseconds */
    uint32_t count;
    const uint16_t *y; /* 0 while undriven */
    const uint16_t *c;
    const uint16_t *timing; /* pins that move with the raster */
    uint32_t steady;        /* the other high pins; SCL, SDA and the inputs as on the wires */
    uint32_t driven;        /* pins that have a level; the rest are high impedance */
    bool y_driven;
    bool c_driven;
    uint8_t clock_divider;
    uint16_t line;         /* BT.470 number of the line on the pins */
    uint16_t line_clock;   /* of the first clock; 0 is where an uncropped EAV starts */
    uint16_t line_clocks;  /* 1716 or 1728 */
    const int16_t *analog; /* the analog video output, in sample units; NULL while there is none */
    tvpemu_format format;  /* that the chip is set to */
} tvpemu_span;

/* Fills `span` with the coming clocks, from one to a line of them, as they will be if the host does
 * nothing. `steady` and `driven` hold only what the chip drives, as in tvpemu_pins. The arrays last
 * until the chip is next run or changed. A simulator can show these, and run the chip afterwards.
 */
TVPEMU_API tvpemu_result tvpemu_look_ahead(const tvpemu_chip *chip, tvpemu_span *span,
                                           size_t span_size);

/* One byte through the register file. */
typedef struct {
    uint64_t time_ns;
    uint8_t address;
    uint8_t value;
    bool write;
} tvpemu_access;

/* A write that mends something. `value` keeps the other bits as they were when it was advised. */
typedef struct {
    uint8_t address;
    uint8_t value;
    uint8_t mask; /* the bits that matter; 0 if it only latches the write before it */
} tvpemu_change;

#define TVPEMU_MAX_CHANGES 8

/* A broken datasheet rule. Findings never change what the chip does. */
typedef struct {
    const char *name; /* stable: "reserved-register" */
    uint64_t time_ns; /* of the first occurrence */
    uint64_t count;
    int16_t address;     /* the register, or -1 */
    const char *field;   /* or NULL */
    const char *section; /* of the datasheet */
    const char *problem;
    const char *fix;
    int16_t value;              /* first written, or -1 */
    uint16_t register_count;    /* that share this mistake; `address` is the first */
    const char *indirect_space; /* "VBUS" if `address` is only the port to it; else NULL */
    uint32_t indirect_address;
    uint8_t change_count; /* 0 unless register writes are the fix */
    tvpemu_change changes[TVPEMU_MAX_CHANGES];
} tvpemu_finding;

/* A pin has another level during `clock` than during the clock before. The levels are a span's. */
typedef struct {
    uint64_t clock;
    uint64_t time_ps;
    tvpemu_pin pin;
    tvpemu_level level;
} tvpemu_pin_change;

/* Any callback may be NULL. What it is given lasts until it returns. */
typedef struct {
    size_t size;
    void *user;
    void (*span)(void *user, const tvpemu_span *span); /* every clock run, once, in order */
    void (*access)(void *user, const tvpemu_access *access);
    void (*finding)(void *user, const tvpemu_finding *finding); /* the first occurrence only */
    void (*pin)(void *user, const tvpemu_pin_change *change);   /* in order, after its span */
    uint32_t pins; /* the TVPEMU_PIN_BIT of each pin that `pin` is for; 0 for all */
    /* Non-zero lets the clocks of tvpemu_step come in batches, at most a line late, which is much
     * faster. tvpemu_run(chip, 0) hands over what is waiting. */
    uint32_t batch_steps;
} tvpemu_observer;

/* Replaces the observer that this function last set; NULL removes it. */
TVPEMU_API tvpemu_result tvpemu_observe(tvpemu_chip *chip, const tvpemu_observer *observer);

#define TVPEMU_MAX_OBSERVERS 8

/* Adds an observer beside that one, or gives TVPEMU_ERROR_MEMORY if TVPEMU_MAX_OBSERVERS have been.
 * Unless `id` is NULL, it gets the number by which to remove it. */
TVPEMU_API tvpemu_result tvpemu_add_observer(tvpemu_chip *chip, const tvpemu_observer *observer,
                                             unsigned *id);
TVPEMU_API tvpemu_result tvpemu_remove_observer(tvpemu_chip *chip, unsigned id);

/* The findings so far, oldest first; NULL after the last. Valid until the chip next runs. */
TVPEMU_API const tvpemu_finding *tvpemu_finding_at(const tvpemu_chip *chip, unsigned index);
/* Rules that span registers are checked when the settings have stood for 40 ms. This checks them
 * now, and judges the bus's traffic as a whole: call it at the end of a run. */
TVPEMU_API void tvpemu_review(tvpemu_chip *chip);
/* Every name that a finding can have; NULL after the last. */
TVPEMU_API const char *tvpemu_finding_name(unsigned index);
TVPEMU_API tvpemu_result tvpemu_silence(tvpemu_chip *chip, const char *finding_name);

typedef enum {
    TVPEMU_NTSC = 0,
    TVPEMU_PAL,
    TVPEMU_PAL_M,
    TVPEMU_PAL_NC,
    TVPEMU_NTSC_443,
    TVPEMU_SECAM,
    TVPEMU_PAL_60
} tvpemu_standard;

TVPEMU_API const char *tvpemu_standard_name(tvpemu_standard standard);

/* What a chip must be told besides its start-up writes, where its reset values do not suit a
 * signal of this standard, with or without a pedestal; NULL after the last. */
TVPEMU_API const tvpemu_write *tvpemu_signal_write(tvpemu_model model, tvpemu_standard standard,
                                                   bool pedestal, unsigned index);

/* A look inside the chip, for tools. A driver has only the registers. */
typedef struct {
    size_t size;
    bool horizontal_lock;
    bool vertical_lock;
    bool colour_lock;
    bool vcr_mode;
    bool weak_signal;
    bool interrupt;           /* an enabled interrupt is pending */
    tvpemu_standard standard; /* the one being decoded */
    tvpemu_format format;
    tvpemu_signal_kind kind; /* what is selected */
    uint8_t input;           /* the composite or luma input of that */
    uint16_t frame_lines;    /* as counted; 0 until a frame has been */
    uint16_t line;           /* where the pins are, as in tvpemu_span */
    uint16_t line_clock;
    uint16_t line_clocks;
    uint64_t fields;            /* begun on the pins since creation */
    uint32_t line_rate_millihz; /* of the sync pulses; 0 when none are seen */
    uint32_t gain_q12;
    int16_t sync_height; /* at the pin, in sample units; 0 when none are seen */
} tvpemu_status;

TVPEMU_API tvpemu_result tvpemu_get_status(const tvpemu_chip *chip, tvpemu_status *status);

typedef enum {
    TVPEMU_NO_PICTURE = 0, /* a receiver would get none */
    TVPEMU_SPOILT_PICTURE, /* grey, clipped, flat, in false colours, rolling or cropped away */
    TVPEMU_GOOD_PICTURE
} tvpemu_verdict;

/* On what the pins carry now. */
TVPEMU_API tvpemu_verdict tvpemu_judge(const tvpemu_chip *chip);

/* A root cause of the verdict, or a note. */
typedef struct {
    const char *name;       /* stable: "outputs-disabled" */
    tvpemu_verdict verdict; /* what it alone leads to; TVPEMU_GOOD_PICTURE for a note */
    bool prevents_lock;     /* to the best of signals */
    int16_t address;        /* the first register that it is due to, or -1 */
    const char *field;      /* or NULL */
    const char *section;    /* of the datasheet, for that register; or NULL */
    uint8_t change_count;   /* 0 unless register writes are the fix */
    tvpemu_change changes[TVPEMU_MAX_CHANGES]; /* in order, after those of earlier reasons */
    char problem[384];
    char fix[256]; /* empty for a note */
} tvpemu_reason;

/* Fills `reason` and returns true, the most basic first; false after the last. */
TVPEMU_API bool tvpemu_reason_at(const tvpemu_chip *chip, unsigned index, tvpemu_reason *reason,
                                 size_t reason_size);

typedef struct {
    const char *name;
    const char *problem;
    const char *fix;
} tvpemu_cause;

/* The reasons for no picture, and the gravest for a spoilt one, such as "forced-standard", in fixed
 * words that last for ever; NULL after the last. tvpemu_reason_at says more. */
TVPEMU_API const tvpemu_cause *tvpemu_why_no_picture(const tvpemu_chip *chip, unsigned index);

/* ---- Faults on demand --------------------------------------------------------------------- */

/* To change the standard, plug another signal. */
typedef enum {
    TVPEMU_FAULT_SIGNAL_LOST = 0, /* while non-zero, every input is flat; the signals run on */
    TVPEMU_FAULT_NACK,            /* refuse the chip's address this many times */
    TVPEMU_FAULT_SDA_STUCK,       /* hold SDA low for this many SCL pulses, or until a reset */
    TVPEMU_FAULT_STRETCH          /* after the next acknowledge, hold SCL low this many us */
} tvpemu_fault;

#define TVPEMU_FOREVER UINT32_MAX

/* An `amount` of 0 clears the fault. */
TVPEMU_API tvpemu_result tvpemu_inject(tvpemu_chip *chip, tvpemu_fault fault, uint32_t amount);

/* ---- I2C as transfers --------------------------------------------------------------------- */

/* A bus is a master and its two wires. It works SCL and SDA bit by bit, and runs its chips for
 * as long as that takes. */
typedef struct {
    size_t size;
    uint32_t rate_hz;       /* default 400 kHz */
    uint32_t timeout_us;    /* the longest stretch that the master waits for; default 25 ms */
    bool ignore_stretching; /* be a master that never looks at SCL */
} tvpemu_bus_options;

#define TVPEMU_BUS_MAX_CHIPS 8

TVPEMU_API tvpemu_result tvpemu_bus_create(const tvpemu_bus_options *options, tvpemu_bus **bus);
/* Leaves the chips alone. Destroy a bus before its chips. */
TVPEMU_API void tvpemu_bus_destroy(tvpemu_bus *bus);
TVPEMU_API tvpemu_result tvpemu_bus_configure(tvpemu_bus *bus, const tvpemu_bus_options *options);
TVPEMU_API tvpemu_result tvpemu_bus_attach(tvpemu_bus *bus, tvpemu_chip *chip);
/* Runs every chip on the bus for this long. */
TVPEMU_API void tvpemu_bus_wait(tvpemu_bus *bus, uint64_t duration_ns);

/* START, or a repeated START inside a transfer. The address is the next byte written. */
TVPEMU_API tvpemu_result tvpemu_i2c_start(tvpemu_bus *bus);
TVPEMU_API tvpemu_result tvpemu_i2c_write(tvpemu_bus *bus, uint8_t byte);
TVPEMU_API tvpemu_result tvpemu_i2c_read(tvpemu_bus *bus, uint8_t *byte, bool acknowledge);
TVPEMU_API tvpemu_result tvpemu_i2c_stop(tvpemu_bus *bus);
/* Up to nine SCL pulses until SDA is free, then STOP. */
TVPEMU_API tvpemu_result tvpemu_i2c_recover(tvpemu_bus *bus);

/* Whole transfers to a 7-bit address, from START to STOP. */
TVPEMU_API tvpemu_result tvpemu_i2c_write_registers(tvpemu_bus *bus, uint8_t device,
                                                    uint8_t subaddress, const uint8_t *values,
                                                    size_t count);
TVPEMU_API tvpemu_result tvpemu_i2c_read_registers(tvpemu_bus *bus, uint8_t device,
                                                   uint8_t subaddress, uint8_t *values,
                                                   size_t count);

/* ---- A driver for the VBI slicer ---------------------------------------------------------- */

/* How the driver reaches the registers: each call is one transfer, made by the host. */
typedef struct {
    size_t size;
    void *user;
    tvpemu_result (*write)(void *user, uint8_t subaddress, const uint8_t *values, size_t count);
    tvpemu_result (*read)(void *user, uint8_t subaddress, uint8_t *values, size_t count);
} tvpemu_register_io;

#define TVPEMU_SLICER_LINES 24
#define TVPEMU_NO_SERVICE 15

/* What to slice, by field and by BT.470 line within the field. */
typedef struct {
    size_t size;
    uint8_t service[2][TVPEMU_SLICER_LINES]; /* a format of tvpemu_vdp_row, or TVPEMU_NO_SERVICE */
    bool urgent[2][TVPEMU_SLICER_LINES];     /* served first by a chip with few line modes */
    uint64_t frame_lines;                    /* 525 or 625 */
} tvpemu_slicer_plan;

/* After a reset: makes the slicer ready, with its packets routed to the video port. Both functions
 * give TVPEMU_ERROR_UNSUPPORTED for a chip with no slicer, and stop at a transfer that fails. */
TVPEMU_API tvpemu_result tvpemu_slicer_start(const tvpemu_chip *chip, const tvpemu_register_io *io);
/* Sets the line modes, with no filtering and no correction. `before` is the plan that was last
 * set, or NULL at first. A line that someone else has set since is left alone. */
TVPEMU_API tvpemu_result tvpemu_slicer_set(const tvpemu_chip *chip, const tvpemu_register_io *io,
                                           const tvpemu_slicer_plan *plan,
                                           const tvpemu_slicer_plan *before);

#ifdef __cplusplus
}
#endif

#endif
