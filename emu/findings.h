/* The log of broken datasheet rules. It belongs to the host: a reset leaves it alone. */
#ifndef EMU_FINDINGS_H
#define EMU_FINDINGS_H

#include "emu/tvpemu.h"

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
    EMU_FINDING_COUNT,
} emu_finding_id;

/* A constant beside the code that checks it. Several rules may share an id. */
typedef struct {
    emu_finding_id id;
    const char *field;   /* or NULL */
    const char *section; /* NULL: that of the register */
    const char *problem;
    const char *fix;
} emu_rule;

enum { EMU_NONE = -1, EMU_MAX_FINDINGS = 512 };

typedef struct {
    tvpemu_finding entry[EMU_MAX_FINDINGS];
    unsigned count;
    bool silenced[EMU_FINDING_COUNT];
} emu_findings;

/* Counts one more of `finding`, whose name and count are filled in. Returns its entry if this was
 * the first with its register, field and problem, else NULL. */
const tvpemu_finding *emu_findings_add(emu_findings *log, emu_finding_id id,
                                       tvpemu_finding finding);

/* False if there is no such name. Entries that have it are dropped. */
bool emu_findings_silence(emu_findings *log, const char *name);

#endif
