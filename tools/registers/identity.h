/* Whether a listing comes from the chip that it is taken for. */
#ifndef TOOLS_REGISTERS_IDENTITY_H
#define TOOLS_REGISTERS_IDENTITY_H

#include "emu/tvpemu.h"
#include "tools/registers/dump.h"

/* Fails for a dead bus, another of our chips, or another device. A listing that leaves out the ID
 * registers, and shows no dead bus, passes. */
bool identity_check(tvpemu_model model, const register_dump *dump, error *why);

#endif
