#include "tools/streams/frames.h"

#include <string.h>

#include "tools/streams/place.h"

/* The framer knows a raster by the length of its lines. */
static void feed_padded(framer *frames, const bt656_line *line, const raster *lines)
{
    uint16_t words[BT656_MAX_LINE_CLOCKS];
    const uint32_t count = line->length - line->active;
    bt656_line padded = *line;
    if (count <= lines->line_clocks) {
        padded.length = lines->line_clocks;
        padded.active = padded.length - count;
        memcpy(&words[padded.active], &line->words[line->active], count * sizeof *words);
        padded.words = words;
    }
    framer_feed_line(frames, &padded);
}

/* The lines with V = 1 that belong before `line`, if fields have this many others. */
static void feed_blanking(framer *frames, const bt656_line *line, const raster *lines,
                          unsigned active_lines)
{
    bt656_line blank = *line;
    blank.v = true;
    for (unsigned i = active_lines; i < (lines->frame_lines + (unsigned)line->f) / 2; i++) {
        feed_padded(frames, &blank, lines);
    }
}

bool stream_frames(bt656_reader *reader, picture_fn take, void *user, const bool *enough,
                   error *err)
{
    framer *frames = framer_create(bt656_bits(reader), take, user);
    if (!frames) {
        return FAIL(err, "out of memory");
    }
    stream_place place = {0};
    for (const bt656_line *line; !*enough && (line = bt656_read_line(reader));) {
        const unsigned field_lines = place.field_lines;
        if (place_advance(&place, line) && !place.seen_v && place.field > 1) {
            feed_blanking(frames, line, place.lines, field_lines);
        }
        if (!line_lacks_blanking(line)) {
            framer_feed_line(frames, line);
        } else if (place.field > 1) {
            feed_padded(frames, line, place.lines);
        }
    }
    framer_destroy(frames);
    return bt656_read_ok(reader, err);
}
