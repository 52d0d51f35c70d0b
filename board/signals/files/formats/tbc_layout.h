/* How the fields of a .tbc file lie, from its .json or .db sidecar. */
#ifndef BOARD_SIGNALS_FILES_FORMATS_TBC_LAYOUT_H
#define BOARD_SIGNALS_FILES_FORMATS_TBC_LAYOUT_H

#include <stdint.h>

#include "util/text.h"

typedef struct {
    uint64_t width;  /* samples in a line */
    uint64_t height; /* lines in a first field; a second field's last line is padding */
    bool pal_m;
    uint64_t field_count; /* that have a flag */
    uint8_t *is_first;
} tbc_layout;

/* `self` starts as zeros. Call tbc_layout_free even on failure. */
bool tbc_layout_from_json(tbc_layout *self, text_reader *json, error *err);
bool tbc_layout_from_database(tbc_layout *self, const char *path, error *err);
void tbc_layout_free(tbc_layout *self);

/* Beyond the flags, fields alternate. */
bool tbc_is_first_field(const tbc_layout *self, uint64_t field);

static inline unsigned tbc_frame_lines(const tbc_layout *self)
{
    return (unsigned)(2 * self->height - 1);
}

#endif
