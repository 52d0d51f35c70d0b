/* Where the TVP5151's registers are known to differ from the TVP5150AM1's. */
#include "regs/tvp5150.h"
#include "regs/tvp5150_shared.h"

/* clang-format off */
static const regs_register rows[REGS_COUNT] = {
    [0x03] = TVP5150_MISC_ROW("3.21.4 of SLES241E", 0x00),
    [0x05] = REGS_ROW("Miscellaneous output controls", "3.21.6 of SLES241E", 0x00,
        REGS_RW(TVP5151_AVID_SELECT, "avid_select", "pin 26; 0: a clock input; 1: AVID")),
    [0x33] = TVP5150_REMOVED,
    [0x81] = REGS_ID_ROW("LSB of device ID", "3.20.36", 0x51,
        REGS_RO(REGS_MASK(7, 0), "id_lsb", "always 51h")),
    [0x82] = TVP5150_ROM_ROW(0, "3.20.37", 0x01),
};
/* clang-format on */

const regs_table regs_tvp5151 = {.rows = rows, .base = &regs_tvp5150am1};
