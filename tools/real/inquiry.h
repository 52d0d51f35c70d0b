/* What a real chip is, and what state it is in. Nothing here writes to a register. */
#ifndef TOOLS_REAL_INQUIRY_H
#define TOOLS_REAL_INQUIRY_H

#include "tools/real/link.h"

/* Fails unless the device at the link's address has the ID of the link's model. */
bool inquiry_check_id(const chip_link *link, bool any_rom, error *err);

/* Prints its lock and its standard, and what in those and its settings would spoil the picture. */
bool inquiry_explain(const chip_link *link, FILE *out, error *err);

#endif
