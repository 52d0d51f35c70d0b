/* What a session is to be, and the options that say so. All zeros is the default. */
#ifndef BOARD_SESSION_SETTINGS_H
#define BOARD_SESSION_SETTINGS_H

#include "board/session/console.h"
#include "util/options.h"
#include "util/outfile.h"

typedef struct {
    tvpemu_model model;
    bool given;
} chip_choice;

typedef struct {
    int64_t error_ppb;
    bool given;
} crystal_choice;

typedef struct {
    tvpemu_write items[OPTION_LIST_MAX];
    size_t count;
} write_list;

typedef struct {
    chip_choice chip;
    bool i2csel;
    crystal_choice crystal;
    tvpemu_kernels kernels;
    write_list sets;
    uint64_t frames; /* 0 for no limit */

    bool trace;
    const char *trace_path;
    const char *record_path;
    const char *report_path;
    bool strict;
    option_list silenced;
    bool quiet;

    /* No option sets these. */
    console *voice;  /* NULL for silence */
    file_set *files; /* whoever gives it commits it */
    bool cold;       /* start at time 0, not when the chip accepts I2C */
    bool streams;    /* the driver switches the chip off between captures */
    bool decoding; /* start the outputs, select the first input, stop at its end and demand lock */
    unsigned usual_composite_route; /* for a composite signal whose input is not named */
    bool progress;                  /* show it, if there is a terminal */
} session_options;

/* Both fill a session_options. */
extern const option_group session_group;
extern const option_group checking_group;

/* Rows that other commands use alone: for a chip_choice, and for a tvpemu_kernels. */
extern const option_group chip_group;
extern const option_group kernels_group;

/* "-80", "12.5ppm" */
bool parse_crystal_error(const char *text, int64_t *error_ppb, error *err);
/* "09=8c" */
bool parse_register_write(const char *text, tvpemu_write *write, error *err);

#endif
