/* Where a line is in a stream. A field runs from one rise of V to the next, which works whatever F
 * does. Field 0 is what comes before the first rise. */
#ifndef TOOLS_STREAMS_PLACE_H
#define TOOLS_STREAMS_PLACE_H

#include "board/capture/bt656/raster.h"

/* Start with all zeros. */
typedef struct {
    const raster *lines; /* NULL before the first line */
    uint64_t field;
    unsigned line; /* BT.470; 0 until F or V has changed */
    bool f, v;
} stream_place;

/* Moves on to `line`. True if it opens a field. */
bool place_advance(stream_place *place, const bt656_line *line);

enum { PLACE_TEXT_BYTES = 48 };

/* "field 3, line 21" */
const char *place_text(const stream_place *place, char text[PLACE_TEXT_BYTES]);

#endif
