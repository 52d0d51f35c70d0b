#include "tools/streams/place.h"

#include <inttypes.h>
#include <stdio.h>

bool line_lacks_blanking(const bt656_line *line)
{
    return line->active <= 2 * BT656_CODE_CLOCKS && !(line->faults & BT656_NO_SAV);
}

const raster *raster_by_field_lines(unsigned lines)
{
    enum { BETWEEN_263_AND_288 = 275 };
    return raster_of(lines > BETWEEN_263_AND_288 ? BT656_LINE_CLOCKS_625 : BT656_LINE_CLOCKS_525);
}

bool place_advance(stream_place *place, const bt656_line *line)
{
    const bool first = !place->lines;
    const bool opens_field =
        !first && (line->v ? !place->v : !place->seen_v && line->f != place->f);
    if (first || line->length == raster_of(line->length)->line_clocks) {
        place->lines = raster_of(line->length);
    } else if (opens_field && line_lacks_blanking(line)) {
        place->lines = raster_by_field_lines(place->field_lines);
    }
    const raster *lines = place->lines;
    place->field += opens_field;
    place->field_lines = opens_field ? 1 : place->field_lines + 1;
    if (line_lacks_blanking(line) && place->field < 2) {
        place->line = 0; /* only a whole field shows which raster it is */
    } else if (opens_field) {
        place->line = line->v ? lines->active_end[place->f] % lines->frame_lines + 1U
                              : lines->active_start[line->f];
    } else if (!first && line->f != place->f) {
        place->line = lines->field_start[line->f];
    } else if (place->line) {
        place->line = place->line % lines->frame_lines + 1;
    } else if (place->v && !line->v) {
        place->line = lines->active_start[line->f];
    }
    place->f = line->f;
    place->v = line->v;
    place->seen_v |= line->v;
    return opens_field;
}

const char *place_text(const stream_place *place, char text[PLACE_TEXT_BYTES])
{
    snprintf(text, PLACE_TEXT_BYTES, place->line ? "field %" PRIu64 ", line %u" : "field %" PRIu64,
             place->field, place->line);
    return text;
}
