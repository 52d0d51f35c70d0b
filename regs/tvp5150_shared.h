/* Rows and fields that the TVP5150 tables share, though their registers differ. */
#ifndef REGS_TVP5150_SHARED_H
#define REGS_TVP5150_SHARED_H

#include "regs/tvp5150.h"

/* clang-format off */
#define TVP5150_REMOVED {.flags = REGS_REMOVED}

#define TVP5150_MISC_ROW(section, reset) REGS_ROW("Miscellaneous controls", section, reset, \
    REGS_RW(TVP5150_VBKO, "vbko", "pin 27; 0: GPCL; 1: VBLK"), \
    REGS_RW(TVP5150_GPCL, "gpcl", "the level of GPCL"), \
    REGS_RW(TVP5150_GPCL_ENABLE, "gpcl_output_enable", "1: drive pin 27, as INTREQ, GPCL or VBLK"), \
    REGS_RW(TVP5150_LOCK_STATUS, "lock_status", "1: lock indicators in place of FID and PALI"), \
    REGS_RW(TVP5150_YCBCR_ENABLE, "ycbcr_output_enable", "1: drive YOUT, if C2h allows"), \
    REGS_RW(TVP5150_SYNC_ENABLE, "sync_output_enable", "1: drive HSYNC, VSYNC, AVID and FID"), \
    REGS_RW(TVP5150_VBLK_ON, "vertical_blanking", "1: the VBLK signal is on"), \
    REGS_RW(TVP5150_CLOCK_ENABLE, "clock_output_enable", "1: drive SCLK"))

#define TVP5150_AUTOSWITCH_ROW(section, reset) REGS_ROW("Autoswitch mask", section, reset, \
    REGS_RW(TVP5150_SECAM_OFF, "sec_off", "1: never switch to SECAM"), \
    REGS_RW(TVP5150_N443_OFF, "n443_off", "1: never switch to NTSC 4.43"), \
    REGS_RW(TVP5150_PALN_OFF, "paln_off", "1: never switch to PAL-Nc"), \
    REGS_RW(TVP5150_PALM_OFF, "palm_off", "1: never switch to PAL-M"))

#define TVP5150_CHROMA_FILTER_FIELDS \
    REGS_RW(TVP5150_WIDEBAND_CHROMA, "wideband_chroma", "1: the wider set of chroma filters"), \
    REGS_RW(TVP5150_CHROMA_FILTER, "chroma_filter", "0 to 3; the pass band narrows as it rises")

/* Interrupt B has the same bits in its status, reset and enable registers. */
#define TVP5150_B_HIGH_FIELDS(ACCESS, meaning) \
    ACCESS(TVP5150_INITIALIZED, "software_initialization", meaning), \
    ACCESS(TVP5150_MACROVISION_CHANGED, "macrovision_changed", meaning)
#define TVP5150_B_LOW_FIELDS(ACCESS, meaning) \
    ACCESS(TVP5150_FIELD_RATE_CHANGED, "field_rate_changed", meaning), \
    ACCESS(TVP5150_ALTERNATION_CHANGED, "line_alternation_changed", meaning), \
    ACCESS(TVP5150_COLOR_LOCK_CHANGED, "color_lock_changed", meaning), \
    ACCESS(TVP5150_HV_LOCK_CHANGED, "hv_lock_changed", meaning), \
    ACCESS(TVP5150_TV_VCR_CHANGED, "tv_vcr_changed", meaning)

#define TVP5150_ROM_ROW(flags, section, reset) \
    REGS_FLAGGED(flags, "ROM major version", section, reset, \
                 REGS_RO(REGS_MASK(7, 0), "rom_major", "of the chip's firmware"))
/* clang-format on */

#endif
