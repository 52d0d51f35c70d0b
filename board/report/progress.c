#include "board/report/progress.h"

#include <stdio.h>
#include <unistd.h>

#include "util/wall_time.h"

#define INTERVAL_S 0.25
#define ERASE_LINE "\r\033[K"

void progress_start(progress *self)
{
    const double now_s = wall_time_s();
    *self = (progress){isatty(STDERR_FILENO), false, now_s, now_s + 2 * INTERVAL_S};
}

void progress_update(progress *self, const run_facts *facts, uint64_t time_ns, double done)
{
    const double now_s = self->enabled ? wall_time_s() : 0;
    if (!self->enabled || now_s < self->next_s) {
        return;
    }
    self->next_s = now_s + INTERVAL_S;
    self->shown = true;
    char percent[16] = "";
    if (done > 0) {
        snprintf(percent, sizeof percent, " (%.0f%%)", done < 1 ? 100 * done : 100);
    }
    const double run_s = (double)time_ns / 1e9;
    fprintf(stderr, ERASE_LINE "%.1f s%s, %s, %.1f times real time", run_s, percent,
            facts->locked ? tvpemu_standard_name(facts->status.standard) : "no lock",
            run_s / (now_s - self->start_s));
}

void progress_clear(progress *self)
{
    if (self->shown) {
        fputs(ERASE_LINE, stderr);
        self->shown = false;
    }
}
