/* Checks a BT.656 stream, and describes it. */
#ifndef TOOLS_STREAMS_INSPECT_H
#define TOOLS_STREAMS_INSPECT_H

#include <stdio.h>

#include "board/capture/bt656/reader.h"

typedef struct {
    bool every_field; /* and every fault */
    bool every_packet;
    bool strict; /* make no allowance for a chip that is still locking */
} inspect_options;

/* `err` is set only with STATUS_BAD_INPUT. */
exit_status inspect_stream(bt656_reader *reader, const inspect_options *options, FILE *out,
                           error *err);

#endif
