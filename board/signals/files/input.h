/* Turns a user's file or pipe into a source. docs/inputs.md lists the formats. */
#ifndef BOARD_SIGNALS_FILES_INPUT_H
#define BOARD_SIGNALS_FILES_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "board/signals/files/samples/format.h"
#include "board/signals/source.h"
#include "util/options.h"
#include "util/outfile.h"

#define LEVEL_LEAST 0.001
#define LEVEL_MOST 100.0

typedef struct {
    sample_format format;
    bool big_endian;
} format_option;

typedef struct {
    bool given;
    uint64_t bytes;
} skip_option;

/* Zero means "from the file, or work it out" for each member but the last three. */
typedef struct {
    format_option samples;   /* --format */
    skip_option skip;        /* --skip */
    unsigned interleave;     /* --interleave */
    double rate_hz;          /* --rate */
    bool invert;             /* --invert */
    bool no_invert;          /* --no-invert */
    bool loop;               /* --loop */
    const char *chroma_path; /* --chroma */
    const char *pb_path;     /* --pb */
    const char *pr_path;     /* --pr */
    const char *channel;     /* --channel: "2"; or "1,2" for Y and C; or three for Y, Pb, Pr */
    double level;            /* --level: times nominal */
    double volts_per_unit;   /* --volts-per-unit: at the pin; nothing is then measured */
    int16_t nominal_sync;    /* from tvpemu_model_info */
    warning_sink warnings;   /* used until the source is closed */
    file_set *files;         /* protects what is read; may be NULL */
} input_options;

/* `path` "-" is standard input. NULL on failure; else end with source_close.
 * Every file that it opens, sidecars too, is protected from being written as an output. */
source *input_open(const char *path, const input_options *options, error *err);

/* The same for a file in memory, which must outlive the source. `name` gives the extension. */
source *input_open_memory(const char *name, const void *data, size_t size,
                          const input_options *options, error *err);

/* Fills an input_options, all but the last three. */
extern const option_group input_group;

#endif
