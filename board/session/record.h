/* Writes what is done to a chip as a script that replays to the same bytes. Each line is flushed,
 * so a crash loses at most the transfer in progress. Every function accepts a NULL recorder. */
#ifndef BOARD_SESSION_RECORD_H
#define BOARD_SESSION_RECORD_H

#include "board/session/i2c.h"
#include "board/session/plug.h"
#include "board/session/settings.h"

enum { SCRIPT_VERSION = 1, SCRIPT_MAX_BYTES = 32 << 20 };

typedef struct recorder recorder;

recorder *record_open(const session_options *options, error *err);
/* Before record_begin this is an input that is there from power-on. A host's samples go to files
 * beside the recording. */
bool record_plug(recorder *self, uint64_t clock, const plug *signal, error *err);
/* The script's commands start at this clock. An existing file is replaced now. */
bool record_begin(recorder *self, uint64_t clock, error *err);

/* Each thing took from one clock until the other. */
void record_i2c(recorder *self, uint64_t from_clock, uint64_t until_clock, i2c_step step);
__attribute__((format(printf, 4, 5))) void
record_line(recorder *self, uint64_t from_clock, uint64_t until_clock, const char *format, ...);

/* One of the many edges of a host that works the wires, as briefly as a script can say it. */
void record_edge(recorder *self, uint64_t clock, const char *pin, tvpemu_level level);

/* Its files are then complete, and wait for their set to be committed. */
bool record_end(recorder *self, uint64_t clock, const warning_sink *warnings, error *err);
void record_free(recorder *self);

#endif
