/* Inside a session, for the files of this folder. */
#ifndef BOARD_SESSION_STATE_H
#define BOARD_SESSION_STATE_H

#include "board/report/progress.h"
#include "board/session/record.h"
#include "board/session/session.h"
#include "util/outfile.h"

enum { MAX_INPUTS = 16, MAX_WATCHERS = 64, MAX_HOST_CAUSES = 16 };
enum { BUS_DEFAULT_RATE_HZ = 400000, BUS_DEFAULT_TIMEOUT_US = 25000 };

/* What is on one of the chip's inputs. */
typedef struct {
    plug *owner; /* NULL if nothing; it is freed with its first wire */
    tvpemu_signal wire;
    uint64_t samples; /* given so far */
    bool ended;
} connection;

struct session {
    session_options options;
    const tvpemu_model_info *info;
    tvpemu_chip *chip;
    tvpemu_bus *bus;
    tvpemu_bus_options bus_options;
    uint8_t device;
    bool bus_held;
    uint32_t driven_as[TVPEMU_UNDRIVEN + 1]; /* the pins that were last given each level */
    bool address_next;                       /* the next byte written follows a START */
    connection inputs[MAX_INPUTS];
    const connection *first; /* the first signal, while it is still plugged */

    uint64_t raster_clocks[2]; /* run on 525-line and on 625-line rasters */
    uint64_t frame_limit;      /* on the scale of SESSION_FRAMES */
    uint64_t next_tick_clock;
    uint32_t steps_to_tick;
    uint64_t unlocked_clock; /* when the chip was last seen without lock */
    bool started;
    bool check_failed;
    bool ticking;
    bool stopped;
    bool told_of_stop;
    error failure;
    warning_sink warnings;
    tvpemu_cause host_causes[MAX_HOST_CAUSES]; /* they own their texts */
    bool host_cause_fails[MAX_HOST_CAUSES];
    unsigned host_cause_count;

    session_watcher watchers[MAX_WATCHERS];
    size_t watcher_count;
    bool wants_lines;
    bt656_receiver receiver;
    framer *frames;

    run_facts facts;
    progress progress;
    recorder *record;
    FILE *trace;
    outfile *trace_file;
    outfile *report_file;
};

/* ending.c */
void close_watchers(session *self, bool keep);
/* watch.c */
void watch_chip(session *self);
/* clock.c */
void stop_for(session *self, run_ending ending);
/* How many of a span's clocks come before the frame limit; it counts them. */
uint32_t count_clocks(session *self, const tvpemu_span *span);
void set_frame_limit(session *self, uint64_t frames);
/* inputs.c */
void check_inputs(session *self);
bool input_has_run_out(session *self, uint64_t time_ns);
void free_inputs(session *self);

/* NULL once nothing more reaches the outputs. */
static inline recorder *live_record(const session *self)
{
    return self->stopped ? NULL : self->record;
}

#endif
