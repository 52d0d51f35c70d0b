/* A kind of capture. Each is read a line at a time. */
#ifndef TOOLS_IMPORT_FORMAT_H
#define TOOLS_IMPORT_FORMAT_H

#include "tools/import/traffic.h"

typedef struct {
    const char *name; /* "a VCD" */
    /* Whether this line shows the file to be of this kind. It is then the first to be read. */
    bool (*recognises)(const char *line);
    size_t state_size; /* which starts as zeros */
    bool (*read_line)(void *state, bus_traffic *bus, char *line, error *err);
    bool (*end)(void *state, bus_traffic *bus, error *err); /* may be NULL */
} capture_format;

extern const capture_format vcd_format;
extern const capture_format sigrok_format;
extern const capture_format saleae_format;
extern const capture_format ftrace_format;

/* A number that makes up the whole text, and is small enough to be a time or a count. */
bool format_number(const char *text, double *value);

#endif
