/* Gathers what QEMU boots. The scripts in prepare/ do the work. */
#ifndef TOOLS_BRIDGE_LINUX_PREPARE_H
#define TOOLS_BRIDGE_LINUX_PREPARE_H

#include "emu/tvpemu.h"
#include "util/options.h"

/* All zeros is the default. */
typedef struct {
    const char *dts;
    const char *kernel;
    const char *cache;
    const char *script; /* "-" is standard input; NULL gives a shell */
    option_list modules;
    option_list copies;
    bool no_probe;
} guest_parts;

/* Leaves kernel, initrd and board.dtb in `folder`. */
bool prepare_guest(const guest_parts *parts, tvpemu_model model, uint8_t address,
                   const char *folder, error *err);

#endif
