/* The -o files, by extension. */
#ifndef BOARD_OUTPUTS_FILES_OUTPUTS_H
#define BOARD_OUTPUTS_FILES_OUTPUTS_H

#include "board/session/session.h"

typedef struct {
    option_list paths;
    uint64_t vcd_from_ns;
    uint64_t vcd_until_ns; /* 0 for the end of the run */
    const char *vcd_pins;  /* NULL for all */
} output_options;

extern const option_group output_group;

/* Whether any of them is made from ancillary packets. */
bool outputs_need_vbi(const output_options *options);

bool outputs_attach(session *owner, const output_options *options, error *err);

#endif
