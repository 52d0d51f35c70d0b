/* What the kinds of output have in common. */
#ifndef BOARD_OUTPUTS_FILES_SINK_H
#define BOARD_OUTPUTS_FILES_SINK_H

#include "board/outputs/files/outputs.h"
#include "util/outfile.h"

typedef struct sink_kind sink_kind;

/* A kind's state starts with this. */
typedef struct {
    const sink_kind *kind;
    session *owner;
    outfile *file;
    FILE *out;
} sink;

struct sink_kind {
    const char *extension; /* without the dot */
    size_t size;           /* of its state, which starts as zeros */
    bool is_still;         /* written once, at the end */
    const char *why_empty; /* the usual reason for a file with nothing in it */
    /* May be NULL. */
    bool (*start)(void *state, const output_options *options, error *err);
    /* Its callbacks get the state. `tick` and `close` are filled in. */
    session_watcher watcher;
    /* Writes what is left, and describes the file for the summary; "" if it holds nothing. `keep`
     * is false if the run failed or never locked. */
    bool (*finish)(void *state, bool keep, char *description, size_t size, error *err);
};

extern const sink_kind bt656_sink, y16_sink, yc16_sink, y4m_sink, png_sink, vcd_sink, t42_sink,
    s16_sink;

#endif
