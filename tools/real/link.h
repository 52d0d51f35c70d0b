/* A chip's registers and its clock: a real one on /dev/i2c-N, or the model that it is compared
 * with. */
#ifndef TOOLS_REAL_LINK_H
#define TOOLS_REAL_LINK_H

#include <stdio.h>

#include "board/tvpemu_board.h"
#include "tools/registers/dump.h"

typedef struct {
    tvpemu_model model;
    uint8_t address;
    tvpemu_board *board; /* NULL for a real chip, which has the rest */
    const char *path;
    int descriptor;
    uint64_t origin_ns;
    FILE *trace; /* may be NULL */
} chip_link;

/* Opens `path`, and makes sure that it is an adapter that can do what scripts need. */
bool link_open_device(chip_link *self, error *err);
void link_close_device(const chip_link *self);
/* Fails if a kernel driver has the address. */
bool link_use_address(chip_link *self, uint8_t address, error *err);

bool link_write(const chip_link *self, uint8_t subaddress, const uint8_t *values, size_t count,
                error *err);
bool link_read(const chip_link *self, uint8_t subaddress, uint8_t *values, size_t count,
               error *err);

uint64_t link_time_ns(const chip_link *self);
/* False after Ctrl-C. */
bool link_wait_until(const chip_link *self, uint64_t time_ns);

/* The register that byte `index` of a burst goes to. */
uint8_t link_burst_address(tvpemu_model model, uint8_t subaddress, size_t index);

/* Reads, one at a time, the registers that `wanted` picks. */
typedef bool register_filter(tvpemu_model model, const tvpemu_register_info *info);
bool link_dump(const chip_link *self, register_filter *wanted, register_dump *dump, error *err);
/* Picks those that hold what was written to them. */
register_filter link_is_setting;

#endif
