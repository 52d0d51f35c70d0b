/* Where a chip stands in its line-locked clocks, and in true time. Nothing is rounded,
 * so the two never drift from the sum of the lines. */
#ifndef EMU_TIMEBASE_H
#define EMU_TIMEBASE_H

#include <stdint.h>

typedef struct {
    uint32_t clock;       /* the coming one, within the line */
    uint32_t clock_ticks; /* of each clock of this line */
    /* The start of the line. */
    uint64_t first_clock;
    uint64_t base_ns;
    uint64_t ticks; /* after base_ns; less than a microsecond's */
} emu_timebase;

/* The time at which a clock of this line begins, rounded down. */
uint64_t emu_timebase_ns(const emu_timebase *time, uint32_t clock);
uint64_t emu_timebase_ps(const emu_timebase *time, uint32_t clock);
uint32_t emu_timebase_period_fs(const emu_timebase *time);

/* The first clock of this line that begins at or after `time_ns`, or `limit` if that is sooner. */
uint32_t emu_timebase_clock_at(const emu_timebase *time, uint64_t time_ns, uint32_t limit);

/* Makes the coming clock the start of a line. */
void emu_timebase_end_line(emu_timebase *time);
/* At the start of a line: drops the part of a nanosecond that a new chip would not have. */
void emu_timebase_align(emu_timebase *time);

#endif
