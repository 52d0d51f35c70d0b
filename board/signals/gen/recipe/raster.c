/* A field is as many half lines as a frame is lines. So an odd count interlaces, an even one does
 * not, and one description serves both fields. */
#include "board/signals/gen/recipe/raster.h"

static sync_pulse pulse_at(const scan_system *scan, unsigned half_lines, sync_pulse otherwise)
{
    unsigned group = half_lines / scan->vsync_pulses;
    return group == 1 ? PULSE_BROAD : group < 3 ? PULSE_EQUALISING : otherwise;
}

/* PAL's burst blanking meanders so that each field's first and last bursts are at +135 degrees
 * (BT.470 figure 5). */
static bool has_burst(const raster_line *line, const tv_standard *standard)
{
    if (standard->colour != COLOUR_PAL) {
        return line->pulse[0] == PULSE_LINE;
    }
    unsigned resumes = standard->scan->burst_resumes;
    unsigned left = line->frame_lines - line->half_lines;
    if (line->half_lines < resumes || left <= 1) {
        return false;
    }
    return !line->v_inverted || (line->half_lines >= resumes + 2 && left > 3);
}

static void count_line(raster_line *line, const scan_system *scan, const conditions *now)
{
    bool started = line->number != 0;
    line->serial += started;
    if (line->number == line->frame_lines) {
        line->frame += started;
        line->number = 0;
        line->frame_lines = now->on[GEN_LINES] ? (unsigned)now->value[GEN_LINES] : scan->lines;
    }
    unsigned half_lines = scan->line_1 + 2 * line->number++;
    line->field = 2 * line->frame + half_lines / line->frame_lines;
    line->half_lines = half_lines % line->frame_lines;
}

void raster_advance(raster_line *line, const tv_standard *standard, const conditions *now)
{
    const scan_system *scan = standard->scan;
    count_line(line, scan, now);

    unsigned first = line->half_lines;
    unsigned second = (first + 1) % line->frame_lines;
    line->pulse[0] = pulse_at(scan, first, PULSE_LINE);
    line->pulse[1] = pulse_at(scan, second, PULSE_NONE);
    line->picture = (first >= scan->field_blanking ? PICTURE_FIRST_HALF : 0) |
                    (second >= scan->field_blanking ? PICTURE_SECOND_HALF : 0);
    unsigned row = line->picture ? first + 1 - scan->field_blanking : 0;
    line->row = row < scan->rows ? row : scan->rows - 1;

    /* V is upright on the line where field 1's broad pulses start: line 1, or line 4. */
    line->v_inverted = standard->colour == COLOUR_PAL &&
                       (line->serial + (scan->vsync_pulses - scan->line_1) / 2) % 2 == 1;
    line->burst = has_burst(line, standard);
}
