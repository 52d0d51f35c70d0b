/* What a user says about an input. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_FLAGS_H
#define BOARD_SIGNALS_FILES_FORMATS_FLAGS_H

#include <stdint.h>

#include "board/signals/files/samples/format.h"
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

#endif
