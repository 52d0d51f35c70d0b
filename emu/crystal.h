/* A crystal that is off its frequency. The signal path counts the crystal's ticks, and everything
 * outside the chip keeps true time. */
#ifndef EMU_CRYSTAL_H
#define EMU_CRYSTAL_H

#include "emu/chip.h"

/* Divides by the crystal's speed. That makes true time of its ticks, and gives a true rate as the
 * crystal measures it. */
uint64_t emu_crystal_divide(const tvpemu_chip *chip, uint64_t value);

/* Reports, once, an error that is beyond the datasheet's tolerance. */
void emu_crystal_check(tvpemu_chip *chip);

#endif
