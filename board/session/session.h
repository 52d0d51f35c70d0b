/* A session is one chip on its bus, with its inputs, outputs, trace, recording, report and closing
 * summary. Everything that changes the chip goes through here, so that a recording replays to the
 * same bytes. One thread at a time may use a session. board/api puts the public interface on it.
 */
#ifndef BOARD_SESSION_SESSION_H
#define BOARD_SESSION_SESSION_H

#include <limits.h>
#include <stdio.h>

#include "board/capture/bt656/picture.h"
#include "board/session/i2c.h"
#include "board/session/plug.h"
#include "board/session/settings.h"
#include "emu/tvpemu.h"

typedef struct session session;

/* ---- Starting ----------------------------------------------------------------------------- */

/* A chip at the end of its power-on reset; NULL on failure. Plug the inputs, then attach watchers,
 * then call session_start. */
session *session_create(const session_options *options, error *err);
/* Opens the session's own files, runs until the chip accepts I2C, and makes the start-up writes. */
bool session_start(session *self, error *err);
/* Then this makes the writes of --set. */
bool session_write_sets(session *self, error *err);

/* ---- Looking ------------------------------------------------------------------------------ */

const tvpemu_chip *session_chip(const session *self);
tvpemu_model session_model(const session *self);
/* The 7-bit address that the strap gives the chip, unless session_use_address gave another. */
uint8_t session_chip_address(const session *self);
/* The description of the signal on an input, or NULL if nothing is plugged there. */
const char *session_input_description(const session *self, unsigned input);

/* The time of the last clock that the watchers have been given. */
uint64_t session_watched_ns(const session *self);
/* The set that its inputs and outputs belong to; may be NULL. */
file_set *session_files(const session *self);
const warning_sink *session_warnings(const session *self);
/* Adds a line to the trace, if there is one. */
void session_trace(session *self, const char *text);
/* Where reads are printed: standard output, unless an output has taken it. May be NULL. */
FILE *session_results(session *self);
/* Where to print summary lines, or NULL under --quiet. */
FILE *session_log(const session *self);

/* ---- Inputs, pins and faults -------------------------------------------------------------- */

/* Takes `signal` over, even on failure. Every wire of a signal that it displaces is unplugged. */
bool session_plug(session *self, plug *signal, error *err);
#define SESSION_EVERY_INPUT UINT_MAX
void session_unplug(session *self, unsigned input);
tvpemu_result session_drive(session *self, tvpemu_pin pin, tvpemu_level level);
/* The same for a host that works SCL or SDA itself, whose every edge would drown the trace. */
tvpemu_result session_drive_wire(session *self, tvpemu_pin pin, tvpemu_level level);
/* Whether a pin is known to be driven so already. */
bool session_drives(const session *self, tvpemu_pin pin, tvpemu_level level);
tvpemu_result session_inject(session *self, tvpemu_fault fault, uint32_t amount);
void session_silence(session *self, const char *finding_name);
void session_review(session *self);

/* ---- Time --------------------------------------------------------------------------------- */

/* Runs for this much of the crystal's time, with ticks. Returns false, at once, when the session
 * has stopped: by --frames, Ctrl-C, a closed pipe, a failure or session_stop. The end of an input
 * stops only `decode`; elsewhere the input goes flat. */
bool session_run_ns(session *self, uint64_t duration_ns);

/* Lines and frames are those of the raster on the pins, which may change on the way. */
typedef enum { SESSION_NS, SESSION_CLOCKS, SESSION_LINES, SESSION_FRAMES } session_unit;

typedef struct {
    session_unit unit;
    uint64_t at; /* on a scale of the session's own */
} session_deadline;

session_deadline session_after(const session *self, double count, session_unit unit);
bool session_reached(const session *self, session_deadline deadline);
/* As session_run_ns, but for no more than `most_clocks`. */
bool session_run_to(session *self, session_deadline deadline, uint64_t most_clocks);

/* Runs until one of `pins` changes, and returns those that did; 0 at the deadline or a stop. */
uint32_t session_run_until_change(session *self, session_deadline deadline, uint32_t pins);
/* Runs one clock. The watchers get it within a line, or at session_catch_up, which must come before
 * anything else is done to the session. */
tvpemu_pins session_step(session *self);
void session_catch_up(session *self);

/* Ticks the watchers with no time passing, to keep a window alive while time is held back. */
void session_tick(session *self);
bool session_stopped(const session *self);
bool session_at_frame_limit(const session *self);
void session_stop(session *self);
/* Stops, and makes session_finish report `err` and return status 2. */
void session_fail(session *self, const error *err);
bool session_failed(const session *self);
/* For a check that failed: prints `err`, keeps it for the report, and makes the status 1. */
void session_complain(session *self, const error *err);
/* The failure, or else the first complaint; "" if there is neither. */
const char *session_failure(const session *self);
/* Adds a cause of the host's to the chip's, unless it has that name already. It is copied. */
void session_explain(session *self, const tvpemu_cause *cause, bool fails);

/* ---- I2C ---------------------------------------------------------------------------------- */

/* START, or a repeated one, then the address and the bytes. It gives up at the first failure, and
 * takes its bus time even after the session has stopped. */
tvpemu_result session_send(session *self, const tvpemu_i2c_message *message);
/* Whole transfers, to session_chip_address. */
tvpemu_result session_write(session *self, uint8_t subaddress, const uint8_t *values, size_t count);
tvpemu_result session_read(session *self, uint8_t subaddress, uint8_t *values, size_t count);
void session_use_address(session *self, uint8_t device);

/* The steps that those are made of, as in tvpemu.h. Time may pass while the bus is held. */
i2c_step session_i2c_step(session *self, i2c_action action, uint8_t byte);
tvpemu_result session_i2c_start(session *self);
tvpemu_result session_i2c_write(session *self, uint8_t byte);
tvpemu_result session_i2c_read(session *self, uint8_t *byte, bool acknowledge);
tvpemu_result session_i2c_stop(session *self);
tvpemu_result session_i2c_recover(session *self);

/* Whether a transfer has begun and not ended, so that a tick must not make another. */
tvpemu_bus *session_bus(session *self);
bool session_bus_is_held(const session *self);

enum { BUS_MIN_RATE_HZ = 1000, BUS_MAX_RATE_HZ = 3400000 };

const tvpemu_bus_options *session_bus_options(const session *self);
tvpemu_result session_configure_bus(session *self, const tvpemu_bus_options *options);

/* ---- Watchers ----------------------------------------------------------------------------- */

/* Any callback may be NULL. Those before `tick` come from inside the chip's run: they may look at
 * the session, stop it or fail it, and no more. */
typedef struct {
    void *user;
    void (*span)(void *user, const tvpemu_span *span);
    void (*line)(void *user, const bt656_line *line); /* found by embedded codes alone */
    /* `locked`: the chip held H and V lock throughout. */
    void (*picture)(void *user, const picture *frame, bool locked);
    /* The same when only its first field is in. It needs `picture` too. */
    void (*first_field)(void *user, const picture *frame, bool locked);
    void (*access)(void *user, const tvpemu_access *access);
    void (*finding)(void *user, const tvpemu_finding *finding);
    /* Between runs, about every millisecond of emulated time. It may make transfers and execute
     * lines, during which no ticks come, and it may block to pace the run. */
    void (*tick)(void *user, session *owner);
    /* Once, between runs, when the session has stopped before it finishes. */
    void (*stopped)(void *user);
    /* Once, during the summary: finish and free. Keep files if `keep`, else discard them. */
    bool (*close)(void *user, bool keep, error *err);
    /* An endless signal is decoded for ever only if a watcher has an audience and none fills a
     * disk. */
    bool has_audience; /* a window, or a pipe's reader */
    bool fills_disk;
} session_watcher;

/* Copies the watcher. If this fails, `close` has been called. */
bool session_watch(session *self, const session_watcher *watcher, error *err);

/* ---- Ending ------------------------------------------------------------------------------- */

/* Makes the last checks, closes the watchers and prints the summary, or else the failure. Unless
 * it returns STATUS_BAD_INPUT, the files are then ready to be committed. */
exit_status session_finish(session *self);
/* One that has not finished is abandoned, and says nothing. Accepts NULL. */
void session_destroy(session *self);

#endif
