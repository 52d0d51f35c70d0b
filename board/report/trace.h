/* --trace: a line for each access, and for each thing that went wrong. */
#ifndef BOARD_REPORT_TRACE_H
#define BOARD_REPORT_TRACE_H

#include <stdio.h>

#include "emu/tvpemu.h"

/* Both do nothing if `out` is NULL. */
void trace_access(FILE *out, tvpemu_model model, const tvpemu_access *access);
__attribute__((format(printf, 3, 4))) void trace_event(FILE *out, uint64_t time_ns,
                                                       const char *format, ...);

/* A field's bits of a register's value, moved down. */
static inline unsigned field_value(const tvpemu_field_info *field, uint8_t value)
{
    return (unsigned)(value & field->mask) >> __builtin_ctz(field->mask);
}

#endif
