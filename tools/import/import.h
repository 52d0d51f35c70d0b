/* A capture of a real bus, turned into a script. docs/real-board.md has the formats.
 *
 *   vcd, sigrok, saleae, ftrace  -->  (wires)  -->  traffic  -->  writer
 */
#ifndef TOOLS_IMPORT_IMPORT_H
#define TOOLS_IMPORT_IMPORT_H

#include <stdio.h>

#include "emu/tvpemu.h"
#include "util/text.h"

typedef struct {
    tvpemu_model model;
    bool strap_given;
    bool i2csel;
    bool cold;       /* the capture's time 0 is the chip's power-on */
    const char *scl; /* the wires' names, or NULL for the usual ones */
    const char *sda;
    double sample_rate_hz; /* of sigrok's sample numbers; 0 if it is not known */
    bool adapter_given;
    uint64_t adapter; /* N of i2c-N, in a kernel's trace */
} import_options;

/* Writes the script to `out` as it reads. Warnings and a summary go to `notes`. */
bool import_capture(text_reader *reader, const import_options *options, FILE *out, FILE *notes,
                    error *err);

#endif
