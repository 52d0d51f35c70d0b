/* One chip in a simulation. */
#ifndef HDL_HOST_INSTANCE_H
#define HDL_HOST_INSTANCE_H

#include <tvpemu_board.h>

#include "hdl/host/tvpemu_hdl.h"

/* It lasts as long as the process, because any final block may be the last to run. */
struct hdl_instance {
    hdl_instance *older;
    tvpemu_board *board; /* NULL once finished */
    const tvpemu_chip *chip;
    int package_bits;
    int findings; /* once finished */
    int status;

    /* How to read a file of samples. */
    double rate_hz;
    int sync_codes;
    bool loop;

    /* The simulator is shown the coming clocks, and the chip runs them later in one call. */
    tvpemu_span ahead;
    uint32_t shown;   /* of those */
    hdl_clock steady; /* what they share */
    uint64_t base_ns; /* the next edge is `edge_fs` after this */
    uint64_t edge_fs;

    /* What the last clock left. */
    uint32_t low, high; /* the inputs that the board was given */
    uint32_t driven;
    bool pclk;
    uint64_t time_ns;

    char name[];
};

/* Runs the clocks that have been shown. It must come before anything else is done to the board. */
void hdl_catch_up(hdl_instance *self);

/* Adds it to those that are finished when the process ends. */
void hdl_enrol(hdl_instance *self);
/* The newest instance, from which `older` leads to the rest. */
hdl_instance *hdl_newest(void);

#endif
