/* Compares two BT.656 streams field by field and line by line, from each one's first EAV. */
#ifndef TOOLS_STREAMS_DIFF_H
#define TOOLS_STREAMS_DIFF_H

#include <stdio.h>

#include "board/capture/bt656/reader.h"

typedef struct {
    uint64_t tolerance;      /* in 8-bit codes */
    uint64_t first_field[2]; /* of each stream */
    uint64_t fields;         /* 0 for all */
    bool picture_only;
} diff_options;

/* Unless `png` is NULL it gets the first frame that differs, or else the last, in grey with the
 * differences in red; nothing if there is no frame. `err` is set only with STATUS_BAD_INPUT. */
exit_status diff_streams(bt656_reader *const readers[2], const diff_options *options, FILE *out,
                         FILE *png, error *err);

#endif
