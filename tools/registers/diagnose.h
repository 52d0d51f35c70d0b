/* Gives an emulated chip the settings in a listing, and prints why they would give no picture, or
 * a spoilt one. It prints nothing for a listing that is not this chip's. */
#ifndef TOOLS_REGISTERS_DIAGNOSE_H
#define TOOLS_REGISTERS_DIAGNOSE_H

#include <stdio.h>

#include "emu/tvpemu.h"
#include "tools/registers/dump.h"

void diagnose_dump(FILE *out, tvpemu_model model, const register_dump *dump);

#endif
