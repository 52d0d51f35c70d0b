/* The log of broken datasheet rules. It belongs to the host: a reset leaves it alone. */
#ifndef EMU_FINDINGS_H
#define EMU_FINDINGS_H

#include "emu/tvpemu.h"
#include "regs/table.h"

/* Each has a stable name in findings.c, and a row in docs/findings.md. */
typedef enum {
    EMU_RESERVED_REGISTER,
    EMU_RESERVED_BITS,
    EMU_RESERVED_VALUE,
    EMU_READ_ONLY_WRITE,
    EMU_ACCESS_TOO_SOON,
    EMU_ACCESS_IN_POWER_DOWN,
    EMU_RESET_TOO_SHORT,
    EMU_RESET_IN_POWER_DOWN,
    EMU_BUS_TIMING,
    EMU_STRETCH_IGNORED,
    EMU_CLOCK_DISABLED,
    EMU_GPCL_DISABLED,
    EMU_CROP_ORDER,
    EMU_CROP_ODD_WIDTH,
    EMU_CROP_RANGE,
    EMU_FORMAT_CONFLICT,
    EMU_ADC_NOT_READY,
    EMU_PLL_SETTING,
    EMU_INTERRUPT_POLARITY,
    EMU_LOCKED_WRITE,
    EMU_PATCH_NOT_RUN,
    EMU_VDP_RAM_BUSY,
    EMU_VDP_RAM_UNLOADED,
    EMU_FIFO_EMPTY,
    EMU_FIFO_ROUTED_TO_VIDEO,
    EMU_VDP_PIXEL_ALIGNMENT,
    EMU_NOT_INITIALIZED,
    EMU_WRITE_IGNORED,
    EMU_WRITE_ORDER,
    EMU_STATUS_NOT_CAPTURED,
    EMU_PIN_CONFLICT,
    EMU_NOT_MODELLED,
    EMU_INTREQ_DISABLED,
    EMU_CRYSTAL_ERROR,
    EMU_BUS_IN_RESET,
    EMU_CROP_ODD_START,
    EMU_INPUT_OVERDRIVEN,
    EMU_WRONG_ADDRESS,
    EMU_READ_WITHOUT_SUBADDRESS,
    EMU_WRITE_AFTER_READ_ADDRESS,
    EMU_FINDING_COUNT,
} emu_finding_id;

enum { EMU_NONE = -1, EMU_MAX_FINDINGS = 512, EMU_MAX_MENDS = 4 };

/* A constant beside the code that checks it. Several rules may share an id. */
typedef struct {
    emu_finding_id id;
    const char *field;   /* or NULL */
    const char *section; /* NULL: that of the register */
    const char *problem;
    const char *fix;
    /* The fix as writes, if it is that. Only the bits of `mask` count; an unused one is all 0. */
    tvpemu_change mends[EMU_MAX_MENDS];
    /* Unless 0, every register that breaks the rule with this group shares one mistake. */
    uint8_t group;
    bool anywhere; /* it is the same mistake at any address, and the first is named */
} emu_rule;

/* The mend that gives a field a value. */
#define EMU_MEND(field, value)                                                                     \
    {                                                                                              \
        (field) >> 8, (uint8_t)((value) * ((field) & -(field)&0xFF)), (field)&0xFF                 \
    }

typedef struct {
    tvpemu_finding finding;
    uint8_t group;
    bool anywhere;
    uint8_t registers[REGS_COUNT / 8]; /* a bit for each in the group */
    /* The latest run of consecutive addresses within one transfer. */
    uint64_t transfer;
    uint32_t last_place;
    uint16_t run;
} emu_finding_entry;

typedef struct {
    emu_finding_entry entry[EMU_MAX_FINDINGS];
    unsigned count;
    bool silenced[EMU_FINDING_COUNT];
} emu_findings;

/* Counts one more of `finding`, whose name and counts are filled in. `transfer` numbers the one on
 * the bus. Returns its entry if this is a new mistake, else NULL. */
const tvpemu_finding *emu_findings_add(emu_findings *log, const emu_rule *rule,
                                       tvpemu_finding finding, uint64_t transfer);

/* False if there is no such name. Entries that have it are dropped. */
bool emu_findings_silence(emu_findings *log, const char *name);

#endif
