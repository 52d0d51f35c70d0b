/* libtvpemu-board: a chip on its bus, with everything around it.
 *
 *   files, recipes  +---------------------------+ ---> frames, fields and VBI packets
 *   and samples --> |  I2C master --> the chip  | ---> output files, preview
 *   the host -----> |  pins, faults and time    | ---> trace, recording, report, summary
 *                   +---------------------------+
 *
 * The host owns time: nothing happens between calls. Whatever changes the chip goes through the
 * board, so that a recording replays to the same bytes. To look at the chip (its time, pins,
 * status, findings and verdict), pass tvpemu_board_chip to the functions of tvpemu.h.
 *
 * The library prints nothing and handles no signal unless asked, and never exits. Boards share no
 * state. One thread at a time may use a board.
 *
 * A function that is given a NULL board, or one that has finished, does nothing, and returns
 * TVPEMU_ERROR_ARGUMENT, TVPEMU_BAD_INPUT, false, 0 or NULL. A finished board can still be read.
 * Structs grow as those of tvpemu.h do: set `size`, and leave the members that you do not need at
 * zero. docs/board.md is the guide.
 */
#ifndef TVPEMU_BOARD_H
#define TVPEMU_BOARD_H

#include <tvpemu.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tvpemu_board tvpemu_board;

/* These are the exit statuses of the tvpemu command too. */
typedef enum { TVPEMU_DONE = 0, TVPEMU_CHECK_FAILED = 1, TVPEMU_BAD_INPUT = 2 } tvpemu_outcome;

/* ---- Signals ------------------------------------------------------------------------------ */

/* Set one of `path`, `recipe`, `samples` and `read`. */
typedef struct {
    size_t size;
    const char *input; /* "AIP1B"; NULL for the first that takes this kind of signal */

    const char *path;    /* any file that the command reads; "-" is standard input */
    const char *format;  /* of a file with no header, as for --format; NULL to work it out */
    const char *options; /* any other options for reading the file: "--chroma c.s16 --invert" */

    const char *recipe; /* the options of `tvpemu gen`: "--standard pal --noise 30" */

    /* The host's own samples, in the units of tvpemu.h, for each wire of `kind`. Arrays are copied.
     * `read` is given the wire's `user`. */
    const int16_t *samples[3];
    size_t sample_count;
    tvpemu_read_fn read;
    void *user[3];
    tvpemu_signal_kind kind;

    uint32_t loop;         /* non-zero: repeat a file, or arrays, without end */
    uint64_t rate_millihz; /* of the host's samples; of a file, 0 to work it out */
} tvpemu_source;

/* ---- Opening ------------------------------------------------------------------------------ */

enum {
    /* Print as the command does: the summary, warnings and errors on standard error, and a
     * script's reads on standard output. A user who sets TVPEMU_OPTIONS has asked for this too. */
    TVPEMU_BOARD_PRINT = 1 << 0,
    TVPEMU_BOARD_PROGRESS = 1 << 1, /* show a long run's progress, if there is a terminal */
    /* From now on Ctrl-C, SIGTERM and SIGHUP only stop the board, so that its files stay whole,
     * and a closed pipe or a full quota only fails a write. This changes the whole process. */
    TVPEMU_BOARD_CATCH_SIGNALS = 1 << 2,
    TVPEMU_BOARD_NO_ENVIRONMENT = 1 << 3, /* ignore TVPEMU_OPTIONS */
    /* Start at time 0. Otherwise the board first runs until the chip accepts I2C. */
    TVPEMU_BOARD_COLD = 1 << 4,
    TVPEMU_BOARD_PACED = 1 << 5, /* the host keeps to real time, so a preview must not */
    /* Be `tvpemu decode`: enable the outputs, select the signal, stop at its end, demand lock. */
    TVPEMU_BOARD_DECODE = 1 << 6,
    TVPEMU_BOARD_VBI = 1 << 7,    /* set the slicer up and follow the signal, as --vbi does */
    TVPEMU_BOARD_STRICT = 1 << 8, /* --strict */
    TVPEMU_BOARD_I2CSEL = 1 << 9, /* --i2csel 1 */
    /* The driver switches the chip off when it stops capturing, so judge the last picture. */
    TVPEMU_BOARD_STREAMS = 1 << 10
};

/* One of the command's options, or one of a host's own. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* as the help shows it, such as "FILE"; NULL for a flag */
    const char *help;
    const char *group;  /* the heading that it stands under; may be NULL */
    const char *letter; /* the short form, such as "o"; may be NULL */
} tvpemu_option;

/* Fills `option` with one of the options that every board takes; false after the last. */
TVPEMU_API bool tvpemu_board_describe_option(unsigned index, tvpemu_option *option);

/* An option with its value: {"frames", "12"}, or {"strict", NULL}. */
typedef struct {
    const char *name;
    const char *value;
} tvpemu_setting;

/* The name under which INPUT is a setting. */
#define TVPEMU_SETTING_INPUT "INPUT"

typedef enum {
    TVPEMU_MESSAGE_WARNING = 0,
    TVPEMU_MESSAGE_ERROR,
    TVPEMU_MESSAGE_SUMMARY,
    TVPEMU_MESSAGE_TRACE,
    TVPEMU_MESSAGE_READ /* what a script has read */
} tvpemu_message;

/* The typed members count first, then `settings`, then `text`, then TVPEMU_OPTIONS. A later value
 * replaces an earlier one, and a later INPUT or --gen replaces `source`. Nothing here need outlast
 * tvpemu_board_open, except what `user` and a source's `user` point to. */
typedef struct {
    size_t size;
    tvpemu_model model;
    uint32_t flags;              /* of TVPEMU_BOARD_* */
    const tvpemu_source *source; /* the signal that is there from power-on; may be NULL */
    uint64_t frames;             /* stop after this many frame times; 0 for no limit */

    const tvpemu_setting *settings; /* ends with a NULL name; may be NULL */
    const char *text;               /* the options of `tvpemu run`, with its INPUT; may be NULL */
    /* More options that those may hold. It ends with a NULL name, and tvpemu_board_setting gives
     * their values. */
    const tvpemu_option *host_options;

    /* A script or vector for tvpemu_board_run_script. It is checked now, and its opening lines
     * choose what the options leave open. "-" is standard input. */
    const char *script;
    /* The route of tvpemu.h that the host's composite socket is wired to. */
    uint64_t composite_route;

    /* If set, this gets each line that would be printed, without its newline, and nothing is.
     * It may not use the board; nor may a source's `read`. */
    void (*message)(void *user, tvpemu_message kind, const char *text);
    /* If set, this opens an output that is a FIFO, and returns a descriptor or -1 as open does. */
    int (*open_fifo)(void *user, const char *path);
    void *user;
} tvpemu_board_options;

#define TVPEMU_MESSAGE_BYTES 1024

/* `options` may be NULL. On failure this returns NULL, and writes the cause and its fix to `why`.
 * If `why` is NULL, it is printed as any other error would be. The exit status is TVPEMU_BAD_INPUT.
 */
TVPEMU_API tvpemu_board *tvpemu_board_open(const tvpemu_board_options *options, char *why,
                                           size_t why_size);

/* ---- Looking ------------------------------------------------------------------------------ */

TVPEMU_API const tvpemu_chip *tvpemu_board_chip(const tvpemu_board *board);
/* The chip and its bus, for code that was written on tvpemu.h. They stay the board's. What is done
 * to them directly is judged, but is missing from a recording. */
TVPEMU_API void tvpemu_board_expose(tvpemu_board *board, tvpemu_chip **chip, tvpemu_bus **bus);
TVPEMU_API tvpemu_model tvpemu_board_model(const tvpemu_board *board);
/* The cause and the fix of the last call that failed, or of the run once it has failed. Never
 * NULL. It lasts until the next call. */
TVPEMU_API const char *tvpemu_board_error(const tvpemu_board *board);
/* The last value that an option was given: "" for a flag, and NULL if it was not given. */
TVPEMU_API const char *tvpemu_board_setting(const tvpemu_board *board, const char *name);
/* Whether an output has taken standard output, so that the host must print elsewhere. */
TVPEMU_API bool tvpemu_board_holds_stdout(const tvpemu_board *board);
/* Whether the board has read this file or is writing it, so that the host must not replace it. */
TVPEMU_API bool tvpemu_board_holds_file(const tvpemu_board *board, const char *path);

/* Names are taken in any letter case, and the error suggests the nearest. */
TVPEMU_API tvpemu_result tvpemu_board_find_pin(tvpemu_board *board, const char *name,
                                               tvpemu_pin *pin);
/* A register, as "Miscellaneous controls" or "miscellaneous_controls", or a field, as
 * "ycbcr_output_enable". `mask` gets the field's bits, or FFh. */
TVPEMU_API tvpemu_result tvpemu_board_find_register(tvpemu_board *board, const char *name,
                                                    uint8_t *address, uint8_t *mask);

/* ---- Inputs, pins and faults -------------------------------------------------------------- */

/* Every wire of a signal that this displaces is unplugged. */
TVPEMU_API tvpemu_result tvpemu_board_plug(tvpemu_board *board, const tvpemu_source *source);
/* A NULL `input` unplugs them all. */
TVPEMU_API tvpemu_result tvpemu_board_unplug(tvpemu_board *board, const char *input);

/* As tvpemu_drive. A host that bit-bangs I2C drives SCL and SDA here, and reads them with
 * tvpemu_sense. Driving a level again costs almost nothing, and is not recorded. */
TVPEMU_API tvpemu_result tvpemu_board_drive(tvpemu_board *board, tvpemu_pin pin,
                                            tvpemu_level level);
TVPEMU_API tvpemu_result tvpemu_board_inject(tvpemu_board *board, tvpemu_fault fault,
                                             uint32_t amount);
TVPEMU_API tvpemu_result tvpemu_board_silence(tvpemu_board *board, const char *finding_name);
/* As tvpemu_review, for a host that counts the findings before the end. */
TVPEMU_API void tvpemu_board_review(tvpemu_board *board);

/* ---- Time --------------------------------------------------------------------------------- */

/* A board stops at --frames, at a closed window or pipe, on a failure, and at tvpemu_board_stop.
 * Its outputs end there, and the functions that wait return at once. Steps and transfers still run
 * the chip, so that a driver can tidy up. */
TVPEMU_API bool tvpemu_board_stopped(const tvpemu_board *board);
TVPEMU_API void tvpemu_board_stop(tvpemu_board *board);

/* Each of these three returns false if the board has stopped. UINT64_MAX runs until it does. */
TVPEMU_API bool tvpemu_board_wait(tvpemu_board *board, uint64_t duration_ns);
TVPEMU_API bool tvpemu_board_wait_until(tvpemu_board *board, uint64_t time_ns);
TVPEMU_API bool tvpemu_board_run(tvpemu_board *board, uint64_t clocks);

/* Runs one SCLK and returns the pins during it. Watchers and outputs get these clocks in batches,
 * at most a line later, so a step costs little more than tvpemu_step. */
TVPEMU_API tvpemu_pins tvpemu_board_step(tvpemu_board *board);

/* Runs until one of `pins`, a mask of TVPEMU_PIN_BIT, has another level for the coming clock.
 * Returns those that changed; 0 if the time ran out or the board stopped. */
TVPEMU_API uint32_t tvpemu_board_wait_for_change(tvpemu_board *board, uint32_t pins,
                                                 uint64_t timeout_ns);

/* Runs until the chip has held lock for a few frames, or has had ample time to. Returns whether it
 * is locked. */
TVPEMU_API bool tvpemu_board_settle(tvpemu_board *board);

/* Keeps a window alive, and notices Ctrl-C, while the host lets no time pass. */
TVPEMU_API void tvpemu_board_idle(tvpemu_board *board);

/* ---- I2C ---------------------------------------------------------------------------------- */

/* Registers of the chip, at the address that tvpemu_board_address gives. */
TVPEMU_API tvpemu_result tvpemu_board_write(tvpemu_board *board, uint8_t subaddress,
                                            const uint8_t *values, size_t count);
TVPEMU_API tvpemu_result tvpemu_board_read(tvpemu_board *board, uint8_t subaddress, uint8_t *values,
                                           size_t count);
/* 7-bit: the one that the strap gives the chip, unless another has been chosen. */
TVPEMU_API uint8_t tvpemu_board_address(const tvpemu_board *board);
TVPEMU_API tvpemu_result tvpemu_board_use_address(tvpemu_board *board, uint8_t device);

typedef struct {
    uint8_t device; /* 7-bit */
    bool read;
    uint16_t length; /* may be 0 */
    uint8_t *data;
} tvpemu_i2c_message;

/* START, the messages with repeated STARTs between them, and STOP. It ends at the first failure,
 * and then clocks a stuck SDA free, as an adapter does. Without `stop`, a transfer that succeeds
 * keeps the bus for the next. */
TVPEMU_API tvpemu_result tvpemu_board_transfer(tvpemu_board *board,
                                               const tvpemu_i2c_message *messages, size_t count,
                                               bool stop);

/* The steps of a transfer, as in tvpemu.h. Time may pass while the bus is held. */
TVPEMU_API tvpemu_result tvpemu_board_i2c_start(tvpemu_board *board);
TVPEMU_API tvpemu_result tvpemu_board_i2c_write(tvpemu_board *board, uint8_t byte);
TVPEMU_API tvpemu_result tvpemu_board_i2c_read(tvpemu_board *board, uint8_t *byte,
                                               bool acknowledge);
TVPEMU_API tvpemu_result tvpemu_board_i2c_stop(tvpemu_board *board);
TVPEMU_API tvpemu_result tvpemu_board_i2c_recover(tvpemu_board *board);

/* The master's settings, with the defaults filled in. */
TVPEMU_API const tvpemu_bus_options *tvpemu_board_bus_options(const tvpemu_board *board);
TVPEMU_API tvpemu_result tvpemu_board_configure_bus(tvpemu_board *board,
                                                    const tvpemu_bus_options *options);

/* ---- Scripts ------------------------------------------------------------------------------ */

/* Runs one line of a script, such as "fault signal-lost on". Unless `printed` is NULL, it gets what
 * the line printed, which lasts until the next line. A failure does not fail the run. */
TVPEMU_API tvpemu_outcome tvpemu_board_execute(tvpemu_board *board, const char *line,
                                               const char **printed);
/* Runs the script that the board was opened with, once. Its failure is the run's. */
TVPEMU_API tvpemu_outcome tvpemu_board_run_script(tvpemu_board *board);

/* ---- Pictures and data -------------------------------------------------------------------- */

typedef enum { TVPEMU_BOTH_FIELDS = 0, TVPEMU_FIRST_FIELD, TVPEMU_SECOND_FIELD } tvpemu_fields;

/* What a receiver takes from the pins, by the embedded codes or else by the sync pins. The planes
 * are 4:2:2 in BT.601 codes, with no gaps between rows: Cb and Cr are half as wide as Y. */
typedef struct {
    const uint8_t *y, *cb, *cr;                 /* the top 8 bits */
    const uint16_t *y_word, *cb_word, *cr_word; /* all `bits` of the bus */
    uint32_t width;                             /* 720 unless cropped */
    uint32_t height;                            /* 576, 486 or 480; half that for a field */
    uint32_t bits;
    uint32_t frame_lines; /* 525 or 625 */
    tvpemu_fields fields;
    bool whole;  /* false if rows were missing; those are black */
    bool locked; /* the chip held H and V lock throughout */
    bool from_sync_pins;
    uint64_t time_ns; /* when it was complete */
} tvpemu_frame;

/* Each runs until the next one that begins after the call is complete, so calls in a row miss none.
 * The result lasts until the next of these calls. NULL if none came in time, and the error then
 * says why. A `timeout_ns` of 0 allows a few frame times. */
TVPEMU_API const tvpemu_frame *tvpemu_board_next_frame(tvpemu_board *board, uint64_t timeout_ns);
TVPEMU_API const tvpemu_frame *tvpemu_board_next_field(tvpemu_board *board, uint64_t timeout_ns);

/* A line of sliced VBI data, from an ancillary packet on the pins. */
typedef struct {
    const char *service; /* as `gen --vbi` names it, or "custom" */
    const char *text;    /* what WSS, CGMS, VPS or time code says; "" for the others */
    const uint8_t *data;
    uint32_t count;
    uint32_t line;
    bool second_field;
    bool error; /* as the chip flagged it */
    uint64_t time_ns;
} tvpemu_packet;

/* As tvpemu_board_next_frame. The slicer must have been set up, by the host or TVPEMU_BOARD_VBI. */
TVPEMU_API const tvpemu_packet *tvpemu_board_next_packet(tvpemu_board *board, uint64_t timeout_ns);

/* ---- Watching ----------------------------------------------------------------------------- */

/* Any callback may be NULL, and what it is given lasts until it returns. All but `tick` may only
 * look at the board, stop it, and use the functions under "Judging". */
typedef struct {
    size_t size;
    void *user;
    /* Every clock until the board stops, once, in order: for a capture peripheral. */
    void (*span)(void *user, const tvpemu_span *span);
    void (*access)(void *user, const tvpemu_access *access);
    void (*finding)(void *user, const tvpemu_finding *finding);
    void (*frame)(void *user, const tvpemu_frame *frame);
    void (*packet)(void *user, const tvpemu_packet *packet);
    /* Between runs, about every millisecond of emulated time. It may make transfers, unless the
     * host is in the middle of one of its own. */
    void (*tick)(void *user, tvpemu_board *board);
    /* Once, during the summary: the time to explain, to add lines to it, and to free `user`. */
    void (*finish)(void *user, tvpemu_board *board);
} tvpemu_watcher;

/* The watcher is copied, and stays until the board finishes. */
TVPEMU_API tvpemu_result tvpemu_board_watch(tvpemu_board *board, const tvpemu_watcher *watcher);

/* ---- A capture port ----------------------------------------------------------------------- */

/* The parallel video input of a processor, wired to the chip's pins. It is set up as the real one
 * would be, and gives lines only while the pins agree with that. */
typedef struct tvpemu_port tvpemu_port;

typedef enum { TVPEMU_NOT_WIRED = 0, TVPEMU_ACTIVE_HIGH, TVPEMU_ACTIVE_LOW } tvpemu_polarity;

typedef struct {
    uint64_t time_ns;     /* when the port had all of it */
    const uint8_t *bytes; /* Cb Y Cr Y of the active part: the top 8 bits of each */
    uint32_t count;
    bool second_field; /* BT.656's F */
    bool blanking;     /* BT.656's V */
} tvpemu_port_line;

typedef struct {
    size_t size;
    tvpemu_model model;
    bool discrete_syncs;   /* otherwise it looks for EAV and SAV, and ignores the polarities */
    bool chroma_bus;       /* Y and C on buses of their own, at half the clock */
    tvpemu_polarity hsync; /* the level of the pulse */
    tvpemu_polarity vsync;
    tvpemu_polarity fid;  /* the level in the first field */
    tvpemu_polarity avid; /* the level during active video */
    void *user;
    void (*line)(void *user, const tvpemu_port_line *line); /* it lasts until this returns */
} tvpemu_port_options;

TVPEMU_API tvpemu_result tvpemu_port_create(const tvpemu_port_options *options, tvpemu_port **port);
TVPEMU_API void tvpemu_port_destroy(tvpemu_port *port);
/* Give it every span, in order, from a watcher. */
TVPEMU_API void tvpemu_port_feed(tvpemu_port *port, const tvpemu_span *span);
/* Why the last field time gave no lines; NULL if it gave some, or none has passed. */
TVPEMU_API const tvpemu_cause *tvpemu_port_why_no_lines(const tvpemu_port *port);

/* ---- Judging ------------------------------------------------------------------------------ */

/* The texts are copied, and need no newline. */

TVPEMU_API void tvpemu_board_warn(tvpemu_board *board, const char *text);
/* Adds a line to the trace, with the time. */
TVPEMU_API void tvpemu_board_trace(tvpemu_board *board, const char *text);
/* Adds a labelled line to the summary. Call it from a watcher's `finish`. */
TVPEMU_API void tvpemu_board_summarise(tvpemu_board *board, const char *label, const char *text);

/* Says why the host's own receiver gets no picture, such as a wrong polarity. It joins the chip's
 * causes in the summary and the report, once for each `name`. It fails the run under --strict, and
 * always if `fails` is set. */
TVPEMU_API void tvpemu_board_explain(tvpemu_board *board, const char *name, const char *problem,
                                     const char *fix, bool fails);
/* A check of the host's has failed. The run goes on, and ends with TVPEMU_CHECK_FAILED. */
TVPEMU_API void tvpemu_board_complain(tvpemu_board *board, const char *text);
/* The run cannot go on. It stops, leaves existing files alone, and ends with TVPEMU_BAD_INPUT. */
TVPEMU_API void tvpemu_board_fail(tvpemu_board *board, const char *text);
TVPEMU_API bool tvpemu_board_failed(const tvpemu_board *board);

/* ---- Ending ------------------------------------------------------------------------------- */

/* Makes the last checks, completes the files and gives the summary. Another call only returns the
 * same outcome. */
TVPEMU_API tvpemu_outcome tvpemu_board_finish(tvpemu_board *board);
/* Finishes, frees the board, and returns the exit status for the program: the outcome, or else 128
 * plus the number of a caught signal that stopped the run. */
TVPEMU_API int tvpemu_board_close(tvpemu_board *board);

#ifdef __cplusplus
}
#endif

#endif
