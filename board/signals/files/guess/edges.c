#include "board/signals/files/guess/edges.h"

#include <math.h>

#include "board/signals/files/guess/runs.h"

enum { LARGEST_GROUP = 4, MOST_SAMPLES = 256, PULSES_EXAMINED = 24 };

static const double PULSE_US = 4.7; /* BT.470 */
static const double EDGE_US = 0.8;
static const double PLAINLY_SHORTER = 0.8;
static const double PLAINLY_MORE = 1.5;
static const double SLIGHT = 0.02; /* in sync heights */

/* The mean step about an edge, with each `group` samples from `phase` turned round. */
static double edge_step(const track *from, double edge, double us, size_t group, size_t phase)
{
    const size_t wanted = (size_t)fmin(EDGE_US * us + LARGEST_GROUP, MOST_SAMPLES - LARGEST_GROUP);
    const uint64_t first = (uint64_t)fmax(edge - (double)wanted / 2, LARGEST_GROUP);
    const size_t lead = (size_t)((first - phase) % group);
    double stored[MOST_SAMPLES + LARGEST_GROUP] = {0};
    double x[MOST_SAMPLES];
    track_read_values(from, first - lead, stored, lead + wanted + group);
    for (size_t i = 0; i < wanted; i++) {
        x[i] = stored[(lead + i) ^ (group - 1)];
    }
    return mean_step(x, wanted, 1);
}

static double edge_steps(const scanner *scan, const track *from, size_t group, size_t phase)
{
    const double us = samples_per_us(scan->sync.line_samples);
    double sum = 0;
    for (size_t i = 0; i < scan->pulse_count && i < PULSES_EXAMINED; i++) {
        sum += edge_step(from, scan->pulses[i].edge - PULSE_US * us, us, group, phase) +
               edge_step(from, scan->pulses[i].edge, us, group, phase);
    }
    return sum;
}

/* An edge goes one way, so no other order of its samples makes a shorter path. */
unsigned reversed_group(const scanner *scan, const track *from)
{
    double shortest = PLAINLY_SHORTER * edge_steps(scan, from, 1, 0);
    unsigned found = 0;
    for (unsigned group = 2; group <= LARGEST_GROUP; group *= 2) {
        for (size_t phase = 0; phase < group; phase++) {
            const double path = edge_steps(scan, from, group, phase);
            found = path < shortest ? group : found;
            shortest = fmin(shortest, path);
        }
    }
    return found;
}

/* How far the samples about `place` lie from one a little earlier. */
static double movement(const track *from, double place, double us)
{
    const size_t count = (size_t)fmin(EDGE_US * us, MOST_SAMPLES);
    double earlier = 0;
    double x[MOST_SAMPLES];
    track_read_values(from, (uint64_t)fmax(place - PULSE_US / 3 * us, 0), &earlier, 1);
    const size_t got = track_read_values(from, (uint64_t)fmax(place - us / 4, 0), x, count);
    double sum = 0;
    for (size_t i = 0; i < got; i++) {
        sum += fabs(x[i] - earlier) / (double)got;
    }
    return sum;
}

bool moves_with_sync(const scanner *scan, const track *other)
{
    const double us = samples_per_us(scan->sync.line_samples);
    double excess = 0;
    for (size_t i = 0; i < scan->pulse_count; i++) {
        const double edge = scan->pulses[i].edge;
        excess += movement(other, edge, us) -
                  PLAINLY_MORE * movement(other, edge - PULSE_US / 3 * us, us) -
                  SLIGHT * scan->sync.height;
    }
    return excess > 0;
}
