/* Vertical syncs near each end give the number of lines between two places. The line sync pulses
 * next to the cut then give its length to a fraction of a sample. */
#include "board/signals/files/setup/loop.h"

#include <math.h>

#include "board/signals/files/sync/field_sync.h"

enum {
    PHASE_LINES = 48,
    PHASE_PULSES = 12,
    EDGE_LINES = 14, /* a signal's last ordinary pulse may be this far from its end */
    BURST_SAMPLES = 1024,
    BLANK_LINES_BEFORE = 3, /* a vertical sync */
    BLANK_LINES_AFTER = 17
};

/* Less than this is error in measuring the edges. */
static const double SLACK_US = 0.15;

typedef struct {
    scanner *scan;
    const sighting *video;
    double frame_lines;
    double line_samples; /* near the start */
    field_sync first, last;
    double last_line_samples;
    double fields_between; /* first and last */
    double end;            /* of the video */
} loop_search;

uint64_t frames_to_loop(uint64_t frames, unsigned sequence_frames)
{
    while (sequence_frames > 1 && frames < sequence_frames) {
        sequence_frames /= 2;
    }
    return frames - frames % sequence_frames;
}

static bool load(const loop_search *search, double from, double to)
{
    from = fmax(from, (double)search->video->start);
    const double lines = fmin(ceil((to - from) / search->line_samples), WINDOW_MAX_LINES);
    return lines > 0 && follow_line_sync(search->scan, &search->video->from, (uint64_t)from,
                                         (unsigned)lines, &search->video->sync);
}

/* Over two lines NTSC's subcarrier makes 455 cycles, and PAL-M's 454.5. */
static bool burst_is_pal_m(const scanner *scan, const track *from)
{
    const double us = samples_per_us(scan->sync.line_samples);
    const size_t count = (size_t)fmin(2 * us, BURST_SAMPLES);
    double product = 0;
    double power = 0;
    for (size_t i = 0; i < scan->pulse_count; i++) {
        double now[BURST_SAMPLES];
        double later[BURST_SAMPLES];
        const uint64_t burst = (uint64_t)(scan->pulses[i].edge + us);
        const uint64_t two_lines = (uint64_t)round(2 * scan->sync.line_samples);
        if (track_read_values(from, burst, now, count) < count ||
            track_read_values(from, burst + two_lines, later, count) < count) {
            break;
        }
        const double porch = scan->view.sign * scan->pulses[i].porch;
        for (size_t k = 0; k < count; k++) {
            product += (now[k] - porch) * (later[k] - porch);
            power += (now[k] - porch) * (now[k] - porch);
        }
    }
    return product < -power / 8;
}

static bool find_first_field(loop_search *search)
{
    const double start = (double)search->video->start;
    if (!load(search, start, INFINITY) &&
        !load(search, start, start + search->frame_lines * search->line_samples)) {
        return false;
    }
    const field_syncs syncs = find_field_syncs(search->scan);
    search->first = syncs.at[0];
    search->line_samples = search->scan->sync.line_samples;
    return syncs.count > 0;
}

/* Works back from the end, since a capture may run on after its video. */
static bool find_last_field(loop_search *search)
{
    const scanner *scan = search->scan;
    const double span = (WINDOW_MAX_LINES - 1) * search->line_samples;
    const double length = search->end;
    double to = length;
    while (to > search->first.position) {
        const field_syncs syncs =
            load(search, to - span, to) ? find_field_syncs(scan) : (field_syncs){0};
        if (syncs.count > 0) {
            search->last = syncs.at[syncs.count - 1];
            search->last_line_samples = scan->sync.line_samples;
            const double last_pulse = scan->pulses[scan->pulse_count - 1].edge;
            if (length - last_pulse > EDGE_LINES * search->line_samples) {
                search->end = last_pulse + search->line_samples;
            }
            return true;
        }
        to -= fmax(span / 4, (length - to) / 16);
    }
    return false;
}

static void count_fields(loop_search *search)
{
    const double line_samples = (search->line_samples + search->last_line_samples) / 2;
    const double fields =
        (search->last.position - search->first.position) / (line_samples * search->frame_lines / 2);
    /* Over hours the estimate drifts by fields, but interlace still tells odd from even. */
    const double odd = search->first.mid_line != search->last.mid_line;
    const bool interlaced = fmod(search->frame_lines, 2) == 1;
    search->fields_between = interlaced ? 2 * round((fields - odd) / 2) + odd : round(fields);
}

/* The lines from `start` to the last vertical sync. */
static double lines_to_last_field(const loop_search *search, double start)
{
    return (search->first.position - start) / search->line_samples +
           search->fields_between * search->frame_lines / 2;
}

static double frames_after(const loop_search *search, double start)
{
    const double tail_lines = (search->end - search->last.position) / search->last_line_samples;
    return (lines_to_last_field(search, start) + tail_lines) / search->frame_lines;
}

/* Where within its line a place lies, in lines, from the nearest pulses after or before it. */
static double line_phase(const loop_search *search, double place, bool after)
{
    const scanner *scan = search->scan;
    const double span = PHASE_LINES * search->line_samples;
    if (!load(search, after ? place : place - span, after ? place + span : place)) {
        return NAN;
    }
    const size_t count = scan->pulse_count < PHASE_PULSES ? scan->pulse_count : PHASE_PULSES;
    const sync_pulse *pulses = after ? scan->pulses : scan->pulses + scan->pulse_count - count;
    const double first = (place - pulses[0].edge) / scan->sync.line_samples;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += remainder((place - pulses[i].edge) / scan->sync.line_samples - first, 1);
    }
    return first + sum / (double)count;
}

static double find_end(const loop_search *search, double start, uint64_t frames, double rate_hz)
{
    const double lines = (double)frames * search->frame_lines;
    double end = search->last.position +
                 (lines - lines_to_last_field(search, start)) * search->last_line_samples;
    const double short_by = line_phase(search, start, true) - line_phase(search, end, false);
    if (!isnan(short_by)) {
        end += remainder(short_by, 1) * search->last_line_samples;
    }
    /* An exact length keeps the subcarrier's phase too, so prefer one that agrees. */
    const double exact[] = {start + lines * rate_hz /
                                        nominal_line_rate_hz((unsigned)search->frame_lines),
                            start + lines * round(search->line_samples), search->end};
    for (size_t i = 0; i < sizeof exact / sizeof *exact; i++) {
        if (fabs(exact[i] - end) < SLACK_US * samples_per_us(search->line_samples)) {
            return round(exact[i]);
        }
    }
    return round(end);
}

static bool is_in_picture(const loop_search *search, double place)
{
    const double field_lines = search->frame_lines / 2;
    const double lines =
        remainder((place - search->first.position) / search->line_samples, field_lines);
    return lines < -BLANK_LINES_BEFORE || lines > BLANK_LINES_AFTER;
}

bool find_loop(scanner *scan, const sighting *video, unsigned frame_lines, double rate_hz,
               uint64_t length, loop_cut *cut, error *err)
{
    loop_search search = {.scan = scan,
                          .video = video,
                          .frame_lines = frame_lines,
                          .line_samples = video->sync.line_samples,
                          .end = (double)length};
    const double start = (double)video->start;
    const double lines = (search.end - start) / search.line_samples;
    if (lines < frame_lines - 1) {
        return FAIL(err,
                    "--loop needs a whole frame of %u lines, and there are only %.0f; "
                    "capture at least %s",
                    frame_lines, floor(lines), is_525_line_family(frame_lines) ? "34 ms" : "41 ms");
    }
    const bool has_fields = find_first_field(&search);
    const unsigned sequence_frames =
        is_525_line_family(frame_lines) && !burst_is_pal_m(scan, &video->from) ? 2 : 4;
    if (has_fields && find_last_field(&search)) {
        count_fields(&search);
    } else {
        /* With no vertical sync to go by, count lines from the start. */
        search.first = search.last = (field_sync){.position = start};
        search.last_line_samples = search.line_samples;
    }
    const double margin = 0.25 / frame_lines;
    cut->frames =
        frames_to_loop((uint64_t)fmax(frames_after(&search, start) + margin, 0), sequence_frames);
    /* Given room, join in the vertical interval, where the colour loop has time to recover. */
    const double in_blanking = round(search.first.position);
    const bool has_room = frames_after(&search, in_blanking) - margin >= (double)cut->frames;
    cut->start = (uint64_t)(has_room ? in_blanking : start);
    for (; cut->frames > 0; cut->frames = frames_to_loop(cut->frames - 1, sequence_frames)) {
        const double end = find_end(&search, (double)cut->start, cut->frames, rate_hz);
        if (end <= (double)length + 1 && end > (double)cut->start) {
            cut->end = (uint64_t)fmin(end, (double)length);
            cut->breaks_colour = cut->frames < sequence_frames && frame_lines % 2 == 1 &&
                                 is_in_picture(&search, (double)cut->start);
            return true;
        }
    }
    return FAIL(err,
                "--loop needs a whole frame of %u lines, and the video ends before one; "
                "capture more",
                frame_lines);
}
