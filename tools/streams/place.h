/* Where a line is in a stream. A field runs from one rise of V to the next, which works whatever F
 * does. Field 0 is what comes before the first rise. In a dump with no lines of V = 1, a field runs
 * from one change of F to the next. */
#ifndef TOOLS_STREAMS_PLACE_H
#define TOOLS_STREAMS_PLACE_H

#include "board/capture/bt656/raster.h"

/* Start with all zeros. */
typedef struct {
    const raster *lines; /* NULL before the first line */
    uint64_t field;
    unsigned line; /* BT.470; 0 until F or V has changed */
    bool f, v;
    bool seen_v;
    unsigned field_lines; /* so far */
} stream_place;

/* Whether a dump left out everything between EAV and SAV. */
bool line_lacks_blanking(const bt656_line *line);
/* The raster that has fields of about this many lines, with or without their blanking. */
const raster *raster_by_field_lines(unsigned lines);

/* Moves on to `line`. True if it opens a field. */
bool place_advance(stream_place *place, const bt656_line *line);

enum { PLACE_TEXT_BYTES = 48 };

/* "field 3, line 21" */
const char *place_text(const stream_place *place, char text[PLACE_TEXT_BYTES]);

#endif
