/* Where the TVP5150A's registers differ from the TVP5150AM1's. Sections are its data manual's. */
#include "regs/tvp5150.h"
#include "regs/tvp5150_shared.h"

/* clang-format off */
#define REMOVED TVP5150_REMOVED

static const regs_register rows[REGS_COUNT] = {
    [0x04] = TVP5150_AUTOSWITCH_ROW("2.20.5", 0xFC),
    [0x05] = REGS_ROW("Software reset", "2.20.6", 0x00,
        REGS_WO(TVP5150_SOFTWARE_RESET, "reset", "1: give every register its reset value")),
    [0x0C] = REGS_ROW("Contrast control", "2.20.13", 0x80,
        REGS_RW(TVP5150_CONTRAST, "contrast", "luma gain, in 128ths")),
    [0x1B] = REGS_ROW("Chrominance control 2", "2.20.26", 0x14,
        REGS_RW(TVP5150_COMB_MODE, "comb_mode", "the chroma comb's taps, and what it falls back to"),
        TVP5150_CHROMA_FILTER_FIELDS),
    [0x21] = REMOVED, [0x22] = REMOVED, [0x23] = REMOVED, [0x24] = REMOVED, [0x30] = REMOVED,
    [0x33] = REMOVED, [0x7E] = REMOVED, [0x7F] = REMOVED, [0x8E] = REMOVED,
    [0x82] = TVP5150_ROM_ROW(REGS_ID, "2.20.37", 0x03),
    [0x83] = REGS_ROW("ROM minor version", "2.20.38", 0x21,
        REGS_RO(REGS_MASK(7, 0), "rom_minor", "of the chip's firmware")),
    [0x86] = REGS_STATUS("Interrupt status B", "2.20.41",
        TVP5150_B_HIGH_FIELDS(REGS_RO, "1: since 1Ch cleared it"),
        REGS_RO(TVP5150_COMMAND_READY, "command_ready", "1: the chip accepts commands"),
        TVP5150_B_LOW_FIELDS(REGS_RO, "1: since 1Ch cleared it")),
    [0xCB] = TI_ALIGNMENT_LOW_ROW("2.20.64", 0x59),
    [0xCC] = TI_ALIGNMENT_HIGH_ROW("2.20.64", 0x03),
};

static const char *const sections[REGS_COUNT] = {
    [0x00] = "2.20.1", [0x01] = "2.20.2", [0x02] = "2.20.3", [0x03] = "2.20.4",
    [0x06] = "2.20.7", [0x07] = "2.20.8", [0x08] = "2.20.9", [0x09] = "2.20.10",
    [0x0A] = "2.20.11", [0x0B] = "2.20.12", [0x0D] = "2.20.14",
    [0x0E] = "2.20.15", [0x0F] = "2.20.16", [0x11] = "2.20.17", [0x12] = "2.20.18",
    [0x13] = "2.20.19", [0x14] = "2.20.20", [0x15] = "2.20.21", [0x16] = "2.20.22",
    [0x18] = "2.20.23", [0x19] = "2.20.24", [0x1A] = "2.20.25", [0x1C] = "2.20.27",
    [0x1D] = "2.20.28", [0x1E] = "2.20.29", [0x28] = "2.20.30", [0x2C] = "2.20.31",
    [0x2D] = "2.20.32", [0x2E] = "2.20.33", [0x2F] = "2.20.34", [0x80] = "2.20.35",
    [0x81] = "2.20.36", [0x84] = "2.20.39", [0x85] = "2.20.40", [0x87] = "2.20.42",
    [0x88] = "2.20.43", [0x89] = "2.20.44", [0x8A] = "2.20.45", [0x8B] = "2.20.46",
    [0x8C] = "2.20.47", [0x90] = "2.20.48", [0x94] = "2.20.49", [0x9A] = "2.20.50",
    [0xA7] = "2.20.51", [0xB0] = "2.20.52", [0xB1] = "2.20.53", [0xBB] = "2.20.54",
    [0xC0] = "2.20.55", [0xC1] = "2.20.56", [0xC2] = "2.20.57", [0xC3] = "2.20.58",
    [0xC6] = "2.20.59", [0xC7] = "2.20.60", [0xC8] = "2.20.61", [0xC9] = "2.20.62",
    [0xCA] = "2.20.63", [0xCD] = "2.20.65", [0xCF] = "2.20.66", [0xD0] = "2.20.67",
    [0xFC] = "2.20.68",
};
/* clang-format on */

const regs_table regs_tvp5150a = {.rows = rows, .base = &regs_tvp5150am1, .sections = sections};
