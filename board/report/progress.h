/* A line on the terminal that is rewritten during a long run. */
#ifndef BOARD_REPORT_PROGRESS_H
#define BOARD_REPORT_PROGRESS_H

#include "board/report/facts.h"

/* All zeros shows nothing. */
typedef struct {
    bool enabled;
    bool shown;
    double start_s;
    double next_s;
} progress;

/* Enables it if standard error is a terminal. */
void progress_start(progress *self);
/* `done` is a fraction, or 0 if the end is not known. */
void progress_update(progress *self, const run_facts *facts, uint64_t time_ns, double done);
void progress_clear(progress *self);

#endif
