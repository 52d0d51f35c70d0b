/* Checks a BT.656 stream, and describes it. */
#ifndef TOOLS_STREAMS_INSPECT_H
#define TOOLS_STREAMS_INSPECT_H

#include <stdio.h>

#include "tools/streams/capture.h"

typedef struct {
    bool every_field; /* and every fault */
    bool every_packet;
    bool strict;       /* make no allowance for a chip that is still locking */
    frame_size size;   /* of a raw capture, or 0 x 0 */
    field_order order; /* of any capture, over what it states */
} inspect_options;

/* `err` is set only with STATUS_BAD_INPUT. */
exit_status inspect_stream(bt656_reader *reader, const inspect_options *options, FILE *out,
                           error *err);

#endif
