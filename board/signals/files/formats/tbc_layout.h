/* How the fields of a .tbc file lie, from its .json or .db sidecar. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_TBC_LAYOUT_H
#define BOARD_SIGNALS_FILES_FORMATS_TBC_LAYOUT_H

#include <stdint.h>

#include "util/text.h"

typedef struct {
    uint64_t width;  /* samples in a line */
    uint64_t height; /* lines in a first field; a second field's last line is padding */
    char system[16]; /* as stated, or empty */
    bool subcarrier_locked;
    double stated_rate_hz; /* or 0, as for the next two */
    uint64_t stated_fields;
    uint64_t padded_fields; /* that stand for fields which the source lacked */
    uint64_t field_count;   /* that have a flag */
    uint8_t *is_first;
} tbc_layout;

/* `self` starts as zeros. Call tbc_layout_free even on failure. */
bool tbc_layout_from_json(tbc_layout *self, text_reader *json, error *err);
bool tbc_layout_from_database(tbc_layout *self, const char *path, error *err);
void tbc_layout_free(tbc_layout *self);

/* 525 lines of PAL. */
bool tbc_is_pal_m(const tbc_layout *self);
/* The samples of a field that are signal and not padding. */
uint64_t tbc_signal_samples(const tbc_layout *self, bool is_first_field);

static inline uint64_t tbc_frame_samples(const tbc_layout *self)
{
    return tbc_signal_samples(self, true) + tbc_signal_samples(self, false);
}

/* Beyond the flags, fields alternate. */
bool tbc_is_first_field(const tbc_layout *self, uint64_t field);

static inline unsigned tbc_frame_lines(const tbc_layout *self)
{
    return (unsigned)(2 * self->height - 1);
}

#endif
