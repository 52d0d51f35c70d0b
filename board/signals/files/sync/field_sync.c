#include "board/signals/files/sync/field_sync.h"

#include <math.h>

enum {
    LONGEST_GAP_HALF_LINES = 60,
    FEWEST_BROAD_PULSES = 3,
    MOST_BROAD_PULSES = 20,
    WINDOWS_TRIED = 4, /* enough to get past a damaged vertical sync or an edit */
    LINES_TOLERANCE = 20
};

/* Follows the half lines after a pulse. Its own tip is the reference, so hum cancels. */
static bool find_broad_pulses(const scanner *scan, const sync_pulse *after, double until,
                              field_sync *found)
{
    const double half_line = scan->sync.line_samples / 2;
    const double us = samples_per_us(scan->sync.line_samples);
    const double threshold = after->tip + 0.4 * scan->sync.height;
    found->half_lines = 0;
    for (unsigned slot = 1; slot < LONGEST_GAP_HALF_LINES; slot++) {
        const double position = after->edge + slot * half_line;
        if (position + half_line > until + half_line / 2) {
            break;
        }
        if (window_mean(&scan->view, position + 2 * us, position + 20 * us) < threshold) {
            if (found->half_lines++ == 0) {
                found->position = position;
                found->mid_line = slot % 2 == 1;
            }
        } else if (found->half_lines >= FEWEST_BROAD_PULSES) {
            break;
        } else {
            found->half_lines = 0;
        }
    }
    return found->half_lines >= FEWEST_BROAD_PULSES && found->half_lines <= MOST_BROAD_PULSES;
}

field_syncs find_field_syncs(const scanner *scan)
{
    field_syncs syncs = {0};
    for (size_t i = 1; i < scan->pulse_count && syncs.count < MAX_FIELD_SYNCS; i++) {
        syncs.count += find_broad_pulses(scan, &scan->pulses[i - 1], scan->pulses[i].edge,
                                         &syncs.at[syncs.count]);
    }
    return syncs;
}

static bool is_near(double half_lines, unsigned frame_lines)
{
    return fabs(half_lines - frame_lines) <= LINES_TOLERANCE;
}

/* Wow can move the count by a half line, but not the syncs' places within their lines. */
static double half_lines_between(const field_sync *first, const field_sync *second,
                                 double line_samples)
{
    const double odd = first->mid_line != second->mid_line;
    return 2 * round((second->position - first->position) / line_samples - odd / 2) + odd;
}

static unsigned frame_lines_between(const scanner *scan, const field_syncs *syncs)
{
    for (size_t i = 1; i < syncs->count; i++) {
        const double half_lines =
            half_lines_between(&syncs->at[i - 1], &syncs->at[i], scan->sync.line_samples);
        if (is_near(half_lines, 525) || is_near(half_lines, 625)) {
            return (unsigned)half_lines;
        }
    }
    return 0;
}

unsigned count_frame_lines(scanner *scan, const track *from, uint64_t start, const line_sync *sync)
{
    unsigned by_broad_pulses = 0;
    for (unsigned i = 0; i < WINDOWS_TRIED; i++) {
        const uint64_t position = start + (uint64_t)(i * sync->line_samples * WINDOW_MAX_LINES / 2);
        if (!follow_line_sync(scan, from, position, WINDOW_MAX_LINES, sync)) {
            continue;
        }
        const field_syncs syncs = find_field_syncs(scan);
        const unsigned counted = frame_lines_between(scan, &syncs);
        if (counted > 0) {
            return counted;
        }
        if (syncs.count > 0 && by_broad_pulses == 0) {
            const unsigned broad = syncs.at[0].half_lines;
            by_broad_pulses = broad == 6 ? 525 : broad == 5 ? 625 : 0;
        }
    }
    return by_broad_pulses;
}

bool has_whole_field(scanner *scan, const track *from, uint64_t start, const line_sync *sync)
{
    if (!follow_line_sync(scan, from, start, WINDOW_MAX_LINES, sync)) {
        return false;
    }
    const field_syncs syncs = find_field_syncs(scan);
    return frame_lines_between(scan, &syncs) > 0;
}
